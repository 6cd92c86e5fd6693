// The meshes that the suites measure: from the corpus where it is at hand, otherwise generated.
import { Mesh, readMesh } from "rayfacet";
import { add, scale, type Vec3 } from "../lib/vector.js";
import { mapVertices, merged, type MeshArrays, subdivide, torus, tube } from "../test/support/meshes.js";
import { randomDirection, seededRandom } from "../test/support/random.js";
import { rotateVector, rotationFromZ } from "../lib/scene/transform.js";
import type { Bench } from "./harness/bench.js";

/** A tree of thin tubes, with about the face count, thickness and extent of the corpus's neuron. */
function generatedNeuron(): MeshArrays {
  const random = seededRandom(1);
  const tips: Vec3[] = [[15_000, 25_000, 20_000]];
  const branches = Array.from({ length: 376 }, () => {
    const start = tips[Math.floor(tips.length * random() ** 0.1)];
    const direction = randomDirection(random);
    const [rotation, length] = [rotationFromZ(direction), 300 + 900 * random()];
    tips.push(add(start, scale(direction, length)));
    const middle = add(start, scale(direction, length / 2));
    const branch = tube({ radius: 15 + 40 * random(), length, segments: 6, slices: 7 });
    return mapVertices(branch, (point) => add(middle, rotateVector(rotation, point)));
  });
  return merged(...branches);
}

async function load(bench: Bench, file: string, generate: () => MeshArrays, subdivisions: number): Promise<Mesh> {
  const path = bench.sharedFile(`corpus/meshes/${file}`);
  if (path === undefined) bench.notes.add(`A generated mesh stands in for ${file}; --shared points to the real one.`);
  let arrays: Parameters<typeof subdivide>[0] = path === undefined ? generate() : await readMesh(path);
  for (let i = 0; i < subdivisions; i++) arrays = subdivide(arrays);
  return new Mesh({ vertices: arrays.vertices, faces: arrays.faces });
}

/** 36 thousand faces, times 4 for each subdivision. */
export function neuron(bench: Bench, subdivisions = 0): Promise<Mesh> {
  return load(bench, "hemibrain_722817260.ply", generatedNeuron, subdivisions);
}

/** Closed and manifold: 5.6 thousand faces, times 4 for each subdivision. */
export function elephant(bench: Bench, subdivisions = 0): Promise<Mesh> {
  return load(bench, "elephant.off", () => torus({ segments: 87, sides: 32 }), subdivisions);
}

/** The paths of its vertices (float64) and faces (uint32), for a peer. */
export async function saveMesh(bench: Bench, mesh: Mesh): Promise<string[]> {
  return [await bench.save(mesh.vertices), await bench.save(mesh.faces)];
}

/** As in "2.3M faces". */
export function facesOf({ faceCount }: Mesh): string {
  return faceCount >= 1e6 ? `${(faceCount / 1e6).toFixed(1)}M faces` : `${Math.round(faceCount / 1e3)}k faces`;
}
