import { basename } from "node:path";
import type { Command } from "commander";
import { checkWritable } from "../../io/output.js";
import type { ReportContent } from "../../report/content.js";
import { describeMesh, formatMeshDescription } from "../inspect-mesh.js";
import { addMeshOptions, isSceneFile, loadMesh, type MeshFlags } from "../mesh-options.js";
import { addRunOptions, parseCount, type RunFlags, UsageError } from "../options.js";
import { print, printLongJson, printNote } from "../print.js";
import { withProgress } from "../progress.js";
import { type ReportFlags, reportOption } from "../report-option.js";
import { refuseOverwritingInputs } from "../table-output.js";

interface InspectFlags extends MeshFlags, RunFlags, ReportFlags {
  readonly planes?: number | true;
}

const defaultPlanes = 12;

const examples = `
Examples:
  rayfacet inspect neuron.ply
  rayfacet inspect guide.stl --weld 1e-9 --planes
  rayfacet inspect scene.yml --report scene.html`;

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .description("show the health and the tags of a mesh, or the nodes and facets of a scene")
    .argument("<file>", "a mesh, or a scene file (.yml, .yaml or .json)")
    .option(
      "--planes [count]",
      `list the largest flat sides and their face ids (default: ${defaultPlanes})`,
      parseCount,
    )
    .addOption(reportOption("the mesh with its tags and open edges, or the scene with its facets"));
  addRunOptions(addMeshOptions(command)).addHelpText("after", examples).action(inspect);
}

async function inspect(file: string, flags: InspectFlags): Promise<void> {
  const { report } = flags;
  if (report !== undefined) {
    await checkWritable(report);
    await refuseOverwritingInputs([report], [file], "--report");
  }
  // Called before anything is printed, since a closed pipe ends the process.
  const save = async (content: ReportContent): Promise<void> => {
    if (report === undefined) return;
    const { writeReport } = await import("../../report/write.js");
    await writeReport(report, { title: basename(file), ...content });
    printNote(`Wrote ${report}`);
  };
  if (isSceneFile(file, flags)) {
    if (flags.planes) throw new UsageError(`--planes is for meshes, but ${file} is a scene`);
    const { inspectScene } = await import("../inspect-scene.js");
    return inspectScene(file, flags, (scene) => save({ scene }));
  }
  const mesh = await loadMesh(file, flags);
  const planes = flags.planes === true ? defaultPlanes : flags.planes;
  const description = await withProgress(flags, { unit: "faces" }, (options) => describeMesh(mesh, planes, options));
  await save({ mesh, inspection: description });
  if (flags.json) await printLongJson(description);
  else print(formatMeshDescription(description));
}
