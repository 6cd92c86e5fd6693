import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { type Device, summarize } from "../../devices/summary.js";
import { readSaved } from "../../io/result/read-result.js";
import { badResult, checkSchema } from "../../shards/check-result.js";
import { mergeNamed } from "../../shards/merge.js";
import type { TraceResult } from "../../trace/result.js";
import type { OutputFlags } from "../trace/flags.js";
import type { Outcome, Run } from "../trace/outcome.js";
import { checkOutputs, deliver } from "../trace/save.js";

type Part = Outcome & { readonly name: string };

const estimate = z.object({ value: z.number(), error: z.number() });
/** What the command adds to a result where the scene has solar cells. */
const extrasSchema = z.object({
  device: z
    .object({
      cells: z.array(z.object({ node: z.string(), facet: z.string(), side: z.enum(["inside", "outside", "both"]) })),
      dyes: z.array(z.object({ node: z.string(), name: z.string() })),
      ...{ apertureArea: z.number().nullable(), cellArea: z.number(), photonRate: z.number() },
    })
    .optional(),
  summary: z
    .object({
      ...{ incident: z.number(), cellArea: z.number(), shortCircuitCurrent: estimate },
      ...{ apertureArea: z.number().nullable(), geometricGain: z.number().nullable() },
      ...{ externalEfficiency: estimate.nullable(), internalEfficiency: estimate.nullable() },
      ...{ concentrationFactor: estimate.nullable(), losses: z.record(z.string(), estimate).nullable() },
    })
    .optional(),
});

async function readPart(path: string): Promise<Part> {
  const { name, saved } = await readSaved(path);
  const outcome =
    "runs" in saved ? saved : { sweep: [], partial: saved.partial, runs: [{ settings: {}, result: saved }] };
  for (const { result } of outcome.runs) checkSchema(name, extrasSchema, result);
  return { ...outcome, name };
}

function checkSameSteps(part: Part, longest: Part): void {
  const { name, sweep, runs, partial } = part;
  const { shard } = runs[0].result;
  if (partial && shard && sweep.length > 0) {
    throw badResult(name, `was stopped before its sweep's end. Trace shard ${shard.index}/${shard.count} again.`);
  }
  const steps = (each: Part): unknown[] =>
    each.runs.map(({ settings }) => each.sweep.map((key) => [key, settings[key]]));
  if (isDeepStrictEqual(steps(part), steps(longest))) return;
  throw badResult(name, `is of another run than ${longest.name}: they do not sweep the same values`);
}

function mergeStep(parts: readonly Part[], step: number): Run {
  const named = parts.map(({ name, sweep, runs }) => ({
    name: sweep.length > 0 ? `${name} (step ${step + 1})` : name,
    result: runs[step].result,
  }));
  const merged = mergeNamed(named);
  const { settings, result } = parts[0].runs[step];
  const { device } = result as TraceResult & { device?: Device };
  const summary = device ? summarize(device, merged) : parts.length === 1 ? result.summary : undefined;
  return { settings, result: summary ? { ...merged, summary } : merged };
}

export async function mergeCommand(paths: readonly string[], flags: OutputFlags): Promise<void> {
  await checkOutputs(flags, paths);
  const parts: Part[] = [];
  for (const path of paths) parts.push(await readPart(path));
  const longest = parts.reduce((a, b) => (b.runs.length > a.runs.length ? b : a));
  for (const part of parts) checkSameSteps(part, longest);
  const runs = longest.runs.map((_, step) => mergeStep(parts, step));
  const partial = longest.sweep.length > 0 ? longest.partial : runs[0].result.partial;
  await deliver({ sweep: longest.sweep, runs, partial }, flags);
}
