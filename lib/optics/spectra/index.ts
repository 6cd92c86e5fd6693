import { dye } from "./dyes.js";
import { sellmeier } from "./sellmeier.js";
import { blackBody, solarIrradiance, sun, wattsToPhotons } from "./sources.js";

export { daylight, type DaylightOptions } from "./daylight.js";
export type { DyeName } from "./dyes.js";
export type { WavelengthGrid, WavelengthRange } from "./grid.js";
export type { SolarPart } from "./sources.js";

/** Built-in spectra. Those for lights are in photons; only `solarIrradiance` is in watts. */
export const spectra = Object.freeze({ dye, sun, blackBody, sellmeier, solarIrradiance, wattsToPhotons });
