import { basename } from "node:path";
import type { Mesh } from "../../geometry/mesh.js";
import { checkWritable } from "../../io/output.js";
import { inspectMesh } from "../../query/points/inspect-mesh.js";
import { type RunFlags, UsageError } from "../options.js";
import { printNote } from "../print.js";
import { refuseOverwritingInputs } from "../table-output.js";
import type { Measurement, Request } from "./measure.js";
import { outputPaths } from "./output-paths.js";

/** The path of each mesh's page, checked before anything is measured. */
export async function reportPaths(files: readonly string[], pattern: string): Promise<string[]> {
  if (files.length > 1 && !pattern.includes("{name}")) {
    throw new UsageError(`With several meshes, --report ${pattern} must have {name} in its name`);
  }
  const paths = (await outputPaths(files, [pattern])).flat();
  for (const path of paths) await checkWritable(path);
  await refuseOverwritingInputs(paths, files, "--report");
  return paths;
}

export async function saveReport(
  path: string,
  { file, mesh }: { file: string; mesh: Mesh },
  { at, points, normalize }: Request,
  { values, indices }: Measurement,
  { threads }: RunFlags,
): Promise<void> {
  const { writeReport } = await import("../../report/write.js");
  await writeReport(path, {
    title: basename(file),
    mesh,
    inspection: await inspectMesh(mesh, { threads }),
    diameters: { values, at, indices, points: points?.origins, normalized: normalize },
  });
  printNote(`Wrote ${path}`);
}
