// How the cost of trace grows with photons, nodes and facets.
import { Counter, Facet, Light, Material, Mesh, Node, Scatterer, Scene, trace } from "rayfacet";
import { icosphere } from "../../test/support/meshes.js";
import type { Bench } from "../harness/bench.js";
import { loadScene, tracing } from "../tracing.js";

const unit = "photons";

async function morePhotons(bench: Bench): Promise<void> {
  const scene = await loadScene(bench, "lsc-lumogen");
  const rates = await bench.rates({ few: tracing(scene, 5e5), many: tracing(scene, 5e6) });
  bench.compare({ work: "trace, 5M photons", unit, ours: rates.many, beside: "0.5M photons", theirs: rates.few });
  const before = process.memoryUsage.rss();
  let peak = before;
  await trace(scene, { photons: 5e7, onProgress: () => (peak = Math.max(peak, process.memoryUsage.rss())) });
  bench.figure({ work: "trace, 50M photons", unit: "MB more than after 5M", value: (peak - before) / 1e6 });
}

/** One layer of glass beads under a beam. A photon meets as many, however many there are. */
function beads(count: number): Scene {
  const side = Math.round(Math.sqrt(count));
  const geometry = new Mesh({ ...icosphere(2, 0.4), material: new Material({ refractiveIndex: 1.5 }) });
  const parent = new Node({ name: "world" });
  for (let i = 0; i < side * side; i++) {
    const location = [(i % side) - side / 2, Math.floor(i / side) - side / 2, 0];
    new Node({ name: `bead ${i}`, parent, geometry, location });
  }
  const light = new Light({ position: { type: "rectangle", size: [side, side] } });
  new Node({ name: "beam", parent, light, location: [-0.5, -0.5, -2] });
  return new Scene(parent);
}

/** A hazy ball of 20,480 faces round a bulb, with a counter on each tag. */
function taggedBall(count: number): Scene {
  const arrays = icosphere(5);
  const ids = Array.from({ length: arrays.faces.length / 3 }, (_, face) => face);
  const names = Array.from({ length: count }, (_, i) => `tag ${i}`);
  const tags = Object.fromEntries(names.map((name, i) => [name, ids.filter((face) => face % count === i)]));
  const facets = names.map((label) => new Facet<Mesh>({ label, faces: label, kind: new Counter() }));
  const material = new Material({ refractiveIndex: 1.5, components: [new Scatterer({ coefficient: 1 })] });
  const parent = new Node({ name: "world" });
  new Node({ name: "ball", parent, geometry: new Mesh({ ...arrays, tags, facets, material }) });
  new Node({ name: "bulb", parent, light: new Light({ direction: { type: "isotropic" } }) });
  return new Scene(parent);
}

async function tenfold(bench: Bench, things: string, count: number, build: (count: number) => Scene): Promise<void> {
  const rates = await bench.rates({ few: tracing(build(count / 10), 1e6), many: tracing(build(count), 1e6) });
  const [work, beside] = [`trace, ${count.toLocaleString("en")}`, (count / 10).toLocaleString("en")];
  bench.compare({
    work: `${work} ${things}`,
    unit,
    ours: rates.many,
    beside: `${beside} ${things}`,
    theirs: rates.few,
  });
}

export default async function (bench: Bench): Promise<void> {
  await morePhotons(bench);
  await tenfold(bench, "instances", 10_000, beads);
  await tenfold(bench, "tags with counters", 1000, taggedBall);
}
