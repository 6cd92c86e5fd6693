/** Slow answers, by other formulas than the library's. Triangles are three `[x, y, z]`. */

export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a) => Math.sqrt(dot(a, a));
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

export const pointAt = (flat, index) => Array.from(flat.subarray(3 * index, 3 * index + 3));

export function segmentDistance(point, from, to) {
  const [offset, along] = [minus(point, from), minus(to, from)];
  const share = Math.min(1, Math.max(0, dot(offset, along) / dot(along, along) || 0));
  return norm([offset[0] - share * along[0], offset[1] - share * along[1], offset[2] - share * along[2]]);
}

export function triangleDistance(point, [a, b, c]) {
  const edges = Math.min(segmentDistance(point, a, b), segmentDistance(point, b, c), segmentDistance(point, c, a));
  const [u, v, offset] = [minus(b, a), minus(c, a), minus(point, a)];
  const normal = cross(u, v);
  const s = dot(cross(offset, v), normal) / dot(normal, normal);
  const t = dot(cross(u, offset), normal) / dot(normal, normal);
  return s > 0 && t > 0 && s + t < 1 ? Math.abs(dot(offset, normal)) / norm(normal) : edges;
}

/** The least distance, and the first face that is within `tie` of it. */
export function nearestFace(point, triangles, tie = 0) {
  const distances = triangles.map((triangle) => triangleDistance(point, triangle));
  const distance = Math.min(...distances);
  return { distance, face: distances.findIndex((each) => each <= distance + tie) };
}

/** The sum of the faces' solid angles over 4 pi. */
export function windingNumber(point, triangles) {
  let sum = 0;
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((corner) => minus(corner, point));
    const [la, lb, lc] = [norm(a), norm(b), norm(c)];
    sum += Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
  }
  return sum / (2 * Math.PI);
}

/** Every point whose coordinates come from these lists. */
export const grid = (xs, ys = xs, zs = xs) => xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])));

export const steps = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);
