import { inChunks } from "./output.js";

export type Cell = string | number | boolean | null | undefined;

/** Numbers keep every digit; "NaN" and "Infinity" are read as such by NumPy, pandas and R. */
function formatCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  // A spreadsheet would run text that starts like a formula; the apostrophe marks it as text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function* csvLines(header: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  yield header.map(formatCell).join(",");
  for (const row of rows) yield row.map(formatCell).join(",");
}

/** RFC 4180 text in chunks, for `writeOutput` or `printChunks`. */
export function csvChunks(header: readonly string[], rows: Iterable<readonly Cell[]>): Iterable<string> {
  return inChunks(csvLines(header, rows));
}
