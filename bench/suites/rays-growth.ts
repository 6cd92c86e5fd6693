// How the cost of castRays and shapeDiameter grows with the job, down to a single ray.
import { castRays, castRaysSync, Mesh, Node, Scene, shapeDiameter } from "rayfacet";
import { icosphere } from "../../test/support/meshes.js";
import { randomDirection, randomPoints, seededRandom } from "../../test/support/random.js";
import type { Bench } from "../harness/bench.js";
import { facesOf, neuron } from "../meshes.js";
import { firstRays, inwardRays, type RayArrays } from "../rays.js";

const unit = "rays";

/** Balls that fill the same share of a cube, however many there are. */
function instances(count: number): Scene {
  const random = seededRandom(3);
  const geometry = new Mesh(icosphere(2, 0.4 / Math.cbrt(count)));
  const parent = new Node({ name: "root" });
  for (let i = 0; i < count; i++) {
    const [location, direction] = [randomPoints(random, 1), randomDirection(random)];
    new Node({ name: `ball ${i}`, parent, geometry, location, direction });
  }
  return new Scene(parent);
}

const casting = (target: Mesh | Scene, rays: RayArrays) => ({
  items: rays.origins.length / 3,
  run: () => castRays(target, { ...rays, threads: 1 }),
});

async function moreRaysAndFaces(bench: Bench, small: Mesh, large: Mesh): Promise<void> {
  const rays = inwardRays(small, 2e6);
  const rates = await bench.rates({
    base: casting(small, rays),
    fewerRays: casting(small, firstRays(rays, 2e5)),
    moreFaces: casting(large, rays),
  });
  bench.compare({ work: "castRays, 2M rays", unit, ours: rates.base, beside: "0.2M rays", theirs: rates.fewerRays });
  const work = `castRays, ${facesOf(large)}`;
  bench.compare({ work, unit, ours: rates.moreFaces, beside: facesOf(small), theirs: rates.base });
}

async function moreInstances(bench: Bench): Promise<void> {
  const random = seededRandom(4);
  const rays = { origins: randomPoints(random, 3e5), directions: randomPoints(random, 3e5) };
  const rates = await bench.rates({ few: casting(instances(1000), rays), many: casting(instances(10_000), rays) });
  const work = "castRays, 10,000 instances";
  bench.compare({ work, unit, ours: rates.many, beside: "1,000 instances", theirs: rates.few });
}

async function shortList(bench: Bench, small: Mesh, large: Mesh): Promise<void> {
  // Subdividing keeps the first vertices.
  const indices = Array.from({ length: 1000 }, (_, i) => 10 * i);
  const measuring = (mesh: Mesh) => ({ items: 30_000, run: () => shapeDiameter(mesh, { indices, threads: 1 }) });
  const rates = await bench.rates({ small: measuring(small), large: measuring(large) });
  const work = `shapeDiameter, 1,000 vertices of ${facesOf(large)}`;
  bench.compare({ work, unit, ours: rates.large, beside: `of ${facesOf(small)}`, theirs: rates.small });
}

async function oneRay(bench: Bench, mesh: Mesh): Promise<void> {
  const { origins, directions } = inwardRays(mesh, 50_000);
  const calls = Array.from({ length: origins.length / 3 }, (_, i) => ({
    origins: origins.subarray(3 * i, 3 * i + 3),
    directions: directions.subarray(3 * i, 3 * i + 3),
  }));
  const run = () => calls.forEach((ray) => castRaysSync(mesh, ray));
  const { rate } = await bench.rates({ rate: { items: calls.length, run } });
  bench.figure({ work: "castRaysSync, one ray", unit: "microseconds", value: 1e6 / rate, atMost: 5 });
}

export default async function (bench: Bench): Promise<void> {
  const [small, large] = [await neuron(bench), await neuron(bench, 2)];
  await oneRay(bench, small);
  await moreRaysAndFaces(bench, small, large);
  await moreInstances(bench);
  await shortList(bench, small, large);
  large.dispose();
}
