// Every kind of native job, in a form that tests and the programs that they start can share.
import * as rayfacet from "rayfacet";
import { icosphere } from "../support/meshes.js";
import { randomPoints, seededRandom } from "../support/random.js";

const { Absorber, Light, Material, Mesh, Node, Scene } = rayfacet;

/** A unit sphere of tinted glass, with 20 * 4 ** subdivisions faces. */
export function glassBall(subdivisions) {
  const material = new Material({ refractiveIndex: 1.5, components: [new Absorber({ coefficient: 0.5 })] });
  return new Mesh({ ...icosphere(subdivisions), material });
}

export function litScene(geometry) {
  const world = new Node({ name: "world" });
  new Node({ name: "ball", parent: world, geometry });
  const light = new Light({ wavelength: 500, direction: { type: "isotropic" } });
  new Node({ name: "lamp", parent: world, location: [0.1, 0.2, 0.7], light });
  return new Scene(world);
}

/** Arrays for `count` items of any job. The origins lie inside glassBall. */
export function batch(count, seed = 1) {
  const random = seededRandom(seed);
  const indices = Uint32Array.from({ length: count }, (_, i) => (i + seed) % 12);
  return { origins: randomPoints(random, count, 0.5), directions: randomPoints(random, count, 3), indices };
}

const rays = ({ origins, directions }) => ({ origins, directions });

/** Each takes a mesh, a batch and run options. */
export const jobs = {
  castRays: (mesh, input, options) => rayfacet.castRays(mesh, { ...rays(input), ...options }),
  castAllRays: (mesh, input, options) => rayfacet.castAllRays(mesh, { ...rays(input), ...options }),
  occluded: (mesh, input, options) => rayfacet.occluded(mesh, { ...rays(input), ...options }),
  contains: (mesh, { origins }, options) => rayfacet.contains(mesh, { points: origins, ...options }),
  closestPoints: (mesh, { origins }, options) => rayfacet.closestPoints(mesh, { points: origins, ...options }),
  signedDistance: (mesh, { origins }, options) => rayfacet.signedDistance(mesh, { points: origins, ...options }),
  shapeDiameter: (mesh, { indices }, options) => rayfacet.shapeDiameter(mesh, { indices, ...options }),
  trace: (mesh, { indices }, options) =>
    rayfacet.trace(litScene(mesh), { photons: indices.length, seed: 1, ...options }),
};

/** Each takes a fine glassBall and run options, and would run for many seconds at least. */
export const longJobs = {
  trace: (mesh, options) => rayfacet.trace(litScene(mesh), { photons: 1e12, ...options }),
  shapeDiameter: (mesh, options) => rayfacet.shapeDiameter(mesh, { rays: 100_000, ...options }),
  // Every face is about as near to the centre as any other, so the tree can rule none out.
  closestPoints: (mesh, options) => rayfacet.closestPoints(mesh, { points: new Float32Array(3e5), ...options }),
};

/** Starts a job, and resolves once it has reported progress. `outcome` gives its result or its error. */
export async function underWay(start, options) {
  let outcome;
  await new Promise((onProgress, reject) => {
    outcome = start({ ...options, onProgress }).catch((error) => error);
    outcome.then((early) => reject(new Error("The job ended before it reported progress", { cause: early })));
  });
  return { outcome };
}
