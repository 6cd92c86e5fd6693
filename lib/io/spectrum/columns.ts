import { RayfacetError } from "../../errors.js";
import { limits } from "../../limits.js";
import { describe, suggestion, withinLimit } from "../../validate.js";
import { malformed } from "../file-errors.js";
import { headingLines, isUnit, namesRowNumber, namesWavelength, unitIn } from "./headings.js";
import { isNumber, roughNumber } from "./numbers.js";
import type { Delimiter, ReadSpectrumOptions, WavelengthUnit } from "./options.js";
import { ambiguous, extent, someOf } from "./points.js";
import type { Table } from "./tables.js";

export interface Column {
  /** From 0. */
  readonly index: number;
  /** Every heading over it, the nearest first. */
  readonly names: readonly string[];
  /** One for each row of the table. */
  readonly cells: readonly string[];
  readonly role: "wavelength" | "row number" | "other";
  readonly unit: WavelengthUnit | undefined;
}

function countsRows(cells: readonly string[]): boolean {
  const first = Number(cells[0]);
  return (first === 0 || first === 1) && cells.every((cell, row) => cell === String(first + row));
}

/** The columns whose headings mark them as wavelengths. */
function axesAmong(filled: readonly number[], headings: (index: number) => string[]): number[] {
  const worded = filled.filter((index) => headings(index).slice(0, 2).some(namesWavelength));
  if (worded.length > 0) return worded;
  // A unit alone is weaker evidence: "cm-1" may as well stand over a coefficient.
  const units = filled.map((index) => headings(index).slice(0, 2).find(isUnit));
  const unit = units[0] ?? units.find((each) => each !== undefined && unitIn(each) === "nm");
  if (unit !== undefined) return filled.filter((_, position) => units[position] === unit);
  return filled.slice(0, 2).filter((index) => /^x$/i.test(headings(index).at(0) ?? ""));
}

/** The columns that hold numbers. */
export function columnsOf({ rows, above }: Table, delimiter: Delimiter): Column[] {
  const width = rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
  withinLimit("cells in a spectrum file", width * rows.length, 20 * limits.spectrumPoints);
  const grid = Array.from({ length: width }, (_, index) => rows.map((row) => row.cells.at(index) ?? ""));
  const filled = grid.flatMap((cells, index) => (cells.some(isNumber) ? [index] : []));
  const hasRowNumbers = filled.length >= 3 && countsRows(grid[filled[0]]);
  const lines = headingLines(above, delimiter, width, hasRowNumbers);
  const own = (index: number): string[] => lines.map((line) => line.at(index) ?? "");
  const axes = new Set(axesAmong(filled, own));

  return filled.map((index) => {
    // Where each sample has a pair of columns, its name stands over the first of them.
    const inherited = axes.size > 1 && axes.has(index - 1) ? own(index - 1) : [];
    const names = own(index)
      .map((name, line) => name || (inherited.at(line) ?? ""))
      .filter((name) => name !== "");
    const isLabelled = names.length > 0 ? namesRowNumber(names[0]) : axes.has(index + 1) && filled.length >= 3;
    const isCount = index === filled[0] && (hasRowNumbers || isLabelled);
    const role = axes.has(index) ? "wavelength" : isCount ? "row number" : "other";
    const unit = names
      .filter((name, line) => line === 0 || namesWavelength(name))
      .map(unitIn)
      .find((found) => found !== undefined);
    return { index, names, cells: grid[index], role, unit };
  });
}

function label({ index, names }: Column): string {
  return [index + 1, ...names.toReversed().map(describe)].join(" ");
}

export function headed(columns: readonly Column[], name: string): Column[] {
  const wanted = name.trim().normalize();
  const loosely = (text: string): string => text.toLowerCase().replace(/\s+/g, " ");
  const tests = [
    (heading: string) => heading === wanted,
    (heading: string) => loosely(heading) === loosely(wanted),
    (heading: string) => loosely(heading.split(/[([]/)[0].trim()) === loosely(wanted),
  ];
  const found = tests.map((test) => columns.filter(({ names }) => names.some(test))).find((some) => some.length > 0);
  return found ?? [];
}

function select(
  file: string,
  columns: readonly Column[],
  option: "column" | "wavelengthColumn",
  choice: string | number,
): Column {
  let found =
    typeof choice === "number" ? columns.filter(({ index }) => index === choice - 1) : headed(columns, choice);
  if (found.length > 1) found = found.filter(({ role }) => (role === "wavelength") === (option !== "column"));
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const list = someOf(found.map(label));
    throw ambiguous(file, `several columns are headed ${describe(choice)}: ${list}. Give ${option} as a number.`);
  }
  const names = columns.flatMap((column) => column.names);
  const hint = typeof choice === "string" ? suggestion(choice, names) : "";
  const mayBeGarbled = typeof choice === "string" && /[^ -~]/.test(choice);
  throw new RayfacetError(
    "INVALID_ARGUMENT",
    `${file} has no ${option} ${describe(choice)} that holds numbers.${hint} It has: ${someOf(columns.map(label))}.` +
      (mayBeGarbled ? " If these headings look garbled, name the file's code page with the option encoding." : ""),
  );
}

/** Whether a column could be a second axis: it runs one way, over some of the same range, with other numbers. */
function resemblesAxis(column: Column, axis: Column): boolean {
  const [own, first] = [column, axis].map(({ cells }) => cells.filter(isNumber).map((cell) => roughNumber(cell)));
  const [[low, high], [min, max]] = [extent(own), extent(first)];
  const runsOneWay = own.every((value, i) => i === 0 || (value - own[i - 1]) * (own[1] - own[0]) > 0);
  return runsOneWay && low > min / 2 && high < max * 2 && column.cells.some((cell, row) => cell !== axis.cells[row]);
}

/** The column of wavelengths and the column of values. */
export function chooseColumns(
  file: string,
  columns: readonly Column[],
  { column, wavelengthColumn }: ReadSpectrumOptions,
): [x: Column, y: Column] {
  const given =
    wavelengthColumn === undefined ? undefined : select(file, columns, "wavelengthColumn", wavelengthColumn);
  const axes = columns.filter(({ role }) => role === "wavelength");
  const others = columns.filter(({ role }) => role === "other");
  const first = given ?? axes.at(0) ?? others.at(0);
  const samples = others.filter((other) => other !== first);
  if (first === undefined || (column === undefined && samples.length === 0)) {
    const problem = `expected a column of wavelengths and one of values, found ${someOf(columns.map(label))}`;
    throw malformed(file, undefined, `${problem}. The options wavelengthColumn and column say which they are.`);
  }
  if (column === undefined && samples.length > 1) {
    const isWide = columns.length > first.cells.length;
    throw ambiguous(
      file,
      `several columns could hold the values: ${someOf(samples.map(label))}. ` +
        `Choose one with the option column, by heading or number.` +
        (isWide ? " If the wavelengths run along a row, set transposed." : ""),
    );
  }
  const y = column === undefined ? samples[0] : select(file, columns, "column", column);
  const left = axes.findLast(({ index, unit }) => index < y.index && unit === first.unit);
  const x = given ?? left ?? first;
  if (x === y) {
    const problem = `column ${label(y)} holds the wavelengths. Columns count from 1`;
    throw new RayfacetError("INVALID_ARGUMENT", `${file}: ${problem}; wavelengthColumn chooses another for them.`);
  }
  const neighbour = samples.find(({ index }) => index === y.index - 1);
  if (given === undefined && axes.length === 0 && neighbour && resemblesAxis(neighbour, x)) {
    const choices = `column ${label(x)} or ${label(neighbour)}`;
    throw ambiguous(file, `the wavelengths could be in ${choices}. Choose with the option wavelengthColumn.`);
  }
  return [x, y];
}
