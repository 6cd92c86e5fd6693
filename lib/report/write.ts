import { checkWritable, writeOutput } from "../io/output.js";
import { sceneFingerprint } from "../portable/pack.js";
import type { Scene } from "../scene/scene.js";
import type { TraceResult } from "../trace/result.js";
import { text } from "../validate.js";
import { diameterScale } from "./colours.js";
import { checkContent, type MeshReport, type ReportContent, type SceneReport, type SweepReport } from "./content.js";
import { counted } from "./format.js";
import { pageAsHtml } from "./html.js";
import type { Page } from "./page.js";
import { meshSections } from "./sections/mesh.js";
import { resultSections } from "./sections/result.js";
import { sceneSections } from "./sections/scene.js";
import { sweepSections } from "./sections/sweep.js";
import { meshView } from "./view/mesh-view.js";
import { sceneView } from "./view/scene-view.js";

const SCENE_CHANGED =
  "This is not the scene as it was traced. The view, areas, gain, concentration and current may not fit the counts.";

function warningsOf(scene: Scene, { partial, fingerprint, warnings }: TraceResult): string[] {
  const stopped = partial ? ["The run was stopped early. The figures are those of the photons traced by then."] : [];
  const changed = fingerprint === sceneFingerprint(scene) ? [] : [SCENE_CHANGED];
  return [...changed, ...stopped, ...warnings.map(({ message }) => message)];
}

async function scenePage(content: SceneReport): Promise<Page> {
  const { title, scene, result } = content;
  const nodes = counted(scene.nodes.length, "node");
  const view = await sceneView(scene, result?.paths ?? []);
  if (result?.paths.length === 0) view.notes.push("To see photons' paths, trace with keepPaths (--keep-paths).");
  return {
    title: title ?? (result ? "Photon trace" : "Scene"),
    summary: result
      ? `${counted(result.photons, "photon")} · seed ${result.seed} · ${nodes} · ± is one standard error`
      : `${nodes} · lengths in ${scene.lengthUnit}`,
    warnings: result ? warningsOf(scene, result) : [],
    view,
    sections: [...(result ? resultSections(content, result) : []), ...sceneSections(scene)],
  };
}

async function sweepPage(content: SweepReport): Promise<Page> {
  const { parameter, runs } = content.sweep;
  const names = runs.map(({ value, series }) => `${parameter}=${value}${series === undefined ? "" : `, ${series}`}`);
  const view = await sceneView(runs[0].scene, runs[0].result.paths);
  view.notes.unshift(`The view shows the first run, with ${names[0]}.`);
  const warned = new Map<string, string[]>();
  runs.forEach(({ scene, result }, run) => {
    for (const line of warningsOf(scene, result)) warned.set(line, [...(warned.get(line) ?? []), names[run]]);
  });
  return {
    title: content.title ?? "Sweep",
    summary: `${counted(runs.length, "run")} over ${parameter} · ± and error bars are one standard error`,
    warnings: [...warned].map(([line, where]) =>
      where.length < runs.length ? `With ${where.join("; ")}: ${line}` : line,
    ),
    view,
    sections: sweepSections(content),
  };
}

function sortedWithoutNaN(values: ArrayLike<number>): Float64Array {
  // A typed array sorts NaN last.
  const sorted = new Float64Array(values).sort();
  return sorted.subarray(0, sorted.findLastIndex((value) => !Number.isNaN(value)) + 1);
}

async function meshPage(content: MeshReport): Promise<Page> {
  const { title, mesh, diameters } = content;
  const sorted = sortedWithoutNaN(diameters?.values ?? []);
  const scale = diameters && (await diameterScale(sorted, diameters.normalized ?? false));
  return {
    title: title ?? (diameters ? "Shape diameter" : "Mesh"),
    summary: `${counted(mesh.faceCount, "face")} · ${counted(mesh.vertexCount, "vertex", "vertices")}`,
    warnings: [],
    view: await meshView(content, scale),
    sections: meshSections(content, sorted, scale),
  };
}

/**
 * Writes one HTML page that needs no network and no server: a scene with or without its result, a sweep, or a mesh
 * with its inspection and shape diameters.
 */
export async function writeReport(path: string, content: ReportContent): Promise<void> {
  text("the path of a report", path);
  checkContent(content);
  await checkWritable(path);
  const page = "mesh" in content ? meshPage(content) : "sweep" in content ? sweepPage(content) : scenePage(content);
  await writeOutput(path, await pageAsHtml(await page));
}
