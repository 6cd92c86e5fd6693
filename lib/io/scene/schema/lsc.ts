import { z } from "zod";
import { DYE_NAMES } from "../../../optics/spectra/dyes.js";
import { facet, kind, response } from "./facet.js";
import { daylight, light } from "./optics.js";
import { numberOrSpectrum } from "./spectrum.js";
import { exclusive, flag, mapping, name, nonNegative, numbers, positive, share } from "./values.js";

const mirror = mapping({ reflectivity: response, diffuse: response, "air-gap": nonNegative }).partial();

export const lsc = exclusive(
  mapping({
    size: numbers(3, positive).describe("Full widths; the third is the thickness"),
    "refractive-index": numberOrSpectrum(positive).describe("Default 1.5"),
    dye: mapping({ name: z.enum(DYE_NAMES), coefficient: nonNegative, "quantum-yield": share.optional() }),
    "host-absorption": numberOrSpectrum(nonNegative),
    components: z.array(name).describe("Names from the file's components"),
    cells: z.array(z.enum(["left", "right", "near", "far"])).describe("Default all four"),
    cell: kind,
    "back-mirror": z.union([flag, mirror], { error: "true, false or the mirror's options" }),
    facets: z.array(facet),
    wavelength: numberOrSpectrum(positive).describe("Of an even beam, in place of sunlight"),
    light,
    daylight,
    record: flag,
  })
    .partial()
    .required({ size: true }),
  ["wavelength", "light", "daylight"],
  false,
).describe("A luminescent solar concentrator: makes the nodes world, plate, light and, across an air gap, mirror");
export type LscSpec = z.output<typeof lsc>;
