import { describe, expect, it } from "vitest";
import { BeamStop, Coating, Diffuser, Grating, Mirror, Rough, SolarCell, Spectrum } from "rayfacet";
import { refusal } from "../support/refusal.js";
import {
  about,
  askew,
  bath,
  box,
  expectBathPaths,
  facet,
  hazy,
  DEGREE,
  eventsOf,
  expectShare,
  expectShares,
  fresnel,
  medium,
  oneSurface,
  run,
} from "./bench-top.js";

const photons = 2e4;
const inside = (degrees) => ({ from: "inside", angle: degrees * DEGREE });
const outside = (degrees) => ({ angle: degrees * DEGREE });
const custom = (interaction) => ({ interact: () => interaction });

async function expectOutcomes(kind, setting, shares) {
  const result = await run(askew(oneSurface(kind, setting)), { photons });
  const { top, rest } = result.facets.block;
  expect(top[setting.from === "inside" ? "fromInside" : "fromOutside"].hits).toBe(photons);
  expectShares(top, photons, { hits: 1, reflected: 0, entered: 0, escaped: 0, absorbed: 0, collected: 0, ...shares });
  expect(result.fates).toMatchObject({ collected: top.collected, absorbedAtSurface: top.absorbed + rest.absorbed });
}

describe("a bare surface", () => {
  it.each([0, 30, 56.3, 85])("follows Fresnel from outside at %d degrees", (degrees) => {
    const reflected = fresnel(1, 1.5, degrees * DEGREE);
    return expectOutcomes(undefined, outside(degrees), { reflected, entered: 1 - reflected });
  });

  it.each([0, 35, 41.7, 41.9])("follows Fresnel from inside at %d degrees", (degrees) => {
    const reflected = fresnel(1.5, 1, degrees * DEGREE);
    return expectOutcomes(undefined, inside(degrees), { reflected, escaped: 1 - reflected });
  });
});

describe("kinds", () => {
  const partial = new Coating({ reflectivity: 0.3, transmissivity: 0.5 });
  const cell = new SolarCell({ eqe: 0.8, reflectivity: 0.1 });
  const cellShares = { reflected: 0.1, collected: 0.72, absorbed: 0.18 };
  const mixed = custom({ reflect: 0.1, transmit: 0.2, collect: 0.3 });

  it.each([
    ["a mirror", new Mirror(), outside(20), { reflected: 1 }],
    [
      "a lossy mirror, beyond the critical angle too",
      new Mirror({ reflectivity: 0.7 }),
      inside(60),
      { reflected: 0.7, absorbed: 0.3 },
    ],
    ["a white wall", new Mirror({ reflectivity: 0.9, diffuse: 1 }), inside(10), { reflected: 0.9, absorbed: 0.1 }],
    ["a perfect anti-reflection coating", new Coating({ reflectivity: 0 }), outside(80), { entered: 1 }],
    ["a lossy coating", partial, inside(20), { reflected: 0.3, escaped: 0.5, absorbed: 0.2 }],
    ["a coating beyond the critical angle", partial, inside(60), { reflected: 0.8, absorbed: 0.2 }],
    ["a cell, with no total reflection", cell, inside(70), cellShares],
    ["a cell from outside", cell, outside(0), cellShares],
    [
      "a diffuser",
      new Diffuser({ reflectivity: 0.2, transmissivity: 0.7 }),
      outside(40),
      { reflected: 0.2, entered: 0.7, absorbed: 0.1 },
    ],
    [
      "a diffuser beyond the critical angle",
      new Diffuser({ reflectivity: 0.2 }),
      inside(60),
      { reflected: 0.2, escaped: 0.8 },
    ],
    ["a rough surface that is smooth", new Rough({ sigma: 0 }), outside(0), { reflected: 0.04, entered: 0.96 }],
    ["a beam stop", new BeamStop(), inside(60), { absorbed: 1 }],
    ["a custom kind", mixed, outside(10), { reflected: 0.1, entered: 0.2, collected: 0.3, absorbed: 0.4 }],
    ["a custom kind beyond the critical angle", mixed, inside(60), { reflected: 0.3, collected: 0.3, absorbed: 0.4 }],
  ])("%s shares out the light", (_, kind, setting, shares) => expectOutcomes(kind, setting, shares));

  it.each([
    ["a mirror", new Mirror(), [0.6, 0, 0.8]],
    ["a coating", new Coating({ reflectivity: 0 }), [0.4, 0, -Math.sqrt(0.84)]],
    ["a custom kind", custom({ reflect: 0, transmit: 1 }), [0.4, 0, -Math.sqrt(0.84)]],
  ])("%s reflects or refracts", async (_, kind, direction) => {
    const [events] = await eventsOf(oneSurface(kind, { angle: Math.asin(0.6) }));
    expect(events[1]).toMatchObject({
      position: about([0, 0, 0]),
      direction: about(direction),
      node: "block",
      facet: "top",
    });
  });

  it("a mirror scatters its diffuse share", async () => {
    const paths = await eventsOf(oneSurface(new Mirror({ diffuse: 0.3 })), 5000);
    expectShare(paths.filter((events) => events[1].direction[2] === 1).length, 5000, 0.7);
  });

  it("a rough surface frees trapped light, absorbs none, and sends each photon to the side that it reports", async () => {
    const paths = await eventsOf(oneSurface(new Rough({ sigma: 0.4 }), inside(60)), 5000);
    const seen = new Set(paths.map(([, { event, direction }]) => `${event} ${direction[2] > 0 ? "up" : "down"}`));
    expect([...seen].sort()).toEqual(["escaped up", "reflected down"]);
  });

  it.each([
    ["a slightly rough surface", new Rough({ sigma: 0.1 })],
    ["a very rough surface", new Rough({ sigma: 0.8 })],
    ["a coating", new Coating({ reflectivity: { angles: [0, 1.5], wavelengths: [555], values: [[0.1], [0.9]] } })],
  ])("%s is reciprocal, so it neither pumps light in nor out", async (_, kind) => {
    const geometry = box([1, 1, 1], hazy(1.5), facet("all", kind));
    expectBathPaths(await run([{ name: "cube", geometry }, bath(0.9)]), 0.9, { cube: [1.5, 1] });
  });

  it("a custom kind sees the angle on the light's side, the wavelength and itself", async () => {
    const kind = {
      seen: [],
      interact(angle, wavelength) {
        this.seen.push([angle, wavelength]);
        return { reflect: 0, transmit: 0 };
      },
    };
    await run(oneSurface(kind, { from: "inside", angle: 0.5, wavelength: 633 }), { photons: 1 });
    expect(kind.seen.at(-1)).toEqual(about([0.5, 633]));
  });
});

describe("a grating", () => {
  const grating = (orders, axis = [1, 0, 0]) => new Grating({ period: 1000, axis, orders });
  const setting = { angle: Math.asin(0.2), wavelength: 500 };
  const heading = (sine, sign) => [sine, 0, sign * Math.sqrt(1 - sine ** 2)];

  it.each([
    [{ order: 1, reflect: 1 }, heading(0.7, 1)],
    [{ order: -2, reflect: 1 }, heading(-0.8, 1)],
    [{ order: 0, transmit: 1 }, heading(0.2 / 1.5, -1)],
    [{ order: 2, transmit: 1 }, heading(1.2 / 1.5, -1)],
    [{ order: 2, reflect: 1 }, heading(0.2, 1)],
  ])("obeys its equation for %j", async (order, direction) => {
    const [events] = await eventsOf(oneSurface(grating([order]), setting));
    expect(events[1].direction).toEqual(about(direction));
  });

  it("diffracts conically about an axis that it projects onto the surface, by the wavelength in the medium", async () => {
    const kind = grating([{ order: 1, reflect: 1 }], [0, 1, 1]);
    const [events] = await eventsOf(oneSurface(kind, { ...setting, from: "inside" }));
    expect(events[1].direction).toEqual(about([0.2, 1 / 3, -Math.sqrt(1 - 0.04 - 1 / 9)]));
  });

  it("shares light by its efficiencies", () => {
    const orders = [
      { order: 0, reflect: 0.1, transmit: 0.2 },
      { order: 1, transmit: (_, nm) => nm / 1000 },
    ];
    return expectOutcomes(grating(orders), setting, { reflected: 0.1, entered: 0.7, absorbed: 0.2 });
  });
});

describe("responses", () => {
  const line = new Spectrum([500, 600], [0.2, 0.6]);
  const table = {
    angles: [0.2, 0.6, 1],
    wavelengths: [500, 600],
    values: [
      [0, 0.2],
      [0.4, 1],
      [0.1, 0.3],
    ],
  };

  it.each([
    ["a spectrum", line, 0, 525, 0.3],
    ["a spectrum beyond its range", line, 0, 900, 0.6],
    ["steps", new Spectrum([500, 600, 700], [0.2, 0.6, 0], { steps: true }), 0, 690, 0.6],
    ["a table", table, 0.3, 550, 0.25],
    ["a table beyond its corner", table, 1.3, 400, 0.1],
    ["a table of one column", { angles: [0, 1], wavelengths: [1], values: [[0], [1]] }, 0.4, 550, 0.4],
    ["a function", (angle, nm) => angle + nm / 1e4, 0.3, 500, 0.35],
  ])("may be %s", async (_, response, angle, wavelength, share) => {
    const setting = { angle, wavelength };
    await expectOutcomes(new Mirror({ reflectivity: response }), setting, { reflected: share, absorbed: 1 - share });
    await expectOutcomes(new SolarCell({ eqe: response }), setting, { collected: share, absorbed: 1 - share });
  });

  const ramps = {
    table: { angles: [0, Math.PI / 2], wavelengths: [555], values: [[0], [Math.PI / 4]] },
    function: (angle) => angle / 2,
  };

  it.each(Object.entries(ramps))(
    "of a coating look a %s up at the angle in air, unless told not to",
    async (_, reflectivity) => {
      const coating = (angleIn) => new Coating({ reflectivity, transmissivity: 0, angleIn });
      const expectReflected = (kind, setting, reflected) =>
        expectOutcomes(kind, setting, { reflected, absorbed: 1 - reflected });
      await expectReflected(coating("air"), inside(30), Math.asin(0.75) / 2);
      await expectReflected(coating("air"), inside(50), Math.PI / 4);
      await expectReflected(coating("air"), { ...inside(30), material: medium(1.2) }, Math.asin(0.6) / 2);
      await expectReflected(coating("incident"), inside(30), 15 * DEGREE);
    },
  );

  const fail = () => {
    throw new Error("no data");
  };

  it.each([
    ["above 1", new Mirror({ reflectivity: () => 1.2 }), "INVALID_RESPONSE"],
    ["NaN", new SolarCell({ eqe: () => NaN }), "INVALID_RESPONSE"],
    ["missing", new Mirror({ reflectivity: () => {} }), "INVALID_RESPONSE"],
    ["a promise", new Mirror({ reflectivity: async () => 1 }), "INVALID_RESPONSE"],
    ["a spectrum in percent", new SolarCell({ eqe: line.withPeak(90) }), "INVALID_RESPONSE"],
    ["above 1 in sum", new Coating({ reflectivity: line, transmissivity: 0.9 }), "INVALID_RESPONSE"],
    [
      "above 1 in sum, from a function",
      new Coating({ reflectivity: () => 0.5, transmissivity: 0.9 }),
      "INVALID_RESPONSE",
    ],
    ["above 1 in sum, from a custom kind", custom({ reflect: 0.6, transmit: 0.6 }), "INVALID_RESPONSE"],
    ["negative", custom({ reflect: -0.1, transmit: 0.6 }), "INVALID_RESPONSE"],
    ["misspelt", custom({ reflected: 0.5, transmit: 0.5 }), "INVALID_RESPONSE"],
    ["thrown", new Coating({ reflectivity: fail }), "USER_FUNCTION_FAILED"],
    ["thrown by a custom kind", { interact: fail }, "USER_FUNCTION_FAILED"],
  ])("that are %s reject, naming the facet", (_, kind, code) =>
    expect(run(oneSurface(kind))).rejects.toThrow(refusal(code, /"top"/)),
  );
});
