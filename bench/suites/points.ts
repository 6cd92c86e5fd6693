// contains and closestPoints beside other libraries. Those get the first of the points, which are in no order.
import { closestPoints, contains, type Mesh } from "rayfacet";
import { seededRandom } from "../../test/support/random.js";
import type { Bench } from "../harness/bench.js";
import { fastest } from "../harness/table.js";
import { facesOf, neuron, saveMesh } from "../meshes.js";

const items = 1e6;
const PEERS = ["Open3D", "ncollpyde", "libigl"] as const;
type PeerName = (typeof PEERS)[number];

interface Work {
  name: string;
  /** A number for each point, whose mean is what the peers answer. */
  run(mesh: Mesh, points: Float64Array, threads: number): Promise<Uint8Array | Float64Array>;
  /** How many points each peer gets. */
  counts: Record<PeerName, number>;
  /** How far a peer's mean may be from ours. Those that count crossings go wrong at holes and doubled faces. */
  slack(mean: number): number;
}

const WORKS: Work[] = [
  {
    name: "contains",
    run: (mesh, points, threads) => contains(mesh, { points, threads }),
    counts: { Open3D: items, ncollpyde: items / 20, libigl: items / 20 },
    slack: () => 0.02,
  },
  {
    name: "closestPoints",
    run: async (mesh, points, threads) => (await closestPoints(mesh, { points, threads })).distance,
    counts: { Open3D: items / 20, ncollpyde: items / 50, libigl: items / 50 },
    slack: (mean) => 1e-3 * mean,
  },
];

/** Rounded to float32, so that all peers get the same ones. */
function pointSets(mesh: Mesh): Record<string, Float64Array> {
  const random = seededRandom(3);
  const { min, max } = mesh.bounds;
  const [inBounds, nearSurface] = [new Float64Array(3 * items), new Float64Array(3 * items)];
  // About the thickness of a branch.
  const spread = mesh.extent / 300;
  for (let i = 0; i < items; i++) {
    const vertex = mesh.faces[Math.floor(random() * mesh.faces.length)];
    for (let axis = 0; axis < 3; axis++) {
      inBounds[3 * i + axis] = Math.fround(min[axis] + random() * (max[axis] - min[axis]));
      nearSurface[3 * i + axis] = Math.fround(mesh.vertices[3 * vertex + axis] + (random() - 0.5) * spread);
    }
  }
  return { "in the bounds": inBounds, "near the surface": nearSurface };
}

async function measure(bench: Bench, work: Work, mesh: Mesh, where: string, points: Float64Array): Promise<void> {
  const meshFiles = await saveMesh(bench, mesh);
  const start = async (name: PeerName) => {
    const file = await bench.save(points.subarray(0, 3 * work.counts[name]));
    const run = await bench.pythonPeer(name, "points.py", [name, work.name, ...meshFiles, file]);
    return { items: work.counts[name], run };
  };
  const peers = { Open3D: await start("Open3D"), ncollpyde: await start("ncollpyde"), libigl: await start("libigl") };
  const values = await work.run(mesh, points, 2);
  const rates = await bench.rates({
    one: { items, run: () => work.run(mesh, points, 1) },
    two: { items, run: () => work.run(mesh, points, 2) },
    ...peers,
  });

  const row = { work: `${work.name} ${where}, neuron of ${facesOf(mesh)}`, unit: "points", ours: rates.one };
  for (const name of PEERS) {
    const mean = Float64Array.from(values.subarray(0, work.counts[name])).reduce((a, b) => a + b) / work.counts[name];
    peers[name].run?.expectAnswer(mean, work.slack(mean) / mean);
    bench.compare({ ...row, beside: name, theirs: rates[name] });
  }
  const theirs = fastest(...PEERS.map((name) => rates[name]));
  bench.compare({ ...row, beside: "the fastest of those three", theirs, target: 1.5 });
  bench.compareThreads(row.work, row.unit, rates);
  await bench.stopPeers();
}

export default async function (bench: Bench): Promise<void> {
  const mesh = await neuron(bench);
  const sets = Object.entries(pointSets(mesh));
  for (const work of WORKS) for (const [where, points] of sets) await measure(bench, work, mesh, where, points);
  mesh.dispose();
}
