import type { GeometryOptions } from "../../geometry/geometry.js";
import { Mesh, type ShadingOptions } from "../../geometry/mesh.js";
import { checkOptions, nonNegative, oneOf, positive } from "../../validate.js";
import { allocating, malformed } from "../file-errors.js";
import { type FileSource, type Input, pathOf, readInput } from "../input.js";
import { detectFormat, isJson, type MeshFormat, meshFormats } from "./detect.js";
import { fitsFragment, parseFragment, readManifest } from "./neuroglancer.js";
import { parseObj } from "./obj.js";
import { parseOff } from "./off.js";
import { streamPlainPly } from "./ply-stream.js";
import { parsePly } from "./ply.js";
import type { MeshData } from "./polygons.js";
import { parseStl } from "./stl.js";
import { weld } from "./weld.js";

export interface ReadMeshOptions extends GeometryOptions<Mesh>, ShadingOptions {
  /** By default the content decides. */
  format?: MeshFormat | undefined;
  /** Multiplies every coordinate, to change the unit. */
  scale?: number | undefined;
  /** Merges vertices this close, in the unit after `scale`; 0 merges equal ones, as is always done for STL. */
  weldTolerance?: number | undefined;
}

const optionNames = ["format", "scale", "weldTolerance", "material", "facets", "shading", "creaseAngle"];

const parsers = { obj: parseObj, ply: parsePly, stl: parseStl, off: parseOff, neuroglancer: parseFragment };

/** Reads OBJ, PLY, STL, OFF or a Neuroglancer legacy mesh, gzipped or not, from a path or from bytes. */
export async function readMesh(source: FileSource, options: ReadMeshOptions = {}): Promise<Mesh> {
  checkOptions("readMesh", options, optionNames);
  const { format, scale = 1, weldTolerance, ...surface } = options;
  if (format !== undefined) oneOf("readMesh format", format, meshFormats);
  positive("readMesh scale", scale);
  if (weldTolerance !== undefined) nonNegative("readMesh weldTolerance", weldTolerance);

  const { name, parsed } = await load(source, format);
  if (parsed.faces.length === 0) {
    const content = parsed.vertices.length > 0 ? "only points" : "no geometry";
    throw malformed(name, undefined, `the file has no faces, ${content}`);
  }
  const data = scaled(parsed, scale);
  const welded = weldTolerance === undefined ? data : allocating(name, () => weld(data, weldTolerance));
  return Mesh.adopt({ ...welded, ...surface });
}

async function load(source: FileSource, format: MeshFormat | undefined): Promise<{ name: string; parsed: MeshData }> {
  if ((typeof source === "string" || source instanceof URL) && (format ?? "ply") === "ply") {
    const name = pathOf("the file", source);
    const parsed = await streamPlainPly(name);
    if (parsed) return { name, parsed };
  }
  const input = await readInput(source, fitsFragment);
  return { name: input.name, parsed: await parse(input, format ?? detectFormat(input)) };
}

async function parse(input: Input, format: MeshFormat): Promise<MeshData> {
  if (format === "neuroglancer" && isJson(input.bytes)) return readManifest(input);
  return allocating(input.name, () => parsers[format](input.bytes, input.name));
}

/** In place, since the parser's array has no other owner. */
function scaled(data: MeshData, scale: number): MeshData {
  if (scale === 1) return data;
  const { vertices, precision } = data;
  for (let at = 0; at < vertices.length; at++) vertices[at] *= scale;
  return { ...data, precision: { ...precision, absolute: precision.absolute * scale } };
}
