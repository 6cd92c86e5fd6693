import { RayfacetError } from "../../errors.js";
import { type LengthUnit, METRES_PER_UNIT } from "../../optics/constants.js";
import { checkRange, type WavelengthRange } from "../../optics/spectra/grid.js";
import { boolean, checkOptions, inRange, integer, invalid, oneOf, positive, text } from "../../validate.js";

export const WAVELENGTH_UNITS = ["nm", "um", "m", "angstrom", "eV", "cm-1"] as const;
export const QUANTITIES = [
  "absorbance",
  "transmittance",
  "percent-transmittance",
  "extinction",
  "percent",
  "density",
] as const;
/** In order of preference, where several split a file equally well. A space stands for any run of blanks. */
export const DELIMITERS = ["\t", ";", "|", ", ", " ", ","] as const;

export type WavelengthUnit = (typeof WAVELENGTH_UNITS)[number];
export type Delimiter = (typeof DELIMITERS)[number];

export interface ReadSpectrumOptions {
  /** The column of values, by its heading or its number from 1. Needed where a file has several. */
  column?: string | number;
  /** By default the column so headed, or else the first that is not a row number. */
  wavelengthColumn?: string | number;
  /** Which table, from 1, where a file has several one below another. */
  table?: number;
  /** The wavelengths run along a row, with a row for each sample. */
  transposed?: boolean;
  /** The unit in the file. By default the one that it names, or else nm. The result is always in nm. */
  wavelengthUnit?: WavelengthUnit;
  /** What the values are, to have them converted. By default they are kept as they stand. */
  quantity?: (typeof QUANTITIES)[number];
  /** The path through the sample, in the scene's unit, for absorbance and transmittance. */
  thickness?: number;
  /** Transmittance below this fraction is raised to it. */
  minTransmittance?: number;
  /** The scene's unit, for the quantity "extinction". Default "cm". */
  lengthUnit?: LengthUnit;
  /** Keeps only the points in this range, in nm. */
  range?: WavelengthRange;
  /** Leaves out rows without a number, instead of refusing them. */
  skipMissing?: boolean;
  /** Takes the mean where a wavelength has several values, instead of refusing them. */
  averageRepeats?: boolean;
  /** As for `Spectrum`. */
  steps?: boolean;
  delimiter?: Delimiter;
  decimal?: "." | ",";
  /** A legacy code page such as "shift_jis", which matters only for choosing a column by its heading. */
  encoding?: string;
}

function checkColumn(name: string, value: unknown): unknown {
  return typeof value === "string" ? text(name, value) : integer(`${name} (or a heading)`, value, 1);
}

function checkEncoding(name: string, value: unknown): unknown {
  try {
    return new TextDecoder(text(name, value));
  } catch {
    throw invalid(name, 'a code page such as "windows-1251" or "shift_jis"', value);
  }
}

const checks: Record<keyof ReadSpectrumOptions, (name: string, value: unknown) => unknown> = {
  column: checkColumn,
  wavelengthColumn: checkColumn,
  table: (name, value) => integer(name, value, 1),
  transposed: boolean,
  wavelengthUnit: (name, value) => oneOf(name, value, WAVELENGTH_UNITS),
  quantity: (name, value) => oneOf(name, value, QUANTITIES),
  thickness: positive,
  minTransmittance: (name, value) => inRange(name, positive(name, value), 0, 1),
  lengthUnit: (name, value) => oneOf(name, value, Object.keys(METRES_PER_UNIT)),
  range: (name, value) => checkRange(name, value as WavelengthRange),
  skipMissing: boolean,
  averageRepeats: boolean,
  steps: boolean,
  delimiter: (name, value) => oneOf(name, value, DELIMITERS),
  decimal: (name, value) => oneOf(name, value, [".", ","]),
  encoding: checkEncoding,
};

export function checkSpectrumOptions(options: ReadSpectrumOptions): void {
  checkOptions("readSpectrum()", options, Object.keys(checks));
  for (const key of Object.keys(checks) as (keyof ReadSpectrumOptions)[]) {
    if (options[key] !== undefined) checks[key](key, options[key]);
  }
  const { quantity, thickness, minTransmittance } = options;
  const isTransmittance = quantity === "transmittance" || quantity === "percent-transmittance";
  const needsThickness = isTransmittance || quantity === "absorbance";
  const refuse = (message: string): RayfacetError => new RayfacetError("INVALID_ARGUMENT", message);
  if (needsThickness && thickness === undefined) {
    const alternative = quantity === "percent-transmittance" ? ' For a plain fraction, use "percent".' : "";
    throw refuse(`The quantity "${quantity}" needs the sample's thickness to become a coefficient.${alternative}`);
  }
  if (!needsThickness && thickness !== undefined) {
    throw refuse('A thickness needs the quantity "absorbance", "transmittance" or "percent-transmittance"');
  }
  if (!isTransmittance && minTransmittance !== undefined) {
    throw refuse('minTransmittance needs the quantity "transmittance" or "percent-transmittance"');
  }
}
