// Every face against every ray, by Moeller and Trumbore's test: it shares nothing with the addon's.
import { randomDirection, randomPoints } from "../support/random.js";

export const at = (flat, i) => [flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => a.map((x) => x / Math.hypot(...a));

/** For each ray, its hits in order. */
export function bruteForceHits({ vertices, faces }, { origins, directions }) {
  const triangles = Array.from({ length: faces.length / 3 }, (_, face) => {
    const [a, b, c] = at(faces, face).map((corner) => at(vertices, corner));
    return [a, minus(b, a), minus(c, a)];
  });
  return Array.from({ length: origins.length / 3 }, (_, ray) => {
    const [origin, direction] = [at(origins, ray), unit(at(directions, ray))];
    const hits = [];
    triangles.forEach(([a, ab, ac], primId) => {
      const p = cross(direction, ac);
      const offset = minus(origin, a);
      const u = dot(offset, p) / dot(ab, p);
      if (!(u >= 0 && u <= 1)) return;
      const q = cross(offset, ab);
      const [v, distance] = [dot(direction, q) / dot(ab, p), dot(ac, q) / dot(ab, p)];
      if (v < 0 || u + v > 1 || distance < 0) return;
      const normal = unit(cross(ab, ac));
      hits.push({ primId, distance, u, v, normal, ngDotDir: dot(normal, direction) });
    });
    return hits.sort((first, second) => first.distance - second.distance);
  });
}

/** Origins in the cube from -half to half, and directions of any length. */
export function randomRays(random, count, half) {
  const directions = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    const length = 10 ** (4 * random() - 2);
    directions.set(
      randomDirection(random).map((x) => x * length),
      3 * i,
    );
  }
  return { origins: randomPoints(random, count, half), directions };
}

/** Rays from each origin to the target with the same index. */
export const aimed = (origins, targets) => ({ origins, directions: origins.map((x, i) => targets[i] - x) });

/** Every vertex, then the midpoint of every edge. */
export function verticesAndMidpoints({ vertices, edges }) {
  const points = new Float64Array(vertices.length + 1.5 * edges.length);
  points.set(vertices);
  for (let i = 0; i < 1.5 * edges.length; i++) {
    const [edge, axis] = [Math.floor(i / 3), i % 3];
    points[vertices.length + i] = (vertices[3 * edges[2 * edge] + axis] + vertices[3 * edges[2 * edge + 1] + axis]) / 2;
  }
  return points;
}

/** The only slot of a result, as plain values. */
export const only = (hits) =>
  Object.fromEntries(Object.entries(hits).map(([name, array]) => [name, array.length === 1 ? array[0] : [...array]]));
