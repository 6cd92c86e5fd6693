import type { Mesh } from "rayfacet";
import { add, dot, normalize, scale, subtract, type Vec3 } from "../lib/vector.js";
import { randomDirection, seededRandom } from "../test/support/random.js";

export interface RayArrays {
  origins: Float64Array;
  directions: Float64Array;
}

/**
 * From random points of random faces, within 60 degrees of the inward normal. They start a little under the surface,
 * since no peer can be told what a ray starts on, and are rounded to float32, so that all peers get the same ones.
 */
export function inwardRays(mesh: Mesh, count: number): RayArrays {
  const random = seededRandom(2);
  const depth = 2e-6 * mesh.extent;
  const [origins, directions] = [new Float32Array(3 * count), new Float32Array(3 * count)];
  for (let i = 0; i < count; i++) {
    const face = Math.floor(random() * mesh.faceCount);
    const [a, b, c] = mesh.corners(face);
    const inward = scale(mesh.normalNearest(face), -1);
    const [across, along] = [Math.sqrt(random()), random()];
    const point = add(a, scale(add(subtract(b, a), scale(subtract(c, b), along)), across));
    let direction: Vec3 = randomDirection(random);
    while (dot(direction, inward) < 0.5 * dot(inward, inward)) direction = randomDirection(random);
    origins.set(add(point, scale(inward, depth)), 3 * i);
    directions.set(normalize(direction), 3 * i);
  }
  return { origins: Float64Array.from(origins), directions: Float64Array.from(directions) };
}

export function firstRays({ origins, directions }: RayArrays, count: number): RayArrays {
  return { origins: origins.subarray(0, 3 * count), directions: directions.subarray(0, 3 * count) };
}
