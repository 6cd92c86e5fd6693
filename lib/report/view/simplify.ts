import { setImmediate } from "node:timers/promises";
import type { SimplifierFlags } from "meshoptimizer/simplifier";

/** Triangles, and optionally a number for each vertex that is to be kept as the shape is. */
export interface Shaded {
  indices: Uint32Array;
  positions: Float32Array;
  shades: Float32Array | undefined;
}

export const UNUSED = 0xffffffff;
const ANY_ERROR = 1;
/** Few enough for WebAssembly's memory and the processor's cache. */
const PART_TRIANGLES = 200_000;
/** Parts are all reduced alike. They keep this many times the target, for the whole to spend where it is needed. */
const SURPLUS = 1.5;
const GRID_BITS = 6;

/** Loaded on demand, so that programs that write no report do not compile its WebAssembly. */
async function loadSimplifier() {
  const { MeshoptSimplifier } = await import("meshoptimizer/simplifier");
  await MeshoptSimplifier.ready;
  return MeshoptSimplifier;
}

/** For each vertex, the first at its position. */
export async function weld(positions: Float32Array): Promise<Uint32Array> {
  return (await loadSimplifier()).generatePositionRemap(positions, 3);
}

export function gather(source: ArrayLike<number>, ids: Uint32Array, width: number): Float32Array {
  const result = new Float32Array(width * ids.length);
  for (let i = 0; i < ids.length; i++) {
    for (let k = 0; k < width; k++) result[width * i + k] = source[width * ids[i] + k];
  }
  return result;
}

/** Numbers the vertices in use from 0, and gives the old number of each. `scratch` is all UNUSED before and after. */
export function compact(indices: Uint32Array, scratch: Uint32Array): { indices: Uint32Array; kept: Uint32Array } {
  const kept: number[] = [];
  const renumbered = indices.map((vertex) => {
    if (scratch[vertex] === UNUSED) scratch[vertex] = kept.push(vertex) - 1;
    return scratch[vertex];
  });
  for (const vertex of kept) scratch[vertex] = UNUSED;
  return { indices: renumbered, kept: Uint32Array.from(kept) };
}

/** The triangles along a Morton curve through a coarse grid, so that any run of them lies close together. */
function inSpatialOrder({ indices, positions }: Shaded): Uint32Array {
  const reach = positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1;
  const spread = Array.from({ length: 2 ** GRID_BITS + 1 }, (_, i) =>
    parseInt(Math.min(i, 2 ** GRID_BITS - 1).toString(2), 8),
  );
  const bits = (at: number): number => spread[Math.floor((positions[at] / reach + 1) * 2 ** (GRID_BITS - 1))];
  const cells = new Uint32Array(indices.length / 3).map((_, triangle) => {
    const at = 3 * indices[3 * triangle];
    return bits(at) | (bits(at + 1) << 1) | (bits(at + 2) << 2);
  });
  const next = new Uint32Array(8 ** GRID_BITS + 1);
  for (const cell of cells) next[cell + 1] += 3;
  for (let cell = 1; cell < next.length; cell++) next[cell] += next[cell - 1];
  const sorted = new Uint32Array(indices.length);
  for (let i = 0; i < indices.length; i++) sorted[next[cells[Math.floor(i / 3)]]++] = indices[i];
  return sorted;
}

/** Hands the simplifier only the vertices that these triangles use. */
async function collapse(
  mesh: Shaded,
  triangles: Uint32Array,
  most: number,
  way: SimplifierFlags[] | "sloppy",
  scratch: Uint32Array,
) {
  const simplifier = await loadSimplifier();
  const { indices, kept } = compact(triangles, scratch);
  const [positions, shades] = [gather(mesh.positions, kept, 3), mesh.shades && gather(mesh.shades, kept, 1)];
  const target = Math.min(3 * most, indices.length);
  const [result] =
    way === "sloppy"
      ? simplifier.simplifySloppy(indices, positions, 3, null, target, ANY_ERROR)
      : shades
        ? simplifier.simplifyWithAttributes(indices, positions, 3, shades, 1, [1], null, target, ANY_ERROR, way)
        : simplifier.simplify(indices, positions, 3, target, ANY_ERROR, way);
  return result.map((vertex) => kept[vertex]);
}

/** Reduces one part after another, leaving their rims as they are, and lets the event loop run between them. */
async function reduceInParts(mesh: Shaded, share: number, scratch: Uint32Array): Promise<Uint32Array> {
  const sorted = inSpatialOrder(mesh);
  let length = 0;
  for (let start = 0; start < sorted.length; start += 3 * PART_TRIANGLES) {
    await setImmediate();
    const part = sorted.subarray(start, start + 3 * PART_TRIANGLES);
    const reduced = await collapse(mesh, part, Math.ceil((share * part.length) / 3), ["LockBorder"], scratch);
    sorted.set(reduced, length);
    length += reduced.length;
  }
  return sorted.slice(0, length);
}

/**
 * About `most` triangles on the same vertices, which must be centred on the origin. Gives up first the seams and then
 * the topology, only where the gentler way leaves far too many.
 */
export async function simplify(mesh: Shaded, most: number): Promise<Uint32Array> {
  const scratch = new Uint32Array(mesh.positions.length / 3).fill(UNUSED);
  const share = (SURPLUS * Math.max(most, PART_TRIANGLES)) / (mesh.indices.length / 3);
  let result = share < 1 ? await reduceInParts(mesh, share, scratch) : mesh.indices;
  for (const way of [[], ["Permissive"], "sloppy"] satisfies (SimplifierFlags[] | "sloppy")[]) {
    const fewer = await collapse(mesh, result, most, way, scratch);
    if (fewer.length > 0) result = fewer;
    if (result.length <= 1.5 * 3 * most) return result;
  }
  return result.subarray(0, 3 * most);
}
