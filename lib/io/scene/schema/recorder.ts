import { z } from "zod";
import { RECORDER_EVENTS } from "../../../optics/recorder.js";
import { degrees, exclusive, mapping, name, nonNegative, number, vector } from "./values.js";
import { PVTRACE_EVENTS } from "./words.js";

const binsError = "[min, max, bins]";
const bins = z.tuple([number, number, z.int().positive()], { error: binsError }).meta({ id: "bins" });
const quantity = z.enum(["wavelength", "angle", "duration", "pathlength", "x", "y", "z"]);

const histograms = mapping({
  wavelength: bins,
  angle: bins.describe("In radians"),
  duration: bins,
  pathlength: bins,
  x: bins,
  y: bins,
  z: bins,
  position: z
    .tuple([quantity, quantity, bins, bins], { error: `[quantity, quantity, ${binsError}, ${binsError}]` })
    .describe("Any two quantities against each other"),
})
  .partial()
  .meta({ id: "histograms" });
export type HistogramsSpec = z.output<typeof histograms>;

export const recorder = exclusive(
  mapping({
    node: name,
    event: z.enum([...(Object.keys(PVTRACE_EVENTS) as (keyof typeof PVTRACE_EVENTS)[]), ...RECORDER_EVENTS]),
    facet: z.union([vector, name], { error: "an outward normal or a facet's label" }).optional(),
    frame: z.enum(["world", "node"]).describe("Of the facet vector. Default world").optional(),
    atol: nonNegative.describe("Largest distance between the unit normal and the facet vector").optional(),
    tolerance: degrees(180).optional(),
    source: name.describe("Only photons from this light").optional(),
    emitter: name.describe("Only photons last emitted by this luminophore or light").optional(),
    histograms: z.union([histograms, z.array(histograms)], { error: "a mapping or a list of mappings" }).optional(),
  }),
  ["atol", "tolerance"],
  false,
);
export type RecorderSpec = z.output<typeof recorder>;
