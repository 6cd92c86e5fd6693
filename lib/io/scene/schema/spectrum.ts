import { z } from "zod";
import { DYE_NAMES } from "../../../optics/spectra/dyes.js";
import { SOLAR_PARTS } from "../../../optics/spectra/sources.js";
import { DELIMITERS, QUANTITIES, WAVELENGTH_UNITS } from "../../spectrum/options.js";
import { exclusive, flag, mapping, name, number, positive } from "./values.js";
import { type FILE_KEYS, SPECTRUM_SOURCES } from "./words.js";

export const range = mapping({ min: positive, max: positive }).describe("In nm");

const column = z.union([name, z.int().positive()], { error: "a heading, or a number from 1" });

const fileKeys = {
  column,
  "wavelength-column": column,
  table: z.int().positive(),
  transposed: flag,
  "wavelength-unit": z.enum(WAVELENGTH_UNITS),
  quantity: z.enum(QUANTITIES).describe("What the file's values are, to have them converted"),
  thickness: positive.describe("Of the sample, in the scene's unit"),
  "min-transmittance": positive.max(1),
  "skip-missing": flag,
  "average-repeats": flag,
  delimiter: z.enum(DELIMITERS),
  decimal: z.enum([".", ","]),
  encoding: name,
} satisfies Record<(typeof FILE_KEYS)[number], z.ZodType>;

export const spectrumKeys = {
  file: name.describe("A path, from the scene file's folder"),
  ...fileKeys,
  name: z.enum(DYE_NAMES).describe("A built-in dye"),
  curve: z
    .enum(["absorption", "emission"])
    .describe("Default: emission under a luminophore's emission, else absorption"),
  wavelengths: z.array(positive).describe("In nm"),
  values: z.array(number),
  sun: z.enum(SOLAR_PARTS).describe("ASTM G173, in photons"),
  "black-body": positive.describe("Temperature in kelvin"),
  sellmeier: mapping({ b: z.array(number), c: z.array(number).describe("In square micrometres") }),
  range: mapping({ min: positive, max: positive, spacing: positive.optional() }).describe("In nm"),
  hist: flag.describe("Each value holds up to the next wavelength"),
  "in-watts": flag.describe("Turns a spectrum of power into one of photons"),
  peak: positive.describe("Scales the highest value to this"),
  scale: positive.describe("Multiplies every value"),
};

export const spectrum = exclusive(mapping(spectrumKeys).partial(), Object.keys(SPECTRUM_SOURCES)).meta({
  id: "spectrum",
});
export type SpectrumSpec = z.output<typeof spectrum>;

export const numberOrSpectrum = (constant: z.ZodNumber) =>
  z.union([constant, spectrum], { error: "a number or a spectrum" });
