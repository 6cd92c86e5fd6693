// Scenes that are valid, but not what their author meant.
import { describe, expect, it } from "vitest";
import { Box, mergeResults, Mirror, Recorder, SolarCell, Spectrum, Sphere } from "rayfacet";
import { refusal } from "../support/refusal.js";
import { box, counter, facet, glass, lamp, run, tinted } from "./bench-top.js";

const warningsOf = async (...nodes) => (await run(nodes, { photons: 100 })).warnings;
const only = (code, message) => [{ code, message: expect.stringMatching(message) }];
const recorded = (geometry, options) => ({ geometry, recorders: [new Recorder({ name: "r", ...options })] });
const cube = (...rest) => box([1, 1, 1], ...rest);

describe("units", () => {
  const ball = (where) => ({ geometry: new Sphere({ radius: 1, facets: [counter("cap", { where })] }) });
  const angles = (max) =>
    recorded(cube(glass), { event: "entered", histograms: [{ quantity: "angle", min: 0, max, bins: 9 }] });
  const band = (from, to) => new Spectrum([from, (from + to) / 2, to], [0, 1, 0]);

  it.each([
    [[lamp({ wavelength: 0.56 })], /"lamp" has the wavelength 0.56 nm/],
    [[lamp({ wavelength: band(1.5, 3) })], /from 1.5 to 3 nm/],
    [[{ name: "block", geometry: cube(tinted(1.5, band(0.4, 0.7))) }, lamp()], /"block" runs from 0.4 to 0.7 nm/],
    [
      [
        {
          geometry: cube(
            glass,
            facet("foil", new Mirror({ reflectivity: { angles: [0], wavelengths: [0.4, 0.7], values: [[1, 0]] } })),
          ),
        },
        lamp(),
      ],
      /"foil" runs from 0.4 to 0.7 nm/,
    ],
    [[angles(90), lamp()], /"r" bins angles up to 90 radians/],
    [[ball("theta < 60"), lamp()], /"cap".*60deg/],
    [[ball("z > 0 and phi > -45"), lamp()], /45deg/],
    [[ball(Sphere.coordinate.phi.between(0, 90)), lamp()], /90deg/],
  ])("warns of micrometres, eV and degrees (%#)", async (nodes, message) =>
    expect(await warningsOf(...nodes)).toEqual(only("UNLIKELY_UNIT", message)),
  );

  it("is silent on nanometres and radians", async () => {
    const nodes = [ball("between(phi, 270deg, 450deg) and x < 60"), { ...angles(Math.PI), name: "block" }];
    expect(await warningsOf(...nodes, lamp({ wavelength: band(100, 200) }))).toEqual([]);
  });

  it("refuses a relative error in percent", () =>
    expect(run([lamp()], { relativeError: 5 })).rejects.toThrow(refusal("INVALID_ARGUMENT", /0.01 for 1%/)));
});

describe("facets", () => {
  it("warn of a selector that was looked up by a wrong name", async () => {
    const geometry = cube(glass, counter("window", { normal: Box.normals.front }));
    expect(await warningsOf({ geometry }, lamp())).toEqual(only("SELECTOR_UNDEFINED", /"window".*its normal/));
    const selected = cube(glass, counter("window", { normal: undefined, faces: "top" }), counter("all"));
    expect(await warningsOf({ geometry: selected }, lamp())).toEqual([]);
  });

  it("say where the name of a face goes", () =>
    expect(() => counter("lid", { normal: "top" })).toThrow(refusal("INVALID_FACET", /faces: "top"/)));

  it("refuse a misspelt share from a custom kind", async () => {
    const traced = (answer) =>
      run([{ geometry: cube(glass, facet("cell", { interact: () => answer })) }, lamp()], { photons: 10 });
    await expect(traced({ reflect: 0, transmit: 0, collected: 1 })).rejects.toThrow(
      refusal("INVALID_RESPONSE", /collected: 1/),
    );
    expect((await traced({ reflect: 0, transmit: 0, absorb: 1 })).fates.absorbedAtSurface).toBe(10);
  });
});

describe("lights", () => {
  it("warn when they point away from everything", async () =>
    expect(await warningsOf({ geometry: cube(glass) }, lamp({ towards: [0, 0, 1] }))).toEqual(
      only("LIGHT_MISSES", /\+z/),
    ));

  it("do not warn of a merged run of which only a part missed", async () => {
    const nodes = [{ name: "block", geometry: cube(glass) }, lamp({ position: { type: "rectangle", size: [2, 1] } })];
    const parts = [];
    for (let firstPhoton = 0; firstPhoton < 20; firstPhoton++)
      parts.push(await run(nodes, { photons: 1, firstPhoton }));
    expect(parts.some(({ warnings }) => warnings.length > 0)).toBe(true);
    expect(mergeResults(parts).warnings).toEqual([]);
  });
});

describe("recorders", () => {
  const block = cube(
    glass,
    facet("cell", new SolarCell(), { faces: "bottom" }),
    facet("foil", new Mirror(), { faces: "left" }),
  );

  it.each([
    [{ event: "reacted" }, /no Reactor/],
    [{ event: "escaped", facet: "cell" }, /"collected" counts/],
    [{ event: "entered", facet: "foil" }, /no light passes the facet "foil"/],
    [{ event: "collected", facet: "foil" }, /"foil" is no cell/],
  ])("warn of %o, which cannot happen", async (options, message) =>
    expect(await warningsOf(recorded(block, options), lamp())).toEqual(only("RECORDER_NEVER_FIRES", message)),
  );

  it("warn of collecting on a node without a cell", async () =>
    expect(await warningsOf(recorded(cube(glass), { event: "collected" }), lamp())).toEqual(
      only("RECORDER_NEVER_FIRES", /has no cell/),
    ));

  it("say how to watch a face that has no facet", () =>
    expect(run([recorded(block, { event: "entered", facet: "top" }), lamp()])).rejects.toThrow(
      /Counter with faces: "top"/,
    ));
});
