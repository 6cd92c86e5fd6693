import { deviceOf } from "../../devices/summary.js";
import { traceAllOnQueue } from "../../queue/trace-on-queue.js";
import { shardOptions } from "../../shards/split.js";
import { DEFAULT_PHOTONS } from "../../trace/trace.js";
import { UsageError } from "../options.js";
import { printNote } from "../print.js";
import { withProgress } from "../progress.js";
import type { TraceFlags } from "../trace/flags.js";
import type { Study } from "../trace/load.js";
import { type Outcome, type Run, runOf } from "../trace/outcome.js";
import { runStudy, traceOptionsOf } from "../trace/run.js";
import type { ShardFlag } from "./flags.js";
import { queueNotes } from "./notes.js";

export function checkScaleFlags({ shard, queue, jobs, seed, photons = DEFAULT_PHOTONS }: TraceFlags): void {
  if (jobs !== undefined && queue === undefined) throw new UsageError("--jobs needs --queue");
  if (shard && seed === undefined) throw new UsageError("--shard needs --seed, the same for all shards");
  if (shard && shard.count > photons) throw new UsageError(`${photons} photons cannot make ${shard.count} shards`);
}

async function runShard(study: Study, flags: TraceFlags, part: ShardFlag, stop: AbortSignal): Promise<Outcome> {
  const options = traceOptionsOf(flags);
  const shard = { ...part, photons: flags.photons ?? DEFAULT_PHOTONS };
  const outcome = await runStudy(study, flags, stop, { ...options, ...shardOptions(shard, options) });
  const marked = ({ result, ...run }: Run): Run => {
    const device = result.summary && run.scene && deviceOf(run.scene, result);
    return { ...run, result: { ...result, shard, ...(device && { device }) } };
  };
  if (!flags.json && flags.out === undefined) printNote("warning: Without --out or --json this shard cannot be merged");
  return { ...outcome, runs: outcome.runs.map(marked) };
}

async function runQueued(
  { sweep, steps }: Study,
  flags: TraceFlags,
  queue: string,
  stop: AbortSignal,
): Promise<Outcome> {
  const { photons, seed, emission, maxEvents, keepPaths } = traceOptionsOf(flags);
  if (flags.seed === undefined) printNote(`To resume this run after a break, add --seed ${seed}`);
  const options = { photons, seed, emission, maxEvents, keepPaths, queue, jobs: flags.jobs, stop };
  const scenes = steps.map(({ scene }) => scene);
  const results = await withProgress(flags, { unit: "photons" }, ({ onProgress }) =>
    traceAllOnQueue(scenes, { ...options, onProgress }, queueNotes(flags)),
  );
  const partial = results.length < steps.length || results.some((result) => result.partial);
  return { sweep, runs: results.map((result, index) => runOf(steps[index], result)), partial };
}

/** Traces all of a study here, one shard of it here, or all of it on a queue's workers, as the flags say. */
export function runAnywhere(study: Study, flags: TraceFlags, stop: AbortSignal): Promise<Outcome> {
  if (flags.queue !== undefined) return runQueued(study, flags, flags.queue, stop);
  return flags.shard ? runShard(study, flags, flags.shard, stop) : runStudy(study, flags, stop);
}
