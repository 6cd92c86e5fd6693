import { nativeScene, type Target } from "../engine/geometry.js";
import type { RunOptions, SyncRunOptions } from "../engine/job.js";
import { type NativeHits, rayJob } from "../engine/rays.js";
import { columnsFor, completeHits, type HitField, type HitOptions, includedFields, type RayHits } from "./hits.js";
import { Query } from "./plan.js";
import { readSegments, segmentNames, type Segments } from "./ray-input.js";

export interface SegmentOptions<Field extends HitField = HitField> extends Segments, HitOptions<Field> {}

export type SegmentHits<Field extends HitField = never> = RayHits<Field | "point"> & {
  /** 1 where the segment meets the back of a face, as it does on leaving a solid; otherwise 0. */
  backFace: Uint8Array;
};

function backFacesOf({ ngDotDir }: NativeHits): Uint8Array {
  const flags = new Uint8Array(ngDotDir.length);
  for (let i = 0; i < flags.length; i++) flags[i] = Number(ngDotDir[i] > 0);
  return flags;
}

const query = new Query(
  "intersectSegments",
  [...segmentNames, "include"],
  (target: Target, options: SegmentOptions) => {
    const scene = nativeScene(target);
    const segments = readSegments(target, scene, options);
    const fields = [...includedFields(options), "point" as const];
    return {
      total: segments.origins.length / 3,
      start: rayJob("castRays", scene.handle, segments, columnsFor(fields)),
      finish: (found: NativeHits) => ({ ...completeHits(found, scene.bodies, fields), backFace: backFacesOf(found) }),
    };
  },
);

/** The first hit on the way from each start to its end, both included. */
export function intersectSegments<Field extends HitField = never>(
  target: Target,
  options: SegmentOptions<Field> & RunOptions,
): Promise<SegmentHits<Field>> {
  return query.run(target, options) as Promise<SegmentHits<Field>>;
}

/** `intersectSegments` on the calling thread. */
export function intersectSegmentsSync<Field extends HitField = never>(
  target: Target,
  options: SegmentOptions<Field> & SyncRunOptions,
): SegmentHits<Field> {
  return query.runSync(target, options) as SegmentHits<Field>;
}
