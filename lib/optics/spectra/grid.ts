import { limits } from "../../limits.js";
import { checkOptions, invalid, isList, listOf, positive, withinLimit } from "../../validate.js";

/** In nm, both ends included. */
export interface WavelengthRange {
  readonly min: number;
  readonly max: number;
}

/** Wavelengths in nm: a list, or a range in steps of `spacing` (default 1), of which the last may be shorter. */
export type WavelengthGrid = ArrayLike<number> | (WavelengthRange & { readonly spacing?: number });

export function checkRange(name: string, range: WavelengthRange, otherKeys: readonly string[] = []): WavelengthRange {
  checkOptions(name, range, ["min", "max", ...otherKeys]);
  const [min, max] = [positive(`${name}.min`, range.min), positive(`${name}.max`, range.max)];
  if (max <= min) throw invalid(`${name}.max`, `a wavelength above min (${min})`, max);
  return { min, max };
}

export function wavelengthsOf(name: string, grid: WavelengthGrid): readonly number[] {
  if (isList(grid)) return listOf(name, grid, positive);
  const { min, max } = checkRange(name, grid, ["spacing"]);
  const spacing = positive(`${name}.spacing`, grid.spacing ?? 1);
  // The slack keeps rounding from adding a last step of no length.
  const steps = Math.max(1, Math.ceil((max - min) / spacing - 1e-6));
  withinLimit("points in a spectrum", steps + 1, limits.spectrumPoints);
  return [...Array.from({ length: steps }, (_, i) => min + i * spacing), max];
}
