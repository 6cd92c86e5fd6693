import { nativeScene, type Target } from "../engine/geometry.js";
import type { RunOptions, SyncRunOptions } from "../engine/job.js";
import { FEW_RAYS, type NativeHits, rayJob, unpackFewHits } from "../engine/rays.js";
import { columnsFor, completeHits, type HitField, type HitOptions, includedFields, type RayHits } from "./hits.js";
import { Query } from "./plan.js";
import { rayNames, type Rays, readRays } from "./ray-input.js";

export interface CastOptions<Field extends HitField = HitField> extends Rays, HitOptions<Field> {}

const query = new Query("castRays", [...rayNames, "include"], (target: Target, options: CastOptions) => {
  const scene = nativeScene(target);
  const rays = readRays(target, scene, options);
  const fields = includedFields(options);
  const total = rays.origins.length / 3;
  const name = total <= FEW_RAYS && fields.length === 0 ? "castFewRays" : "castRays";
  return {
    total,
    start: rayJob(name, scene.handle, rays, columnsFor(fields)),
    finish: (found: NativeHits | Float64Array) =>
      completeHits(ArrayBuffer.isView(found) ? unpackFewHits(found) : found, scene.bodies, fields),
  };
});

/** The first hit of each ray, in the order given. */
export function castRays<Field extends HitField = never>(
  target: Target,
  options: CastOptions<Field> & RunOptions,
): Promise<RayHits<Field>> {
  return query.run(target, options) as Promise<RayHits<Field>>;
}

/** `castRays` on the calling thread. */
export function castRaysSync<Field extends HitField = never>(
  target: Target,
  options: CastOptions<Field> & SyncRunOptions,
): RayHits<Field> {
  return query.runSync(target, options) as RayHits<Field>;
}
