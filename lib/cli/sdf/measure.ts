import type { RunOptions } from "../../engine/job.js";
import type { Warning } from "../../errors.js";
import type { Mesh } from "../../geometry/mesh.js";
import { indicesOf, type Subset } from "../../io/table/index-file.js";
import type { RayTable } from "../../io/table/ray-file.js";
import { shapeDiameter, type ShapeDiameterOptions, type ShapeDiameters } from "../../query/shape-diameter.js";
import { formatNumber } from "../print.js";

/** What to measure, the same for every mesh of a call. */
export interface Request extends Pick<ShapeDiameterOptions, "method" | "rays" | "coneAngle" | "smooth" | "normalize"> {
  readonly at: "vertices" | "faces";
  readonly subset?: Subset | undefined;
  /** Takes the place of `at`. */
  readonly points?: RayTable | undefined;
}

/** The statistics are of the finite values, and NaN where there are none. */
export interface Summary {
  readonly count: number;
  readonly finiteCount: number;
  readonly min: number;
  readonly median: number;
  readonly mean: number;
  readonly max: number;
}

export interface Measurement extends ShapeDiameters {
  readonly at: "vertices" | "faces" | "points";
  readonly summary: Summary;
  readonly warnings: readonly Warning[];
  /** The vertex or face of each value, where only some were measured. */
  readonly indices?: Uint32Array | undefined;
}

/** A few gaps are usual on real meshes; more than this share deserves a look. */
const usualGaps = 0.05;

/** The options of `shapeDiameter` for one mesh, and what turns its answer into a measurement, wherever it ran. */
export function planMeasurement(
  mesh: Mesh,
  request: Request,
): { options: ShapeDiameterOptions; finish: (found: ShapeDiameters) => Measurement } {
  const { at, subset, points, ...cone } = request;
  const indices = subset && indicesOf(subset, at, at === "faces" ? mesh.faceCount : mesh.vertexCount);
  const places = points ? { points: points.origins, directions: points.directions } : { at, indices };
  return { options: { ...cone, ...places }, finish: (found) => measurementOf(found, points ? "points" : at, indices) };
}

export async function measure(mesh: Mesh, request: Request, running: RunOptions): Promise<Measurement> {
  const { options, finish } = planMeasurement(mesh, request);
  return finish(await shapeDiameter(mesh, { ...options, ...running }));
}

function measurementOf(found: ShapeDiameters, at: Measurement["at"], indices?: Uint32Array): Measurement {
  const summary = summarize(found.values);
  const gaps = summary.count - summary.finiteCount;
  const message =
    `${formatNumber(gaps)} of ${formatNumber(summary.count)} ${at} have no value, as none of their rays met the ` +
    'surface from inside. "rayfacet inspect" shows holes and flipped faces';
  const warnings = gaps > usualGaps * summary.count ? [{ code: "MISSING_DIAMETERS", message }] : [];
  return { at, summary, warnings, indices, ...found };
}

export function sortedFinite(values: Float64Array): Float64Array {
  // NaN sorts last.
  const sorted = values.slice().sort();
  return sorted.subarray(0, sorted.findLastIndex(Number.isFinite) + 1);
}

function summarize(values: Float64Array): Summary {
  const finite = sortedFinite(values);
  const last = finite.length - 1;
  const rank = (position: number): number => finite.at(position) ?? NaN;
  return {
    count: values.length,
    finiteCount: finite.length,
    min: rank(0),
    median: (rank(Math.floor(last / 2)) + rank(Math.ceil(last / 2))) / 2,
    mean: finite.reduce((sum, value) => sum + value, 0) / finite.length,
    max: rank(last),
  };
}
