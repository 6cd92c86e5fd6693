import { frozen } from "../vector.js";
import type { Bounds } from "./geometry.js";

/** Of the vertices that faces use. */
export function boundsOf(vertices: Float64Array, faces: Uint32Array): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let corner = 0; corner < faces.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = vertices[3 * faces[corner] + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return Object.freeze({ min: frozen(min), max: frozen(max) });
}

/** The volume is signed by the winding, and taken about one of the mesh's vertices so that distance costs no digits. */
export function areaAndVolume(v: Float64Array, faces: Uint32Array): { area: number; volume: number } {
  const o = 3 * faces[0];
  let [area, volume] = [0, 0];
  for (let i = 0; i < faces.length; i += 3) {
    const a = 3 * faces[i],
      b = 3 * faces[i + 1],
      c = 3 * faces[i + 2];
    const ux = v[b] - v[a],
      uy = v[b + 1] - v[a + 1],
      uz = v[b + 2] - v[a + 2];
    const wx = v[c] - v[a],
      wy = v[c + 1] - v[a + 1],
      wz = v[c + 2] - v[a + 2];
    const nx = uy * wz - uz * wy,
      ny = uz * wx - ux * wz,
      nz = ux * wy - uy * wx;
    area += Math.sqrt(nx * nx + ny * ny + nz * nz);
    volume += nx * (v[a] - v[o]) + ny * (v[a + 1] - v[o + 1]) + nz * (v[a + 2] - v[o + 2]);
  }
  return { area: area / 2, volume: volume / 6 };
}

function mix(value: number): number {
  const a = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/**
 * Whether every edge is run as often one way as the other, by position. Hashes of the directed edges then cancel
 * those of their reverses, which needs no table of edges; an open mesh passes with a chance of 2^-32.
 */
export function edgesCancel(vertices: Float64Array, faces: Uint32Array): boolean {
  const position = new Float64Array(3);
  const words = new Int32Array(position.buffer);
  const hashes = Int32Array.from({ length: vertices.length / 3 }, (_, vertex) => {
    for (let axis = 0; axis < 3; axis++) position[axis] = vertices[3 * vertex + axis] + 0;
    return words.reduce((hash, word) => mix(hash + word + 1), 0);
  });
  let sum = 0;
  for (let corner = 0; corner < faces.length; corner++) {
    const from = hashes[faces[corner]];
    const to = hashes[faces[corner % 3 === 2 ? corner - 2 : corner + 1]];
    sum = (sum + mix(mix(from) + to) - mix(mix(to) + from)) | 0;
  }
  return sum === 0;
}

/** Every pair of different vertex indices that a face joins, as (lower, higher), in ascending order. */
export function edgesOf(faces: Uint32Array, vertexCount: number): Uint32Array {
  const forEachSide = (visit: (low: number, high: number) => void): void => {
    for (let corner = 0; corner < faces.length; corner++) {
      const a = faces[corner];
      const b = faces[corner % 3 === 2 ? corner - 2 : corner + 1];
      if (a !== b) visit(Math.min(a, b), Math.max(a, b));
    }
  };
  const starts = new Uint32Array(vertexCount + 1);
  forEachSide((low) => starts[low]++);
  for (let vertex = 1; vertex <= vertexCount; vertex++) starts[vertex] += starts[vertex - 1];
  const highs = new Uint32Array(starts[vertexCount]);
  forEachSide((low, high) => (highs[--starts[low]] = high));

  const edges = new Uint32Array(2 * highs.length);
  let filled = 0;
  for (let low = 0; low < vertexCount; low++) {
    let previous = -1;
    for (const high of highs.subarray(starts[low], starts[low + 1]).sort()) {
      if (high === previous) continue;
      edges[filled++] = low;
      edges[filled++] = previous = high;
    }
  }
  return edges.slice(0, filled);
}
