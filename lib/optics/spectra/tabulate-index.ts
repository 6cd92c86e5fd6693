import { limits } from "../../limits.js";
import { withinLimit } from "../../validate.js";
import { Spectrum } from "../spectrum.js";
import type { WavelengthRange } from "./grid.js";

/** Checked at the middle of each interval; half of the 1e-7 that is promised everywhere. */
const INDEX_TOLERANCE = 5e-8;
const FIRST_INTERVALS = 64;

/** A smooth refractive index on a grid fine enough that lines between its points are right to 1e-7. */
export function tabulateIndex({ min, max }: WavelengthRange, index: (nm: number) => number): Spectrum {
  const wavelengths = [min];
  const extendTo = (end: number): void => {
    const start = wavelengths[wavelengths.length - 1];
    const middle = (start + end) / 2;
    const isStraight = Math.abs((index(start) + index(end)) / 2 - index(middle)) <= INDEX_TOLERANCE;
    if (isStraight || middle === start || middle === end) {
      withinLimit("points in a spectrum", wavelengths.push(end), limits.spectrumPoints);
    } else {
      extendTo(middle);
      extendTo(end);
    }
  };
  for (let i = 1; i < FIRST_INTERVALS; i++) extendTo(min + ((max - min) * i) / FIRST_INTERVALS);
  extendTo(max);
  return new Spectrum(wavelengths, wavelengths.map(index));
}
