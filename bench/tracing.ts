// What the suites that trace photons share.
import { type Geometry, readScene, type Scene, trace, type TraceOptions } from "rayfacet";
import type { Bench, Contender } from "./harness/bench.js";
import { referenceScenes } from "./scenes.js";

export type SceneName = keyof typeof referenceScenes;

export const sceneFile = (bench: Bench, name: SceneName): string | undefined =>
  bench.sharedFile(`reference/scenes/${name}.yml`);

export async function loadScene(bench: Bench, name: SceneName): Promise<Scene> {
  const path = sceneFile(bench, name);
  if (path !== undefined) return readScene(path);
  bench.notes.add("Scenes built in code, without histograms, stand in for the scene files; --shared points to those.");
  return referenceScenes[name].build();
}

/** The Lumogen plate, with another geometry in its place. */
export async function changedPlate(bench: Bench, change: (plate: Geometry) => Geometry): Promise<Scene> {
  const scene = await loadScene(bench, "lsc-lumogen");
  const plate = scene.node("plate");
  plate.geometry &&= change(plate.geometry);
  return scene;
}

export function tracing(scene: Scene, photons: number, options: TraceOptions = {}): Contender {
  return { items: photons, run: () => trace(scene, { photons, seed: 1, threads: 1, ...options }) };
}
