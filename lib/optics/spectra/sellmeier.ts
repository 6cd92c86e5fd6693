import { RayfacetError } from "../../errors.js";
import { checkOptions, finite, invalid, listOf } from "../../validate.js";
import type { Spectrum } from "../spectrum.js";
import { checkRange, type WavelengthRange } from "./grid.js";
import { tabulateIndex } from "./tabulate-index.js";

/** n^2 = 1 + the sum of b L^2 / (L^2 - c), with L in micrometres and c in their square, as data sheets give them. */
export interface SellmeierCoefficients {
  readonly b: ArrayLike<number>;
  readonly c: ArrayLike<number>;
}

/** A refractive index by Sellmeier's formula, tabulated to within 1e-7 over `range` (by default 300 to 2000 nm). */
export function sellmeier(
  coefficients: SellmeierCoefficients,
  range: WavelengthRange = { min: 300, max: 2000 },
): Spectrum {
  checkOptions("sellmeier()", coefficients, ["b", "c"]);
  const [b, c] = [listOf("Sellmeier b", coefficients.b, finite), listOf("Sellmeier c", coefficients.c, finite)];
  if (b.length === 0 || b.length !== c.length) {
    throw invalid("sellmeier()", "one or more b, and as many c", coefficients);
  }
  const { min, max } = checkRange("the Sellmeier range", range);
  const refuse = (problem: string, nm: number): RayfacetError =>
    new RayfacetError(
      "INVALID_SPECTRUM",
      `Sellmeier's formula has ${problem} at ${nm.toPrecision(4)} nm, within the range of ${min} to ${max} nm. ` +
        `Narrow the range, and check that c is in square micrometres.`,
    );
  const pole = c.map((square) => 1e3 * Math.sqrt(square)).find((nm) => nm >= min && nm <= max);
  if (pole !== undefined) throw refuse("a resonance", pole);

  const index = (nm: number): number => {
    const square = (nm / 1e3) ** 2;
    const n = Math.sqrt(b.reduce((sum, strength, i) => sum + (strength * square) / (square - c[i]), 1));
    if (n > 0 && n < Infinity) return n;
    throw refuse("no real index", nm);
  };
  return tabulateIndex({ min, max }, index);
}
