// Reads every file that a corpus's spectra.json lists, and compares it with the figures given there.
// Usage: tsx scripts/check-spectra.ts CORPUS_FOLDER
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { messageOf } from "../lib/errors.js";
import { readSpectrum } from "../lib/io/spectrum/index.js";

interface Entry {
  file: string;
  rows: number;
  shortest: [number, number];
  longest: [number, number];
}

async function faultOf(folder: string, { file, rows, shortest, longest }: Entry): Promise<string | undefined> {
  const { wavelengths, values } = await readSpectrum(join(folder, file));
  const expected = { rows, shortest, longest };
  const found = {
    rows: wavelengths.length,
    shortest: [wavelengths[0], values[0]],
    longest: [wavelengths.at(-1), values.at(-1)],
  };
  if (isDeepStrictEqual(found, expected)) return undefined;
  return `expected ${JSON.stringify(expected)}, found ${JSON.stringify(found)}`;
}

const folder = process.argv.at(2);
if (folder === undefined) {
  console.error("Usage: npm run check:spectra -- CORPUS_FOLDER");
  process.exit(2);
}
const entries = JSON.parse(await readFile(join(folder, "spectra.json"), "utf8")) as Entry[];
for (const entry of entries) {
  const fault = await faultOf(folder, entry).catch(messageOf);
  console.log(fault === undefined ? `ok    ${entry.file}` : `FAIL  ${entry.file}: ${fault}`);
  if (fault !== undefined) process.exitCode = 1;
}
