import { formatNumber, formatTable } from "../../lib/cli/print.js";

export interface Comparison {
  work: string;
  /** What the rates count, such as "rays". */
  unit: string;
  ours: number;
  beside: string;
  /** NaN for a peer that is not installed. */
  theirs: number;
  /** The least that `ours / theirs` should be. */
  target?: number;
}

export interface Figure {
  work: string;
  /** What the value counts, such as "bytes a face". */
  unit: string;
  value: number;
  atMost?: number;
}

/** The highest of the rates that were measured, or NaN. */
export function fastest(...rates: number[]): number {
  const measured = rates.filter((rate) => !Number.isNaN(rate));
  return measured.length > 0 ? Math.max(...measured) : NaN;
}

function formatRate(rate: number, unit: string): string {
  const [size, prefix] = rate >= 1e5 ? [1e6, "M"] : [1, ""];
  return `${formatNumber(Number((rate / size).toPrecision(3)))}${prefix} ${unit}/s`;
}

const verdict = (isMet: boolean): string => (isMet ? "met" : "MISSED");

function cellsOf(row: Comparison | Figure): string[] {
  if ("value" in row) {
    const { work, unit, value, atMost } = row;
    const goal = atMost === undefined ? [] : [`<= ${atMost}`, verdict(value <= atMost)];
    return [work, `${formatNumber(value, 3)} ${unit}`, "", "", "", ...goal];
  }
  const { work, unit, ours, beside, theirs, target } = row;
  const start = [work, formatRate(ours, unit), beside];
  if (Number.isNaN(theirs)) return [...start, "", "", target === undefined ? "" : `${target}x`, "not installed"];
  const goal = target === undefined ? [] : [`${target}x`, verdict(ours / theirs >= target)];
  return [...start, formatRate(theirs, unit), `${formatNumber(ours / theirs, 3)}x`, ...goal];
}

export function formatRows(rows: readonly (Comparison | Figure)[]): string {
  return `${formatTable(["Work", "rayfacet", "Beside", "Its rate", "Ratio", "Target", ""], rows.map(cellsOf))}\n`;
}
