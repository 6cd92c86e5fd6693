/** Jobs that answer a question for each of many points. Their progress counts points. */
import { addon } from "./addon.js";
import { type Body, nativeScene, type SceneHandle, type Target } from "./geometry.js";
import type { Job, JobTicket } from "./job.js";

type Points = Float32Array | Float64Array;

/** One entry per point, in input order. The values after "or" are for a target that has no surface. */
export interface ClosestPoints {
  /** Flat xyz, or NaN. */
  point: Float64Array;
  /** Never negative, or Infinity. */
  distance: Float64Array;
  /** The face that the closest point is on, numbered as for rays; the lowest on a tie. Or -1. */
  primId: Int32Array;
  /** The `HitType` of the closest point: on a vertex, on an edge or within a face. Or -1. */
  hitType: Int8Array;
  /** Index into `scene.nodes`, the lowest on a tie; 0 for a geometry on its own. Or -1. */
  nodeId: Int32Array;
}

interface PointFunctions {
  closestPoints(ticket: JobTicket, scene: SceneHandle, points: Points, nodeOfBody: Int32Array): Job<ClosestPoints>;
  contains(ticket: JobTicket, scene: SceneHandle, points: Points): Job<Uint8Array>;
  signedDistance(ticket: JobTicket, scene: SceneHandle, points: Points): Job<Float64Array>;
}

export type PointJob<Result> = (ticket: JobTicket, target: Target, points: Points) => Job<Result>;

const nodeIds = new WeakMap<readonly Body[], Int32Array>();

export const closestPointsJob: PointJob<ClosestPoints> = (ticket, target, points) => {
  const { handle, bodies } = nativeScene(target);
  const nodeOfBody = nodeIds.get(bodies) ?? Int32Array.from(bodies, (body) => body.nodeId);
  if (bodies.length > 1) nodeIds.set(bodies, nodeOfBody);
  return addon<PointFunctions>().closestPoints(ticket, handle, points, nodeOfBody);
};

export const containsJob: PointJob<Uint8Array> = (ticket, target, points) =>
  addon<PointFunctions>().contains(ticket, nativeScene(target).handle, points);

export const signedDistanceJob: PointJob<Float64Array> = (ticket, target, points) =>
  addon<PointFunctions>().signedDistance(ticket, nativeScene(target).handle, points);
