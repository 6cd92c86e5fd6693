import { once } from "node:events";
import type { Warning } from "../errors.js";
import { jsonChunks, toJson } from "../io/json.js";

/** Thrown once the errors have been printed, by a command that went on after them: it exits with 1. */
export class ReportedFailure extends Error {}

/** Thrown once a command that a signal cut short has saved its work: it exits with 128 plus the signal's number. */
export class Interrupted extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super(`Interrupted by ${signal}`);
  }
}

/** Shows control characters as escapes, since names from files could otherwise drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (char) => {
    return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");

/** Writes the text and a line end to stdout. */
export function print(text = ""): void {
  process.stdout.write(`${printableLines(text)}\n`);
}

/** Writes a line to stderr. A queue's URL that was mistaken for a file or a flag is shown without its password. */
export function printNote(text: string): void {
  process.stderr.write(`${printableLines(text.replace(/(rediss?:\/+).{0,1000}@/gi, "$1***@"))}\n`);
}

export function printError(message: string): void {
  printNote(`error: ${message}`);
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { message } of warnings) printNote(`warning: ${message}`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${toJson(value)}\n`);
}

/** Streams long output to stdout no faster than it is read. */
export async function printChunks(chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}

/** `printJson` for results with long typed arrays. */
export async function printLongJson(value: unknown): Promise<void> {
  await printChunks(jsonChunks(value));
  print();
}

/** Whole numbers in full, with separators; others to `digits` significant digits. */
export function formatNumber(value: number, digits = 6): string {
  if (Number.isSafeInteger(value)) return (value + 0).toLocaleString("en-US");
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return rounded.toExponential();
  return rounded.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

/** Columns of a terminal that the text takes: East Asian scripts are twice as wide, and accents add nothing. */
function widthOf(text: string): number {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu);
  return (text.match(/\P{M}/gu)?.length ?? 0) + (wide?.length ?? 0);
}

/** Aligned columns, under a header if one is given. A column is set right where all its cells start like numbers. */
export function formatTable(
  header: readonly string[] | undefined,
  rows: readonly (readonly (string | number)[])[],
): string {
  const body = rows.map((row) => row.map((cell) => (typeof cell === "number" ? formatNumber(cell) : printable(cell))));
  const lines = header ? [header.map(printable), ...body] : body;
  const widths: number[] = [];
  for (const line of lines) line.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, widthOf(cell))));
  const isNumeric = widths.map((_, at) => body.every((row) => /^(-?(\d|∞|$)|NaN)/.test(row[at] ?? "")));
  const pad = (cell: string, at: number): string => {
    const space = " ".repeat(widths[at] - widthOf(cell));
    return isNumeric[at] ? space + cell : cell + space;
  };
  return lines.map((line) => line.map(pad).join("  ").trimEnd()).join("\n");
}
