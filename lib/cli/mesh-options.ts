import { type Command, Option } from "commander";
import type { Mesh } from "../geometry/mesh.js";
import { type MeshFormat, meshFormats } from "../io/mesh/detect.js";
import { readMesh } from "../io/mesh/read-mesh.js";
import { extensionOf } from "../io/input.js";
import { parseNonNegative, parsePositive, UsageError } from "./options.js";

export interface MeshFlags {
  readonly scale?: number;
  readonly weld?: number;
  readonly meshFormat?: MeshFormat;
}

/** Adds the flags of `MeshFlags`. */
export function addMeshOptions(command: Command): Command {
  return command
    .option("--scale <factor>", "multiply the mesh's coordinates, to change its unit", parsePositive)
    .option("--weld <distance>", "merge vertices this close, after --scale; 0 merges equal ones", parseNonNegative)
    .addOption(
      new Option("--mesh-format <format>", "read the mesh as this, whatever it looks like").choices(meshFormats),
    );
}

export function loadMesh(path: string, { scale, weld, meshFormat }: MeshFlags): Promise<Mesh> {
  return readMesh(path, { scale, weldTolerance: weld, format: meshFormat });
}

/** Whether a command's argument is a scene. A scene file says how to read its own meshes. */
export function isSceneFile(path: string, { scale, weld, meshFormat }: MeshFlags): boolean {
  if (meshFormat !== undefined || !["yml", "yaml", "json"].includes(extensionOf(path))) return false;
  if ((scale ?? weld) !== undefined) throw new UsageError(`--scale and --weld are for meshes, but ${path} is a scene`);
  return true;
}
