import { randomInt } from "node:crypto";
import { checkRunOptions, reportProgress, runOptionNames, type RunOptions } from "../engine/job.js";
import { compileModel, type TraceModel } from "../engine/trace/model.js";
import { TraceRun } from "../engine/trace/run.js";
import type { Warning } from "../errors.js";
import { limits } from "../limits.js";
import { sceneFingerprint } from "../portable/pack.js";
import { Scene } from "../scene/scene.js";
import { checkOptions, instance, integer, oneOf, withinLimit } from "../validate.js";
import { checkScene, checkSolids } from "./checks.js";
import { readPaths } from "./paths.js";
import { type Emission, RESULT_FORMAT_VERSION, type TraceResult } from "./result.js";
import { talliesOf } from "./tallies.js";
import {
  checkTargetError,
  FIRST_CHECKPOINT,
  nextCheckpoint,
  relativeErrorOf,
  type TargetError,
} from "./target-error.js";
import { unitWarnings } from "./unit-warnings.js";
import { fateWarnings, sceneWarnings } from "./warnings.js";

export interface TraceOptions extends RunOptions {
  /** Default 1e6. With `relativeError` it is the most to trace, by default 1e9. */
  photons?: number | undefined;
  /** A whole number. Without one, one is drawn, and is in the result. */
  seed?: number | undefined;
  /** Default `"kT"`. */
  emission?: Emission | undefined;
  /** Surfaces met and collisions after which a photon is `killed`. Default 1e5. */
  maxEvents?: number | undefined;
  /** Keeps the paths of this many photons, the first ones. Default 0. */
  keepPaths?: number | undefined;
  /** The index of the first photon, to split one run into parts. Default 0. */
  firstPhoton?: number | undefined;
  /** Stops once the standard error is this share of the photons collected, and of each recorder's; or of any figure. */
  relativeError?: number | TargetError | undefined;
  /** Ends the run early but whole: it resolves with the photons traced so far, marked `partial`. */
  stop?: AbortSignal | undefined;
}

export const DEFAULT_PHOTONS = 1e6;
const OPTION_NAMES = ["photons", "seed", "emission", "maxEvents", "keepPaths", "firstPhoton", "relativeError", "stop"];

/** Traces photons from the scene's lights until each has ended. Later changes to the scene do not affect it. */
export function trace(scene: Scene, options: TraceOptions = {}): Promise<TraceResult> {
  return traceWith(scene, options, { shortcuts: true });
}

/** Tests turn the shortcuts off, to show that they change no count. */
export async function traceWith(
  scene: Scene,
  options: TraceOptions,
  { shortcuts }: { shortcuts: boolean },
): Promise<TraceResult> {
  instance("the scene of trace", scene, Scene);
  const { photons: wanted, target, stop, ...settings } = checkTraceOptions(options);
  const { seed, firstPhoton, emission, maxEvents } = settings;
  checkScene(scene);
  const model = compileModel(scene, { emission, maxEvents, shortcuts });
  const fingerprint = sceneFingerprint(scene);
  const unlikely = unitWarnings(scene.nodes, model);
  const run = new TraceRun(model, settings, { ...options }, wanted);
  const stopRun = (): void => run.stop();
  stop?.addEventListener("abort", stopRun);
  try {
    if (stop?.aborted) stopRun();
    await checkSolids(model.elements, options);
    const { isComplete, warnings } = await traceEnough(run, model, wanted, target);
    const photons = run.ended;
    const native = run.tally();
    const tallies = talliesOf(model, native, photons);
    const result: TraceResult = {
      formatVersion: RESULT_FORMAT_VERSION,
      fingerprint,
      photons,
      firstPhoton,
      seed,
      emission,
      maxEvents,
      partial: !isComplete,
      warnings: [
        ...fateWarnings(tallies.fates, photons, maxEvents),
        ...warnings,
        ...unlikely,
        ...sceneWarnings(model, native, tallies),
      ],
      ...tallies,
      paths: readPaths(model, run.paths(), firstPhoton),
    };
    reportProgress(options, photons, isComplete ? photons : wanted);
    return result;
  } finally {
    stop?.removeEventListener("abort", stopRun);
    run.dispose();
  }
}

export function checkTraceOptions(options: TraceOptions) {
  checkOptions("trace", options, [...OPTION_NAMES, ...runOptionNames]);
  const { relativeError, stop, emission = "kT", maxEvents = 1e5, keepPaths = 0, firstPhoton = 0 } = options;
  const { photons = relativeError === undefined ? DEFAULT_PHOTONS : 1e9, seed = randomInt(2 ** 32) } = options;
  integer("photons", photons, 1);
  const keptPaths = Math.min(integer("keepPaths", keepPaths, 0), photons);
  withinLimit("paths to keep", keptPaths, limits.keptPaths);
  withinLimit("events for one photon", integer("maxEvents", maxEvents, 1), limits.eventsPerPhoton);
  checkRunOptions(options);
  return {
    photons,
    seed: integer("seed", seed, 0),
    firstPhoton: integer("firstPhoton", firstPhoton, 0, Number.MAX_SAFE_INTEGER - photons),
    emission: oneOf("emission", emission, ["kT", "redshift", "full"]),
    maxEvents,
    keptPaths,
    pointsPerPath: Math.min(limits.eventsPerPath, Math.floor(limits.keptEvents / keptPaths)),
    target: relativeError === undefined ? undefined : checkTargetError(relativeError),
    stop: stop === undefined ? undefined : instance("stop", stop, AbortSignal),
  };
}

async function traceEnough(
  run: TraceRun,
  model: TraceModel,
  most: number,
  goal: ReturnType<typeof checkTargetError> | undefined,
): Promise<{ isComplete: boolean; warnings: Warning[] }> {
  let checkpoint = goal ? Math.min(FIRST_CHECKPOINT, most) : most;
  for (;;) {
    await run.traceUpTo(checkpoint);
    if (!goal || run.ended < checkpoint) return { isComplete: run.ended === checkpoint, warnings: [] };
    const error = relativeErrorOf(talliesOf(model, run.tally(), checkpoint), goal.of);
    if (error <= goal.target) return { isComplete: true, warnings: [] };
    if (checkpoint === most) {
      const message = `After ${most} photons the relative error is ${error.toPrecision(3)}, above the ${goal.target} asked for.`;
      return { isComplete: true, warnings: [{ code: "TARGET_ERROR_NOT_REACHED", message }] };
    }
    checkpoint = Math.min(nextCheckpoint(checkpoint, error, goal.target), most);
  }
}
