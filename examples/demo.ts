// What `npm start` runs: it traces a luminescent solar concentrator, and measures a branching mesh.
import { mkdir } from "node:fs/promises";
import { resolve } from "node:path";
import {
  Absorber,
  Box,
  Coating,
  deviceSummary,
  type Estimate,
  Facet,
  inspectMesh,
  Light,
  Luminophore,
  Material,
  Mirror,
  Node,
  Recorder,
  Scene,
  shapeDiameter,
  SolarCell,
  spectra,
  Spectrum,
  trace,
  writeReport,
} from "rayfacet";
import { branchingMesh, distanceTo, growBranches } from "./branching-mesh.js";

function printTable(header: string[], rows: (string | number)[][]): void {
  const lines = [header, ...rows].map((row) => row.map((cell) => cell.toLocaleString("en-US")));
  const widths = header.map((_, at) => Math.max(...lines.map((line) => line[at].length)));
  const pad = (cell: string, at: number): string => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]));
  console.log(`${lines.map((line) => `  ${line.map(pad).join("   ")}`).join("\n")}\n`);
}

const withError = (estimate: Estimate | null, factor: number, digits = 2): string =>
  estimate ? `${(factor * estimate.value).toFixed(digits)} ± ${(factor * estimate.error).toFixed(digits)}` : "-";

const inWords = (key: string): string => key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

function concentrator(): Scene {
  const { absorption, emission } = spectra.dye("lumogen-f-red-305");
  const components = [
    new Luminophore({ name: "dye", coefficient: absorption.withPeak(8), emission, quantumYield: 0.95 }),
    new Absorber({ name: "host", coefficient: 0.02 }),
  ];
  // The coating lets the light that the dye absorbs in, and keeps the red light that it emits from getting out.
  const filter = new Coating({ reflectivity: new Spectrum([300, 595, 605, 900], [0.02, 0.02, 0.95, 0.95]) });
  const facets: Facet<Box>[] = [
    new Facet({ label: "cells", faces: ["left", "right", "near", "far"], kind: new SolarCell({ eqe: 0.95 }) }),
    new Facet({ label: "mirror", normal: Box.normals.bottom, kind: new Mirror({ reflectivity: 0.98 }) }),
    new Facet({ label: "coating", normal: Box.normals.top, kind: filter }),
  ];
  const histograms = [{ quantity: "wavelength", min: 500, max: 750, bins: 50 } as const];

  const world = new Node({ name: "world" });
  new Node({
    name: "plate",
    parent: world,
    geometry: new Box({ size: [10, 10, 0.5], material: new Material({ refractiveIndex: 1.5, components }), facets }),
    recorders: [new Recorder({ name: "at the cells", event: "collected", histograms })],
  });
  const light = new Light({ wavelength: 560, power: 0.1, position: { type: "rectangle", size: [10, 10] } });
  new Node({ name: "lamp", parent: world, location: [0, 0, 2], direction: [0, 0, -1], light });
  return new Scene(world);
}

async function traceConcentrator(reportPath: string): Promise<void> {
  const scene = concentrator();
  const result = await trace(scene, { photons: 1e6, seed: 1, keepPaths: 200 });
  console.log("A dyed plate of 10 x 10 x 0.5 cm with cells on its edges, a back mirror and a coated top");
  console.log(`${result.photons.toLocaleString("en-US")} photons of 560 nm; ± is one standard error\n`);
  for (const { message } of result.warnings) console.warn(`warning: ${message}`);

  const columns = ["hits", "reflected", "entered", "escaped", "absorbed", "collected"] as const;
  const facets = Object.entries(result.facets.plate);
  printTable(
    ["Facet", ...columns],
    facets.map(([label, counts]) => [label, ...columns.map((key) => counts[key])]),
  );

  const summary = deviceSummary(scene, result);
  const losses = Object.entries<Estimate>({ ...summary.losses }).filter(([, { value }]) => value > 0);
  printTable(
    ["Where the light went", "%"],
    losses.map(([name, share]) => [inWords(name), withError(share, 100)]),
  );
  printTable(
    ["Figure of merit", "value"],
    [
      ["external photon efficiency (%)", withError(summary.externalEfficiency, 100)],
      ["internal photon efficiency (%)", withError(summary.internalEfficiency, 100)],
      ["geometric gain", summary.geometricGain ?? "-"],
      ["concentration factor", withError(summary.concentrationFactor, 1, 3)],
      ["short-circuit current at 0.1 W (mA)", withError(summary.shortCircuitCurrent, 1e3)],
    ],
  );
  await writeReport(reportPath, { title: "A luminescent solar concentrator", scene, result });
}

async function measureBranches(reportPath: string): Promise<void> {
  const generations = 4;
  const branches = growBranches(generations);
  const mesh = branchingMesh(branches, 0.15);
  const diameters = await shapeDiameter(mesh);
  console.log(`The shape diameter of a branching mesh of ${mesh.faceCount.toLocaleString("en-US")} faces\n`);

  const groups = Array.from({ length: generations }, (): number[] => []);
  diameters.values.forEach((value, vertex) => {
    const [x, y, z] = mesh.vertices.subarray(3 * vertex, 3 * vertex + 3);
    const nearest = branches.reduce((a, b) => (distanceTo(b, [x, y, z]) < distanceTo(a, [x, y, z]) ? b : a));
    groups[nearest.generation].push(value);
  });
  const rows = groups.map((values, generation) => {
    const built = branches.filter((branch) => branch.generation === generation);
    const median = Float64Array.from(values).sort()[values.length >> 1];
    const name = generation === 0 ? "trunk" : `after fork ${generation}`;
    return [name, built.length, values.length, (2 * built[0].radius).toFixed(3), median.toFixed(3)];
  });
  printTable(["Part", "branches", "vertices", "diameter as built", "median measured"], rows);
  await writeReport(reportPath, { title: "A branching mesh", mesh, diameters, inspection: await inspectMesh(mesh) });
}

await mkdir("out", { recursive: true });
const [plateReport, meshReport] = [resolve("out", "concentrator.html"), resolve("out", "branches.html")];
await traceConcentrator(plateReport);
await measureBranches(meshReport);
console.log(`Open the reports in a browser:\n  ${meshReport}\n  ${plateReport}`);
