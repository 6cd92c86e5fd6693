// Compares shapeDiameter with CGAL's saved output, and checks that real neurons get values.
// Usage: npx tsx scripts/check-shape-diameter.ts FOLDER, which holds reference/cgal-sdf and corpus/meshes.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { readMesh, shapeDiameter } from "rayfacet";

const CGAL_MESHES = ["cactus", "elephant", "hand"];
const NEURONS = ["hemibrain_722817260.ply", "hemibrain_1734350788.ply"];

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const median = (values: Float64Array): number => values.toSorted()[values.length >> 1];
const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

function correlation(a: Float64Array, b: Float64Array): number {
  const covariance = (x: Float64Array, y: Float64Array) => mean(x.map((value, i) => value * y[i])) - mean(x) * mean(y);
  return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
}

function check(passes: boolean, finding: string): void {
  console.log(`${passes ? "ok    " : "FAILED"} ${finding}`);
  if (!passes) process.exitCode = 1;
}

async function compareWithCgal(folder: string, name: string): Promise<void> {
  const mesh = await readMesh(join(folder, "corpus/meshes", `${name}.off`));
  const table = await readFile(join(folder, "reference/cgal-sdf", `${name}.csv`), "utf8");
  const rows = table.trim().split("\n").slice(1);
  const [raw, processed] = [1, 2].map((column) => Float64Array.from(rows, (row) => Number(row.split(",")[column])));
  const options = { at: "faces", method: "cgal" } as const;
  const { values } = await shapeDiameter(mesh, options);
  const smoothed = await shapeDiameter(mesh, { ...options, smooth: true, normalize: true });

  const typical = median(values.map((value, face) => Math.abs(value / raw[face] - 1)));
  const overall = Math.abs(mean(values) / mean(raw) - 1);
  const likeness = correlation(smoothed.values, processed);
  check(typical < 0.06, `${name}: the median face differs from CGAL's by ${percent(typical)} (under 6%)`);
  check(overall < 0.01, `${name}: the mean differs by ${percent(overall)} (under 1%)`);
  check(likeness >= 0.95, `${name}: smoothed values correlate at ${likeness.toFixed(4)} (0.95 or more)`);
}

async function checkNeuron(folder: string, file: string): Promise<void> {
  const { values } = await shapeDiameter(await readMesh(join(folder, "corpus/meshes", file)));
  const share = values.filter(Number.isFinite).length / values.length;
  check(share >= 0.95, `${file}: ${percent(share)} of vertices have a value (95% or more)`);
}

if (process.argv.length !== 3) {
  console.error("Usage: npx tsx scripts/check-shape-diameter.ts FOLDER");
  process.exit(2);
}
for (const name of CGAL_MESHES) await compareWithCgal(process.argv[2], name);
for (const file of NEURONS) await checkNeuron(process.argv[2], file);
