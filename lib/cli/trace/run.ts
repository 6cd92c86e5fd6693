import { randomInt } from "node:crypto";
import { RayfacetError } from "../../errors.js";
import { trace, type TraceOptions } from "../../trace/trace.js";
import { printNote } from "../print.js";
import { withProgress } from "../progress.js";
import { DEFAULT_KEPT_PATHS, type TraceFlags } from "./flags.js";
import type { Study } from "./load.js";
import { type Outcome, type Run, runOf, stepLabel } from "./outcome.js";

/** The options of `trace` that decide the result. All steps of a sweep share one seed, drawn here if none was given. */
export function traceOptionsOf(flags: TraceFlags): TraceOptions {
  const { photons, seed = randomInt(2 ** 32), emission, maxEvents, relativeError } = flags;
  // The tables show the seed themselves.
  if (flags.seed === undefined && flags.json) printNote(`seed: ${seed}`);
  const keepPaths = flags.keepPaths ?? ((flags.paths ?? flags.report) === undefined ? 0 : DEFAULT_KEPT_PATHS);
  return { photons, seed, emission, maxEvents, relativeError, keepPaths };
}

/** Traces step after step, until all are done, one fails or `stop` is aborted. */
export async function runStudy(
  { file, sweep, steps }: Study,
  flags: TraceFlags,
  stop: AbortSignal,
  options = traceOptionsOf(flags),
): Promise<Outcome> {
  const runs: Run[] = [];
  for (const step of steps) {
    const values = stepLabel(sweep, step.settings);
    const label = values && `${runs.length + 1}/${steps.length} ${values}`;
    try {
      const result = await withProgress(flags, { unit: "photons", label }, (running) =>
        trace(step.scene, { ...options, ...running, stop }),
      );
      runs.push(runOf(step, result));
    } catch (cause) {
      if (!(cause instanceof RayfacetError)) throw cause;
      const message = `${file.name}${values && ` with ${values}`}: ${cause.message}`;
      const failure = new RayfacetError(cause.code, message, { cause });
      if (runs.length === 0) throw failure;
      return { sweep, runs, partial: true, failure };
    }
    if (stop.aborted) break;
  }
  return { sweep, runs, partial: runs.length < steps.length || runs.some(({ result }) => result.partial) };
}
