import { z } from "zod";
import { spectrumKeys } from "./spectrum.js";
import { choice, degrees, exclusive, mapping, name, number, positive, share, vector } from "./values.js";
import { SPECTRUM_SOURCES } from "./words.js";

/** A spectrum or, with `angles` and a row of `values` for each, a table. */
const responseCurve = mapping({
  ...spectrumKeys,
  angles: z.array(degrees(90)),
  values: z.array(z.union([number, z.array(share)], { error: "a number or a row of numbers" })),
}).partial();

export const response = z
  .union([share, exclusive(responseCurve, Object.keys(SPECTRUM_SOURCES))], {
    error: "a number from 0 to 1, a spectrum or a table",
  })
  .meta({ id: "response" });
export type ResponseSpec = z.output<typeof response>;

const optional = response.optional();

const kinds = choice({
  mirror: mapping({ reflectivity: optional, diffuse: optional }).nullable(),
  coating: mapping({
    reflectivity: response,
    transmissivity: optional,
    "angle-in": z.enum(["air", "incident"]).optional(),
  }),
  "solar-cell": mapping({ eqe: optional, reflectivity: optional }).nullable(),
  counter: mapping({}).nullable(),
  diffuser: mapping({ reflectivity: optional, transmissivity: optional }).nullable(),
  rough: mapping({ sigma: degrees(90) }),
  grating: mapping({
    period: positive.describe("In nm"),
    axis: vector,
    orders: z.array(mapping({ order: z.int(), reflect: optional, transmit: optional })),
  }),
  "beam-stop": mapping({}).nullable(),
});

export const kind = z
  .union(
    [
      z
        .enum(["mirror", "solar-cell", "counter", "diffuser", "beam-stop"], {
          error: "mirror, solar-cell, counter, diffuser, beam-stop, or a kind with options such as {rough: {sigma: 5}}",
        })
        .transform((word): z.output<typeof kinds> => ({ [word]: null })),
      kinds,
    ],
    { error: "a kind such as mirror, or {mirror: {reflectivity: 0.9}}" },
  )
  .meta({ id: "kind" });
export type KindSpec = z.output<typeof kind>;

export const facet = mapping({
  label: name,
  kind,
  normal: z
    .union([vector, name], { error: "a vector, a side such as top, or a condition such as nz > 0.5" })
    .optional(),
  tolerance: degrees(180).optional(),
  where: name.describe('A condition such as "x > 0 and y > 0"').optional(),
  faces: z
    .union([name, z.array(z.int().nonnegative()), z.array(name)], { error: "a tag, or a list of tags or face indices" })
    .optional(),
  side: z.enum(["both", "inside", "outside"]).optional(),
}).meta({ id: "facet" });
export type FacetSpec = z.output<typeof facet>;
