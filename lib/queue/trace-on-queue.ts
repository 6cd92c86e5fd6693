import { reportProgress, throwIfAborted } from "../engine/job.js";
import { RayfacetError } from "../errors.js";
import { Scene } from "../scene/scene.js";
import { mergeNamed } from "../shards/merge.js";
import { shardOptions } from "../shards/split.js";
import { checkScene } from "../trace/checks.js";
import type { TraceResult } from "../trace/result.js";
import { checkTraceOptions, trace, type TraceOptions } from "../trace/trace.js";
import { checkOptions, instance, integer } from "../validate.js";
import { parseAddress } from "./address.js";
import { dispatch, type Order } from "./dispatch.js";
import { parcelOf } from "./task.js";

export interface TraceOnQueueOptions extends Omit<TraceOptions, "threads" | "relativeError"> {
  /** The Redis server that the workers listen to, such as "redis://host:6379". */
  queue: string;
  /** The parts to split the run into. By default 1000, or fewer where a part would have under 1e5 photons. */
  jobs?: number | undefined;
}

const OPTION_NAMES = [
  ...["queue", "jobs", "photons", "seed", "emission", "maxEvents", "keepPaths", "firstPhoton"],
  ...["stop", "signal", "onProgress"],
];
// The split must not depend on the workers present, or a command could not resume.
const DEFAULT_JOBS = 1000;
const FEWEST_PHOTONS = 1e5;

/**
 * Traces each scene on the workers, with the jobs of all of them in the queue together.
 * After `stop`, the results reach as far as the jobs have finished without a gap.
 */
export async function traceAllOnQueue(
  scenes: readonly Scene[],
  options: TraceOnQueueOptions,
  onNote?: (message: string) => void,
): Promise<TraceResult[]> {
  checkOptions("traceOnQueue", options, OPTION_NAMES);
  const { queue, jobs, ...traceOptions } = options;
  const { photons, seed, emission, maxEvents, firstPhoton, keptPaths, stop } = checkTraceOptions(traceOptions);
  const address = parseAddress(queue);
  const count = Math.min(
    integer("jobs", jobs ?? Math.min(Math.ceil(photons / FEWEST_PHOTONS), DEFAULT_JOBS), 1),
    photons,
  );
  const parcels = scenes.map((scene) => {
    checkScene(instance("the scene of traceOnQueue", scene, Scene));
    return parcelOf(scene);
  });

  function* orders(): Generator<Order & { step: number; index: number }> {
    for (const [step, parcel] of parcels.entries()) {
      for (let index = 1; index <= count; index++) {
        const part = shardOptions({ index, count, photons }, { firstPhoton, keepPaths: keptPaths });
        yield { kind: "trace", parcel, options: { ...part, seed, emission, maxEvents }, step, index };
      }
    }
  }
  const { signal } = options;
  const deliveries = dispatch(address, orders(), {
    stop: AbortSignal.any([stop, signal].filter((each) => each !== undefined)),
    onFinished: (done) => reportProgress(options, Math.round((done / count) * photons), scenes.length * photons),
    onNote,
  });
  const results: TraceResult[] = [];
  for await (const delivery of deliveries) {
    const { step, index } = delivery.order;
    if ("error" in delivery) {
      const { code, message } = delivery.error;
      throw new RayfacetError(code, scenes.length > 1 ? `Step ${step + 1} of ${scenes.length}: ${message}` : message);
    }
    const part = { name: `job ${index}/${count}`, result: delivery.result as TraceResult };
    const earlier = index > 1 ? [{ name: "the jobs before it", result: results[step] }] : [];
    results[step] = { ...mergeNamed([...earlier, part]), partial: index < count };
  }
  throwIfAborted(signal);
  return results.length > 0
    ? results
    : [await trace(scenes[0], { photons, seed, emission, maxEvents, firstPhoton, stop })];
}

/**
 * `trace`, carried out by `rayfacet worker` processes. The counts are those of one machine.
 * Jobs that an earlier call with the same scene and options finished are not traced again. Needs the package bullmq.
 */
export async function traceOnQueue(scene: Scene, options: TraceOnQueueOptions): Promise<TraceResult> {
  const [result] = await traceAllOnQueue([scene], options);
  return result;
}
