import { describe, expect, it } from "vitest";
import { Absorber, Luminophore, Reactor, Recorder, Scatterer, spectra, Spectrum, Sphere } from "rayfacet";
import {
  about,
  box,
  bulb,
  eventsOf,
  expectShare,
  expectShares,
  expectWithinError,
  lamp,
  medium,
  oneSurface,
  run,
  sceneOf,
  tinted,
} from "./bench-top.js";

const band = (from, to, value = 1) => new Spectrum([from, to], [value, value]);
const slab = (material, light, more) => [{ name: "slab", geometry: box([9, 9, 1], material), ...more }, lamp(light)];
const photons = 5e4;

describe("components", () => {
  it("compete by their coefficients, and are counted by name", async () => {
    const components = [
      new Absorber({ name: "host", coefficient: 0.2 }),
      new Reactor({ name: "catalyst", coefficient: new Spectrum([500, 600], [0, 1]) }),
      new Scatterer({ name: "soot", coefficient: 0.3, quantumYield: 0 }),
    ];
    const { fates, nodes, errors } = await run(slab(medium(1, ...components), { wavelength: 550 }));
    const met = 1 - Math.exp(-1);
    expectShares(nodes.slab.absorbedBy, photons, { host: 0.2 * met, catalyst: 0.5 * met, soot: 0.3 * met });
    expectShares(fates, photons, { absorbed: 0.5 * met, reacted: 0.5 * met });
    expectWithinError(nodes.slab.pathLength, met, errors.nodes.slab.pathLength);
  });

  it("count as absorbed only what a luminophore does not emit again", async () => {
    const dye = new Luminophore({
      name: "dye",
      coefficient: band(400, 600, 50),
      emission: band(650, 700),
      quantumYield: 0.8,
    });
    const { fates, nodes, history } = await run(slab(medium(1, dye)));
    expectShare(nodes.slab.absorbedBy.dye, photons, 0.2);
    expect(history).toEqual({ excited: fates, missed: 0, reflected: 0 });
  });

  it("pass light down a chain of two dyes", async () => {
    const dye = (name, from, quantumYield) =>
      new Luminophore({
        name,
        coefficient: band(from, from + 90, 99),
        emission: band(from + 110, from + 150),
        quantumYield,
      });
    const geometry = new Sphere({ radius: 1, material: medium(1, dye("blue", 400, 0.5), dye("green", 500, 0.6)) });
    const { nodes } = await run([{ name: "ball", geometry }, bulb({ wavelength: 450 })]);
    expectShares(nodes.ball.absorbedBy, photons, { blue: 0.5, green: 0.2 });
  });

  it("take negative noise in a coefficient as 0, with a warning", async () => {
    const result = await run(slab(tinted(1, new Spectrum([400, 500, 600], [1, -0.2, -0.1]))), { photons: 100 });
    expect(result).toMatchObject({ fates: { exited: 100 }, warnings: [{ code: "NEGATIVE_VALUES_CLIPPED" }] });
  });

  it("read a coefficient in steps or on an uneven grid", async () => {
    for (const [steps, depth] of [
      [true, 2],
      [false, 1.5],
    ]) {
      const coefficient = new Spectrum([400, 400.001, 500, 700], [9, 0, 2, 0], { steps });
      expectShare(
        (await run(slab(tinted(1, coefficient), { wavelength: 550 }))).fates.exited,
        photons,
        Math.exp(-depth),
      );
    }
  });
});

describe("beyond its range", () => {
  const warningsAt = async (material, wavelength) =>
    (await run(slab(material, { wavelength }), { photons: 100 })).warnings;

  it("a coefficient is 0, with a warning where it was cut off high", async () => {
    const ink = medium(1, new Absorber({ name: "ink", coefficient: band(400, 500, 9) }));
    expect((await run(slab(ink, { wavelength: 501 }), { photons: 100 })).fates.exited).toBe(100);
    expect(await warningsAt(ink, 600)).toMatchObject([
      { code: "OUTSIDE_SPECTRUM", message: expect.stringMatching(/"ink"/) },
    ]);
    expect(await warningsAt(ink, 450)).toEqual([]);
    expect(await warningsAt(tinted(1, new Spectrum([400, 450, 500], [9, 9, 0])), 600)).toEqual([]);
  });

  it("a luminophore that has nothing redder to emit says so", async () => {
    const dye = new Luminophore({ name: "dye", coefficient: 5, emission: band(400, 500) });
    expect(await warningsAt(medium(1, dye), 700)).toMatchObject([
      { code: "OUTSIDE_SPECTRUM", message: expect.stringMatching(/"dye"/) },
    ]);
  });

  it("an index keeps its end value", async () => {
    const result = await run(
      oneSurface(undefined, { material: medium(new Spectrum([400, 500], [2, 3])), wavelength: 900 }),
    );
    expectShare(result.facets.block.top.reflected, photons, 0.25);
  });
});

describe("dispersion", () => {
  // Schott N-BK7 and the indices of its data sheet at the F and C lines.
  const bk7 = spectra.sellmeier({
    b: [1.03961212, 0.231792344, 1.01046945],
    c: [0.00600069867, 0.0200179144, 103.560653],
  });

  it.each([
    [486.13, 1.52238],
    [656.27, 1.51432],
  ])("refracts %d nm by its own index", async (wavelength, index) => {
    const paths = await eventsOf(oneSurface(undefined, { material: medium(bk7), wavelength, angle: Math.PI / 6 }), 9);
    expect(0.5 / paths.flat().find(({ event }) => event === "entered").direction[0]).toBeCloseTo(index, 4);
  });

  it("follows a photon whose wavelength changes", async () => {
    const dye = new Luminophore({ coefficient: band(400, 500, 1e3), emission: band(700, 710) });
    const material = medium(new Spectrum([500, 600], [1, 2]), dye);
    const { fates } = await run([{ geometry: box([1, 1, 1], material) }, bulb({ wavelength: 450 })], {
      photons: 1e4,
      maxEvents: 200,
    });
    expectShare(fates.exited, 1e4, 3 * (1 - Math.sqrt(0.75)));
  });
});

describe("time of flight", () => {
  const C = 299_792_458;

  it.each([
    ["cm", 1e-2],
    ["m", 1],
    ["um", 1e-6],
  ])("is the optical path over c, in %s", async (lengthUnit, metres) => {
    const recorders = [new Recorder({ name: "out", event: "escaped" })];
    const nodes = [{ geometry: new Sphere({ radius: 2, material: medium(1.5) }), recorders }, lamp()];
    const paths = await eventsOf(sceneOf(nodes, { lengthUnit }), 9);
    const straight = paths.find((events) => events[2].event === "escaped");
    expect(straight.slice(0, 3).map(({ duration }) => (duration * C) / metres)).toEqual(about([0, 8, 14]));
  });

  it("includes the lifetime that leads to each end", async () => {
    const dye = new Luminophore({
      ...{ coefficient: band(400, 600, 1e6), emission: band(650, 700), quantumYield: 0.5 },
      ...{ lifetime: 1e-3, nonradiativeLifetime: 5e-3 },
    });
    const recorders = ["escaped", "absorbed"].map((event) => new Recorder({ name: event, event }));
    const result = await run(slab(medium(1, dye), {}, { recorders }));
    for (const [name, lifetime] of [
      ["escaped", 1e-3],
      ["absorbed", 5e-3],
    ]) {
      const { mean, photons: count } = result.recorders[name];
      expectWithinError(mean.duration, lifetime, lifetime / Math.sqrt(count));
    }
  });
});

describe("several lights", () => {
  it("are drawn by photon rate, not by watts", async () => {
    const lamps = [
      ["blue", 400, 1],
      ["red", 800, 1],
      ["bright", 400, 5],
      ["off", 500, 0],
    ];
    const { lights } = await run(lamps.map(([name, wavelength, power]) => lamp({ name, wavelength, power })));
    expectShares(lights, photons, { blue: 1 / 8, red: 2 / 8, bright: 5 / 8, off: 0 });
  });

  it("each start in the medium that they are in", async () => {
    const half = { name: "ink", location: [0, 0, 5], geometry: box([20, 20, 10], tinted(1, 1e9)) };
    const { fates } = await run([half, lamp({ location: [0, 0, 1], position: { type: "box", size: [4, 4, 4] } })]);
    expectShare(fates.absorbed, photons, 0.75);
  });
});
