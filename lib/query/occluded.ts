import { nativeScene, type Target } from "../engine/geometry.js";
import type { RunOptions, SyncRunOptions } from "../engine/job.js";
import { rayJob } from "../engine/rays.js";
import { Query } from "./plan.js";
import { rayNames, type Rays, readRays } from "./ray-input.js";

const query = new Query("occluded", rayNames, (target: Target, options: Rays) => {
  const scene = nativeScene(target);
  const rays = readRays(target, scene, options);
  return {
    total: rays.origins.length / 3,
    start: rayJob("occluded", scene.handle, rays),
    finish: (flags: Uint8Array) => flags,
  };
});

/** 1 for each ray that `castRays` would give a hit, and 0 for the others. */
export function occluded(target: Target, options: Rays & RunOptions): Promise<Uint8Array> {
  return query.run(target, options);
}

/** `occluded` on the calling thread. */
export function occludedSync(target: Target, options: Rays & SyncRunOptions): Uint8Array {
  return query.runSync(target, options);
}
