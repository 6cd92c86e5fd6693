import { z } from "zod";
import { RayfacetError } from "../errors.js";
import { QUANTITIES } from "../optics/recorder.js";
import { FATES, OUTCOMES, PATH_EVENTS, RESULT_FORMAT_VERSION, type TraceResult } from "../trace/result.js";
import { describe } from "../validate.js";

export function badResult(name: string, problem: string): RayfacetError {
  return new RayfacetError("INVALID_RESULT", `${name} ${problem}`);
}

const whole = z.int().nonnegative();
const measure = z.number().nonnegative();
const vector = z.tuple([z.number(), z.number(), z.number()]);

function each<T extends z.ZodType>(keys: readonly string[], value: T) {
  return Object.fromEntries(keys.map((key) => [key, value]));
}

/** Counts are whole, and their errors, which have the same shape, are not. */
function talliesShape(count: z.ZodNumber) {
  const byName = <T extends z.ZodType>(value: T) => z.record(z.string(), value);
  const fates = z.object(each(FATES, count));
  const hits = each(["hits", ...OUTCOMES], count);
  const axis = z.object({ quantity: z.enum(QUANTITIES), min: z.number(), max: z.number(), bins: whole });
  const histogram = z
    .object({ axes: z.array(axis).min(1), counts: z.array(count), outside: count })
    .refine(
      ({ axes, counts }) => counts.length === axes.reduce((n, { bins }) => n * bins, 1),
      "expected a count per bin",
    );
  const mean = z.object(each(["wavelength", "angle", "duration", "pathLength"], measure.nullable()));
  return {
    fates,
    facets: byName(byName(z.object({ ...hits, fromInside: z.object(hits), fromOutside: z.object(hits) }))),
    nodes: byName(z.object({ pathLength: measure, absorbedBy: byName(count) })),
    recorders: byName(z.object({ photons: count, crossings: count, mean, histograms: z.array(histogram) })),
    lights: byName(count),
    history: z.object({ excited: fates, missed: count, reflected: count }),
  };
}

const pathEvent = z.object({
  ...{ event: z.enum(PATH_EVENTS), position: vector, direction: vector, wavelength: measure, duration: measure },
  ...{ node: z.string(), facet: z.string().optional(), component: z.string().optional() },
});

/** Other keys are let through: a later release may add some without changing the format's version. */
const resultSchema = z.object({
  ...each(["photons", "firstPhoton", "seed", "maxEvents"], whole),
  fingerprint: z.string(),
  emission: z.enum(["kT", "redshift", "full"]),
  partial: z.boolean(),
  shard: z
    .object({ index: whole.min(1), count: whole, photons: whole })
    .refine(({ index, count }) => index <= count, "expected an index up to the count")
    .optional(),
  warnings: z.array(z.object({ code: z.string(), message: z.string() })),
  ...talliesShape(whole),
  errors: z.object(talliesShape(measure)),
  paths: z.array(z.object({ photon: whole, fate: z.enum(FATES), events: z.array(pathEvent), omittedEvents: whole })),
});

export function checkSchema(name: string, schema: z.ZodType, value: unknown): void {
  const issue = schema.safeParse(value).error?.issues[0];
  if (issue) throw badResult(name, `is damaged at ${issue.path.map(String).join(".")}: ${issue.message}`);
}

export function checkFormatVersion(name: string, value: unknown): asserts value is object {
  const version = typeof value === "object" && value !== null && "formatVersion" in value ? value.formatVersion : null;
  if (version === RESULT_FORMAT_VERSION) return;
  if (typeof version === "number" && Number.isInteger(version) && version > RESULT_FORMAT_VERSION) {
    const known = `this release reads up to ${RESULT_FORMAT_VERSION}`;
    throw new RayfacetError(
      "UNSUPPORTED_FORMAT",
      `${name} has the format version ${version}, and ${known}. Upgrade rayfacet.`,
    );
  }
  const found =
    version === null ? `it has no formatVersion: ${describe(value)}` : `its formatVersion is ${describe(version)}`;
  throw badResult(name, `is not a result of trace, as ${found}`);
}

/** The first key that only one of two trees of tallies has. */
export function differenceInShape(a: unknown, b: unknown): string | undefined {
  if (typeof a !== "object" || a === null || typeof b !== "object" || b === null) return undefined;
  if (Array.isArray(a) && Array.isArray(b) && typeof a[0] === "number")
    return a.length === b.length ? undefined : "length";
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    if (!Object.hasOwn(a, key) || !Object.hasOwn(b, key)) return key;
    const inner = differenceInShape(Reflect.get(a, key), Reflect.get(b, key));
    if (inner !== undefined) return `${key}.${inner}`;
  }
  return undefined;
}

export function talliesOf({ fates, facets, nodes, recorders, lights, history }: TraceResult["errors"]) {
  return { fates, facets, nodes, recorders, lights, history };
}

export function checkResult(name: string, value: unknown): TraceResult {
  checkFormatVersion(name, value);
  checkSchema(name, resultSchema, value);
  const result = value as TraceResult;
  const stray = differenceInShape(talliesOf(result), talliesOf(result.errors));
  if (stray !== undefined) throw badResult(name, `is damaged: its counts and its errors differ at ${stray}`);
  const ended = FATES.reduce((sum, fate) => sum + result.fates[fate], 0);
  if (ended !== result.photons)
    throw badResult(name, `is damaged: it has ${ended} fates for ${result.photons} photons`);
  return result;
}
