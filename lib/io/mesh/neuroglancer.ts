import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { RayfacetError } from "../../errors.js";
import { allocating, malformed } from "../file-errors.js";
import { type Input, readInput } from "../input.js";
import { quoted } from "../scanner.js";
import { decodeText } from "../text.js";
import { indexProblem, type MeshData } from "./polygons.js";
import { float32Rounding } from "./precision.js";
import { weld } from "./weld.js";

/** The format has no signature: a uint32 count, that many float32 xyz, then uint32 triples, all little-endian. */
export function fitsFragment(bytes: Buffer): boolean {
  if (bytes.length < 4) return false;
  const count = bytes.readUInt32LE(0);
  const faceBytes = bytes.length - 4 - 12 * count;
  return faceBytes > 0 && faceBytes % 12 === 0 && bytes.readUInt32LE(4 + 12 * count) < count;
}

/** One fragment of Neuroglancer's legacy single-resolution precomputed mesh. */
export function parseFragment(bytes: Buffer, file: string): MeshData {
  const end = `byte ${bytes.length}`;
  if (bytes.length < 4) throw malformed(file, end, "the file ends within the number of vertices");
  const count = bytes.readUInt32LE(0);
  const facesAt = 4 + 12 * count;
  if (facesAt > bytes.length) {
    throw malformed(file, end, `the header claims ${count} vertices, more than the file can hold; is it cut short?`);
  }
  if ((bytes.length - facesAt) % 12 !== 0) throw malformed(file, end, "the file ends within a face; is it cut short?");

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const vertices = new Float64Array(3 * count);
  for (let index = 0, at = 4; index < vertices.length; index++, at += 4) {
    vertices[index] = view.getFloat32(at, true);
    if (!Number.isFinite(vertices[index])) throw malformed(file, `byte ${at}`, "a coordinate is not finite");
  }
  const faces = new Uint32Array((bytes.length - facesAt) / 4);
  for (let index = 0, at = facesAt; index < faces.length; index++, at += 4) {
    faces[index] = view.getUint32(at, true);
    if (faces[index] >= count) throw malformed(file, `byte ${at}`, indexProblem(faces[index], count));
  }
  return { vertices, faces, tags: new Map(), precision: float32Rounding };
}

function fragmentNames(input: Input): string[] {
  const text = decodeText(input);
  let names: unknown;
  try {
    names = (JSON.parse(text) as { fragments?: unknown }).fragments;
  } catch {
    throw malformed(input.name, undefined, "this is not valid JSON, as a Neuroglancer manifest must be");
  }
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string")) {
    throw new RayfacetError("UNSUPPORTED_FORMAT", `${input.name} is JSON, but lists no Neuroglancer "fragments"`);
  }
  const outside = names.find((name) => isAbsolute(name) || name.split(/[/\\]/).includes(".."));
  if (outside !== undefined) {
    throw malformed(input.name, undefined, `the fragment ${quoted(outside)} lies outside the manifest's folder`);
  }
  return [...new Set(names)];
}

/** Joins the fragments that a segment's manifest (such as "1234:0") lists, welding them at the chunk borders. */
export async function readManifest(input: Input): Promise<MeshData> {
  const names = fragmentNames(input);
  if (input.path === undefined) {
    throw new RayfacetError("INVALID_ARGUMENT", "Give a Neuroglancer manifest by path, as its fragments lie beside it");
  }
  const parts: MeshData[] = [];
  for (const name of names) {
    const path = join(dirname(input.path), name);
    // CloudVolume adds ".gz" on disk, but not in the manifest.
    const fragment = await readInput(!existsSync(path) && existsSync(`${path}.gz`) ? `${path}.gz` : path, fitsFragment);
    parts.push(allocating(fragment.name, () => parseFragment(fragment.bytes, fragment.name)));
  }
  return parts.length === 1 ? parts[0] : allocating(input.name, () => weld(concatenate(parts), 0));
}

function concatenate(parts: readonly MeshData[]): MeshData {
  const vertices = new Float64Array(parts.reduce((sum, part) => sum + part.vertices.length, 0));
  const faces = new Uint32Array(parts.reduce((sum, part) => sum + part.faces.length, 0));
  let [vertexCount, cornerCount] = [0, 0];
  for (const part of parts) {
    vertices.set(part.vertices, 3 * vertexCount);
    for (const vertex of part.faces) faces[cornerCount++] = vertexCount + vertex;
    vertexCount += part.vertices.length / 3;
  }
  return { vertices, faces, tags: new Map(), precision: float32Rounding };
}
