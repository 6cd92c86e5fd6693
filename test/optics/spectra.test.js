import { daylight, spectra, Spectrum } from "rayfacet";
import { describe, expect, test } from "vitest";

const HC = 1.98644586e-16; // J nm

describe("dyes", () => {
  test("have a peak of 1 on whatever grid is asked for", () => {
    const { absorption, emission } = spectra.dye("lumogen-f-red-305", { min: 400, max: 500.5, spacing: 2 });
    expect(absorption.wavelengths.slice(-3)).toEqual([498, 500, 500.5]);
    expect([Math.max(...absorption.values), Math.max(...emission.values)]).toEqual([1, 1]);
  });

  test("Lumogen emits a band of width 38.6 nm about 600 nm", () => {
    const { emission } = spectra.dye("lumogen-f-red-305", [561.4, 600, 638.6]);
    expect(emission.values).toEqual([expect.closeTo(1 / Math.E, 12), 1, expect.closeTo(1 / Math.E, 12)]);
  });

  test("Fluro Red's emission has the mean and variance of its exponentially modified Gaussian", () => {
    const { emission } = spectra.dye("fluro-red", { min: 300, max: 1000, spacing: 0.1 });
    const moment = (weight) => emission.integral(weight) / emission.integral();
    const mean = moment((nm) => nm);
    expect(mean).toBeCloseTo(592.06479 + 12.723704, 6);
    expect(moment((nm) => (nm - mean) ** 2)).toBeCloseTo(19.98104 ** 2 + 12.723704 ** 2, 2);
  });

  test("an unknown name lists the known ones", () => {
    expect(() => spectra.dye("constructor")).toThrow(/"lumogen-f-red-305", "fluro-red"/);
  });

  test.each([
    [{ min: 500, max: 400 }, /above min/],
    [{ min: 400, max: 500, spacing: 0 }, /spacing/],
    [{ min: 400, max: 500, spacing: 1e-9 }, /Too many points/],
    [{ min: 400, max: 500, step: 1 }, /Unknown option "step"/],
  ])("the grid %j is refused", (grid, message) => {
    expect(() => spectra.dye("fluro-red", grid)).toThrow(message);
  });
});

describe("the sun", () => {
  test("carries the standard's 1000.4 and 900.1 W/m2", () => {
    expect(spectra.solarIrradiance().integral()).toBeCloseTo(1000.4, 1);
    expect(spectra.solarIrradiance("direct").integral()).toBeCloseTo(900.1, 1);
  });

  test("offers silicon its known 43.8 mA/cm2", () => {
    const photons = spectra.sun("global", { min: 280, max: 1239.842 / 1.12 }).integral();
    expect(photons * 1.602176634e-19 * 0.1).toBeCloseTo(43.8, 1);
  });

  test("splits at any wavelength without loss", () => {
    const part = (min, max) => spectra.solarIrradiance("global", { min, max }).integral();
    expect(part(1, 700.3) + part(700.3, 9000)).toBeCloseTo(spectra.solarIrradiance().integral(), 9);
    expect(() => part(0.4, 0.7)).toThrow(/between 280 and 4000 nm/);
  });

  test("daylight has the power that falls on its area, and the sky is diffuse", () => {
    const position = { type: "rectangle", size: [10, 20] };
    expect(daylight({ position }).power).toBeCloseTo(1000.4 * 0.02, 2);
    expect(daylight({ position, lengthUnit: "m" }).power / 200).toBeCloseTo(1000.4, 1);
    expect(daylight({ position }).direction.type).toBe("collimated");
    expect(daylight({ position, part: "sky" }).direction.type).toBe("lambertian");
    expect(() => daylight({ position: { type: "point" } })).toThrow(/with an area/);
  });
});

test("watts become photons, also in steps", () => {
  const flat = (steps) => spectra.wattsToPhotons(new Spectrum([400, 800], [1, 1], { steps })).integral();
  for (const steps of [false, true]) expect(flat(steps) / ((400 * 600) / HC)).toBeCloseTo(1, 7);
});

test("a slope in watts on a coarse grid becomes the curve that it is in photons", () => {
  // The photons go as nm (800 - nm), whose mean from 400 to 800 nm is 550.
  const photons = spectra.wattsToPhotons(new Spectrum([400, 800], [1, 0]));
  expect(photons.integral((nm) => nm) / photons.integral()).toBeCloseTo(550, 1);
  expect(photons.integral((nm) => HC / nm) / 200).toBeCloseTo(1, 4);
});

test("a black body radiates by Stefan and Boltzmann's law", () => {
  const photons = spectra.blackBody(5800, { min: 50, max: 1e5, spacing: 2 });
  expect(photons.integral((nm) => HC / nm) / (5.670374e-8 * 5800 ** 4)).toBeCloseTo(1, 4);
});

describe("Sellmeier's formula", () => {
  // Schott's data sheet for N-BK7.
  const bk7 = { b: [1.03961212, 0.231792344, 1.01046945], c: [0.00600069867, 0.0200179144, 103.560653] };

  test("gives N-BK7 its catalogue index and Abbe number", () => {
    const index = spectra.sellmeier(bk7);
    expect(index.at(587.56)).toBeCloseTo(1.5168, 5);
    expect((index.at(587.56) - 1) / (index.at(486.13) - index.at(656.27))).toBeCloseTo(64.17, 1);
  });

  test("is tabulated to 1e-7", () => {
    const index = spectra.sellmeier(bk7);
    for (let nm = 300; nm < 2000; nm += 0.37) {
      const square = bk7.b.reduce((sum, b, i) => sum + b / (1 - (bk7.c[i] * 1e6) / nm ** 2), 1);
      expect(Math.abs(index.at(nm) - Math.sqrt(square))).toBeLessThan(1e-7);
    }
  });

  test("refuses a range that holds a resonance", () => {
    expect(() => spectra.sellmeier(bk7, { min: 100, max: 900 })).toThrow(/resonance at 141.5 nm/);
  });
});
