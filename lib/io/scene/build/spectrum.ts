import { RayfacetError } from "../../../errors.js";
import { limits } from "../../../limits.js";
import { dye } from "../../../optics/spectra/dyes.js";
import { sellmeier } from "../../../optics/spectra/sellmeier.js";
import { blackBody, sun, wattsToPhotons } from "../../../optics/spectra/sources.js";
import { Spectrum } from "../../../optics/spectrum.js";
import { withinLimit } from "../../../validate.js";
import { readSpectrum } from "../../spectrum/index.js";
import type { Place } from "../place.js";
import type { SpectrumSpec } from "../schema/spectrum.js";
import { FILE_KEYS, SPECTRUM_SOURCES } from "../schema/words.js";
import { type Context, refuseKeys } from "./context.js";

/** As in pvtrace, every step is whole, so the last may pass `max`. */
function dyeGrid(range: SpectrumSpec["range"]): SpectrumSpec["range"] {
  if (range?.spacing === undefined || range.max <= range.min) return range;
  const { min, max, spacing } = range;
  return { min, max: min + spacing * Math.max(1, Math.ceil((max - min) / spacing - 1e-6)), spacing };
}

const optionOf = (key: string): string => key.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

async function readFile(file: string, spec: SpectrumSpec, { assets, lengthUnit }: Context): Promise<Spectrum> {
  const options = Object.fromEntries(FILE_KEYS.map((key) => [optionOf(key), spec[key]]));
  try {
    return await readSpectrum(assets.locate(file), { ...options, range: spec.range, lengthUnit });
  } catch (error) {
    if (!(error instanceof RayfacetError)) throw error;
    // The message names the option that settles it, which a scene file spells with hyphens.
    const message = FILE_KEYS.reduce((text, key) => text.replaceAll(optionOf(key), key), error.message);
    throw new RayfacetError(error.code, message, { cause: error });
  }
}

async function readValues(spec: SpectrumSpec, place: Place, context: Context): Promise<Spectrum> {
  const { file, range } = spec;
  if (spec.name !== undefined) return dye(spec.name, dyeGrid(range))[spec.curve ?? "absorption"];
  if (spec["black-body"] !== undefined) return blackBody(spec["black-body"], range);
  if (range?.spacing !== undefined) throw place.at("range", "spacing").error("is only for a dye or a black body");
  if (file !== undefined) return place.at("file").run(() => readFile(file, spec, context));
  if (spec.sun !== undefined) return sun(spec.sun, range);
  if (spec.sellmeier !== undefined) return sellmeier(spec.sellmeier, range);
  return new Spectrum(spec.wavelengths ?? [], spec.values ?? []);
}

/** A line of a file can ask for a million points, so a short file could otherwise exhaust the memory. */
export function counted(spectrum: Spectrum, context: Context): Spectrum {
  context.spectrumPoints += spectrum.wavelengths.length;
  withinLimit("points in the scene's spectra", context.spectrumPoints, limits.sceneSpectrumPoints);
  return spectrum;
}

/** `defaults` come from where the spectrum stands; its own keys win. */
export function buildSpectrum(
  given: SpectrumSpec,
  place: Place,
  context: Context,
  defaults: Pick<SpectrumSpec, "curve" | "hist"> = {},
): Promise<Spectrum> {
  const spec = { ...defaults, ...given };
  const make = async (): Promise<Spectrum> => {
    const sources: [string, readonly string[]][] = Object.entries(SPECTRUM_SOURCES);
    for (const [source, own] of sources.filter(([key]) => key in given)) {
      const others = sources.flatMap(([, keys]) => keys).filter((key) => !own.includes(key));
      refuseKeys(given, source === "sun" || source === "black-body" ? [...others, "in-watts"] : others, source, place);
    }
    const { hist, peak, scale } = spec;
    let spectrum = counted(await readValues(spec, place, context), context);
    if (hist) spectrum = new Spectrum(spectrum.wavelengths, spectrum.values, { steps: true });
    if (spec["in-watts"]) spectrum = wattsToPhotons(spectrum);
    if (peak !== undefined) spectrum = spectrum.withPeak(peak);
    return scale === undefined ? spectrum : spectrum.map((value) => value * scale);
  };
  return context.assets.once(["spectrum", given, defaults, context.lengthUnit], () => place.run(make));
}

export async function buildNumberOrSpectrum(
  spec: number | SpectrumSpec,
  place: Place,
  context: Context,
): Promise<number | Spectrum> {
  return typeof spec === "number" ? spec : buildSpectrum(spec, place, context);
}
