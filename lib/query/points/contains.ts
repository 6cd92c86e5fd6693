import { nativeScene, type Target } from "../../engine/geometry.js";
import type { RunOptions, SyncRunOptions } from "../../engine/job.js";
import { pointJob, type PointResults } from "../../engine/points.js";
import { flatCoordinates } from "../input.js";
import { Query } from "../plan.js";
import type { Points } from "./points.js";

const valuePerPoint = <Name extends "contains" | "signedDistance">(name: Name) =>
  new Query(name, ["points"], (target: Target, options: Points) => {
    const { handle } = nativeScene(target);
    const points = flatCoordinates("points", options.points);
    return {
      total: points.length / 3,
      start: pointJob(name, handle, points),
      finish: (values: PointResults[Name]) => values,
    };
  });

const containsQuery = valuePerPoint("contains");
const signedDistanceQuery = valuePerPoint("signedDistance");

/**
 * 1 for each point that is inside the target or on its surface, otherwise 0. A mesh with holes contains the points
 * where its generalised winding number is 1/2 or more in size. A Scene contains what any of its geometries does.
 */
export function contains(target: Target, options: Points & RunOptions): Promise<Uint8Array> {
  return containsQuery.run(target, options);
}

/** `contains` on the calling thread. */
export function containsSync(target: Target, options: Points & SyncRunOptions): Uint8Array {
  return containsQuery.runSync(target, options);
}

/** Each point's distance from the target's surface, negative where the target `contains` it. */
export function signedDistance(target: Target, options: Points & RunOptions): Promise<Float64Array> {
  return signedDistanceQuery.run(target, options);
}

/** `signedDistance` on the calling thread. */
export function signedDistanceSync(target: Target, options: Points & SyncRunOptions): Float64Array {
  return signedDistanceQuery.runSync(target, options);
}
