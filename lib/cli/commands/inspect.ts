import type { Command } from "commander";
import { describeMesh, formatMeshDescription } from "../inspect-mesh.js";
import { addMeshOptions, loadMesh, type MeshFlags } from "../mesh-options.js";
import { addRunOptions, parseCount, type RunFlags } from "../options.js";
import { print, printLongJson } from "../print.js";
import { withProgress } from "../progress.js";

interface InspectFlags extends MeshFlags, RunFlags {
  readonly planes?: number | true;
}

const defaultPlanes = 12;

const examples = `
Examples:
  rayfacet inspect neuron.ply
  rayfacet inspect guide.stl --weld 1e-9 --planes`;

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .description("show the health and the tags of a mesh")
    .argument("<file>", "a mesh: OBJ, PLY, STL, OFF or Neuroglancer")
    .option(
      "--planes [count]",
      `list the largest flat sides and their face ids (default: ${defaultPlanes})`,
      parseCount,
    );
  addRunOptions(addMeshOptions(command)).addHelpText("after", examples).action(inspect);
}

async function inspect(file: string, flags: InspectFlags): Promise<void> {
  const mesh = await loadMesh(file, flags);
  const planes = flags.planes === true ? defaultPlanes : flags.planes;
  const description = await withProgress(flags, { unit: "faces" }, (options) => describeMesh(mesh, planes, options));
  if (flags.json) await printLongJson(description);
  else print(formatMeshDescription(description));
}
