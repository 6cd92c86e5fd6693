// shapeDiameter beside CGAL's sdf_values. Both build their trees within the time.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { Mesh, shapeDiameter } from "rayfacet";
import { type Bench, projectPath } from "../harness/bench.js";
import { elephant, facesOf, saveMesh } from "../meshes.js";

/** CGAL is no dependency of the build, so its driver is compiled here. Without CGAL it says that it is not installed. */
function compileDriver(bench: Bench): string {
  const program = join(bench.scratch, "cgal_sdf");
  const flags = ["-std=c++17", "-O3", "-DNDEBUG", "-DCGAL_DISABLE_GMP"];
  const source = projectPath("bench/peers/cgal_sdf.cpp");
  spawnSync(process.env.CXX ?? "c++", [...flags, source, "-o", program], { stdio: "inherit" });
  return program;
}

export default async function (bench: Bench): Promise<void> {
  const mesh = await elephant(bench, 2);
  const items = 25 * mesh.faceCount;
  const cgal = await bench.peer("CGAL", compileDriver(bench), await saveMesh(bench, mesh));
  const measure = () =>
    shapeDiameter(new Mesh({ vertices: mesh.vertices, faces: mesh.faces }), {
      at: "faces",
      method: "cgal",
      threads: 1,
    });
  const { values } = await measure();
  const rates = await bench.rates({ ours: { items, run: measure }, cgal: { items, run: cgal } });
  cgal?.expectAnswer(values.reduce((sum, value) => sum + value) / values.length, 0.01);
  const work = `shapeDiameter, elephant of ${facesOf(mesh)}`;
  bench.compare({ work, unit: "rays", ours: rates.ours, beside: "CGAL sdf_values", theirs: rates.cgal, target: 10 });
}
