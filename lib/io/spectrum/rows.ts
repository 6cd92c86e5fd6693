import { limits } from "../../limits.js";
import { withinLimit } from "../../validate.js";
import { isNumber } from "./numbers.js";
import { type Delimiter, DELIMITERS } from "./options.js";

export interface Row {
  /** Such as "line 12". */
  readonly place: string;
  readonly text: string;
  /** Trimmed and unquoted, without empty cells at the end or a comment. */
  readonly cells: readonly string[];
  /** How many of the cells are numbers. */
  readonly numbers: number;
  readonly isComment: boolean;
}

/** Leaves room for a blank line after each row, and for headers. */
const MAX_LINES = 3 * limits.spectrumPoints;
const LINES_SAMPLED = 1000;
/** A spreadsheet's #N/A or #VALUE! is a cell, not a comment. */
const COMMENT_MARK = /^(?!#N\/A|#[A-Z/0]{3,9}[!?])(?:#+|\/\/|!|%+(?=\s))[ ]*/;

export function splitLines(text: string): string[] {
  // DOS programs end a file with Ctrl-Z, and joined files keep their byte-order marks.
  const lines = text
    .replaceAll("\x1a", "")
    .replaceAll("\ufeff", "")
    .split("\n", MAX_LINES + 1);
  withinLimit("lines in a spectrum file", lines.length, MAX_LINES);
  return lines;
}

function splitQuoted(line: string, delimiter: Delimiter): string[] {
  const cells = [""];
  let quoted = false;
  for (let at = 0; at < line.length; at++) {
    const char = line[at];
    const last = cells.length - 1;
    if (char === '"' && quoted && line[at + 1] === '"') cells[last] += line[at++];
    else if (char === '"' && (quoted || cells[last] === "")) quoted = !quoted;
    else if (!quoted && (char === delimiter || (delimiter === " " && char === "\t"))) cells.push("");
    else if (char !== " " || cells[last] !== "") cells[last] += char;
  }
  return cells;
}

function splitCells(line: string, delimiter: Delimiter): string[] {
  const parts = line.includes('"') ? splitQuoted(line, delimiter) : line.split(delimiter === " " ? /[ \t]/ : delimiter);
  const cells = parts.map((cell) => cell.trim()).filter((cell) => delimiter !== " " || cell !== "");
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

function rowOf(place: string, text: string, cells: readonly string[], isComment = false): Row {
  return { place, text, cells, isComment, numbers: isComment ? 0 : cells.filter(isNumber).length };
}

function parseRow(line: string, index: number, delimiter: Delimiter): Row {
  const mark = COMMENT_MARK.exec(line.trimStart());
  const text = mark ? line.trimStart().slice(mark[0].length) : line.replace(/(?<=\d)[ \t]{1,40}(?:# |\/\/).*/, "");
  return rowOf(`line ${index + 1}`, text, splitCells(text, delimiter), mark !== null);
}

/** The delimiter that finds the most rows of numbers, and then leaves the least text among them. */
export function detectDelimiter(lines: readonly string[]): Delimiter {
  const filled = lines.filter((line) => /\d/.test(line));
  const stride = Math.ceil(filled.length / LINES_SAMPLED);
  const sample = filled.filter((_, index) => index % stride === 0);
  const scores = DELIMITERS.map((delimiter) => {
    const rows = sample.map((line, index) => parseRow(line, index, delimiter)).filter((row) => row.numbers >= 2);
    // Split at blanks, a line of prose that holds two numbers must not count as a row of the table.
    const dense = rows.filter((row) => delimiter !== " " || isNumber(row.cells[0]) || isNumber(row.cells[1]));
    const words = dense.reduce((sum, row) => sum + row.cells.filter((cell) => cell !== "").length - row.numbers, 0);
    // The words take away less than one row, so they only break ties.
    return dense.length - words / (words + dense.length + 1);
  });
  const best = DELIMITERS[scores.indexOf(Math.max(...scores))];
  // Blanks also split whatever tabs do, but they lose the empty cells.
  return best === " " && scores[DELIMITERS.indexOf("\t")] > 0 && isTabbed(sample) ? "\t" : best;
}

/** Whether every line that starts with two numbers, when split at blanks, has a tab. */
function isTabbed(sample: readonly string[]): boolean {
  const startsWithNumbers = (line: string): boolean => {
    const cells = splitCells(line, " ");
    return isNumber(cells[0]) && isNumber(cells[1]);
  };
  return sample.filter(startsWithNumbers).every((line) => parseRow(line, 0, "\t").numbers >= 2);
}

export function parseRows(lines: readonly string[], delimiter: Delimiter): Row[] {
  return lines.map((line, index) => parseRow(line, index, delimiter));
}

/** Columns as rows, of the lines that hold a series of numbers. */
export function transpose(rows: readonly Row[]): Row[] {
  const most = rows.reduce((count, row) => Math.max(count, row.numbers), 2);
  const series = rows.filter((row) => row.numbers > most / 2);
  const width = series.reduce((count, row) => Math.max(count, row.cells.length), 0);
  withinLimit("cells in a spectrum file", width * series.length, 20 * limits.spectrumPoints);
  return Array.from({ length: width }, (_, column) => {
    const cells = series.map((row) => row.cells.at(column) ?? "");
    return rowOf(`column ${column + 1}`, cells.join("\t"), cells);
  });
}
