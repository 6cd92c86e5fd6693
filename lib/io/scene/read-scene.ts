import type { Scene } from "../../scene/scene.js";
import { checkOptions, invalid } from "../../validate.js";
import { type FileSource, pathOf } from "../input.js";
import { SceneFile } from "./scene-file.js";

export interface ReadSceneOptions {
  /** Values that replace the file's, by key: `{ "nodes.plate.box.size": [5, 5, 1], "dye.coefficient": 4 }`. */
  set?: Readonly<Record<string, unknown>> | undefined;
  /** Where the paths in the file start from. Default: the file's folder, or the current one for bytes. */
  folder?: string | URL | undefined;
}

/** Reads a scene in YAML or JSON, in pvtrace's format 1.0 with rayfacet's additions, from a path or from bytes. */
export async function readScene(source: FileSource, options: ReadSceneOptions = {}): Promise<Scene> {
  checkOptions("readScene", options, ["set", "folder"]);
  const { set = {}, folder } = options;
  if (Object.prototype.toString.call(set) !== "[object Object]") throw invalid("readScene set", "an object", set);
  const file = await SceneFile.open(source, folder === undefined ? undefined : pathOf("readScene folder", folder));
  return file.build(set).finally(() => file.assets.release());
}
