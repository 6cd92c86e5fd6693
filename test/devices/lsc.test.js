import { describe, expect, it } from "vitest";
import {
  Box,
  Cylinder,
  daylight,
  deviceSummary,
  Light,
  lsc,
  Luminophore,
  Mesh,
  Mirror,
  SolarCell,
  Spectrum,
  Sphere,
  trace,
} from "rayfacet";
import { U_SHAPE } from "../../scripts/validate/extrude.js";
import { torus } from "../support/meshes.js";
import { refusal } from "../support/refusal.js";
import {
  box,
  expectShare,
  expectWithinError,
  facet,
  glass,
  lamp,
  medium,
  run,
  sceneOf,
  sum,
} from "../trace/bench-top.js";

const band = (from, to, value = 1) => new Spectrum([from, to], [value, value]);
const size = [10, 6, 0.5];
const dyed = { size, dye: { name: "lumogen-f-red-305", coefficient: 2, quantumYield: 0.9 }, hostAbsorption: 0.02 };
const summarize = async (scene, options, photons = 2e4) => deviceSummary(scene, await run(scene, { photons }), options);
const expectEstimate = ({ value, error }, expected) => expectWithinError(value, expected, error);

describe("lsc", () => {
  it("collects what is trapped, when nothing is absorbed twice", async () => {
    const dye = new Luminophore({ coefficient: band(400, 500, 2), emission: band(600, 700), quantumYield: 0.8 });
    const summary = await summarize(
      lsc({ size: [40, 40, 0.5], components: [dye], light: new Light({ wavelength: 450 }) }),
    );
    const once = Math.exp(-1);
    const [absorbed, trapped] = [(0.96 * (1 - once)) / (1 - 0.04 * once), Math.sqrt(5) / 3];
    expectEstimate(summary.internalEfficiency, 0.8 * trapped);
    expectEstimate(summary.externalEfficiency, absorbed * 0.8 * trapped);
    const expected = {
      reflected: 0.04,
      transmitted: 0.96 - absorbed,
      nonradiative: 0.2 * absorbed,
      escaped: absorbed * 0.8 * (1 - trapped),
    };
    for (const [loss, share] of Object.entries(expected)) expectEstimate(summary.losses[loss], share);
  });

  it("puts a mirror on the back, where it spoils total reflection, or across an air gap", async () => {
    const efficiency = async (coefficient, backMirror) => {
      const scene = lsc({ ...dyed, dye: { ...dyed.dye, coefficient }, wavelength: 560, backMirror });
      return (await summarize(scene)).externalEfficiency.value;
    };
    // A strong dye gains nothing from a second pass of the beam; a weak one nearly doubles what it absorbs.
    expect(await efficiency(30, { reflectivity: 0.5 })).toBeLessThan(0.9 * (await efficiency(30, false)));
    expect(await efficiency(0.5, { airGap: 0.01 })).toBeGreaterThan(1.5 * (await efficiency(0.5, false)));
    const { facets, photons } = await run(lsc({ size, backMirror: { reflectivity: 0, airGap: 0.1 } }));
    expectShare(facets.mirror.mirror.absorbed, photons, 0.96 / 1.04);
  });

  it("lies under one sun by default, without warnings", async () => {
    const scene = lsc({ ...dyed, cells: ["left", "far"] });
    expect(scene.node("light").light.power).toBeCloseTo(6.002, 2);
    const result = await run(scene, { photons: 5000 });
    expect([Object.keys(result.facets.plate), result.warnings]).toEqual([["left", "far"], []]);
    expect(deviceSummary(scene, result)).toMatchObject({
      incident: 5000,
      apertureArea: 60,
      cellArea: 8,
      geometricGain: 7.5,
    });
  });

  it("takes a Luminophore and a Mirror as they are", async () => {
    const dye = new Luminophore({ name: "mine", coefficient: 2, emission: band(600, 700), quantumYield: 0 });
    const result = await run(lsc({ size, dye, refractiveIndex: 1, backMirror: new Mirror({ reflectivity: 0.5 }) }));
    const once = Math.exp(-1);
    expectShare(result.nodes.plate.absorbedBy.mine, result.photons, (1 - once) * (1 + 0.5 * once));
  });

  it("refuses daylight that was sized in another unit", async () => {
    const position = { type: "rectangle", size: [10, 6] };
    const lit = (options) => lsc({ size, lengthUnit: "mm", light: daylight({ position, ...options }) });
    await expect(run(lit())).rejects.toThrow(refusal("INVALID_SCENE", /sized in cm.*lengthUnit: "mm"/));
    expect((await run(lit({ lengthUnit: "mm" }), { photons: 10 })).photons).toBe(10);
  });

  it.each([
    [{ size, dye: "fluro-red" }, /name, coefficient/],
    [{ size, cells: ["east"] }, /"left"/],
    [{ size, dye: { name: "fluro-red" } }, /coefficient/],
    [{ size, backMirror: { airGap: -1 } }, /airGap/],
    [{ size, wavelength: 500, light: new Light() }, /a light or a wavelength/],
  ])("refuses bad options (%#)", (options, message) =>
    expect(() => lsc(options)).toThrow(refusal("INVALID_ARGUMENT", message)),
  );
});

describe("deviceSummary", () => {
  const cell = (selectors) => facet("cell", new SolarCell({ eqe: 0.5 }), selectors);

  it("has a loss budget that sums to 1, and errors that match the spread over seeds", async () => {
    const light = new Light({ wavelength: 560, position: { type: "disc", radius: 5 } });
    const scene = lsc({
      ...dyed,
      light,
      cell: new SolarCell({ eqe: 0.9 }),
      backMirror: { reflectivity: 0.9, airGap: 0.1 },
    });
    const summaries = [];
    for (let seed = 0; seed < 200; seed++)
      summaries.push(deviceSummary(scene, await trace(scene, { photons: 400, seed })));
    for (const { losses } of summaries) {
      const shares = Object.values(losses).map(({ value }) => value);
      expect(sum(shares)).toBeCloseTo(1, 12);
      expect(Math.min(...shares)).toBeGreaterThanOrEqual(0);
    }
    for (const figure of ["externalEfficiency", "internalEfficiency", "concentrationFactor", "shortCircuitCurrent"]) {
      const mean = (pick) => sum(summaries.map((summary) => pick(summary[figure]))) / 200;
      const spread = Math.sqrt(mean(({ value }) => value ** 2) - mean(({ value }) => value) ** 2);
      expectWithinError(spread / mean(({ error }) => error), 1, 1 / Math.sqrt(400));
    }
  });

  it("leaves out light that misses, and turns photons into amperes", async () => {
    const beam = lamp({ wavelength: 1239.842, power: 8, position: { type: "rectangle", size: [2, 2] } });
    const summary = await summarize(sceneOf([{ geometry: box([1, 1, 1], glass, cell({ faces: "bottom" })) }, beam]));
    expectShare(summary.incident, 2e4, 0.25);
    expectEstimate(summary.externalEfficiency, 0.48);
    expectEstimate(summary.concentrationFactor, 0.48);
    expectEstimate(summary.shortCircuitCurrent, 2 * 0.48);
    expect(summary.internalEfficiency).toBeNull();
  });

  it("counts only light from inside, unless told otherwise", async () => {
    const scene = sceneOf([{ name: "block", geometry: box([1, 1, 1], glass, cell({ faces: "top" })) }, lamp()]);
    const { externalEfficiency, losses } = await summarize(scene);
    expect(externalEfficiency.value).toBe(0);
    expectEstimate(losses.collectedElsewhere, 0.5);
    const told = await summarize(scene, {
      cells: [{ node: "block", facet: "cell", side: "outside" }],
      apertureArea: 3,
    });
    expectEstimate(told.concentrationFactor, 1.5);
  });

  const ringShadow = 24 * Math.sin(Math.PI / 24) * (2.5 ** 2 - 1.5 ** 2);
  it.each([
    ["a disc", new Cylinder({ radius: 2, length: 1 }), [0, 0, 1], 4 * Math.PI],
    ["a fibre lit from the side", new Cylinder({ radius: 0.5, length: 7 }), [1, 0, 0.2], 7],
    ["a plate under a low sun", new Box({ size }), [1, 0, 0.2], 60],
    ["a plate lit on its edge", new Box({ size }), [1, 0, 0], 3],
    ["a fibre lit nearly along its axis", new Cylinder({ radius: 0.5, length: 7 }), [0.5, 0, 1], 7],
    ["a ball", new Sphere({ radius: 1 }), [1, 1, 1], Math.PI],
    ["a ring", new Mesh(torus()), [0, 0, 1], ringShadow],
    ["a U whose arms shade each other", new Mesh(U_SHAPE), [1, 0, 0], 2],
  ])("takes the shadow of %s as its aperture", async (_, shape, direction, area) => {
    const scene = sceneOf([{ geometry: shape.with({ material: medium(1.5), facets: [cell()] }), direction }, lamp()]);
    const { apertureArea, geometricGain } = await summarize(scene, {}, 1);
    expect([apertureArea, geometricGain]).toEqual([expect.closeTo(area, 6), expect.closeTo(area / shape.area, 6)]);
  });

  it("refuses the result of a scene with the same names and another size", async () => {
    const result = await run(lsc({ size }), { photons: 5 });
    expect(deviceSummary(lsc({ size }), result).apertureArea).toBe(60);
    expect(() => deviceSummary(lsc({ size: [50, 50, 1] }), result)).toThrow(refusal("INVALID_RESULT", /another scene/));
  });

  it("gives null for what a scene does not define, and refuses another scene's result", async () => {
    const empty = sceneOf([lamp()]);
    const result = await run(empty, { photons: 5 });
    expect(deviceSummary(empty, result)).toMatchObject({
      incident: 0,
      cellArea: 0,
      geometricGain: null,
      externalEfficiency: null,
      losses: null,
    });
    expect(() => deviceSummary(lsc({ size }), result)).toThrow(refusal("INVALID_RESULT", /another scene/));
    expect(() => deviceSummary(empty, Promise.resolve(result))).toThrow(refusal("INVALID_RESULT", /awaited/));
  });
});
