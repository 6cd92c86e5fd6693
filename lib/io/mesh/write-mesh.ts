import { RayfacetError } from "../../errors.js";
import { Mesh } from "../../geometry/mesh.js";
import { numbers } from "../../query/input.js";
import { checkOptions, finite, instance, invalid, isList, listOf, oneOf } from "../../validate.js";
import { extensionOf, pathOf } from "../input.js";
import { inChunks, writeOutput } from "../output.js";
import { type Coloring, type ColorMap, colorMaps, finiteRange } from "./coloring.js";
import { objLines } from "./write-obj.js";
import { plyChunks } from "./write-ply.js";

export interface WriteMeshOptions {
  /** By default the extension decides. */
  format?: "ply" | "obj" | undefined;
  /** For PLY. Default `"binary"`. */
  encoding?: "binary" | "ascii" | undefined;
  /** For PLY: a number for each vertex or each face, saved as the property "quality" and as a colour. */
  values?: ArrayLike<number> | undefined;
  /** What the values belong to. Needed only where the mesh has as many vertices as faces. */
  at?: "vertices" | "faces" | undefined;
  /** Default `"viridis"`. */
  colorMap?: ColorMap | undefined;
  /** The values at the two ends of the colour map. By default the least and the greatest. */
  range?: readonly [number, number] | undefined;
}

const optionNames = ["format", "encoding", "values", "at", "colorMap", "range"];

const refuse = (problem: string): RayfacetError => new RayfacetError("INVALID_ARGUMENT", problem);

/** Saves a mesh with its tags as PLY or OBJ, gzipped if the name ends in ".gz". */
export async function writeMesh(file: string | URL, mesh: Mesh, options: WriteMeshOptions = {}): Promise<void> {
  const path = pathOf("the file of writeMesh", file);
  instance("the mesh of writeMesh", mesh, Mesh);
  checkOptions("writeMesh", options, optionNames);
  const format = options.format === undefined ? extensionOf(path) : oneOf("format", options.format, ["ply", "obj"]);
  if (format !== "ply" && format !== "obj") {
    throw new RayfacetError("UNSUPPORTED_FORMAT", `Cannot write ${path}: end its name in .ply or .obj, or set format`);
  }
  const encoding = oneOf("encoding", options.encoding ?? "binary", ["binary", "ascii"]);
  const coloring = coloringOf(mesh, options);
  if (format === "ply") return writeOutput(path, plyChunks(mesh, encoding, coloring));
  if (coloring) throw refuse("OBJ has no place for values; write PLY");
  if (options.encoding === "binary") throw refuse("OBJ is always text; write PLY for a binary file");
  return writeOutput(path, inChunks(objLines(mesh)));
}

function coloringOf(mesh: Mesh, { values: given, at, colorMap, range }: WriteMeshOptions): Coloring | undefined {
  if (given === undefined) {
    if ((at ?? colorMap ?? range) !== undefined) throw refuse("The options at, colorMap and range need values");
    return undefined;
  }
  if (!isList(given)) throw invalid("values", "an array of numbers", given);
  // A copy, since the caller may change the array while the file is written.
  const values = numbers("values", given).slice();
  return {
    values,
    at: placeOf(mesh, values.length, at),
    colorMap: oneOf("colorMap", colorMap ?? "viridis", colorMaps),
    range: range === undefined ? finiteRange(values) : checkRange(range),
  };
}

function placeOf(mesh: Mesh, count: number, at: Coloring["at"] | undefined): Coloring["at"] {
  const counts = { vertices: mesh.vertexCount, faces: mesh.faceCount };
  const places = ["vertices", "faces"] as const;
  const allowed = at === undefined ? places : [oneOf("at", at, places)];
  const fitting = allowed.filter((place) => counts[place] === count);
  if (fitting.length === 1) return fitting[0];
  if (fitting.length === 2) throw refuse(`The mesh has ${count} vertices and ${count} faces: say which with "at"`);
  const wanted = allowed.map((place) => `the ${counts[place]} ${place}`).join(" or ");
  throw refuse(`Expected one value for each of ${wanted}, got ${count}`);
}

function checkRange(range: unknown): [number, number] {
  const ends = listOf("range", range, finite);
  if (ends.length !== 2 || ends[0] >= ends[1]) throw invalid("range", "a lower and a higher number", range);
  return [ends[0], ends[1]];
}
