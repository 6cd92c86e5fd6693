import type { ReportContent } from "./content.js";

export type { MeshReport, ReportContent, SceneReport, SweepReport } from "./content.js";

/**
 * Writes one HTML page that needs no network and no server: a scene with or without its result, a sweep, or a mesh
 * with its inspection and shape diameters.
 */
export async function writeReport(path: string, content: ReportContent): Promise<void> {
  // Loaded on demand, so that programs that write no report do not pay for the mesh simplifier.
  const { write } = await import("./write.js");
  await write(path, content);
}
