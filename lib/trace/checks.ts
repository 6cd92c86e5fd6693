/** What makes a scene impossible to trace. */
import type { RunOptions } from "../engine/job.js";
import type { Element } from "../engine/trace/model.js";
import { RayfacetError } from "../errors.js";
import { Mesh } from "../geometry/mesh.js";
import type { Shape } from "../geometry/shape.js";
import { limits } from "../limits.js";
import { binCount } from "../optics/recorder.js";
import { lengthUnitOf } from "../optics/spectra/daylight.js";
import { inspectMesh, type MeshInspection } from "../query/points/inspect-mesh.js";
import type { Scene } from "../scene/scene.js";
import { firstRepeat, withinLimit } from "../validate.js";
import { vectorAt } from "../vector.js";

const EDGES_SHOWN = 3;

const badScene = (message: string): RayfacetError => new RayfacetError("INVALID_SCENE", message);

export function checkScene({ root, nodes, lengthUnit }: Scene): void {
  const acting = root.geometry?.facets.find((facet) => !facet.isCounter);
  if (acting) {
    throw badScene(
      `Facet "${acting.label}" is on the root, "${root.name}", whose surface ends every photon, so only a Counter may ` +
        `sit there. Put this geometry in a child of a larger root.`,
    );
  }
  const lights = nodes.flatMap(({ light }) => light ?? []);
  if (lights.length === 0) throw badScene("The scene has no light. Give one of its nodes a Light.");
  if (lights.every((light) => light.photonRate === 0)) throw badScene("Every light of the scene has a power of 0");
  for (const { name, light } of nodes) {
    const unit = (light && lengthUnitOf(light)) ?? lengthUnit;
    if (unit === lengthUnit) continue;
    throw badScene(
      `The daylight on "${name}" was sized in ${unit}, but the scene is in ${lengthUnit}, so its power would be wrong. ` +
        `Give daylight() the option lengthUnit: "${lengthUnit}".`,
    );
  }

  const recorders = nodes.flatMap((node) => node.recorders);
  const repeated = firstRepeat(recorders.map(({ name }) => name));
  if (repeated !== undefined) throw badScene(`Two recorders have the name "${repeated}"`);
  const bins = recorders.flatMap(({ histograms }) => histograms).reduce((sum, each) => sum + binCount(each), 0);
  withinLimit("histogram bins", bins, limits.histogramBins);
}

function listEdges(mesh: Mesh, edges: Uint32Array): string {
  const point = (vertex: number): string =>
    `(${vectorAt(mesh.vertices, vertex)
      .map((value) => Number(value.toPrecision(7)))
      .join(", ")})`;
  const count = edges.length / 2;
  const shown = Array.from(
    { length: Math.min(count, EDGES_SHOWN) },
    (_, i) => `${point(edges[2 * i])} to ${point(edges[2 * i + 1])}`,
  );
  return shown.join("; ") + (count > EDGES_SHOWN ? "; ..." : "");
}

function describeFault(mesh: Mesh, found: MeshInspection): string {
  const { openEdgeCount: open, unbalancedEdgeCount: unbalanced } = found;
  if (open > 0) {
    return (
      `it has ${open} open edges: ${listEdges(mesh, found.openEdges)}. Close its holes, or weld it with a tolerance ` +
      `when reading it. Without a material, a mesh may be open`
    );
  }
  return (
    `its faces disagree on which side is inside at ${unbalanced} edges: ${listEdges(mesh, found.unbalancedEdges)}. ` +
    `Wind all faces the same way, and remove doubled faces and inner walls`
  );
}

const soundShapes = new WeakSet<Shape>();

/** A mesh that holds a medium must have an inside. All inspections start before this returns. */
export async function checkSolids(elements: readonly Element[], { threads, signal }: RunOptions): Promise<void> {
  const unchecked = new Map<Shape, { name: string; mesh: Mesh }>();
  for (const { name, geometry: mesh, material } of elements) {
    if (material && mesh instanceof Mesh && !soundShapes.has(mesh.shape)) unchecked.set(mesh.shape, { name, mesh });
  }
  const inspections = await Promise.all(
    Array.from(unchecked.values(), ({ mesh }) => inspectMesh(mesh, { threads, signal })),
  );
  [...unchecked].forEach(([shape, { name, mesh }], i) => {
    if (!inspections[i].balanced) {
      const fault = describeFault(mesh, inspections[i]);
      throw new RayfacetError("OPEN_MESH", `The mesh of "${name}" cannot hold a medium, since ${fault}.`);
    }
    soundShapes.add(shape);
  });
}
