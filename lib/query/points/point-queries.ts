import type { Target } from "../../engine/geometry.js";
import {
  runJob,
  runJobSync,
  runOptionNames,
  type RunOptions,
  syncRunOptionNames,
  type SyncRunOptions,
} from "../../engine/job.js";
import {
  type ClosestPoints,
  closestPointsJob,
  containsJob,
  type PointJob,
  signedDistanceJob,
} from "../../engine/points.js";
import { checkOptions } from "../../validate.js";
import { type Coordinates, flatCoordinates } from "../input.js";

export interface PointQuerySyncOptions extends SyncRunOptions {
  /** Flat xyz, or an array of `[x, y, z]`. For a Scene they are in the world's frame. */
  readonly points: Coordinates;
}

export interface PointQueryOptions extends PointQuerySyncOptions, RunOptions {}

const OPTION_NAMES = ["points", ...runOptionNames];
const SYNC_OPTION_NAMES = ["points", ...syncRunOptionNames];

async function run<Result>(
  name: string,
  job: PointJob<Result>,
  target: Target,
  options: PointQueryOptions,
): Promise<Result> {
  checkOptions(name, options, OPTION_NAMES);
  const points = flatCoordinates("points", options.points);
  return runJob(options, points.length / 3, (ticket) => job(ticket, target, points));
}

function runSync<Result>(name: string, job: PointJob<Result>, target: Target, options: PointQuerySyncOptions): Result {
  checkOptions(name, options, SYNC_OPTION_NAMES);
  const points = flatCoordinates("points", options.points);
  return runJobSync(options, (ticket) => job(ticket, target, points));
}

/** For each point, the closest point on the target's surface, whether from inside or outside. */
export function closestPoints(target: Target, options: PointQueryOptions): Promise<ClosestPoints> {
  return run("closestPoints", closestPointsJob, target, options);
}

/** `closestPoints` on the calling thread. */
export function closestPointsSync(target: Target, options: PointQuerySyncOptions): ClosestPoints {
  return runSync("closestPointsSync", closestPointsJob, target, options);
}

/**
 * 1 for each point that is inside the target or on its surface, otherwise 0. A mesh with holes contains the points
 * where its generalised winding number is 1/2 or more in size. A Scene contains what any of its geometries does.
 */
export function contains(target: Target, options: PointQueryOptions): Promise<Uint8Array> {
  return run("contains", containsJob, target, options);
}

/** `contains` on the calling thread. */
export function containsSync(target: Target, options: PointQuerySyncOptions): Uint8Array {
  return runSync("containsSync", containsJob, target, options);
}

/** Each point's distance from the target's surface, negative where the target `contains` it. */
export function signedDistance(target: Target, options: PointQueryOptions): Promise<Float64Array> {
  return run("signedDistance", signedDistanceJob, target, options);
}

/** `signedDistance` on the calling thread. */
export function signedDistanceSync(target: Target, options: PointQuerySyncOptions): Float64Array {
  return runSync("signedDistanceSync", signedDistanceJob, target, options);
}
