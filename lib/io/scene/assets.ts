import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { Mesh } from "../../geometry/mesh.js";

/** The meshes and spectra of a scene file. Each is made once, however many nodes or steps of a sweep use it. */
export class SceneAssets {
  readonly #made = new Map<string, Promise<unknown>>();
  readonly #paths = new Set<string>();

  constructor(readonly folder: string) {}

  /** The files that have been asked for. */
  get paths(): readonly string[] {
    return [...this.#paths];
  }

  /** A path as the scene file gives it, which may have been typed on Windows. */
  locate(file: string): string {
    const resolve = (path: string): string => (isAbsolute(path) ? path : join(this.folder, path));
    const path = existsSync(resolve(file)) ? resolve(file) : resolve(file.replaceAll("\\", "/"));
    this.#paths.add(path);
    return path;
  }

  /** `recipe` is plain data that determines what `make` gives. */
  once<T>(recipe: readonly unknown[], make: () => Promise<T>): Promise<T> {
    const key = JSON.stringify(recipe);
    if (!this.#made.has(key)) this.#made.set(key, make());
    return this.#made.get(key) as Promise<T>;
  }

  /** Leaves each mesh's native memory to the scenes that were built, so that disposing of their geometry frees it. */
  async release(): Promise<void> {
    for (const made of await Promise.allSettled(this.#made.values())) {
      if (made.status === "fulfilled" && made.value instanceof Mesh) made.value.dispose();
    }
    this.#made.clear();
  }
}
