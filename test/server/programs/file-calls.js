// A valid call of each function that takes files or results, as [name, function, ...arguments].
// Junk may pass for a file name, so run these in a scratch folder.
import * as rayfacet from "rayfacet";
import { mesh } from "./operation-calls.js";

const device = rayfacet.lsc({ size: [2, 2, 0.5] });
const result = await rayfacet.trace(device, { photons: 50, seed: 1 });
const sequel = await rayfacet.trace(device, { photons: 50, seed: 1, firstPhoton: 50 });
const sweep = { formatVersion: 1, sweep: ["size"], partial: false, runs: [{ settings: { size: 2 }, result }] };
const diameters = { values: new Float64Array(8).fill(1), at: "vertices", normalized: false };

const triangle = Buffer.from("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
const spectrum = Buffer.from("nm,absorbance\n400,0.1\n500,0.2\n600,0.1\n");
const sceneFile = Buffer.from('version: "1.0"\nnodes:\n  world:\n    sphere: {radius: 10}\n');

/** A result has hundreds of fields, which one schema checks. With a prototype of its own it is only replaced whole. */
const opaque = (value) => Object.assign(Object.create({}), value);

/** Bytes are spoiled by the parsers' own property tests; as an ArrayBuffer they are only replaced here. */
const bytes = (buffer) => Uint8Array.from(buffer).buffer;

/** Nothing here is a URL, so the call always ends in a refusal before it would connect. */
const refusedByQueue = (...args) =>
  rayfacet.traceOnQueue(...args).catch((error) => {
    if (error.code !== "INVALID_ARGUMENT") throw error;
  });

export const calls = [
  [
    "readMesh",
    rayfacet.readMesh,
    bytes(triangle),
    { format: "obj", scale: 2, weldTolerance: 0, material: undefined, facets: [], shading: "flat" },
  ],
  [
    "writeMesh",
    rayfacet.writeMesh,
    "out.ply",
    mesh,
    {
      format: "ply",
      encoding: "binary",
      values: [1, 2, 3, 4, 5, 6, 7, 8],
      at: "vertices",
      colorMap: "viridis",
      range: [0, 9],
    },
  ],
  [
    "readSpectrum",
    rayfacet.readSpectrum,
    bytes(spectrum),
    {
      column: 2,
      wavelengthColumn: 1,
      table: 1,
      transposed: false,
      wavelengthUnit: "nm",
      quantity: "absorbance",
      thickness: 1,
      minTransmittance: undefined,
      lengthUnit: "cm",
      range: { min: 400, max: 600 },
      skipMissing: true,
      averageRepeats: true,
      steps: false,
      delimiter: ",",
      decimal: ".",
      encoding: "utf-8",
    },
  ],
  ["readScene", rayfacet.readScene, bytes(sceneFile), { set: { "nodes.world.sphere.radius": 5 }, folder: "." }],
  ["writeReport", rayfacet.writeReport, "out.html", { title: "Cube", mesh, diameters }],
  [
    "deviceSummary",
    (scene, options) => rayfacet.deviceSummary(scene, result, options),
    device,
    { cells: undefined, apertureArea: 4 },
  ],
  ["deviceSummary", (given) => rayfacet.deviceSummary(device, given), opaque(result)],
  ["deviceSummary", (fates) => rayfacet.deviceSummary(device, { ...result, fates }), result.fates],
  ["writeReport", (scene, given) => rayfacet.writeReport("out.html", { scene, result: given }), device, opaque(result)],
  ["mergeResults", rayfacet.mergeResults, [opaque(result), opaque(sequel)]],
  ["traceOnQueue", refusedByQueue, device, { queue: "not a URL", jobs: 2, photons: 50, seed: 1 }],
  ["readResult", rayfacet.readResult, bytes(Buffer.from(JSON.stringify(result)))],
  ["readSweep", rayfacet.readSweep, bytes(Buffer.from(JSON.stringify(sweep)))],
];
