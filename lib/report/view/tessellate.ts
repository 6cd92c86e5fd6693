import type { Geometry } from "../../geometry/geometry.js";
import { scale, type Vec3 } from "../../vector.js";

export type Corners = readonly [Vec3, Vec3, Vec3];

/** Maps the unit square onto a face, so that u then v turns anticlockwise when seen from outside. */
type Patch = (u: number, v: number) => Vec3;

const MOST_SEGMENTS = 128;

function grid(patch: Patch, columns: number, rows: number): Corners[] {
  const at = (i: number, j: number): Vec3 => patch(i / columns, j / rows);
  return Array.from({ length: columns * rows }, (_, cell): Corners[] => {
    const [i, j] = [cell % columns, Math.floor(cell / columns)];
    return [
      [at(i, j), at(i + 1, j), at(i + 1, j + 1)],
      [at(i, j), at(i + 1, j + 1), at(i, j + 1)],
    ];
  }).flat();
}

function around(u: number, radius: number, z: number): Vec3 {
  return [radius * Math.cos(2 * Math.PI * u), radius * Math.sin(2 * Math.PI * u), z];
}

/** A multiple of four, so that there are corners on the axes. */
const segmentsUpTo = (most: number): number => Math.min(Math.max(4 * Math.floor(most / 4), 4), MOST_SEGMENTS);

/** The `most` beyond which a geometry gains no more triangles. */
export function fullTriangleCount({ type, faceCount }: Geometry): number {
  return { Box: 12, Sphere: MOST_SEGMENTS ** 2, Cylinder: 4 * MOST_SEGMENTS, Mesh: faceCount }[type];
}

/** Flat triangles for a face of a box, sphere or cylinder; for the whole shape, about `most` or fewer. */
export function tessellate({ type, bounds }: Geometry, face: number, most: number): Corners[] {
  const half = bounds.max;
  if (type === "Sphere") {
    const segments = segmentsUpTo(Math.sqrt(most));
    const patch: Patch = (u, v) => scale(around(u, Math.sin(Math.PI * v), -Math.cos(Math.PI * v)), half[0]);
    return grid(patch, segments, segments / 2);
  }
  if (type === "Cylinder") {
    const segments = segmentsUpTo(most / 4);
    if (face === 0) return grid((u, v) => around(u, half[0], (2 * v - 1) * half[2]), segments, 1);
    const sign = face === 1 ? -1 : 1;
    const rim = (i: number): Vec3 => around((sign * i) / segments, half[0], sign * half[2]);
    return Array.from({ length: segments }, (_, i) => [[0, 0, sign * half[2]], rim(i), rim(i + 1)]);
  }
  const [axis, sign] = [face >> 1, face & 1 ? 1 : -1];
  const patch: Patch = (u, v) => {
    const along = (k: number): number => half[k] * [sign, sign * (2 * u - 1), 2 * v - 1][(k - axis + 3) % 3];
    return [along(0), along(1), along(2)];
  };
  return grid(patch, 1, 1);
}
