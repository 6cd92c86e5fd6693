// node drop-meshes.js SCENARIO: prints the peak resident megabytes after 1,000 meshes and after 2,000.
import { castRaysSync, Material, Mesh } from "rayfacet";
import { icosphere } from "../../support/meshes.js";
import { batch, jobs } from "../jobs.js";

const arrays = { ...icosphere(3), material: new Material({ refractiveIndex: 1.5 }) };
const input = batch(10);

const scenarios = {
  async disposed(mesh) {
    await jobs.signedDistance(mesh, input);
    mesh.dispose();
  },
  dropped: (mesh) => jobs.castRays(mesh, input),
  traced: (mesh) => jobs.trace(mesh, input),
  synchronous: (mesh) => void castRaysSync(mesh, { origins: input.origins, directions: input.directions }),
};

const peaks = [];
for (let count = 1; count <= 2000; count++) {
  const running = scenarios[process.argv[2]](new Mesh(arrays));
  if (running) await running;
  if (count % 1000 === 0) peaks.push(process.resourceUsage().maxRSS / 1024);
}
console.log(JSON.stringify(peaks));
