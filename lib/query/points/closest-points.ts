import { nativeScene, type Target } from "../../engine/geometry.js";
import type { RunOptions, SyncRunOptions } from "../../engine/job.js";
import { type NativeClosestPoints, pointJob } from "../../engine/points.js";
import { listOf, oneOf } from "../../validate.js";
import { type HitExtras, type HitOptions, numberHits } from "../hits.js";
import { flatCoordinates } from "../input.js";
import { Query } from "../plan.js";
import type { Points } from "./points.js";

const FIELDS = ["featureId", "point", "normal", "uv"] as const;

export type ClosestPointField = (typeof FIELDS)[number];

export interface ClosestPointOptions<Field extends ClosestPointField = ClosestPointField>
  extends Points, HitOptions<Field> {}

/** The values after "or" are for a target that has no surface. */
interface BasicClosestPoints {
  /** Flat xyz, or NaN. */
  point: Float64Array;
  /** Never negative; or Infinity. */
  distance: Float64Array;
  /** The face that the closest point is on, numbered as for rays, and the lowest on a tie; or -1. */
  primId: Int32Array;
  /** A `HitType`: on a vertex, on an edge or within a face; or -1. */
  hitType: Int8Array;
  /** Index into `scene.nodes`, the lowest on a tie, and 0 for a geometry on its own; or -1. */
  nodeId: Int32Array;
}

/** A slot for each point, with the fields that were included. */
export type ClosestPoints<Field extends ClosestPointField = never> = BasicClosestPoints &
  Partial<Pick<HitExtras, ClosestPointField>> &
  Pick<HitExtras, Field>;

const query = new Query("closestPoints", ["points", "include"], (target: Target, options: ClosestPointOptions) => {
  const scene = nativeScene(target);
  const points = flatCoordinates("points", options.points);
  const fields = listOf("include", options.include ?? [], (name, field) => oneOf(name, field, FIELDS));
  return {
    total: points.length / 3,
    start: pointJob("closestPoints", scene.handle, points, fields),
    finish: (found: NativeClosestPoints): ClosestPoints => {
      numberHits(found, scene.bodies);
      return found;
    },
  };
});

/** For each point, the closest point on the target's surface, whether from inside or outside. */
export function closestPoints<Field extends ClosestPointField = never>(
  target: Target,
  options: ClosestPointOptions<Field> & RunOptions,
): Promise<ClosestPoints<Field>> {
  return query.run(target, options) as Promise<ClosestPoints<Field>>;
}

/** `closestPoints` on the calling thread. */
export function closestPointsSync<Field extends ClosestPointField = never>(
  target: Target,
  options: ClosestPointOptions<Field> & SyncRunOptions,
): ClosestPoints<Field> {
  return query.runSync(target, options) as ClosestPoints<Field>;
}
