import type { Facet } from "../../facets/facet.js";
import type { Geometry } from "../../geometry/geometry.js";
import type { Node } from "../../scene/node.js";
import type { Scene } from "../../scene/scene.js";
import { flattenTransform, pointToOuter } from "../../scene/transform.js";
import type { PhotonPath } from "../../trace/result.js";
import { add, length, scale, subtract, type Vec3 } from "../../vector.js";
import { categoryColour } from "../categories.js";
import { counted, formatNumber, shortList } from "../format.js";
import type { LegendEntry, View } from "../page.js";
import { describeLight, kindName, nameOfNodes, nodesByGeometry } from "../sections/scene.js";
import { lightLines, lightOutline } from "./lights.js";
import { reductionNote } from "./mesh-view.js";
import { boxEdges, outlineOf } from "./outline.js";
import { addPaths } from "./paths.js";
import { centreOf, MOST_TRIANGLES, recentred } from "./reduce.js";
import { isPatch } from "./regions.js";
import { facetedSurface } from "./surface.js";
import { fullTriangleCount } from "./tessellate.js";

const MOST_SOLIDS = 50_000;
const MOST_LIGHTS = 1000;
/** Past this many, facets of one label and kind share a colour. */
const MOST_DISTINCT_FACETS = 24;
/** For all nodes together; the file holds a shared geometry only once. */
const TRIANGLES_ON_SCREEN = 1_000_000;
/** Lights and worlds farther than this many of the device's radii would make it too small to see. */
const FAR = 4;
const NOT_FOUND = "A facet that is not found selects nothing, lies under an earlier facet, or is too small to draw.";
const LIGHT_COLOUR = "#e8a200";

interface Frame {
  origin: Vec3;
  halfSize: Vec3;
}

function frameAround(points: readonly Vec3[]): Frame {
  const [min, max] = [Math.min, Math.max].map((pick) =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])], points[0] ?? [0, 0, 0]),
  );
  return { origin: scale(add(min, max), 0.5), halfSize: scale(subtract(max, min), 0.5) };
}

function cornersOf({ geometry, worldTransform }: Node): Vec3[] {
  if (!geometry) return [];
  const [centre, size] = [centreOf(geometry), subtract(geometry.bounds.max, geometry.bounds.min)];
  return boxEdges(size).map((corner) => pointToOuter(worldTransform, add(centre, corner)));
}

function lightPoints({ light, worldTransform }: Node): Vec3[] {
  const outline = light ? lightOutline(light.position) : [];
  return [worldTransform.translation, ...outline.map((point) => pointToOuter(worldTransform, point))];
}

const isNear = ({ origin, halfSize }: Frame, points: Vec3[]): boolean =>
  points.every((point) => length(subtract(point, origin)) <= FAR * length(halfSize));

/** Adds the facets to the legend, and gives the entry of each. */
function facetLegend(groups: Map<Geometry, Node[]>, legend: LegendEntry[]): Map<Facet, number> {
  const isCrowded = new Set([...groups.keys()].flatMap(({ facets }) => facets)).size > MOST_DISTINCT_FACETS;
  const alike = new Map<Facet | string, { facets: Facet[]; holders: Node[][] }>();
  for (const [geometry, nodes] of groups) {
    for (const facet of geometry.facets) {
      const key = isCrowded ? `${kindName(facet)}:${facet.label}` : facet;
      const group = alike.get(key) ?? { facets: [], holders: [] };
      alike.set(key, group);
      group.facets.push(facet);
      group.holders.push(nodes);
    }
  }
  const entries = new Map<Facet, number>();
  for (const { facets, holders } of alike.values()) {
    const side = facets[0].side === "both" ? "" : `, from ${facets[0].side}`;
    const kind = kindName(facets[0]);
    const detail = `${kind === facets[0].label ? "" : `${kind} `}on ${nameOfNodes(holders.flat())}${side}`;
    const entry = legend.push({
      group: "Facets",
      name: facets[0].label,
      detail,
      colour: categoryColour(legend.length),
    });
    for (const facet of facets) entries.set(facet, entry - 1);
  }
  return entries;
}

/** Simple shapes are drawn whole, and what they leave of the budget is shared by the rest. */
function trianglesEach(groups: Map<Geometry, Node[]>, total: number, copies: (nodes: Node[]) => number): number {
  const needs = [...groups].map(([geometry, nodes]) => ({
    triangles: geometry.facets.some((_, facet) => isPatch(geometry, facet)) ? Infinity : fullTriangleCount(geometry),
    count: copies(nodes),
  }));
  let [left, sharing] = [total, needs.reduce((sum, { count }) => sum + count, 0)];
  for (const { triangles, count } of needs.sort((a, b) => a.triangles - b.triangles || 0)) {
    if (triangles * sharing > left) return Math.floor(left / sharing);
    [left, sharing] = [left - triangles * count, sharing - count];
  }
  return total;
}

async function addSolids(view: View, solids: readonly Node[], root: Node): Promise<void> {
  const groups = nodesByGeometry(solids);
  const entries = facetLegend(groups, view.legend);
  const onScreen = trianglesEach(groups, TRIANGLES_ON_SCREEN, (nodes) => nodes.length);
  const most = Math.max(
    12,
    Math.min(
      onScreen,
      trianglesEach(groups, MOST_TRIANGLES, () => 1),
    ),
  );
  const [reductions, coarse]: string[][] = [[], []];
  const unseen = new Set(entries.values());
  for (const [geometry, nodes] of groups) {
    const facetEntries = geometry.facets.map((facet) => entries.get(facet) ?? 0);
    const { surface, areas, isCoarse } = await facetedSurface(geometry, facetEntries, most);
    facetEntries.forEach((entry, facet) => areas[facet] > 0 && unseen.delete(entry));
    if (isCoarse) coarse.push(nameOfNodes(nodes));
    if (surface.reduced)
      reductions.push(reductionNote(`The mesh of ${nameOfNodes(nodes)}`, geometry.faceCount, surface));
    const isWorld = nodes.length === 1 && nodes[0] === root && solids.length > 1;
    if (isWorld) for (const entry of facetEntries) view.legend[entry].hidden = true;
    const transforms = nodes.flatMap(({ worldTransform: placed }) =>
      flattenTransform({ ...placed, translation: subtract(pointToOuter(placed, centreOf(geometry)), view.origin) }),
    );
    view.surfaces.push({
      ...surface,
      outline:
        isWorld || surface.reduced || (most < 500 && geometry.type !== "Box")
          ? new Float32Array()
          : await outlineOf(geometry),
      nodes: nodes.map(({ name }) => name),
      transforms: Float32Array.from(transforms),
      onlyFacets: isWorld,
    });
  }
  for (const entry of unseen) view.legend[entry].detail += "; not found";
  if (coarse.length > 0)
    view.notes.push(`To keep the page small, the borders of facets are only rough on ${shortList(coarse)}.`);
  if (unseen.size > 0) view.notes.push(NOT_FOUND);
  view.notes.push(...(reductions.length > 3 ? [`${reductions.length} meshes are reduced for display.`] : reductions));
}

function addLights(view: View, lights: readonly Node[], device: Frame): void {
  for (const node of lights.slice(0, MOST_LIGHTS)) {
    const { light, name, worldTransform } = node;
    if (!light) continue;
    const points = lightLines(light, 0.2 * length(view.halfSize)).flatMap((point) =>
      pointToOuter(worldTransform, point),
    );
    const detail = describeLight(light) + (isNear(device, lightPoints(node)) ? "" : "; zoom out to see it");
    const entry = view.legend.push({ group: "Lights", name, detail, colour: LIGHT_COLOUR }) - 1;
    view.lines.push({ entry, positions: recentred(points, view.origin) });
  }
  if (lights.length > MOST_LIGHTS) view.notes.push(`Only the first ${counted(MOST_LIGHTS, "light")} are drawn.`);
}

/** Frames the device, not the world that holds it. */
export async function sceneView({ nodes, root, lengthUnit }: Scene, paths: readonly PhotonPath[]): Promise<View> {
  const inner = nodes.filter((node) => node.geometry && node !== root);
  const lights = nodes.filter((node) => node.light);
  const solids = inner.length > 0 ? inner.slice(0, MOST_SOLIDS) : [root].filter((node) => node.geometry);
  const corners = solids.length > 0 ? solids.flatMap(cornersOf) : lights.flatMap(lightPoints);
  const device = frameAround(corners);
  const frame = frameAround([
    ...corners,
    ...lights
      .map(lightPoints)
      .filter((points) => isNear(device, points))
      .flat(),
  ]);
  const view: View = {
    origin: frame.origin,
    halfSize: length(frame.halfSize) > 0 ? frame.halfSize : [1, 1, 1],
    unit: lengthUnit,
    translucent: true,
    legend: [],
    surfaces: [],
    lines: [],
    notes: [],
  };
  const addsRoot = inner.length > 0 && (root.geometry?.facets.length ?? 0) > 0;
  if (addsRoot) view.notes.push(`The facets of ${root.name} enclose the rest. Tick them and zoom out to see them.`);
  else if (inner.length > 0 && root.geometry) view.notes.push(`The outermost node, ${root.name}, is not drawn.`);
  if (inner.length > MOST_SOLIDS) {
    view.notes.push(`Only the first ${formatNumber(MOST_SOLIDS)} of ${counted(inner.length, "solid")} are drawn.`);
  }
  await addSolids(view, addsRoot ? [...solids, root] : solids, root);
  addLights(view, lights, device);
  addPaths(view, paths, 0.15 * length(view.halfSize));
  return view;
}
