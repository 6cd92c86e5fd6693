import type { Command } from "commander";
import { describeMesh, formatMeshDescription } from "../inspect-mesh.js";
import { addMeshOptions, isSceneFile, loadMesh, type MeshFlags } from "../mesh-options.js";
import { addRunOptions, parseCount, type RunFlags, UsageError } from "../options.js";
import { print, printLongJson } from "../print.js";
import { withProgress } from "../progress.js";

interface InspectFlags extends MeshFlags, RunFlags {
  readonly planes?: number | true;
}

const defaultPlanes = 12;

const examples = `
Examples:
  rayfacet inspect neuron.ply
  rayfacet inspect guide.stl --weld 1e-9 --planes
  rayfacet inspect scene.yml`;

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .description("show the health and the tags of a mesh, or the nodes and facets of a scene")
    .argument("<file>", "a mesh, or a scene file (.yml, .yaml or .json)")
    .option(
      "--planes [count]",
      `list the largest flat sides and their face ids (default: ${defaultPlanes})`,
      parseCount,
    );
  addRunOptions(addMeshOptions(command)).addHelpText("after", examples).action(inspect);
}

async function inspect(file: string, flags: InspectFlags): Promise<void> {
  if (isSceneFile(file, flags)) {
    if (flags.planes) throw new UsageError(`--planes is for meshes, but ${file} is a scene`);
    const { inspectScene } = await import("../inspect-scene.js");
    return inspectScene(file, flags);
  }
  const mesh = await loadMesh(file, flags);
  const planes = flags.planes === true ? defaultPlanes : flags.planes;
  const description = await withProgress(flags, { unit: "faces" }, (options) => describeMesh(mesh, planes, options));
  if (flags.json) await printLongJson(description);
  else print(formatMeshDescription(description));
}
