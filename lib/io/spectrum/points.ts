import { RayfacetError } from "../../errors.js";
import type { WavelengthUnit } from "./options.js";

/** One reading, as the file gives it. */
export interface Point {
  readonly x: number;
  readonly y: number;
  /** Such as "line 12". */
  readonly place: string;
}

export interface Series {
  readonly points: readonly Point[];
  /** Where the file names it. */
  readonly unit: WavelengthUnit | undefined;
}

export function ambiguous(file: string, problem: string): RayfacetError {
  return new RayfacetError("AMBIGUOUS_FILE", `${file}: ${problem}`);
}

/** The first few of a list that may be long, for messages. */
export function someOf(items: readonly string[]): string {
  const shown = 12;
  return items.slice(0, shown).join(", ") + (items.length > shown ? ` and ${items.length - shown} more` : "");
}

export function extent(values: readonly number[]): [min: number, max: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}
