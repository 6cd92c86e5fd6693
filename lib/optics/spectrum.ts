import { RayfacetError } from "../errors.js";
import { limits } from "../limits.js";
import {
  boolean,
  callable,
  checkOptions,
  finite,
  invalid,
  isList,
  listOf,
  positive,
  withinLimit,
} from "../validate.js";

export interface SpectrumOptions {
  /** Each value holds from its wavelength up to the next one, instead of being joined to it by a line. */
  steps?: boolean;
}

/** Values against wavelength in nm, on any grid. */
export class Spectrum {
  /** Ascending. */
  readonly wavelengths: readonly number[];
  readonly values: readonly number[];
  readonly steps: boolean;

  constructor(wavelengths: ArrayLike<number>, values: ArrayLike<number>, options: SpectrumOptions = {}) {
    checkOptions("Spectrum", options, ["steps"]);
    if (isList(wavelengths)) withinLimit("points in a spectrum", wavelengths.length, limits.spectrumPoints);
    const xs = listOf("Spectrum wavelengths", wavelengths, positive);
    const ys = listOf("Spectrum values", values, finite);
    if (xs.length < 2 || xs.length !== ys.length) {
      const counts = `${xs.length} wavelengths and ${ys.length} values`;
      throw new RayfacetError(
        "INVALID_SPECTRUM",
        `A Spectrum needs two or more wavelengths, each with a value; got ${counts}`,
      );
    }
    const order = xs.map((_, i) => i).sort((a, b) => xs[a] - xs[b]);
    this.wavelengths = Object.freeze(order.map((i) => xs[i]));
    this.values = Object.freeze(order.map((i) => ys[i]));
    const repeated = this.wavelengths.find((nm, i, sorted) => nm === sorted[i + 1]);
    if (repeated !== undefined) {
      throw new RayfacetError("INVALID_SPECTRUM", `A Spectrum has two values at the wavelength ${repeated} nm`);
    }
    this.steps = boolean("Spectrum steps", options.steps ?? false);
    Object.freeze(this);
  }

  /** Beyond the range, the end value. (Tracing takes coefficients and distributions as 0 there.) */
  at(wavelength: number): number {
    const { wavelengths: xs, values: ys } = this;
    let [low, high] = [0, xs.length - 1];
    if (finite("wavelength", wavelength) <= xs[low]) return ys[low];
    if (wavelength >= xs[high]) return ys[high];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (xs[middle] <= wavelength) low = middle;
      else high = middle;
    }
    return this.steps ? ys[low] : ys[low] + ((ys[high] - ys[low]) * (wavelength - xs[low])) / (xs[high] - xs[low]);
  }

  map(change: (value: number, wavelength: number) => number): Spectrum {
    callable("change", change);
    const values = this.values.map((value, i) => change(value, this.wavelengths[i]));
    return new Spectrum(this.wavelengths, values, { steps: this.steps });
  }

  /** The same shape with its highest value at `peak`. */
  withPeak(peak: number): Spectrum {
    finite("peak", peak);
    const highest = this.values.reduce((a, b) => Math.max(a, b));
    if (highest <= 0) throw new RayfacetError("INVALID_SPECTRUM", "A spectrum with no value above 0 has no peak");
    return this.map((value) => (value / highest) * peak);
  }

  /** The area under the curve, with `weight(wavelength)` if given (by Simpson's rule). */
  integral(weight?: (wavelength: number) => number): number {
    if (weight !== undefined) callable("weight", weight);
    const { wavelengths: xs, values: ys } = this;
    let sum = 0;
    for (let i = 1; i < xs.length; i++) {
      const [left, right] = [ys[i - 1], this.steps ? ys[i - 1] : ys[i]];
      const width = xs[i] - xs[i - 1];
      sum += width * (weight ? weightedMean(xs[i - 1], xs[i], left, right, weight) : (left + right) / 2);
    }
    return sum;
  }
}

/** Of a straight line times a weight. Pieces of 1% of the wavelength keep a coarse grid exact for photon energies. */
function weightedMean(from: number, to: number, left: number, right: number, weight: (nm: number) => number): number {
  const pieces = Math.min(Math.ceil((100 * (to - from)) / from), 10_000);
  const at = (share: number): number => (left + share * (right - left)) * weight(from + share * (to - from));
  let sum = 0;
  for (let i = 0; i < pieces; i++) sum += at(i / pieces) + 4 * at((i + 0.5) / pieces) + at((i + 1) / pieces);
  return sum / (6 * pieces);
}

export function withoutNegatives(spectrum: Spectrum): Spectrum {
  return spectrum.values.some((value) => value < 0) ? spectrum.map((value) => Math.max(value, 0)) : spectrum;
}

/** A spectrum that wavelengths can be drawn from. */
export function checkDistribution(name: string, value: unknown): Spectrum {
  if (!(value instanceof Spectrum)) throw invalid(name, "a Spectrum", value);
  const area = withoutNegatives(value).integral();
  if (area > 0 && area < Infinity) return value;
  throw new RayfacetError(
    "INVALID_SPECTRUM",
    `${name} needs a finite area above 0, since wavelengths are drawn from it`,
  );
}
