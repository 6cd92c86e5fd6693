import { type Cell, csvLine } from "./csv-line.js";
import { inChunks } from "./output.js";

export type { Cell };

function* csvLines(header: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  yield csvLine(header);
  for (const row of rows) yield csvLine(row);
}

/** RFC 4180 text in chunks, for `writeOutput` or `printChunks`. */
export function csvChunks(header: readonly string[], rows: Iterable<readonly Cell[]>): Iterable<string> {
  return inChunks(csvLines(header, rows));
}
