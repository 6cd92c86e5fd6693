import { type FileHandle, open, stat } from "node:fs/promises";
import { RayfacetError } from "../../errors.js";
import { limits } from "../../limits.js";
import { accessError, allocating } from "../file-errors.js";
import { Scanner } from "../scanner.js";
import { binaryRounding } from "./ply-body.js";
import {
  axesOf,
  cornerListOf,
  type Header,
  notedPrecision,
  type Property,
  readHeader,
  Scalar,
  scalarBytes,
} from "./ply-header.js";
import { isLabel } from "./ply-tags.js";
import type { MeshData } from "./polygons.js";

/** Small enough to stay in the cache between reading and decoding. */
const blockBytes = 2 ** 20;

interface Records {
  readonly count: number;
  readonly size: number;
  readonly start: number;
}

/** Vertices, then triangles, all in records of a fixed size. */
interface Layout {
  readonly header: Header;
  readonly little: boolean;
  readonly vertices: Records & { readonly xAt: number; readonly type: Scalar };
  readonly faces: Records & { readonly listAt: number };
}

/**
 * Reads the kind of binary PLY that large meshes come in, a block at a time, so that the file is never in memory.
 * Gives undefined for any other file, and for one with any fault: `parsePly` then reads it, or names the fault.
 */
export async function streamPlainPly(path: string): Promise<MeshData | undefined> {
  let file: FileHandle | undefined;
  try {
    // A pipe can be read only once.
    const status = await stat(path);
    if (!status.isFile()) return undefined;
    file = await open(path, "r");
    const { buffer, bytesRead } = await file.read(Buffer.alloc(Math.min(status.size, 2 ** 16)));
    const header = binaryHeader(buffer.subarray(0, bytesRead));
    const layout = header && layoutOf(header, status.size);
    return layout && (await readBody(file, path, layout));
  } catch (error) {
    throw accessError("read", path, error);
  } finally {
    await file?.close();
  }
}

function binaryHeader(head: Buffer): Header | undefined {
  if (head.toString("latin1", 0, 3) !== "ply") return undefined;
  try {
    const header = readHeader(new Scanner(head, ""));
    return header.encoding === "ascii" ? undefined : header;
  } catch (error) {
    if (error instanceof RayfacetError) return undefined;
    throw error;
  }
}

/** Takes each list for a triangle. */
function bytesOf(properties: readonly Property[]): number {
  const sizeOf = ({ type, lengthType }: Property): number =>
    lengthType === undefined ? scalarBytes[type] : scalarBytes[lengthType] + 3 * scalarBytes[type];
  return properties.reduce((sum, property) => sum + sizeOf(property), 0);
}

function layoutOf(header: Header, fileSize: number): Layout | undefined {
  if (header.elements.map(({ name }) => name).join() !== "vertex,face") return undefined;
  const [vertex, face] = header.elements;
  const [x, list] = [axesOf(vertex).indexOf(0), cornerListOf(face)];
  if (x < 0 || list < 0 || vertex.count > limits.vertices || face.count > limits.faces) return undefined;

  const { type } = vertex.properties[x];
  const corners = face.properties[list];
  const isAxisInOrder = (axis: number, at: number): boolean =>
    at >= x && at < x + 3 ? axis === at - x && vertex.properties[at].type === type : axis < 0;
  const isPlain =
    (type === Scalar.Float32 || type === Scalar.Float64) &&
    x + 3 <= vertex.properties.length &&
    axesOf(vertex).every(isAxisInOrder) &&
    corners.lengthType === Scalar.Uint8 &&
    (corners.type === Scalar.Int32 || corners.type === Scalar.Uint32) &&
    [...vertex.properties, ...face.properties].every((other) => other === corners || other.lengthType === undefined) &&
    !face.properties.some(isLabel);

  const vertices = { count: vertex.count, size: bytesOf(vertex.properties), start: header.bodyAt };
  const faces = { count: face.count, size: bytesOf(face.properties), start: endOf(vertices) };
  if (!isPlain || endOf(faces) !== fileSize) return undefined;
  return {
    header,
    little: header.encoding === "binary_little_endian",
    vertices: { ...vertices, xAt: bytesOf(vertex.properties.slice(0, x)), type },
    faces: { ...faces, listAt: bytesOf(face.properties.slice(0, list)) },
  };
}

const endOf = ({ start, count, size }: Records): number => start + count * size;

async function readBody(file: FileHandle, path: string, layout: Layout): Promise<MeshData | undefined> {
  const vertices = allocating(path, () => new Float64Array(3 * layout.vertices.count));
  const faces = allocating(path, () => new Uint32Array(3 * layout.faces.count));
  const isSound =
    (await readRecords(file, layout.vertices, vertices, (view, part) => decodeVertices(view, part, layout))) &&
    (await readRecords(file, layout.faces, faces, (view, part) => decodeTriangles(view, part, layout)));
  if (!isSound) return undefined;
  const precision = notedPrecision(layout.header) ?? binaryRounding([layout.vertices.type], vertices);
  return { vertices, faces, tags: new Map(), precision };
}

/** Fills `triples`, one for each record; false as soon as `decode` finds a fault. */
async function readRecords<T extends Float64Array | Uint32Array>(
  file: FileHandle,
  { count, size, start }: Records,
  triples: T,
  decode: (view: DataView, part: T) => boolean,
): Promise<boolean> {
  const perBlock = Math.min(count, Math.ceil(blockBytes / size));
  const view = new DataView(new ArrayBuffer(perBlock * size));
  for (let first = 0; first < count; first += perBlock) {
    const taken = Math.min(perBlock, count - first);
    const { bytesRead } = await file.read(view, 0, taken * size, start + first * size);
    if (bytesRead < taken * size || !decode(view, triples.subarray(3 * first, 3 * (first + taken)) as T)) return false;
  }
  return true;
}

function decodeVertices(view: DataView, out: Float64Array, { little, vertices }: Layout): boolean {
  const { size, xAt } = vertices;
  const isDouble = vertices.type === Scalar.Float64;
  for (let to = 0, at = xAt; to < out.length; to += 3, at += size) {
    const x = isDouble ? view.getFloat64(at, little) : view.getFloat32(at, little);
    const y = isDouble ? view.getFloat64(at + 8, little) : view.getFloat32(at + 4, little);
    const z = isDouble ? view.getFloat64(at + 16, little) : view.getFloat32(at + 8, little);
    if (!Number.isFinite(x + y + z)) return false;
    out[to] = x;
    out[to + 1] = y;
    out[to + 2] = z;
  }
  return true;
}

function decodeTriangles(view: DataView, out: Uint32Array, { little, vertices, faces }: Layout): boolean {
  const { size, listAt } = faces;
  const { count } = vertices;
  for (let to = 0, at = listAt; to < out.length; to += 3, at += size) {
    // Read without a sign, a negative index is too large.
    const a = view.getUint32(at + 1, little);
    const b = view.getUint32(at + 5, little);
    const c = view.getUint32(at + 9, little);
    if (view.getUint8(at) !== 3 || a >= count || b >= count || c >= count) return false;
    out[to] = a;
    out[to + 1] = b;
    out[to + 2] = c;
  }
  return true;
}
