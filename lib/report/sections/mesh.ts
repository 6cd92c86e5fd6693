import { areaAndVolume } from "../../geometry/mesh-measures.js";
import type { Mesh } from "../../geometry/mesh.js";
import { subtract } from "../../vector.js";
import { quantile } from "../colours.js";
import type { Diameters, MeshReport } from "../content.js";
import { counted, formatVector, shortList } from "../format.js";
import type { Block, ColourScale, Figures, HistogramChart, Section, Table } from "../page.js";
import { withContent } from "./prune.js";

const BINS = 60;

/** What the diameters were measured at. */
export function siteNames({ at, points }: Diameters): [one: string, many: string] {
  if (points) return ["Point", "Points"];
  return at === "faces" ? ["Face", "Faces"] : ["Vertex", "Vertices"];
}

function diameterHistogram(sorted: Float64Array, scale: ColourScale, diameters: Diameters): HistogramChart {
  // A few far outliers would squeeze all other values into one bin.
  const span = scale.max - scale.min;
  const [least, most] = scale.log ? [scale.min / 10, scale.max * 10] : [scale.min - span, scale.max + span];
  const shown = sorted.subarray(
    sorted.findIndex((value) => value >= least),
    sorted.findLastIndex((value) => value <= most) + 1,
  );
  const [min, max] = [Math.min(shown.at(0) ?? Infinity, scale.min), Math.max(shown.at(-1) ?? 0, scale.max)];
  const along = scale.log ? Math.log : Number;
  const [start, width] = [along(min), (along(max) - along(min)) / BINS];
  const counts = new Array<number>(BINS).fill(0);
  for (const value of shown) counts[Math.min(Math.floor((along(value) - start) / width), BINS - 1)]++;
  const outliers = sorted.length - shown.length;
  return {
    type: "histogram",
    title: "Distribution",
    note: outliers > 0 ? `Not shown: ${counted(outliers, "value")} far beyond the axis.` : "",
    x: { label: scale.label, min, max, bins: BINS, log: scale.log },
    label: `${siteNames(diameters)[1]} per bin`,
    counts,
    scale,
  };
}

function diameterBlocks(diameters: Diameters, sorted: Float64Array, scale: ColourScale): Block[] {
  const counts = [
    { label: `${siteNames(diameters)[1]} measured`, value: diameters.values.length },
    { label: "Without a value (NaN)", value: diameters.values.length - sorted.length },
  ];
  if (sorted.length === 0) return [{ type: "figures", figures: counts }];
  const statistics = [
    { label: "Median", value: quantile(sorted, 0.5) },
    { label: "Mean", value: sorted.reduce((sum, value) => sum + value, 0) / sorted.length },
    { label: "Least", value: sorted[0] },
    { label: "Greatest", value: sorted[sorted.length - 1] },
  ];
  return [{ type: "figures", figures: [...statistics, ...counts] }, diameterHistogram(sorted, scale, diameters)];
}

function measures({ mesh, inspection }: MeshReport): Figures {
  const figures: Figures["figures"] = [
    { label: "Size", value: formatVector(subtract(mesh.bounds.max, mesh.bounds.min), " × ") },
    { label: "Area", value: mesh.area },
  ];
  if (inspection) {
    if (inspection.balanced) figures.push({ label: "Volume", value: inspection.volume });
    figures.push(
      { label: "Surface", value: inspection.closed ? "closed" : "open" },
      { label: "Orientation", value: inspection.orientation },
      { label: "Components", value: inspection.componentCount },
    );
  }
  return { type: "figures", figures };
}

function faultTable({ inspection }: MeshReport): Table {
  const first = (ids: Uint32Array, width: number): string | null => {
    const count = Math.min(ids.length / width, 5);
    const names = Array.from({ length: count }, (_, i) => ids.subarray(width * i, width * (i + 1)).join("–"));
    return count === 0 ? null : `${width === 1 ? "faces" : "vertices"} ${shortList(names)}`;
  };
  const faults: [string, Uint32Array, number][] = inspection
    ? [
        ["Open edges", inspection.openEdges, 2],
        ["Non-manifold edges", inspection.nonManifoldEdges, 2],
        ["Edges between faces of opposite winding", inspection.inconsistentEdges, 2],
        ["Duplicate faces", inspection.duplicateFaces, 1],
        ["Degenerate faces", inspection.degenerateFaces, 1],
      ]
    : [];
  const rows = faults.map(([name, ids, width]) => [name, ids.length / width, first(ids, width)]);
  return { type: "table", title: "Health", columns: ["Fault", "Count", "The first few"], rows };
}

function areaOfFaces({ vertices, faces }: Mesh, ids: Readonly<Uint32Array>): number {
  if (ids.length === 0) return 0;
  const corners = new Uint32Array(3 * ids.length);
  for (let i = 0; i < corners.length; i++) corners[i] = faces[3 * ids[Math.floor(i / 3)] + (i % 3)];
  return areaAndVolume(vertices, corners).area;
}

function tagTable(mesh: Mesh): Table {
  const [first] = mesh.tags.keys();
  return {
    type: "table",
    title: "Tags",
    note: `A facet selects one by its name, as in faces: "${first}".`,
    columns: ["Tag", "Faces", "Area", "% of the area"],
    rows: [...mesh.tags].map(([name, faces]) => {
      const area = areaOfFaces(mesh, faces);
      return [name, faces.length, area, (100 * area) / (mesh.area || 1)];
    }),
  };
}

/** `sorted` holds the diameters that are not NaN, ascending. */
export function meshSections(content: MeshReport, sorted: Float64Array, scale: ColourScale | undefined): Section[] {
  const { mesh, diameters } = content;
  return withContent([
    { title: "Shape diameter", blocks: diameters && scale ? diameterBlocks(diameters, sorted, scale) : [] },
    { title: "Mesh", blocks: [measures(content), faultTable(content), tagTable(mesh)] },
  ]);
}
