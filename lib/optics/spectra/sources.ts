import { instance, invalid, oneOf, positive } from "../../validate.js";
import { BOLTZMANN, photonEnergy, SPEED_OF_LIGHT } from "../constants.js";
import { Spectrum } from "../spectrum.js";
import { DIRECT, GLOBAL, WAVELENGTHS } from "./astm-g173.js";
import { checkRange, type WavelengthGrid, type WavelengthRange, wavelengthsOf } from "./grid.js";

/** AM1.5G, the direct sun (AM1.5D), or what the first has beyond the second. */
export type SolarPart = "global" | "direct" | "sky";
export const SOLAR_PARTS: readonly SolarPart[] = ["global", "direct", "sky"];

/** The grid, with points about 1% apart or closer wherever the line slopes: a slope times the wavelength is curved. */
function refined({ wavelengths, values }: Spectrum): number[] {
  return wavelengths.flatMap((from, i) => {
    if (i + 1 === wavelengths.length || values[i] === values[i + 1]) return from;
    const ratio = wavelengths[i + 1] / from;
    const pieces = Math.min(Math.ceil(100 * Math.log(ratio)), 1000);
    return Array.from({ length: pieces }, (_, piece) => from * ratio ** (piece / pieces));
  });
}

/** Turns watts per nm into photons per second and nm, which is what lights and luminophores take. */
export function wattsToPhotons(spectrum: Spectrum): Spectrum {
  const { wavelengths, steps } = instance("wattsToPhotons()", spectrum, Spectrum);
  if (!steps) {
    const grid = refined(spectrum);
    return new Spectrum(
      grid,
      grid.map((nm) => spectrum.at(nm) / photonEnergy(nm)),
    );
  }
  // A step holds over its whole interval, whose photons are those of its middle.
  const next = new Map(wavelengths.map((nm, i) => [nm, wavelengths.at(i + 1)]));
  return spectrum.map((watts, nm) => watts / photonEnergy((nm + (next.get(nm) ?? nm)) / 2));
}

/** The ASTM G173-03 figures in W / (m2 nm), on the standard's own grid, from 280 to 4000 nm or within `range`. */
export function solarIrradiance(part: SolarPart = "global", range?: WavelengthRange): Spectrum {
  oneOf("the part of the solar spectrum", part, SOLAR_PARTS);
  const values =
    part === "sky" ? GLOBAL.map((all, i) => Math.max(all - DIRECT[i], 0)) : part === "global" ? GLOBAL : DIRECT;
  const whole = new Spectrum(WAVELENGTHS, values);
  if (range === undefined) return whole;
  const given = checkRange("the solar spectrum's range", range);
  const min = Math.max(given.min, WAVELENGTHS[0]);
  const max = Math.min(given.max, WAVELENGTHS[WAVELENGTHS.length - 1]);
  if (max <= min) throw invalid("the solar spectrum's range", "wavelengths between 280 and 4000 nm", range);
  const kept = [min, ...WAVELENGTHS.filter((nm) => nm > min && nm < max), max];
  return new Spectrum(
    kept,
    kept.map((nm) => whole.at(nm)),
  );
}

/** `solarIrradiance` in photons / (s m2 nm), ready for a light. */
export function sun(part?: SolarPart, range?: WavelengthRange): Spectrum {
  return wattsToPhotons(solarIrradiance(part, range));
}

/** Planck's law: the photons / (s m2 nm) that leave a black surface at `kelvin`. By default from 280 to 4000 nm. */
export function blackBody(kelvin: number, grid: WavelengthGrid = { min: 280, max: 4000 }): Spectrum {
  const kT = BOLTZMANN * positive("the black body's temperature (kelvin)", kelvin);
  const wavelengths = wavelengthsOf("the black body's wavelengths", grid);
  const planck = (nm: number): number =>
    (1e-9 * 2 * Math.PI * SPEED_OF_LIGHT) / (nm * 1e-9) ** 4 / Math.expm1(photonEnergy(nm) / kT);
  return new Spectrum(wavelengths, wavelengths.map(planck));
}
