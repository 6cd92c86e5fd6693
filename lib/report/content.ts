import type { DeviceSummaryOptions } from "../devices/summary.js";
import { RayfacetError } from "../errors.js";
import { Mesh } from "../geometry/mesh.js";
import type { MeshInspection } from "../query/points/inspect-mesh.js";
import { Scene } from "../scene/scene.js";
import { checkResult } from "../shards/check-result.js";
import type { TraceResult } from "../trace/result.js";
import { boolean, checkOptions, finite, instance, integer, invalid, isList, listOf, oneOf, text } from "../validate.js";

export interface SceneReport {
  title?: string | undefined;
  scene: Scene;
  /** Its `paths` are drawn: trace with `keepPaths` to have some. */
  result?: TraceResult | undefined;
  /** The cells and aperture for a concentrator's figures, as `deviceSummary` takes them. */
  device?: DeviceSummaryOptions | undefined;
}

export interface SweepReport {
  title?: string | undefined;
  sweep: {
    /** What was varied; it labels the axis. */
    parameter: string;
    /** Where more than one thing was varied, runs with the same `series` lie on one curve. */
    runs: readonly { value: number | string; series?: string | undefined; scene: Scene; result: TraceResult }[];
  };
  device?: DeviceSummaryOptions | undefined;
}

export interface MeshReport {
  title?: string | undefined;
  mesh: Mesh;
  inspection?: MeshInspection | undefined;
  /** The result of `shapeDiameter`, with the `at`, `indices` or `points` that it was given. */
  diameters?:
    | {
        values: ArrayLike<number>;
        validRays?: ArrayLike<number> | undefined;
        at?: "vertices" | "faces" | undefined;
        indices?: ArrayLike<number> | undefined;
        /** Flat xyz. */
        points?: ArrayLike<number> | undefined;
        /** Whether the values were scaled to lie from 0 to 1. */
        normalized?: boolean | undefined;
      }
    | undefined;
}

export type ReportContent = SceneReport | SweepReport | MeshReport;
export type Diameters = NonNullable<MeshReport["diameters"]>;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** A result beside the wrong scene would give a plausible, wrong page. */
function checkResultOf(name: string, result: TraceResult, scene: Scene): void {
  checkResult(`The ${name}`, result);
  const nodes = new Map(scene.nodes.map((node) => [node.name, node]));
  const mismatch = (lacking: string): RayfacetError =>
    new RayfacetError("INVALID_RESULT", `The ${name} comes from another scene: this one has no ${lacking}`);
  const strayNode = Object.keys(result.nodes).find((node) => !nodes.has(node));
  if (strayNode !== undefined) throw mismatch(`node "${strayNode}"`);
  for (const [node, facets] of Object.entries(result.facets)) {
    const labels = new Set(nodes.get(node)?.geometry?.facets.map((facet) => facet.label));
    const stray = Object.keys(facets).find((label) => !labels.has(label));
    if (stray !== undefined) throw mismatch(`facet "${stray}" on a node "${node}"`);
  }
}

function checkSweep({ sweep }: SweepReport): void {
  checkOptions("sweep", sweep, ["parameter", "runs"]);
  text("sweep.parameter", sweep.parameter);
  const runs = listOf("sweep.runs", sweep.runs, (name, entry) => {
    checkOptions(name, entry, ["value", "series", "scene", "result"]);
    const { value, series, scene, result } = entry as SweepReport["sweep"]["runs"][number];
    if (typeof value !== "string" && !Number.isFinite(value)) {
      throw invalid(`${name}.value`, "a finite number or a string", value);
    }
    if (series !== undefined) text(`${name}.series`, series);
    checkResultOf(`${name}.result`, result, instance(`${name}.scene`, scene, Scene));
  });
  if (runs.length === 0) throw invalid("sweep.runs", "one run or more", sweep.runs);
}

function checkDiameters(diameters: Diameters, mesh: Mesh): void {
  checkOptions("diameters", diameters, ["values", "validRays", "at", "indices", "points", "normalized"]);
  const { values, indices, points, at = "vertices", normalized = false } = diameters;
  boolean("diameters.normalized", normalized);
  const count = oneOf("diameters.at", at, ["vertices", "faces"]) === "faces" ? mesh.faceCount : mesh.vertexCount;
  if (indices !== undefined) listOf("diameters.indices", indices, (name, id) => integer(name, id, 0, count - 1));
  if (points !== undefined && (indices !== undefined || listOf("diameters.points", points, finite).length % 3 !== 0)) {
    throw invalid("diameters.points", "three numbers for each point, and no indices,", points);
  }
  const expected = points ? points.length / 3 : (indices?.length ?? count);
  if (!isList(values) || values.length !== expected) {
    const each = points ? "the points" : indices ? "the indices" : `the mesh's ${at} (see at, indices and points)`;
    throw invalid("diameters.values", `${expected} numbers, one for each of ${each},`, values);
  }
  for (let i = 0; i < expected; i++) {
    const value: unknown = values[i];
    if (typeof value !== "number" || Math.abs(value) === Infinity) {
      throw invalid(`diameters.values[${i}]`, "a finite number or NaN", value);
    }
  }
}

function checkMesh({ mesh, inspection, diameters }: MeshReport): void {
  instance("mesh", mesh, Mesh);
  if (diameters !== undefined) checkDiameters(diameters, mesh);
  if (inspection === undefined) return;
  if (inspection?.faceCount !== mesh.faceCount || !isList(inspection.openEdges)) {
    throw invalid("inspection", "the result of inspectMesh() for this mesh", inspection);
  }
}

export function checkContent(content: ReportContent): void {
  const given: unknown = content;
  if (!isObject(given) || !["scene", "sweep", "mesh"].some((key) => key in given)) {
    throw invalid("the content of a report", "an object with a scene, a sweep or a mesh", content);
  }
  if (content.title !== undefined) text("title", content.title);
  if ("mesh" in content) {
    checkOptions("a mesh's report", content, ["title", "mesh", "inspection", "diameters"]);
    checkMesh(content);
  } else if ("sweep" in content) {
    checkOptions("a sweep's report", content, ["title", "sweep", "device"]);
    checkSweep(content);
  } else {
    checkOptions("a scene's report", content, ["title", "scene", "result", "device"]);
    instance("scene", content.scene, Scene);
    if (content.result !== undefined) checkResultOf("result", content.result, content.scene);
  }
}
