import { ELEMENTARY_CHARGE, METRES_PER_UNIT, photonEnergy } from "../../optics/constants.js";
import { malformed } from "../file-errors.js";
import { type ReadSpectrumOptions, WAVELENGTH_UNITS, type WavelengthUnit } from "./options.js";
import { ambiguous, extent, type Point } from "./points.js";

/** nm = factor * x ** power. */
const TO_NANOMETRES: Record<WavelengthUnit, { factor: number; power: 1 | -1 }> = {
  nm: { factor: 1, power: 1 },
  um: { factor: 1e3, power: 1 },
  m: { factor: 1e9, power: 1 },
  angstrom: { factor: 0.1, power: 1 },
  eV: { factor: photonEnergy(1) / ELEMENTARY_CHARGE, power: -1 },
  "cm-1": { factor: 1e7, power: -1 },
};

/** Numbers without a unit are nm only where nothing else is likely: µm and eV lie below, ångströms above. */
export function assumedUnit(file: string, points: readonly Point[]): WavelengthUnit {
  const [min, max] = extent(points.map(({ x }) => x));
  if (min >= 10 && max >= 100 && min < 2500) return "nm";
  throw ambiguous(
    file,
    `the wavelengths run from ${min} to ${max}, which does not look like nm, and the file names no unit. ` +
      `Give the option wavelengthUnit (${WAVELENGTH_UNITS.join(", ")}), or wavelengthColumn if they are elsewhere.`,
  );
}

export function toNanometres(x: number, unit: WavelengthUnit): number {
  const { factor, power } = TO_NANOMETRES[unit];
  if (power < 0) return factor / x;
  // Rounding keeps 0.4861 µm from becoming 486.09999999999997 nm.
  return factor === 1 ? x : Number((x * factor).toPrecision(15));
}

/** Noise and a poor baseline can put a transmittance above 1, but not this far. */
const HIGHEST_TRANSMITTANCE = 2;

/** The value that `options.quantity` asks for, of a point at `nm`. */
export function convertValue(file: string, point: Point, nm: number, options: ReadSpectrumOptions): number {
  const { quantity, thickness = 1, minTransmittance = 0, lengthUnit = "cm" } = options;
  const { x, y, place } = point;
  const beerLambert = (transmittance: number): number => {
    if (transmittance > 0 || minTransmittance > 0) {
      return 0 - Math.log(Math.max(transmittance, minTransmittance)) / thickness;
    }
    const remedy = "Set a floor with the option minTransmittance, or leave this part out with range.";
    throw malformed(file, place, `a transmittance of ${y} gives no finite coefficient. ${remedy}`);
  };
  switch (quantity) {
    case undefined:
      return y;
    case "percent":
      return y / 100;
    case "absorbance":
      return (y * Math.LN10) / thickness;
    case "percent-transmittance":
      return beerLambert(y / 100);
    case "transmittance":
      if (y <= HIGHEST_TRANSMITTANCE) return beerLambert(y);
      throw malformed(file, place, `${y} is no fraction; is the quantity "percent-transmittance"?`);
    case "extinction":
      return (4 * Math.PI * y * METRES_PER_UNIT[lengthUnit]) / (nm * 1e-9);
    case "density":
      // |dx / d(nm)| is x / nm for every unit, whether nm goes as x or as 1 / x.
      return (y * x) / nm;
  }
}
