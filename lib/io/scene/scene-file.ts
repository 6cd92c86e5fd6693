import { dirname } from "node:path";
import { RayfacetError } from "../../errors.js";
import { limits } from "../../limits.js";
import type { Scene } from "../../scene/scene.js";
import { type FileSource, readInput } from "../input.js";
import { decodeText } from "../text.js";
import { SceneAssets } from "./assets.js";
import { buildScene } from "./build/scene.js";
import { Place } from "./place.js";
import { applySettings } from "./settings.js";
import { parseTree } from "./tree.js";

/** The text of a scene file, from which scenes with different settings can be built. They share meshes and spectra. */
export class SceneFile {
  readonly assets: SceneAssets;

  /** `name` is for messages; paths in the text start from `folder`. */
  constructor(
    readonly name: string,
    readonly text: string,
    folder: string,
  ) {
    this.assets = new SceneAssets(folder);
  }

  static async open(source: FileSource, folder?: string): Promise<SceneFile> {
    const input = await readInput(source);
    if (input.bytes.length > limits.sceneBytes) {
      const problem = `a scene file holds at most ${limits.sceneBytes} bytes; keep meshes in files of their own`;
      throw new RayfacetError("LIMIT_EXCEEDED", `Cannot read ${input.name}: ${problem}`);
    }
    return new SceneFile(input.name, decodeText(input), folder ?? dirname(input.path ?? "."));
  }

  async build(settings: Readonly<Record<string, unknown>> = {}): Promise<Scene> {
    const top = new Place(this.name, parseTree(this.text, this.name));
    if (!(top.root.content instanceof Map)) {
      throw top.error(
        `expected a scene, with "nodes" at the top${top.root.content === null ? "; the file is empty" : ""}`,
      );
    }
    // Only programs that read scenes pay for the schema library. Nothing behind this import makes an instance of
    // our classes, since a CommonJS loader would give it a second copy of them.
    const { checkScene, topKeys } = await import("./check.js");
    applySettings(top.root, settings, { file: this.name, topKeys });
    return buildScene(checkScene(top), top, this.assets);
  }
}
