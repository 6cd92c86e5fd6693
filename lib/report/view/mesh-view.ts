import type { Mesh } from "../../geometry/mesh.js";
import { add, scale, subtract, type Vec3, vectorAt } from "../../vector.js";
import { categoryColour } from "../categories.js";
import type { Diameters, MeshReport } from "../content.js";
import { counted, formatNumber, shortList } from "../format.js";
import type { ColourScale, Dots, LegendEntry, Region, Triangles, View } from "../page.js";
import { placeOnScale } from "../scale.js";
import { siteNames } from "../sections/mesh.js";
import { outlineOf } from "./outline.js";
import { centreOf, displayTriangles, type MeshValues, MOST_TRIANGLES, recentred } from "./reduce.js";
import { tagClasses } from "./tag-classes.js";

const MOST_TAGS = 5000;
const MOST_MARKED_EDGES = 50_000;
const MOST_DOTS = 200_000;
const IN_PLACE = Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0);

/** Up to `most` of the numbers below `count`, evenly spread. */
function spread(count: number, most: number): number[] {
  return Array.from({ length: Math.min(count, most) }, (_, i) => Math.floor(i * Math.max(1, count / most)));
}

export function reductionNote(name: string, faces: number, { faceIds }: Triangles): string {
  const counts = `from ${counted(faces, "face")} to ${formatNumber(faceIds.length)}`;
  return `${name} is reduced for display, ${counts}. All figures are those of the full mesh.`;
}

function tagLegend(mesh: Mesh, view: View): Map<string, number> {
  const entries = new Map<string, number>();
  const sizes = Uint32Array.from(mesh.tags.values(), (faces) => faces.length).sort();
  const least = sizes.length > MOST_TAGS ? sizes[sizes.length - MOST_TAGS] : 0;
  for (const [name, faces] of mesh.tags) {
    if (faces.length < least || entries.size === MOST_TAGS) continue;
    const colour = /^color:(#[0-9a-f]{6})$/.exec(name)?.[1] ?? categoryColour(entries.size);
    entries.set(name, view.legend.push({ group: "Tags", name, detail: counted(faces.length, "face"), colour }) - 1);
  }
  if (entries.size < mesh.tags.size) view.notes.push(`Only the largest ${counted(MOST_TAGS, "tag")} have a colour.`);
  return entries;
}

function markEdges({ mesh, inspection, diameters }: MeshReport, view: View): void {
  if (!inspection) return;
  const kinds: [string, Uint32Array, string][] = [
    ["open", inspection.openEdges, "#ff1f4b"],
    ["non-manifold", inspection.nonManifoldEdges, "#d000ff"],
    ["opposite winding", inspection.inconsistentEdges, "#00b8d9"],
  ];
  for (const [name, edges, colour] of kinds) {
    const count = edges.length / 2;
    if (count === 0) continue;
    const points = spread(count, MOST_MARKED_EDGES).flatMap((edge) => [
      ...vectorAt(mesh.vertices, edges[2 * edge]),
      ...vectorAt(mesh.vertices, edges[2 * edge + 1]),
    ]);
    const detail = counted(count, "edge") + (count > MOST_MARKED_EDGES ? ", a sample marked" : "");
    // Only open edges explain missing diameters; the others would clutter the colours.
    const entry: LegendEntry = { group: "Edges", name, detail, colour, hidden: !!diameters && name !== "open" };
    view.lines.push({ entry: view.legend.push(entry) - 1, positions: recentred(points, view.origin) });
  }
}

function dotsAt(mesh: Mesh, diameters: Diameters, view: View): Dots {
  const { values, at, indices, points } = diameters;
  const [noun, plural] = siteNames(diameters);
  const chosen = spread(values.length, MOST_DOTS);
  const ids = chosen.map((i) => indices?.[i] ?? i);
  const place = (id: number): Vec3 =>
    at === "faces" && !points ? scale(mesh.corners(id).reduce(add), 1 / 3) : vectorAt(points ?? mesh.vertices, id);
  const sample = chosen.length < values.length ? `a sample of ${formatNumber(MOST_DOTS)} of ` : "";
  view.notes.push(`The dots are ${sample}the ${plural.toLowerCase()} that were measured.`);
  return {
    noun,
    ids: Uint32Array.from(ids),
    positions: recentred(ids.flatMap(place), view.origin),
    values: Float32Array.from(chosen, (i) => values[i]),
  };
}

function valuesOnSurface({ values, at = "vertices" }: Diameters, colours: ColourScale): MeshValues {
  return { values, at, shade: (value) => (Number.isNaN(value) ? -1 : placeOnScale(colours, value)) };
}

export async function meshView(content: MeshReport, colours: ColourScale | undefined): Promise<View> {
  const { mesh, diameters } = content;
  const hasDots = (diameters?.indices ?? diameters?.points) !== undefined;
  const view: View = {
    origin: centreOf(mesh),
    halfSize: scale(subtract(mesh.bounds.max, mesh.bounds.min), 0.5),
    unit: "",
    translucent: hasDots,
    legend: [],
    surfaces: [],
    lines: [],
    scale: colours,
    notes: [],
  };
  markEdges(content, view);
  if (view.lines.length > 0) view.notes.push("Marked edges show through the surface.");
  if (diameters && hasDots) view.dots = dotsAt(mesh, diameters, view);
  const entries = diameters ? new Map<string, number>() : tagLegend(mesh, view);
  const { classOfFace, tagsOf } = tagClasses(mesh);
  const measured = diameters && colours && !hasDots ? valuesOnSurface(diameters, colours) : undefined;
  const triangles = await displayTriangles(mesh, classOfFace, MOST_TRIANGLES, measured);
  if (triangles.reduced) view.notes.push(reductionNote("The mesh", mesh.faceCount, triangles));

  const used = new Map([...new Set(triangles.regionIds)].map((id, region) => [id, region]));
  const regions = [...used.keys()].map((id): Region => {
    const tags = tagsOf(id);
    const here = tags.flatMap((tag) => entries.get(tag) ?? []);
    return { front: here, back: here, text: tags.length > 0 ? [`Tags: ${shortList(tags)}`] : [] };
  });
  if (regions.some(({ front }) => front.length > 1)) {
    view.notes.push("A face with several tags has the colour of the smallest. Untick that to see the next.");
  }
  view.surfaces.push({
    ...triangles,
    regionIds: triangles.regionIds.map((id) => used.get(id) ?? 0),
    regions,
    outline: diameters ? new Float32Array() : await outlineOf(mesh),
    nodes: [""],
    transforms: IN_PLACE,
    onlyFacets: false,
  });
  return view;
}
