// castRays beside a plain Embree loop, and on two threads.
import { castRays } from "rayfacet";
import type { Bench } from "../harness/bench.js";
import { facesOf, neuron, saveMesh } from "../meshes.js";
import { PLAIN_LOOP, plainEmbree } from "../plain-embree.js";
import { inwardRays } from "../rays.js";

const items = 2e6;
const CASES = [
  { subdivisions: 3, target: 2.5 },
  { subdivisions: 0, target: 0.75 },
];

export default async function (bench: Bench): Promise<void> {
  for (const { subdivisions, target } of CASES) {
    const mesh = await neuron(bench, subdivisions);
    const rays = inwardRays(mesh, items);
    const files = [...(await saveMesh(bench, mesh)), await bench.save(rays.origins), await bench.save(rays.directions)];
    const plain = await plainEmbree(bench, "rays", files);
    const { primId } = await castRays(mesh, rays);
    const rates = await bench.rates({
      one: { items, run: () => castRays(mesh, { ...rays, threads: 1 }) },
      plain: { items, run: plain },
      two: { items, run: () => castRays(mesh, { ...rays, threads: 2 }) },
    });
    plain?.expectAnswer(primId.filter((face) => face >= 0).length / items, 0.01);
    const work = `castRays, neuron of ${facesOf(mesh)}`;
    const unit = "rays";
    bench.compare({ work, unit, ours: rates.one, beside: PLAIN_LOOP, theirs: rates.plain, target });
    bench.compareThreads(work, unit, rates);
    mesh.dispose();
  }
}
