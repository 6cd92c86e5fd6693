import { limits } from "../../limits.js";
import { Spectrum } from "../../optics/spectrum.js";
import { withinLimit } from "../../validate.js";
import { malformed } from "../file-errors.js";
import { type FileSource, type Input, readInput } from "../input.js";
import { decodeText, narrowText } from "../text.js";
import { assumedUnit, convertValue, toNanometres } from "./convert.js";
import { parseDelimited } from "./delimited.js";
import { checkSpectrumOptions, type ReadSpectrumOptions, type WavelengthUnit } from "./options.js";
import { ambiguous, type Point } from "./points.js";
import { isRefractiveIndexInfo, parseRefractiveIndexInfo } from "./refractive-index-info.js";

const MAX_FILE_BYTES = 100 * limits.spectrumPoints;

/** Some instruments pad the fields of their header with NULs. Other control characters show a binary file. */
function withoutPadding(bytes: Buffer): Buffer {
  const isBinary = bytes.subarray(0, 512).some((byte) => byte > 0 && byte < 9);
  return isBinary || !bytes.includes(0) ? bytes : Buffer.from(bytes.map((byte) => byte || 0x20));
}

function decode(input: Input, encoding: string | undefined): string {
  withinLimit(`bytes in the spectrum file ${input.name}`, input.bytes.length, MAX_FILE_BYTES);
  const narrow =
    encoding === undefined ? narrowText(input.bytes) : Buffer.from(new TextDecoder(encoding).decode(input.bytes));
  return decodeText({ ...input, bytes: withoutPadding(narrow) });
}

function toSpectrum(file: string, points: readonly Point[], unit: WavelengthUnit, options: ReadSpectrumOptions) {
  const { range = { min: 0, max: Infinity }, averageRepeats = false, steps } = options;
  const readings = new Map<number, { first: Point; mean: number; count: number }>();
  for (const point of points) {
    const nm = toNanometres(point.x, unit);
    if (options.range && (nm < range.min || nm > range.max)) continue;
    if (!(nm > 0 && nm < Infinity)) throw malformed(file, point.place, `${point.x} ${unit} is no wavelength`);
    const value = convertValue(file, point, nm, options);
    if (!Number.isFinite(value)) throw malformed(file, point.place, `${point.y} is too large to convert`);
    const reading = readings.get(nm) ?? { first: point, mean: value, count: 0 };
    if (point.y !== reading.first.y && !averageRepeats) {
      const both = `${reading.first.y} (${reading.first.place}) and ${point.y} (${point.place})`;
      throw ambiguous(file, `${point.x} ${unit} has two values, ${both}. The option averageRepeats takes their mean.`);
    }
    reading.mean += (value - reading.mean) / ++reading.count;
    readings.set(nm, reading);
  }
  if (readings.size < 2) {
    const where = options.range ? ` from ${range.min} to ${range.max} nm` : "";
    throw malformed(file, undefined, `expected values at two or more wavelengths${where}, found ${readings.size}`);
  }
  const values = Array.from(readings.values(), ({ mean }) => mean);
  return new Spectrum([...readings.keys()], values, { steps });
}

/**
 * Reads delimited text as instruments and spreadsheets save it, or a page of the refractiveindex.info database.
 * A file that can be read in more than one way is refused with the code AMBIGUOUS_FILE and the option that settles it.
 */
export async function readSpectrum(source: FileSource, options: ReadSpectrumOptions = {}): Promise<Spectrum> {
  checkSpectrumOptions(options);
  const input = await readInput(source);
  const { name } = input;
  const text = decode(input, options.encoding);
  if (isRefractiveIndexInfo(text)) {
    const { points, unit = "um" } = parseRefractiveIndexInfo(name, text, options);
    return toSpectrum(name, points, unit, options);
  }
  const { points, unit } = parseDelimited(name, text, options);
  return toSpectrum(name, points, options.wavelengthUnit ?? unit ?? assumedUnit(name, points), options);
}
