// castRays beside other libraries. The slower ones get the first tenth of the rays, which are in no order.
import { castRays, type Mesh } from "rayfacet";
import { BufferAttribute, BufferGeometry, DoubleSide, Ray } from "three";
import { MeshBVH, SAH } from "three-mesh-bvh";
import type { Bench } from "../harness/bench.js";
import { fastest } from "../harness/table.js";
import { facesOf, neuron, saveMesh } from "../meshes.js";
import { firstRays, inwardRays, type RayArrays } from "../rays.js";

const items = 2e6;
const fewer = items / 10;

function threeCaster(mesh: Mesh, { origins, directions }: RayArrays): () => unknown {
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(Float32Array.from(mesh.vertices), 3))
    .setIndex(new BufferAttribute(Uint32Array.from(mesh.faces), 1));
  const tree = new MeshBVH(geometry, { strategy: SAH });
  const ray = new Ray();
  const distances = new Float64Array(origins.length / 3);
  return () => {
    for (let i = 0; i < distances.length; i++) {
      ray.origin.fromArray(origins, 3 * i);
      ray.direction.fromArray(directions, 3 * i);
      distances[i] = tree.raycastFirst(ray, DoubleSide)?.distance ?? Infinity;
    }
  };
}

export default async function (bench: Bench): Promise<void> {
  const mesh = await neuron(bench, 3);
  const rays = inwardRays(mesh, items);
  const meshFiles = await saveMesh(bench, mesh);
  const python = async (name: string, key: string, count: number) => {
    const { origins, directions } = firstRays(rays, count);
    const files = [...meshFiles, await bench.save(origins), await bench.save(directions)];
    return { name, items: count, run: await bench.pythonPeer(name, "rays.py", [key, ...files]) };
  };
  const peers = {
    open3d: await python("Open3D", "open3d", items),
    trimesh: await python("trimesh with embreex", "trimesh", items),
    ncollpyde: await python("ncollpyde", "ncollpyde", fewer),
  };
  const { primId } = await castRays(mesh, rays);
  const rates = await bench.rates({
    ours: { items, run: () => castRays(mesh, { ...rays, threads: 1 }) },
    three: { items: fewer, run: threeCaster(mesh, firstRays(rays, fewer)) },
    ...peers,
  });

  const row = { work: `castRays, neuron of ${facesOf(mesh)}`, unit: "rays", ours: rates.ours };
  bench.compare({ ...row, beside: "three-mesh-bvh", theirs: rates.three, target: 12 });
  for (const key of ["open3d", "trimesh", "ncollpyde"] as const) {
    peers[key].run?.expectAnswer(primId.filter((face) => face >= 0).length / items, 0.01);
    bench.compare({ ...row, beside: peers[key].name, theirs: rates[key] });
  }
  const theirs = fastest(rates.open3d, rates.trimesh, rates.ncollpyde);
  bench.compare({ ...row, beside: "the fastest of those three", theirs, target: 2 });
  mesh.dispose();
}
