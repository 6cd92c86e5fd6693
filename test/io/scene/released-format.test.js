import { readFile } from "node:fs/promises";
import { readScene } from "rayfacet";
import { expect, test } from "vitest";
import { sceneJsonSchema } from "../../../lib/io/scene/json-schema.js";
import { fixture } from "./support.js";

const near = (value) => expect.closeTo(value, 12);
const scene = await readScene(fixture("release-0.1.yml"));

test("a scene of release 0.1 keeps its frames and shapes", () => {
  expect(scene).toMatchObject({ lengthUnit: "mm", contactTolerance: 1e-6 });
  expect(scene.node("drop").pointToWorld([1, 0, 0])).toEqual([2, 1, -10]);
  expect(scene.node("wedge").vectorToWorld([1, 0, 0])).toEqual([0, 1, 0]);
  expect(scene.node("wedge").geometry).toMatchObject({ shading: "smooth", creaseAngle: near(Math.PI / 10) });
  expect(scene.node("wedge").geometry.bounds.max).toEqual([near(3), near(3), near(3)]);
  expect(scene.node("sheet").geometry.bounds.min).toEqual([-30, 0, 0]);
  expect([...scene.node("sheet").geometry.tags.keys()]).toEqual(["all"]);
});

test("a scene of release 0.1 keeps its facets, with degrees turned into radians", () => {
  const table = {
    angles: [0, Math.PI / 2],
    wavelengths: [500, 700],
    values: [
      [0.1, 0.8],
      [0.2, 0.9],
    ],
  };
  expect(scene.node("plate").geometry.facets).toMatchObject([
    { label: "cell", normal: [-1, 0, 0], side: "inside", kind: { type: "solar-cell", eqe: 0.9, reflectivity: 0.05 } },
    { normal: [1, 0, 0], tolerance: near(Math.PI / 180), kind: { type: "mirror", reflectivity: 0.9, diffuse: 0.1 } },
    { kind: { type: "coating", reflectivity: table, transmissivity: 0.1, angleIn: "incident" } },
    { faces: ["top"], kind: { type: "counter" } },
    { faces: [2], kind: { type: "diffuser", reflectivity: 0.5, transmissivity: 0.25 } },
    { faces: ["far"], kind: { type: "rough", sigma: near(Math.PI / 20) } },
    { kind: { type: "grating", period: 900, axis: [1, 0, 0], orders: [{ order: 1, reflect: 0.3, transmit: 0.6 }] } },
    { kind: { type: "beam-stop" } },
  ]);
});

test("a scene of release 0.1 keeps its materials", () => {
  const [dye, host, haze] = scene.node("plate").geometry.material.components;
  expect(dye).toMatchObject({ quantumYield: 0.9, lifetime: 6e-9, nonradiativeLifetime: 1e-9 });
  expect(Math.max(...dye.coefficient.values)).toBe(0.8);
  // Steps of equal power hold photons in proportion to their middle wavelengths.
  expect(dye.emission.values).toEqual([near(610 / (2 * 660)), 1, 0]);
  expect(host.coefficient.at(600)).toBeCloseTo((2 * 0.1 * Math.LN10) / 100, 12);
  expect(haze).toMatchObject({ coefficient: 0.01, quantumYield: 0.99, phase: { type: "henyey-greenstein", g: 0.7 } });
  expect(scene.node("drop").geometry.material.components).toMatchObject([{ type: "reactor", coefficient: 0.5 }]);
  expect(scene.node("tube").geometry.material.refractiveIndex.at(500)).toBeCloseTo(Math.sqrt(1 + 0.275 / 0.24), 6);
});

test("a scene of release 0.1 keeps its lights and recorders", () => {
  expect(scene.node("laser").direction).toEqual([0, 0, -1]);
  expect(scene.node("laser").light).toMatchObject({ wavelength: 532, power: 0.002, position: { size: [4, 2] } });
  expect(scene.node("lamp").light.wavelength.wavelengths).toHaveLength(41);
  expect(scene.node("sky").light).toMatchObject({ position: { type: "sphere" }, direction: { type: "lambertian" } });
  expect(scene.node("sky").light.power).toBeLessThan(1e3 * 4 * Math.PI * 1e-8);
  expect(scene.node("plate").recorders[0]).toMatchObject({ facet: "cell", source: "laser", emitter: "dye" });
  expect(scene.node("tube").recorders).toMatchObject([
    { facet: [0, 0, 1], tolerance: near(1e-6) },
    { facet: [0, 0, -1], tolerance: near(Math.PI / 180) },
  ]);
  expect(scene.root.recorders[0].histograms.map(({ axes }) => axes[0].quantity)).toEqual(["pathLength", "duration"]);
});

test("a concentrator of release 0.1 keeps its parts", async () => {
  const device = await readScene(fixture("release-0.1-lsc.json"));
  const { geometry, recorders } = device.node("plate");
  expect(geometry.facets).toMatchObject([{ label: "top" }, { label: "left", kind: { eqe: 0.9 } }, { label: "right" }]);
  expect(geometry.material).toMatchObject({
    refractiveIndex: 1.49,
    components: [{ name: "dye", quantumYield: 0.95 }, { coefficient: 0.02 }, { phase: { type: "rayleigh" } }],
  });
  expect(recorders).toHaveLength(7);
  expect(device.node("mirror").location).toEqual([0, 0, -0.35]);
  expect(device.node("mirror").geometry.facets[0].kind).toMatchObject({ reflectivity: 0.95, diffuse: 1 });
  expect(device.node("light").light.wavelength.wavelengths.at(-1)).toBe(700);
});

test("scene.schema.json is what scripts/write-scene-schema.ts would write", async () => {
  const shipped = JSON.parse(await readFile(new URL("../../../scene.schema.json", import.meta.url), "utf8"));
  expect(shipped).toEqual(sceneJsonSchema());
});
