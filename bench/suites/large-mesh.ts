// A neuron of 9 million faces: reading it from binary PLY, and the memory that it takes to measure every vertex.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { readMesh, writeMesh } from "rayfacet";
import { type Bench, projectPath } from "../harness/bench.js";
import { facesOf, neuron, saveMesh } from "../meshes.js";
import { plainEmbree } from "../plain-embree.js";

export default async function (bench: Bench): Promise<void> {
  const mesh = await neuron(bench, 4);
  const [items, name] = [mesh.faceCount, `neuron of ${facesOf(mesh)}`];
  const path = join(bench.scratch, "neuron.ply");
  await writeMesh(path, mesh);
  const build = await plainEmbree(bench, "build", await saveMesh(bench, mesh));
  const rates = await bench.rates({ read: { items, run: () => readMesh(path) }, build: { items, run: build } });
  await bench.stopPeers();
  // The read may take three times as long as the build.
  const beside = "Embree's tree build";
  bench.compare({
    work: `readMesh, ${name}`,
    unit: "faces",
    ours: rates.read,
    beside,
    theirs: rates.build,
    target: 0.334,
  });

  const script = projectPath("bench/peak-memory.ts");
  const { stdout } = await promisify(execFile)(process.execPath, [...process.execArgv, script, path]);
  const work = `readMesh and shapeDiameter, ${name}, all threads`;
  bench.figure({ work, unit: "bytes a face at peak", value: Number(stdout) / items, atMost: 260 });
}
