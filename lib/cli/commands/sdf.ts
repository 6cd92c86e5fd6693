import { type Command, Option } from "commander";
import { RayfacetError } from "../../errors.js";
import { checkWritable } from "../../io/output.js";
import { readSubset } from "../../io/table/index-file.js";
import { readRays } from "../../io/table/ray-file.js";
import { addMeshOptions, loadMesh, type MeshFlags } from "../mesh-options.js";
import { addRunOptions, collect, numberFlag, parseCount, type RunFlags, UsageError } from "../options.js";
import { ReportedFailure } from "../print.js";
import { withProgress } from "../progress.js";
import { queueOption } from "../scale/flags.js";
import { type ReportFlags, reportOption } from "../report-option.js";
import { type Measurement, measure, type Request } from "../sdf/measure.js";
import { outputPaths } from "../sdf/output-paths.js";
import { Printer } from "../sdf/printer.js";
import { reportPaths, saveReport } from "../sdf/report.js";
import { formatOf, save } from "../sdf/save.js";
import { refuseOverwritingInputs } from "../table-output.js";

interface SdfFlags extends MeshFlags, RunFlags, ReportFlags, Omit<Request, "subset" | "points"> {
  readonly out?: readonly string[];
  readonly indices?: string;
  readonly points?: string;
  readonly queue?: string;
}

const parseAngle = numberFlag("an angle in degrees from 0 to 180", (degrees) => degrees >= 0 && degrees <= 180);

const examples = `
Examples:
  rayfacet sdf neuron.ply --out diameters.csv --report neuron.html
  rayfacet sdf neuron.ply --scale 0.008 --indices axon.txt --out axon.npy
  rayfacet sdf meshes/*.obj --at faces --smooth --out "{name}-thickness.ply"`;

export function register(program: Command): void {
  const points = new Option("--points <file>", "measure from these points, along their directions (CSV or .npy)");
  const command = program
    .command("sdf")
    .description("measure the shape diameter (local thickness) of meshes")
    .argument("<meshes...>", "OBJ, PLY, STL, OFF or Neuroglancer files")
    .option(
      "-o, --out <path>",
      "save as .csv, .ply or .npy; a folder, or {name} in the path, for several meshes",
      collect,
    )
    .addOption(new Option("--at <place>", "where to measure").choices(["vertices", "faces"]).default("vertices"))
    .option("--indices <file>", "only these vertices or faces, counted from 0 (text, CSV or .npy)")
    .addOption(points.conflicts(["at", "indices", "smooth"]))
    .addOption(new Option("--method <name>", "the estimator").choices(["weighted", "cgal"]).default("weighted"))
    .option("--rays <count>", "rays in each cone (default: 30, or 25 for cgal)", parseCount)
    .option("--cone-angle <degrees>", "the cone's full opening (default: 120)", parseAngle)
    .option("--smooth", "fill gaps and even out noise, keeping steps")
    .option("--normalize", "scale the values to run from 0 to 1")
    .addOption(queueOption("have workers measure, through this Redis server").conflicts("threads"))
    .addOption(reportOption("the mesh in colour; with {name} in its path, one for each mesh"));
  addRunOptions(addMeshOptions(command)).addHelpText("after", examples).action(sdf);
}

async function requestOf(flags: SdfFlags): Promise<Request> {
  const { at, method, rays, coneAngle, smooth, normalize } = flags;
  if (method === "cgal" && coneAngle === 180) throw new UsageError("--method cgal needs a --cone-angle below 180");
  return {
    at,
    method,
    rays,
    coneAngle: coneAngle === undefined ? undefined : (coneAngle / 180) * Math.PI,
    smooth,
    normalize,
    subset: flags.indices === undefined ? undefined : await readSubset(flags.indices, at),
    points: flags.points === undefined ? undefined : await readRays(flags.points),
  };
}

async function sdf(files: readonly string[], flags: SdfFlags): Promise<void> {
  const request = await requestOf(flags);
  const outputs = await outputPaths(files, flags.out ?? []);
  for (const path of outputs.flat()) {
    formatOf(path, request);
    await checkWritable(path);
  }
  await refuseOverwritingInputs(outputs.flat(), [...files, flags.indices ?? [], flags.points ?? []].flat());
  const reports = flags.report === undefined ? [] : await reportPaths(files, flags.report);

  const printer = new Printer(flags.json ?? false, files.length);
  if (flags.queue !== undefined) {
    const { sdfOnQueue } = await import("../scale/sdf.js");
    return sdfOnQueue({ files, outputs, reports, request, printer }, flags.queue, flags);
  }
  let failed = false;
  for (const [at, file] of files.entries()) {
    const label = files.length > 1 ? `${at + 1}/${files.length} ${file}` : file;
    try {
      await printer.measured(
        file,
        await measureFile(file, outputs[at], request, { ...flags, report: reports.at(at) }, label),
        outputs[at],
      );
    } catch (error) {
      // One bad mesh must not cost the others of a batch.
      if (!(error instanceof RayfacetError)) throw error;
      await printer.failed(file, error);
      failed = true;
    }
  }
  printer.finish();
  if (failed) throw new ReportedFailure();
}

async function measureFile(
  file: string,
  outputs: readonly string[],
  request: Request,
  flags: SdfFlags,
  label: string,
): Promise<Measurement> {
  const mesh = await loadMesh(file, flags);
  try {
    const unit = request.points ? "points" : request.at;
    const measurement = await withProgress(flags, { unit, label }, (options) => measure(mesh, request, options));
    for (const path of outputs) await save(path, mesh, request, measurement);
    if (flags.report !== undefined) await saveReport(flags.report, { file, mesh }, request, measurement, flags);
    return measurement;
  } finally {
    mesh.dispose();
  }
}
