import type { Mesh } from "../../geometry/mesh.js";
import { writeMesh } from "../../io/mesh/write-mesh.js";
import { writeOutput } from "../../io/output.js";
import type { Field } from "../../io/records.js";
import { npyChunks } from "../../io/table/npy.js";
import { centroid } from "../face-sets.js";
import { csvOfFields, outputFormat } from "../table-output.js";
import { type Measurement, type Request, sortedFinite } from "./measure.js";

const indexHeadings = { vertices: "vertex", faces: "face", points: "point" };

/** Points of the user's own have no place on the mesh. */
export function formatOf(path: string, { points }: Request): "csv" | "npy" | "ply" {
  return outputFormat(path, points ? ["csv", "npy"] : ["csv", "npy", "ply"]);
}

export async function save(path: string, mesh: Mesh, request: Request, measurement: Measurement): Promise<void> {
  const { values, validRays, indices, at } = measurement;
  const format = formatOf(path, request);
  if (format === "ply")
    return writeMesh(path, mesh, { values: onWholeMesh(mesh, measurement), at: request.at, range: colorRange(values) });

  const diameter: Field = { name: "diameter", type: "f8", valueAt: (row) => values[row] };
  if (format === "npy") return writeOutput(path, npyChunks([diameter], values.length));

  const indexOf = (row: number): number => indices?.[row] ?? row;
  const points = request.points?.origins ?? mesh.vertices;
  const coordinate = (index: number, axis: number): number =>
    at === "faces" ? centroid(mesh, index, axis) : points[3 * index + axis];
  const fields: Field[] = [
    { name: indexHeadings[at], type: "u4", valueAt: indexOf },
    ...["x", "y", "z"].map((name, axis): Field => ({
      name,
      type: "f8",
      valueAt: (row) => coordinate(indexOf(row), axis),
    })),
    diameter,
    { name: "validRays", type: "u4", valueAt: (row) => validRays[row] },
  ];
  return writeOutput(path, csvOfFields(fields, values.length));
}

/** The 2nd to the 98th percentile: a neuron's soma would otherwise leave all its branches one colour. */
function colorRange(values: Float64Array): [number, number] | undefined {
  const sorted = sortedFinite(values);
  const [low, high] = [0.02, 0.98].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  return low < high ? [low, high] : undefined;
}

/** NaN where nothing was measured. */
export function onWholeMesh(mesh: Mesh, { values, indices, at }: Measurement): Float64Array {
  if (!indices) return values;
  const all = new Float64Array(at === "faces" ? mesh.faceCount : mesh.vertexCount).fill(NaN);
  indices.forEach((index, row) => (all[index] = values[row]));
  return all;
}
