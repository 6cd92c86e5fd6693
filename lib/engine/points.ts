/** Jobs that answer a question for each of many points. Their progress counts points. */
import { addon } from "./addon.js";
import type { SceneHandle } from "./geometry.js";
import type { Job, JobTicket } from "./job.js";
import type { NativeHits } from "./rays.js";

export type NativeClosestPoints = Omit<NativeHits, "ngDotDir"> & { point: Float64Array };

export interface PointResults {
  closestPoints: NativeClosestPoints;
  contains: Uint8Array;
  signedDistance: Float64Array;
}

type PointFunctions = {
  [Name in keyof PointResults]: (
    ticket: JobTicket,
    scene: SceneHandle,
    points: Float32Array | Float64Array,
    columns: readonly string[],
  ) => Job<PointResults[Name]>;
};

export function pointJob<Name extends keyof PointResults>(
  name: Name,
  scene: SceneHandle,
  points: Float32Array | Float64Array,
  columns: readonly string[] = [],
): (ticket: JobTicket) => Job<PointResults[Name]> {
  return (ticket) => addon<PointFunctions>()[name](ticket, scene, points, columns);
}
