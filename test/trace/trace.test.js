import { describe, expect, it } from "vitest";
import {
  Box,
  Coating,
  Counter,
  Facet,
  Light,
  Luminophore,
  Material,
  Mirror,
  Node,
  Recorder,
  Scene,
  SolarCell,
  spectra,
  Sphere,
  trace,
} from "rayfacet";
import { refusal } from "../support/refusal.js";
import {
  box,
  counter,
  expectShare,
  facet,
  glass,
  lamp,
  medium,
  run,
  sceneOf,
  stop,
  sum,
  tinted,
  UP,
} from "./bench-top.js";

const { absorption, emission } = spectra.dye("lumogen-f-red-305");
const dye = new Luminophore({ name: "dye", coefficient: absorption.withPeak(8), emission, quantumYield: 0.95 });
const { x, y } = Box.coordinate;

function dyedPlate(...facets) {
  const histograms = [{ quantity: "wavelength", min: 550, max: 700, bins: 15 }];
  return sceneOf([
    {
      name: "plate",
      geometry: box([5, 5, 0.5], medium(1.5, dye), facet("cell", new SolarCell(), { faces: "left" }), ...facets),
      recorders: [new Recorder({ name: "out", event: "escaped", histograms })],
    },
    lamp({ wavelength: 560, position: { type: "rectangle", size: [5, 5] } }),
  ]);
}

const countsOf = ({ fates, facets, history, recorders: { out } }) => ({
  ...{ fates, facets, history },
  out: [out.photons, out.crossings, out.histograms[0].counts],
});
const numbersIn = (value) => (typeof value === "number" ? [value] : Object.values(value).flatMap(numbersIn));

describe("trace", () => {
  it("runs a plate with a cell, a mirror, a filter and a counter", async () => {
    const world = new Node({ name: "world", geometry: new Sphere({ radius: 20 }) });
    new Node({
      name: "plate",
      parent: world,
      geometry: new Box({
        size: [10, 10, 0.5],
        material: new Material({ refractiveIndex: 1.5, components: [dye] }),
        facets: [
          new Facet({ label: "cell", normal: Box.normals.left, kind: new SolarCell() }),
          new Facet({ label: "mirror", where: (point, box) => point[2] < -0.499 * box.size[2], kind: new Mirror() }),
          new Facet({
            label: "filter",
            normal: Box.normals.top,
            kind: new Coating({ reflectivity: (angle, nm) => (nm > 600 ? 1 : 0) }),
          }),
          new Facet({ label: "corner", normal: Box.normals.top, where: x.gt(0).and(y.gt(0)), kind: new Counter() }),
        ],
      }),
    });
    new Node({
      name: "sun",
      parent: world,
      location: [0, 0, 2],
      direction: [0, 0, -1],
      light: new Light({ wavelength: 560 }),
    });

    const result = await run(new Scene(world), { photons: 2e4 });
    const { cell, mirror, filter, corner } = result.facets.plate;
    expect(filter.fromOutside).toMatchObject({ hits: 2e4, entered: 2e4 });
    expect(cell.collected).toBeGreaterThan(2e3);
    expect(cell.collected).toBe(result.fates.collected);
    expect(mirror.reflected).toBe(mirror.hits);
    expect(corner.escaped).toBeGreaterThan(0);
    expect(corner.escaped).toBeLessThan(filter.escaped / 2);
    // Nothing here absorbs deep red light, so a photon that runs along the cell may never reach it.
    expect(result.fates.killed).toBeLessThan(10);
    expect(result.warnings.filter(({ code }) => code !== "PHOTONS_KILLED")).toEqual([]);
  });

  it("returns plain data that survives JSON", async () => {
    const result = await run(dyedPlate(counter("all")), { photons: 100, seed: 5, keepPaths: 3 });
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
    expect(result).toMatchObject({ formatVersion: 1, photons: 100, seed: 5, emission: "kT", partial: false });
  });

  it("keeps names such as __proto__ as ordinary keys", async () => {
    const geometry = box([1, 1, 1], glass, stop("__proto__"));
    const recorders = [new Recorder({ name: "__proto__", event: "absorbed" })];
    const result = await run([{ name: "__proto__", geometry, recorders }, lamp({ name: "constructor" })], {
      photons: 9,
    });
    expect(JSON.stringify(result.facets)).toMatch(/^{"__proto__":{"__proto__":{.*"absorbed":9/);
    expect([Object.keys(result.recorders), Object.entries(result.lights)]).toEqual([
      ["__proto__"],
      [["constructor", 9]],
    ]);
  });

  it("sees a change to a node at the next call", async () => {
    const scene = sceneOf([{ name: "block", geometry: box([1, 1, 1], tinted(1, 1e9)) }, lamp()]);
    const absorbed = async () => (await run(scene, { photons: 10 })).fates.absorbed;
    expect(await absorbed()).toBe(10);
    scene.node("block").translate([2, 0, 0]);
    expect(await absorbed()).toBe(0);
    scene.node("lamp").lookAt([2, 0, 0]);
    expect(await absorbed()).toBe(10);
    scene.node("block").geometry = scene.node("block").geometry.with({ material: glass });
    expect(await absorbed()).toBe(0);
  });

  it.each([
    [{ photons: -1 }, /photons/],
    [{ photons: 1.5 }, /photons/],
    [{ photons: 1, seed: NaN }, /seed/],
    [{ photons: 1, emission: "blue" }, /"redshift"/],
    [{ photons: 1, maxEvents: 0 }, /maxEvents/],
    [{ photon: 1 }, /Did you mean "photons"/],
  ])("rejects the options %o", (options, message) =>
    expect(trace(dyedPlate(), options)).rejects.toThrow(refusal("INVALID_ARGUMENT", message)),
  );

  it("rejects a scene without light", async () => {
    await expect(run([])).rejects.toThrow(refusal("INVALID_SCENE", /light/i));
    await expect(run([lamp({ power: 0 })])).rejects.toThrow(refusal("INVALID_SCENE", /power/i));
  });
});

describe("counts are identical", () => {
  const photons = 2e4;
  const counts = async (scene, options) => countsOf(await run(scene, { photons, ...options }));
  const patch = (where) => dyedPlate(facet("patch", new Mirror({ reflectivity: 0.9, diffuse: 0.3 }), { where }));
  const asFunction = ([x, y]) => x > 1 && y > -0.5;

  it("for a function, an expression and its text", async () => {
    const expected = await counts(patch(x.gt(1).and(y.gt(-0.5))));
    expect(expected.facets.plate.patch.absorbed).toBeGreaterThan(100);
    expect(await counts(patch(asFunction))).toEqual(expected);
    expect(await counts(patch("x > 1 and y > -0.5"))).toEqual(expected);
  });

  it("for a number and a function that returns it", async () => {
    const coated = (reflectivity) => dyedPlate(facet("coat", new Coating({ reflectivity }), { normal: UP }));
    expect(await counts(coated(() => 0.25))).toEqual(await counts(coated(0.25)));
  });

  it("with and without counters and kept paths", async () => {
    const counted = await counts(dyedPlate(counter("all"), counter("part", { where: asFunction })), { keepPaths: 50 });
    expect({ ...counted, facets: null }).toEqual({ ...(await counts(dyedPlate())), facets: null });
  });

  it.each([["x > 1"], [asFunction]])("on one thread and two (%#)", async (where) => {
    expect(await counts(patch(where), { threads: 2 })).toEqual(await counts(patch(where), { threads: 1 }));
  });

  it("for a run and the sum of its parts", async () => {
    const first = numbersIn(await counts(dyedPlate(), { photons: 7001 }));
    const second = numbersIn(await counts(dyedPlate(), { photons: photons - 7001, firstPhoton: 7001 }));
    expect(first.map((count, i) => count + second[i])).toEqual(numbersIn(await counts(dyedPlate())));
  });

  it("but no two seeds share a photon, nor do indices 2^32 apart", async () => {
    const starts = [{ seed: 1 }, { seed: 2 }, { seed: 2 ** 32 + 1 }, { seed: 1, firstPhoton: 2 ** 32 }];
    const results = await Promise.all(
      starts.map((start) => run(dyedPlate(), { photons: 50, keepPaths: 50, ...start })),
    );
    expect(new Set(results.flatMap(({ paths }) => paths.map(({ events }) => String(events[0].position)))).size).toBe(
      200,
    );
  });
});

describe("a long run", () => {
  const endless = 1e12;

  it("stops at a relative error, with the counts of a plain run of that length", async () => {
    const relativeError = { target: 0.01, of: (tallies) => tallies.facets.plate.cell.collected };
    const result = await run(dyedPlate(), { photons: endless, relativeError });
    const reached = relativeError.of(result.errors) / relativeError.of(result);
    expect(reached).toBeLessThanOrEqual(0.01);
    expect(reached).toBeGreaterThan(0.004);
    expect(result.partial).toBe(false);
    expect(countsOf(result)).toEqual(countsOf(await run(dyedPlate(), { photons: result.photons })));
  });

  it("takes a bare relative error, and says when the photons ran out first", async () => {
    const reached = await run(dyedPlate(), { photons: endless, relativeError: 0.02 });
    expect(reached.errors.fates.collected / reached.fates.collected).toBeLessThanOrEqual(0.02);
    const short = await run(dyedPlate(), { photons: 1000, relativeError: 1e-4 });
    expect(short.photons).toBe(1000);
    expect(short.warnings).toMatchObject([{ message: expect.stringMatching(/relative ?error/i) }]);
  });

  it("resolves with the first photons, whole, when stopped", async () => {
    const controller = new AbortController();
    const onProgress = ({ done }) => done > 0 && controller.abort();
    const result = await run(dyedPlate(), { photons: endless, stop: controller.signal, onProgress });
    expect(result.partial).toBe(true);
    expect(countsOf(result)).toEqual(countsOf(await run(dyedPlate(), { photons: result.photons })));
  });

  it.each([["x > 1"], [([x]) => x > 1]])("rejects when aborted (%#)", async (where) => {
    const running = run(dyedPlate(counter("part", { where })), { photons: endless, signal: AbortSignal.timeout(30) });
    await expect(running).rejects.toThrow(refusal("ABORTED"));
  });
});

describe("standard errors", () => {
  it("match the spread over seeds, also where a photon counts many times", async () => {
    const seeds = 200;
    const scene = dyedPlate(counter("top", { normal: UP }));
    const results = [];
    for (let seed = 1; seed <= seeds; seed++) results.push(await trace(scene, { photons: 500, seed }));
    for (const pick of [
      (tallies) => tallies.fates.collected,
      (tallies) => tallies.facets.plate.top.hits,
      (tallies) => tallies.facets.plate.top.reflected,
      (tallies) => tallies.facets.plate.top.fromInside.hits,
      (tallies) => tallies.facets.plate.top.escaped,
      (tallies) => tallies.nodes.plate.pathLength,
      (tallies) => tallies.nodes.plate.absorbedBy.dye,
      (tallies) => tallies.history.excited.exited,
      (tallies) => tallies.recorders.out.photons,
      (tallies) => tallies.recorders.out.crossings,
      (tallies) => tallies.recorders.out.mean.wavelength,
      (tallies) => tallies.recorders.out.mean.duration,
      (tallies) => tallies.recorders.out.histograms[0].counts[4],
    ]) {
      const values = results.map(pick);
      const mean = sum(values) / seeds;
      const spread = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (seeds - 1));
      const reported = Math.sqrt(sum(results.map(({ errors }) => pick(errors) ** 2)) / seeds);
      // The standard deviation of n values has the relative standard error 1 / sqrt(2 (n - 1)).
      expect(Math.abs(spread / reported - 1), String(pick)).toBeLessThan(4 / Math.sqrt(2 * (seeds - 1)));
    }
  });

  it("are binomial for a fate, and 0 for what is certain", async () => {
    const { fates, errors } = await run([
      { name: "a", geometry: box([1, 1, 1], tinted(1, Math.LN2), counter("top", { normal: UP })) },
      lamp(),
    ]);
    expectShare(fates.absorbed, 5e4, 0.5);
    expect(errors.fates.absorbed / Math.sqrt(5e4 / 4)).toBeCloseTo(1, 3);
    expect(errors.facets.a.top.hits).toBe(0);
  });
});
