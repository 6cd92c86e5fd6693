import { RayfacetError } from "../../errors.js";
import { describe } from "../../validate.js";
import { malformed } from "../file-errors.js";
import { chooseColumns, type Column, columnsOf, headed } from "./columns.js";
import { declaredUnit } from "./headings.js";
import { type DecimalMark, fits, isMissing, isNumber, parseNumber } from "./numbers.js";
import type { Delimiter, ReadSpectrumOptions } from "./options.js";
import { ambiguous, type Point, type Series, someOf } from "./points.js";
import { detectDelimiter, parseRows, type Row, splitLines, transpose } from "./rows.js";
import { findTables, type Table } from "./tables.js";

/** Packed or scaled JCAMP-DX looks like a table, but its columns are not what they seem. */
function refusePackedJcamp(file: string, lines: readonly string[]): void {
  const isScaled = (line: string): boolean => /^##[XY]FACTOR=/.test(line) && parseFloat(line.slice(10)) !== 1;
  if (!lines.some((line) => isScaled(line) || (line.startsWith("##") && line.includes("X++")))) return;
  throw new RayfacetError("UNSUPPORTED_FORMAT", `${file} is packed JCAMP-DX. Export it as columns of text.`);
}

function noTable(file: string, rows: readonly Row[]): RayfacetError {
  const near = rows.find((row) => !row.isComment && /^\W{0,3}\d/.test(row.text.trimStart()));
  const found = near ? `; ${near.place} is ${describe(near.text)}` : "";
  return malformed(file, undefined, `expected two or more rows of plain numbers, a wavelength and a value${found}`);
}

function chooseTable(file: string, tables: Table[], delimiter: Delimiter, options: ReadSpectrumOptions): Table {
  const { table, column } = options;
  if (table !== undefined && table > tables.length) {
    throw new RayfacetError("INVALID_ARGUMENT", `${file} has no table ${table}; it has ${tables.length}`);
  }
  if (table !== undefined || tables.length === 1) return tables[(table ?? 1) - 1];
  if (typeof column === "string") {
    const holders = tables.filter((each) => headed(columnsOf(each, delimiter), column).length > 0);
    const isHeaded = tables.every((each) => columnsOf(each, delimiter).some(({ role }) => role === "wavelength"));
    if (holders.length === 1 && isHeaded) return holders[0];
  }
  const list = someOf(tables.map(({ rows }, index) => `${index + 1} (${rows.length} rows from ${rows[0].place})`));
  const [{ below }] = tables;
  const mend = below ? `, or mend ${below.place} if it belongs to the table: ${describe(below.text)}` : "";
  throw ambiguous(file, `there are several tables: ${list}. Choose one with the option table${mend}.`);
}

/** One cell that can be read only one way settles the mark for the whole table. */
function decimalMark(file: string, { rows }: Table, columns: readonly Column[], x: Column, y: Column): DecimalMark {
  const shownBy = ({ cells }: Column): string | undefined => cells.find((cell) => fits(cell, ".") !== fits(cell, ","));
  for (const column of [y, x, ...columns]) {
    const cell = shownBy(column);
    if (cell !== undefined) return fits(cell, ".") ? "." : ",";
  }
  // What is left looks like 1,234 or 1.234. Nobody measures only at wavelengths such as 400000.
  if (x.cells.every((cell) => /^$|\d{3},/.test(cell))) return ",";
  for (const { cells } of [x, y]) {
    const hasHundreds = cells.some((cell) => /^-?\d{3}$/.test(cell));
    const row = cells.findIndex(
      (cell) => isNumber(cell) && (cell.includes(",") || (hasHundreds && cell.includes("."))),
    );
    if (row < 0 || (!cells[row].includes(",") && !/[;\t]/.test(rows[row].text))) continue;
    const problem = `the mark in ${describe(cells[row])} (${rows[row].place}) could set off decimals or thousands`;
    throw ambiguous(file, `${problem}. Give the decimal mark with the option decimal: "," or ".".`);
  }
  return ".";
}

function readPoints(file: string, table: Table, x: Column, y: Column, mark: DecimalMark, skip: boolean): Point[] {
  // Samples side by side need not cover the same range, so a column may start late and end early.
  const start = y.cells.findIndex((cell) => !isMissing(cell));
  const end = y.cells.findLastIndex((cell) => !isMissing(cell));
  const points: Point[] = [];
  for (let row = start; row <= end; row++) {
    const { place } = table.rows[row];
    const point = { x: parseNumber(x.cells[row], mark), y: parseNumber(y.cells[row], mark), place };
    if (Number.isFinite(point.x) && Number.isFinite(point.y)) {
      points.push(point);
      continue;
    }
    const { index, cells } = Number.isFinite(point.x) ? y : x;
    const found = `in column ${index + 1}, found ${cells[row] === "" ? "nothing" : describe(cells[row])}`;
    if (isNumber(cells[row]) && !fits(cells[row], mark)) {
      throw malformed(file, place, `expected a number with the decimal mark "${mark}" ${found}`);
    }
    if (!skip) throw malformed(file, place, `expected a number ${found}. The option skipMissing leaves out such rows.`);
  }
  return points;
}

/** A row with more numbers than the others has had one split, as by a decimal comma among commas. */
function checkRowLengths(file: string, { rows }: Table, columns: readonly Column[], delimiter: Delimiter): void {
  const last = columns[columns.length - 1];
  const isLoose = delimiter === " " || (last.names.length === 0 && columns.some(({ names }) => names.length > 0));
  const odd = rows.find(({ cells }) => cells.length > 1 && cells.length !== rows[0].cells.length && isLoose);
  if (odd === undefined || odd.numbers === rows[0].numbers || odd.cells.some(isMissing)) return;
  const counts = `${odd.numbers} numbers, where ${rows[0].place} has ${rows[0].numbers}`;
  throw malformed(file, odd.place, `${counts}, so it is not clear which column each is in: ${describe(odd.text)}`);
}

function checkComplete(file: string, { above, rows }: Table): void {
  const counts = above.map(({ text }) => /^NPOINTS\W{1,9}(\d+)/.exec(text)?.[1]);
  const promised = Number(counts.findLast((count) => count !== undefined) ?? 0);
  if (rows.length >= promised) return;
  throw malformed(file, undefined, `NPOINTS promises ${promised} rows but ${rows.length} follow; is it cut short?`);
}

/** The chosen sample of a file of delimited text. */
export function parseDelimited(file: string, text: string, options: ReadSpectrumOptions): Series {
  const lines = splitLines(text);
  refusePackedJcamp(file, lines);
  const inFile = options.delimiter ?? detectDelimiter(lines);
  const parsed = parseRows(lines, inFile);
  const [rows, delimiter] = options.transposed ? [transpose(parsed), "\t" as const] : [parsed, inFile];
  const tables = findTables(rows);
  if (tables.length === 0) throw noTable(file, parsed);
  const table = chooseTable(file, tables, delimiter, options);
  checkComplete(file, table);
  const columns = columnsOf(table, delimiter);
  if (columns.length === 0) throw noTable(file, parsed);
  checkRowLengths(file, table, columns, delimiter);
  const [x, y] = chooseColumns(file, columns, options);
  const mark = options.decimal ?? decimalMark(file, table, columns, x, y);
  const points = readPoints(file, table, x, y, mark, options.skipMissing ?? false);
  return { points, unit: x.unit ?? declaredUnit(table.above) };
}
