import { GrowingList } from "../growing-list.js";
import type { MeshData } from "./polygons.js";

const key = new Float64Array(3);
const keyWords = new Int32Array(key.buffer);

function hash(x: number, y: number, z: number): number {
  // Adding 0 turns -0 into 0, which is the same place.
  key[0] = x + 0;
  key[1] = y + 0;
  key[2] = z + 0;
  let mixed = 0;
  for (let word = 0; word < 6; word++) {
    mixed = Math.imul(mixed ^ keyWords[word], 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  mixed = Math.imul(mixed, 0x85ebca6b);
  return mixed ^ (mixed >>> 16);
}

/** Numbers distinct points in order of appearance. A Map would stop at 2^24 entries, and needs a string for each. */
export class PointSet {
  readonly coordinates = new GrowingList(Float64Array);
  /** Open addressing, at most half full. Holds a point's number plus 1, or 0. */
  private slots = new Uint32Array(64);

  /** The number of the point, or -1. */
  find(x: number, y: number, z: number): number {
    return this.slots[this.slotOf(x, y, z)] - 1;
  }

  /** The number of the point, which is added if new. */
  add(x: number, y: number, z: number): number {
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.coordinates.push(x);
    this.coordinates.push(y);
    this.coordinates.push(z);
    const count = this.coordinates.length / 3;
    this.slots[slot] = count;
    if (2 * count > this.slots.length) this.grow(count);
    return count - 1;
  }

  private slotOf(x: number, y: number, z: number): number {
    const { slots } = this;
    const points = this.coordinates.values;
    const mask = slots.length - 1;
    for (let slot = hash(x, y, z) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (points[at] === x && points[at + 1] === y && points[at + 2] === z)) return slot;
    }
  }

  private grow(count: number): void {
    const points = this.coordinates.values;
    this.slots = new Uint32Array(2 * this.slots.length);
    for (let point = 0; point < count; point++) {
      this.slots[this.slotOf(points[3 * point], points[3 * point + 1], points[3 * point + 2])] = point + 1;
    }
  }
}

/** Like `PointSet`, but a point within `tolerance` of an earlier one takes the number of the nearest such. */
class NearPointSet {
  readonly coordinates = new GrowingList(Float64Array);
  largestMove = 0;
  private readonly tolerance: number;
  private readonly cellSize: number;
  private readonly cells = new PointSet();
  /** A linked list of the points in each cell, as numbers plus 1. */
  private readonly lastInCell = new GrowingList(Uint32Array);
  private readonly earlierInCell = new GrowingList(Uint32Array);

  constructor(tolerance: number, largestCoordinate: number) {
    this.tolerance = tolerance;
    // Wide cells make most searches end in one. The second term keeps cell numbers small enough to count by 1.
    this.cellSize = Math.max(8 * tolerance, largestCoordinate * 2 ** -48);
  }

  add(x: number, y: number, z: number): number {
    const near = this.nearest(x, y, z);
    if (near >= 0) return near;
    const cell = this.cells.add(this.cellOf(x), this.cellOf(y), this.cellOf(z));
    if (cell === this.lastInCell.length) this.lastInCell.push(0);
    this.earlierInCell.push(this.lastInCell.values[cell]);
    this.lastInCell.values[cell] = this.earlierInCell.length;
    for (const coordinate of [x, y, z]) this.coordinates.push(coordinate);
    return this.earlierInCell.length - 1;
  }

  private cellOf(coordinate: number): number {
    const finite = Math.max(-Number.MAX_VALUE, Math.min(coordinate, Number.MAX_VALUE));
    return Math.round(finite / this.cellSize);
  }

  private nearest(x: number, y: number, z: number): number {
    const { tolerance } = this;
    const points = this.coordinates.values;
    let nearest = -1;
    let reach = tolerance;
    for (let i = this.cellOf(x - tolerance); i <= this.cellOf(x + tolerance); i++) {
      for (let j = this.cellOf(y - tolerance); j <= this.cellOf(y + tolerance); j++) {
        for (let k = this.cellOf(z - tolerance); k <= this.cellOf(z + tolerance); k++) {
          const cell = this.cells.find(i, j, k);
          if (cell < 0) continue;
          for (let at = this.lastInCell.values[cell] - 1; at >= 0; at = this.earlierInCell.values[at] - 1) {
            const distance = Math.hypot(points[3 * at] - x, points[3 * at + 1] - y, points[3 * at + 2] - z);
            if (distance <= reach) [nearest, reach] = [at, distance];
          }
        }
      }
    }
    if (nearest >= 0) this.largestMove = Math.max(this.largestMove, reach);
    return nearest;
  }
}

/** Merges vertices within `tolerance` of each other. Faces that collapse stay, so that face ids keep their meaning. */
export function weld(mesh: MeshData, tolerance: number): MeshData {
  const { vertices, precision } = mesh;
  const largest = vertices.reduce((most, coordinate) => Math.max(most, Math.abs(coordinate)), 0);
  const points = tolerance === 0 ? new PointSet() : new NearPointSet(tolerance, largest);
  const renumbered = new Uint32Array(vertices.length / 3).map((_, at) => {
    return points.add(vertices[3 * at], vertices[3 * at + 1], vertices[3 * at + 2]);
  });
  return {
    ...mesh,
    vertices: points.coordinates.finish(),
    faces: mesh.faces.map((vertex) => renumbered[vertex]),
    precision: { ...precision, absolute: precision.absolute + (points instanceof PointSet ? 0 : points.largestMove) },
  };
}
