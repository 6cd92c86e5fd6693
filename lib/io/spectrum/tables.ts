import { isMissing, isNumber, roughNumber } from "./numbers.js";
import type { Row } from "./rows.js";

/** A run of rows of numbers. */
export interface Table {
  /** The lines between the previous table and this one, without the blank ones. */
  readonly above: readonly Row[];
  readonly rows: Row[];
  /** The line that ends it, if any does. */
  below?: Row;
}

/** The column in which rows of numbers most often have their first. */
function leadingColumn(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells, numbers } of rows) {
    const first = numbers >= 2 ? cells.findIndex(isNumber) : -1;
    if (first >= 0) counts.set(first, (counts.get(first) ?? 0) + 1);
  }
  const common = [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0] ?? 0;
  // Of samples side by side, the first may be much the shortest.
  const isBlankBefore = ({ cells }: Row): boolean => cells.slice(0, common).every((cell) => cell === "");
  if (!rows.some((row) => row.numbers >= 2 && isBlankBefore(row))) return common;
  return [...counts].reduce((least, [first, count]) => (count >= 2 ? Math.min(least, first) : least), common);
}

/** A damaged row counts too, so that it is reported instead of being taken for a header or a footer. */
function isData({ cells, numbers }: Row, lead: number, inTable: boolean): boolean {
  const first = cells.at(lead) ?? "";
  if (isNumber(first)) return inTable || cells.length > lead + 1;
  if (numbers === 0) return false;
  // Numbers after an empty corner may be headings, as pandas' lone 0 is.
  if (first === "") return inTable || (numbers === 1 && cells.at(-1) !== "0");
  const isDate = /\d[-/.:]\d{1,4}[-/.:]\d/.test(first);
  return isMissing(first) || (/^[+-]?\.?\d|^\D{1,9}\d{3}(?:[.,]\d+)?$/.test(first) && !isDate);
}

/** Whether `row` goes back on the direction of the last two rows, as the start of another scan does. */
function turnsBack(rows: readonly Row[], row: Row, lead: number): boolean {
  const [a, b, c] = [...rows.slice(-2), row].map(({ cells }) => roughNumber(cells[lead]));
  return (b - a) * (c - b) < 0;
}

function findRuns(rows: readonly Row[], lead: number): Table[] {
  const runs: Table[] = [];
  let current: Table | undefined;
  let between: Row[] = [];
  let unbroken = 0;
  let afterGap = false;
  for (const row of rows) {
    const repeatsHeading = current?.above.slice(-3).some(({ text }) => text === row.text) ?? false;
    if (row.cells.length === 0 || row.isComment || repeatsHeading) {
      if (row.cells.length > 0) between.push(row);
      afterGap = true;
    } else if (isData(row, lead, current !== undefined)) {
      if (current === undefined || (afterGap && unbroken >= 2 && turnsBack(current.rows, row, lead))) {
        current = { above: between, rows: [] };
        runs.push(current);
      }
      current.rows.push(row);
      unbroken = afterGap ? 1 : unbroken + 1;
      [between, afterGap] = [[], false];
    } else {
      if (current) current.below = row;
      current = undefined;
      between.push(row);
    }
  }
  return runs;
}

/** The tables of a file, without the stray lines of numbers that headers and footers hold. */
export function findTables(rows: readonly Row[]): Table[] {
  const runs = findRuns(rows, leadingColumn(rows));
  const isFull = runs.map((run) => run.rows.filter((row) => row.numbers >= 2).length >= 2);
  // One line away from a table of the same shape, a lone row may be a part that a damaged line cut off.
  const isCutOff = (index: number, other: number): boolean =>
    isFull[other] &&
    runs[Math.max(index, other)].above.length === 1 &&
    runs[Math.max(index, other)].above[0].numbers > 0 &&
    runs[index].rows[0].numbers === runs[other].rows[0].numbers;
  return runs.filter((_, index) => isFull[index] || isCutOff(index, index - 1) || isCutOff(index, index + 1));
}
