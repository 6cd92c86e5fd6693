import { nativeScene, type Target } from "../engine/geometry.js";
import type { RunOptions, SyncRunOptions } from "../engine/job.js";
import { columnBits, type NativeHits, rayJob } from "../engine/rays.js";
import type { CastOptions } from "./cast-rays.js";
import { columnsFor, completeHits, type HitField, includedFields, type RayHits } from "./hits.js";
import { Query } from "./plan.js";
import { rayNames, readRays } from "./ray-input.js";

interface HitLists {
  /** Ray i has the slots from `offsets[i]` up to, but not including, `offsets[i + 1]`. */
  offsets: Uint32Array;
  /** -1 where the ray enters, 1 where it leaves, and 0 where it only touches the surface. */
  crossing: Int8Array;
}

export type AllRayHits<Field extends HitField = never> = RayHits<Field> & HitLists;

const query = new Query("castAllRays", [...rayNames, "include"], (target: Target, options: CastOptions) => {
  const scene = nativeScene(target);
  const rays = readRays(target, scene, options);
  const fields = includedFields(options);
  return {
    total: rays.origins.length / 3,
    start: rayJob("castAllRays", scene.handle, rays, columnsFor(fields) | columnBits.crossing),
    finish: (found: NativeHits & HitLists) => completeHits(found, scene.bodies, fields),
  };
});

/** Every hit of each ray, nearest first. An edge or vertex is one hit, however many faces share it. */
export function castAllRays<Field extends HitField = never>(
  target: Target,
  options: CastOptions<Field> & RunOptions,
): Promise<AllRayHits<Field>> {
  return query.run(target, options) as Promise<AllRayHits<Field>>;
}

/** `castAllRays` on the calling thread. */
export function castAllRaysSync<Field extends HitField = never>(
  target: Target,
  options: CastOptions<Field> & SyncRunOptions,
): AllRayHits<Field> {
  return query.runSync(target, options) as AllRayHits<Field>;
}
