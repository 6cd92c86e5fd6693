import earcut, { deviation } from "earcut";
import { cross, dot, subtract, type Vec3, vectorAt } from "../../vector.js";

const firstDiagonal = [0, 1, 2, 0, 2, 3];
const secondDiagonal = [0, 1, 3, 1, 2, 3];

/** Triangles that cover a polygon with its winding, as positions in `corners`. */
export function triangulate(vertices: Float64Array, corners: Uint32Array): readonly number[] {
  if (corners.length === 4) {
    const [a, b, c, d] = [corners[0], corners[1], corners[2], corners[3]];
    const isSound = halvesAgree(vertices, a, b, c, d) || !halvesAgree(vertices, b, c, d, a);
    return isSound ? firstDiagonal : secondDiagonal;
  }
  const flat = project(Array.from(corners, (corner) => vectorAt(vertices, corner)));
  if (isConvex(flat)) return fan(corners.length);
  const triangles = earcut(flat);
  // A polygon that crosses itself or has no area has no true cover; a fan at least keeps the surface closed.
  if (triangles.length === 0 || !(deviation(flat, null, 2, triangles) < 1e-6)) return fan(corners.length);
  return withEveryCorner(triangles, corners.length);
}

/** Whether the triangles abc and acd face the same way. Quads are common, so this allocates nothing. */
function halvesAgree(vertices: Float64Array, a: number, b: number, c: number, d: number): boolean {
  let [bc, cd, cc, bd] = [0, 0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const origin = vertices[3 * a + axis];
    const toB = vertices[3 * b + axis] - origin;
    const toC = vertices[3 * c + axis] - origin;
    const toD = vertices[3 * d + axis] - origin;
    bc += toB * toC;
    cd += toC * toD;
    cc += toC * toC;
    bd += toB * toD;
  }
  // (B x C) . (C x D), by the Binet-Cauchy identity.
  return bc * cd - bd * cc > 1e-14 * Math.abs(bc * cd);
}

/** Flat xy pairs that run anticlockwise. Dropping an axis, unlike a rotation, keeps collinear points collinear. */
function project(points: readonly Vec3[]): number[] {
  const offsets = points.map((point) => subtract(point, points[0]));
  const normal: [number, number, number] = [0, 0, 0];
  for (let at = 2; at < offsets.length; at++) {
    cross(offsets[at - 1], offsets[at]).forEach((part, axis) => (normal[axis] += part));
  }
  const sizes = normal.map(Math.abs);
  const axis = dot(normal, normal) > 0 ? sizes.indexOf(Math.max(...sizes)) : 0;
  const [u, v] = normal[axis] > 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
  return offsets.flatMap((offset) => [offset[u], offset[v]]);
}

function isConvex(flat: readonly number[]): boolean {
  for (let a = 0; a < flat.length; a += 2) {
    const [b, c] = [(a + 2) % flat.length, (a + 4) % flat.length];
    const turn = (flat[b] - flat[a]) * (flat[c + 1] - flat[b + 1]) - (flat[b + 1] - flat[a + 1]) * (flat[c] - flat[b]);
    if (!(turn > 0)) return false;
  }
  return true;
}

function fan(size: number): number[] {
  return Array.from({ length: size - 2 }, (_, at) => [0, at + 1, at + 2]).flat();
}

/** Earcut may skip corners on a straight side. Neighbouring faces use them, so they go back in, or the mesh cracks. */
function withEveryCorner(triangles: number[], size: number): number[] {
  const used = new Set(triangles);
  if (used.size === size) return triangles;
  const nextUsed = new Map([...used].sort((a, b) => a - b).map((at, rank, all) => [at, all[(rank + 1) % all.length]]));
  for (let first = 0; first < triangles.length; first += 3) {
    for (let side = 0; side < 3; side++) {
      const [from, to, apex] = [0, 1, 2].map((step) => triangles[first + ((side + step) % 3)]);
      const skipped = (from + 1) % size;
      if (used.has(skipped) || nextUsed.get(from) !== to) continue;
      used.add(skipped);
      nextUsed.set(skipped, to);
      triangles[first + ((side + 1) % 3)] = skipped;
      triangles.push(skipped, to, apex);
    }
  }
  return triangles;
}
