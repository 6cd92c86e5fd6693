// What the library hands to the viewer. Users' names are only ever values here, never keys.
import type { Vec3 } from "../vector.js";

/** A number with its standard error. */
export interface Measured {
  value: number;
  error: number;
}

export type TableCell = string | number | Measured | null;

export interface Table {
  type: "table";
  title: string;
  note?: string;
  columns: string[];
  rows: TableCell[][];
}

/** A few numbers in large type. */
export interface Figures {
  type: "figures";
  figures: { label: string; value: TableCell; unit?: string }[];
}

export interface BarChart {
  type: "bars";
  title: string;
  label: string;
  bars: (Measured & { name: string })[];
}

/** Equal bins; on a logarithmic axis, equal in the logarithm. */
export interface BinnedAxis {
  label: string;
  min: number;
  max: number;
  bins: number;
  log?: boolean;
}

export interface HistogramChart {
  type: "histogram";
  title: string;
  note?: string;
  x: BinnedAxis;
  label: string;
  counts: number[];
  errors?: number[] | undefined;
  /** Colours the bars by their place on the axis. */
  scale?: ColourScale | undefined;
}

export interface HeatMap {
  type: "heat-map";
  title: string;
  note?: string;
  x: BinnedAxis;
  y: BinnedAxis;
  /** Bin (i, j) is at `i * y.bins + j`. */
  counts: Float64Array;
  /** Both axes are lengths, so that the map should keep their proportions. */
  isSpatial: boolean;
}

export interface CurveChart {
  type: "curves";
  title: string;
  note?: string;
  xLabel: string;
  yLabel: string;
  /** Only this many series are drawn; the CSV holds them all. */
  mostDrawn: number;
  series: { name: string; points: { x: number | string; value: number; error?: number }[] }[];
}

export type Chart = BarChart | HistogramChart | HeatMap | CurveChart;
export type Block = Table | Figures | Chart;

export interface Section {
  title: string;
  blocks: Block[];
}

/** Colours at equal steps from `min` to `max`. Values beyond take the end colours. */
export interface ColourScale {
  label: string;
  min: number;
  max: number;
  log: boolean;
  colours: string[];
}

/** Something with a colour, which the reader can hide. */
export interface LegendEntry {
  group: string;
  name: string;
  detail: string;
  colour: string;
  hidden?: boolean;
}

/** Triangles that look and read alike. */
export interface Region {
  /** Legend entries that lie here, on the side that the winding faces and on the other. The first that is not hidden gives the colour. */
  front: number[];
  back: number[];
  /** Lines of text for the pointer. */
  text: string[];
}

export interface Triangles {
  /** About the centre of the geometry's bounds, since float32 has no digits to spare for where that is. */
  positions: Float32Array;
  indices: Uint32Array;
  /** Per triangle: its face in the geometry, and its index in `regions`. */
  faceIds: Uint32Array;
  regionIds: Uint32Array;
  /** One per entry of `positions` or one per triangle, as `valuesAt` says. */
  values?: Float32Array | undefined;
  valuesAt?: "vertices" | "faces" | undefined;
  /** The triangles stand for many more, so that `faceIds` names only a face nearby. */
  reduced: boolean;
}

export interface Surface extends Triangles {
  regions: Region[];
  /** Pairs of points along sharp edges. */
  outline: Float32Array;
  /** The nodes that share this surface, and for each twelve numbers: a rotation by rows, then a translation. */
  nodes: string[];
  transforms: Float32Array;
  /** Only the facets are drawn, not the surface between them. */
  onlyFacets: boolean;
}

/** Pairs of points in the colour of a legend entry. */
export interface Lines {
  entry: number;
  positions: Float32Array;
}

export interface Paths {
  scale: ColourScale;
  /** Per path: its fate, and where its segments end. */
  fates: string[];
  ends: Uint32Array;
  /** Per segment: two points, and one wavelength. */
  positions: Float32Array;
  wavelengths: Float32Array;
  shownAtFirst: number;
}

/** Values at some of a mesh's vertices or faces. */
export interface Dots {
  noun: string;
  ids: Uint32Array;
  positions: Float32Array;
  values: Float32Array;
}

/** All positions are relative to `origin`, the centre of what the camera first shows. */
export interface View {
  origin: Vec3;
  halfSize: Vec3;
  /** Empty for a mesh, whose unit is not known. */
  unit: string;
  translucent: boolean;
  legend: LegendEntry[];
  surfaces: Surface[];
  lines: Lines[];
  paths?: Paths | undefined;
  dots?: Dots | undefined;
  /** For the values of surfaces and dots. */
  scale?: ColourScale | undefined;
  notes: string[];
}

export interface Page {
  title: string;
  summary: string;
  warnings: string[];
  view: View;
  sections: Section[];
}

export const ARRAY_TYPES = { Float32Array, Float64Array, Uint32Array };

/** Stands in the page's JSON for a typed array, whose bytes are in one compressed block. */
export interface ArrayReference {
  arrayType: keyof typeof ARRAY_TYPES;
  offset: number;
  length: number;
}
