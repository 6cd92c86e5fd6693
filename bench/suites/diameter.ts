// shapeDiameter at every vertex of a large neuron, beside a plain Embree loop over the same cones.
import { shapeDiameter } from "rayfacet";
import type { Bench } from "../harness/bench.js";
import { facesOf, neuron, saveMesh } from "../meshes.js";
import { PLAIN_LOOP, plainEmbree } from "../plain-embree.js";

export default async function (bench: Bench): Promise<void> {
  const mesh = await neuron(bench, 3);
  const items = 30 * mesh.vertexCount;
  const plain = await plainEmbree(bench, "cones", await saveMesh(bench, mesh));
  await shapeDiameter(mesh, { indices: [0] });
  const rates = await bench.rates({
    one: { items, run: () => shapeDiameter(mesh, { threads: 1 }) },
    plain: { items, run: plain },
    two: { items, run: () => shapeDiameter(mesh, { threads: 2 }) },
  });
  const work = `shapeDiameter, neuron of ${facesOf(mesh)}`;
  const unit = "rays";
  bench.compare({ work, unit, ours: rates.one, beside: PLAIN_LOOP, theirs: rates.plain, target: 0.9 });
  bench.compareThreads(work, unit, rates);
  mesh.dispose();
}
