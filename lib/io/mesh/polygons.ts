import { limits } from "../../limits.js";
import { withinLimit } from "../../validate.js";
import { GrowingList } from "../growing-list.js";
import type { Rounding } from "./precision.js";
import { triangulate } from "./triangulate.js";

/** What every format's parser gives. */
export interface MeshData {
  readonly vertices: Float64Array;
  readonly faces: Uint32Array;
  readonly tags: Map<string, Uint32Array>;
  readonly sourcePolygon?: Uint32Array;
  readonly precision: Rounding;
}

/** Ear clipping takes quadratic time at worst. */
const maxCorners = 100_000;

/** Why a polygon cannot have `size` corners, if it cannot. */
export function sizeProblem(size: number): string | undefined {
  if (size < 3) return `a face needs 3 corners or more, but this one has ${size}`;
  return size > maxCorners ? `a face may have ${maxCorners} corners, but this one has ${size}` : undefined;
}

export function indexProblem(index: number, vertexCount: number): string {
  return `a face uses vertex ${index}, but there are ${vertexCount} vertices, counted from 0`;
}

/** Collects a file's polygons and their tags, and turns them into triangles in the same order. */
export class Polygons {
  readonly corners = new GrowingList(Uint32Array);
  count = 0;
  /** Pairs of polygon and size, only for those that are no triangles. */
  private readonly larger = new GrowingList(Uint32Array);
  /** For each tag, pairs of first polygon and end. */
  private readonly runs = new Map<string, GrowingList<Uint32Array>>();
  private tagged = 0;

  /** Makes a polygon of the last `size` corners. */
  close(size: number): void {
    if (size !== 3) {
      this.larger.push(this.count);
      this.larger.push(size);
    }
    this.count++;
  }

  /** Tags the polygons from `first` up to `end`. Calls for one name come in ascending order. */
  tag(name: string, first: number, end = this.count): void {
    if (first === end) return;
    withinLimit("tagged faces", (this.tagged += end - first), limits.faces);
    const runs = this.runs.get(name) ?? new GrowingList(Uint32Array);
    this.runs.set(name, runs);
    runs.push(first);
    runs.push(end);
  }

  finish(vertices: Float64Array, precision: Rounding): MeshData {
    withinLimit("faces", this.corners.length - 2 * this.count, limits.faces);
    if (this.larger.length === 0) {
      return { vertices, precision, faces: this.corners.finish(), tags: this.tags((polygon) => polygon) };
    }
    const { faces, firstFace } = this.split(vertices);
    const sourcePolygon = new Uint32Array(faces.length / 3);
    for (let polygon = 0, face = 0; polygon < this.count; polygon++) {
      while (face < firstFace[polygon + 1]) sourcePolygon[face++] = polygon;
    }
    return { vertices, precision, faces, sourcePolygon, tags: this.tags((polygon) => firstFace[polygon]) };
  }

  private split(vertices: Float64Array): { faces: Uint32Array; firstFace: Uint32Array } {
    const corners = this.corners.values;
    const larger = this.larger.finish();
    const faces = new GrowingList(Uint32Array, 3 * (this.corners.length - 2 * this.count));
    const firstFace = new Uint32Array(this.count + 1);
    for (let polygon = 0, at = 0, next = 0; polygon < this.count; polygon++) {
      if (next < larger.length && larger[next] === polygon) {
        const ring = corners.subarray(at, (at += larger[next + 1]));
        for (const position of triangulate(vertices, ring)) faces.push(ring[position]);
        next += 2;
      } else {
        for (const end = at + 3; at < end; at++) faces.push(corners[at]);
      }
      firstFace[polygon + 1] = faces.length / 3;
    }
    return { faces: faces.finish(), firstFace };
  }

  private tags(firstFaceOf: (polygon: number) => number): Map<string, Uint32Array> {
    const tags = new Map<string, Uint32Array>();
    for (const [name, runs] of this.runs) {
      const faces = new GrowingList(Uint32Array);
      for (let run = 0; run < runs.length; run += 2) {
        const end = firstFaceOf(runs.values[run + 1]);
        for (let face = firstFaceOf(runs.values[run]); face < end; face++) faces.push(face);
      }
      tags.set(name, faces.finish());
    }
    return tags;
  }
}
