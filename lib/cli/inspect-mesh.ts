import type { RunOptions } from "../engine/job.js";
import type { Mesh } from "../geometry/mesh.js";
import type { Precision } from "../geometry/mesh-input.js";
import { inspectMesh, type MeshInspection } from "../query/points/inspect-mesh.js";
import { subtract, type Vec3 } from "../vector.js";
import { FaceMeasures, type FaceSet } from "./face-sets.js";
import { formatNumber, formatTable } from "./print.js";

export interface MeshDescription extends MeshInspection {
  readonly precision: Precision;
  /** Whether face ids count triangles cut from the file's larger polygons. */
  readonly triangulated: boolean;
  readonly tags: Record<string, FaceSet>;
  readonly planes?: FaceSet[];
}

const shownTags = 200;
const shownRuns = 5;

export async function describeMesh(mesh: Mesh, planeCount?: number, options?: RunOptions): Promise<MeshDescription> {
  const health = await inspectMesh(mesh, options);
  let measures: FaceMeasures | undefined;
  const measured = (): FaceMeasures => (measures ??= new FaceMeasures(mesh));
  return {
    ...health,
    precision: mesh.precision,
    triangulated: mesh.sourcePolygon !== undefined,
    tags: Object.fromEntries([...mesh.tags].map(([name, faces]) => [name, measured().describe(faces)])),
    planes: planeCount === undefined ? undefined : measured().planes(planeCount),
  };
}

/** Parts that are mere rounding beside `size` show as 0. */
function formatVector(vector: Vec3 | null, size: number): string {
  if (vector === null) return "";
  return `[${vector.map((part) => (Math.abs(part) < 1e-9 * size ? 0 : Number(part.toPrecision(6)))).join(", ")}]`;
}

/** Ascending ids as "0-3, 8". */
function formatIds(ids: Readonly<Uint32Array>): string {
  const runs: string[] = [];
  let at = 0;
  while (at < ids.length && runs.length < shownRuns) {
    const first = ids[at++];
    while (ids[at] === ids[at - 1] + 1) at++;
    runs.push(ids[at - 1] === first ? `${first}` : `${first}-${ids[at - 1]}`);
  }
  return `${runs.join(", ")}${at < ids.length ? ", ..." : ""}`;
}

function formatSets(heading: string, sets: readonly (readonly [string, FaceSet])[], size: number): string {
  const rows = sets.map(([name, { faceCount, area, center, normal, faces }]) => {
    return [name, faceCount, area, formatVector(center, size), formatVector(normal, 1), `[${formatIds(faces)}]`];
  });
  return formatTable([heading, "faces", "area", "centre", "normal", "face ids"], rows);
}

function adviceFor(mesh: MeshDescription): string[] {
  const advice: [boolean, string][] = [
    [!mesh.closed, "The mesh is open. If its edges only fail to meet, --weld with a small distance closes it."],
    [mesh.orientation === "inward", "The mesh is inside out: its normals point inward."],
    [mesh.orientation === "inconsistent", "Some faces are wound against their neighbours."],
    [mesh.triangulated, "Polygons were cut into triangles, so face ids differ from the file's; prefer tags."],
    [Object.keys(mesh.tags).length === 0 && !mesh.planes, "There are no tags. --planes lists the flat sides."],
  ];
  return advice.flatMap(([applies, text]) => (applies ? [text] : []));
}

export function formatMeshDescription(mesh: MeshDescription): string {
  const { min, max } = mesh.bounds;
  const sides = subtract(max, min);
  const size = Math.max(...sides);
  const facts: [string, string | number][] = [
    ["Vertices", mesh.vertexCount],
    ["Faces", mesh.faceCount],
    ["Components", mesh.componentCount],
    ["Bounds", `${formatVector(min, size)} to ${formatVector(max, size)}`],
    ["Size", formatVector(sides, size)],
    ["Area", mesh.area],
    ["Volume", formatNumber(mesh.volume) + (mesh.balanced ? "" : " (an estimate)")],
    ["Closed", mesh.closed ? "yes" : "no"],
    ["Orientation", mesh.orientation],
    ["Open edges", mesh.openEdgeCount],
    ["Non-manifold edges", mesh.nonManifoldEdgeCount],
    ["Inconsistent edges", mesh.inconsistentEdgeCount],
    ["Duplicate faces", mesh.duplicateFaceCount],
    ["Degenerate faces", mesh.degenerateFaceCount],
  ];
  const tags = Object.entries(mesh.tags);
  const planes = (mesh.planes ?? []).map((plane, at) => [`${at + 1}`, plane] as const);
  const blocks = [
    formatTable(undefined, facts),
    tags.length > 0 ? formatSets("tag", tags.slice(0, shownTags), size) : "",
    tags.length > shownTags ? `There are ${formatNumber(tags.length - shownTags)} more tags; --json lists all.` : "",
    planes.length > 0 ? formatSets("plane", planes, size) : "",
    adviceFor(mesh).join("\n"),
  ];
  return blocks.filter((block) => block !== "").join("\n\n");
}
