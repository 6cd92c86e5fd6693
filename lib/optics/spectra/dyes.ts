import { oneOf } from "../../validate.js";
import { Spectrum } from "../spectrum.js";
import { type WavelengthGrid, wavelengthsOf } from "./grid.js";

type Curve = (wavelength: number) => number;

/** The sum of bands a exp(-((nm - p) / w)^2). */
function bands(...list: [a: number, p: number, w: number][]): Curve {
  return (nm) => list.reduce((sum, [a, p, w]) => sum + a * Math.exp(-(((nm - p) / w) ** 2)), 0);
}

/** 1 - erf(x), with a small relative error far into the tail (Abramowitz and Stegun 7.1.6 and 7.1.14). */
function erfc(x: number): number {
  if (x < 0) return 2 - erfc(-x);
  const gaussian = Math.exp(-x * x) / Math.sqrt(Math.PI);
  if (x < 2) {
    let sum = 0;
    for (let n = 0, term = x; n < 40; n++, term *= (2 * x * x) / (2 * n + 1)) sum += term;
    return 1 - 2 * gaussian * sum;
  }
  let fraction = x;
  for (let n = 80; n > 0; n--) fraction = x + n / 2 / fraction;
  return gaussian / fraction;
}

/** A Gaussian of centre b and width c, with an exponential tail of length d. */
function tailedBand(b: number, c: number, d: number): Curve {
  return (nm) => Math.exp(-(nm - b) / d) * erfc((c / d - (nm - b) / c) / Math.SQRT2);
}

// The parameters are Daniel Farrell's fits to measured spectra, published with pvtrace.
const DYES = {
  "lumogen-f-red-305": {
    absorption: bands(
      [0.9454847, 578.61673, 22.697609],
      [0.6430327, 535.18503, 28.630299],
      [0.1243341, 494.57218, 13.984383],
      [0.3651472, 440.46798, 34.919236],
      [0.7042787, 336.05486, 34.241368],
    ),
    emission: bands([1, 600, 38.6]),
  },
  "fluro-red": {
    absorption: bands(
      [439.06755, 549.06439, 24.298602],
      [85.177293, 379.48646, 13.513987],
      [660.17313, 519.58859, 38.263352],
      [511.11502, 490.05626, 52.213294],
    ),
    emission: tailedBand(592.06479, 19.98104, 12.723704),
  },
};

export type DyeName = keyof typeof DYES;
export const DYE_NAMES = Object.keys(DYES) as readonly DyeName[];

/** A dye's absorption and emission, each with a peak of 1 on the grid (by default 300 to 900 nm). */
export function dye(
  name: DyeName,
  grid: WavelengthGrid = { min: 300, max: 900 },
): { absorption: Spectrum; emission: Spectrum } {
  const { absorption, emission } = DYES[oneOf("the name of a dye", name, DYE_NAMES)];
  const wavelengths = wavelengthsOf("the dye's wavelengths", grid);
  const tabulate = (curve: Curve): Spectrum => new Spectrum(wavelengths, wavelengths.map(curve)).withPeak(1);
  return { absorption: tabulate(absorption), emission: tabulate(emission) };
}
