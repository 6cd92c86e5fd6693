import { describe, expect, it } from "vitest";
import { Absorber, Light, Luminophore, Material, Recorder, Scatterer, Spectrum } from "rayfacet";
import { refusal } from "../support/refusal.js";

describe("a spectrum", () => {
  it("sorts an uneven grid, and joins its points by lines or steps", () => {
    const [lines, steps] = [false, true].map((steps) => new Spectrum([700, 400, 410], [1, 0, 4], { steps }));
    expect([300, 405, 555, 800].map((nm) => lines.at(nm))).toEqual([0, 2, 2.5, 1]);
    expect([405, 410, 699].map((nm) => steps.at(nm))).toEqual([0, 4, 4]);
    expect([lines.integral(), steps.integral()]).toEqual([745, 1160]);
    expect(lines.withPeak(8).values).toEqual([0, 8, 2]);
  });

  it("refuses repeats, a single point and unequal lengths", () => {
    expect(() => new Spectrum([400, 400], [1, 2])).toThrow(refusal("INVALID_SPECTRUM", /400 nm/));
    expect(() => new Spectrum([400], [1])).toThrow(refusal("INVALID_SPECTRUM"));
    expect(() => new Spectrum([400, 500], [1, 2, 3])).toThrow(refusal("INVALID_SPECTRUM", /2 wavelengths and 3/));
  });
});

describe("the optical model", () => {
  it("turns watts into photons per second", () => {
    const hc = 1.98644586e-16; // J nm
    expect((new Light({ wavelength: 500, power: 2 }).photonRate * hc) / 1000).toBeCloseTo(1, 8);
    // Photons spread evenly from 400 to 4000 nm have the mean energy hc ln 10 / 3600, however coarse the grid.
    const white = new Light({ wavelength: new Spectrum([400, 4000], [3, 3]) });
    expect((white.photonRate * hc * Math.LN10) / 3600).toBeCloseTo(1, 7);
  });

  it("names components after their type, avoiding the names given", () => {
    const components = [{}, { name: "absorber-2" }, {}].map((more) => new Absorber({ coefficient: 1, ...more }));
    expect(new Material({ components }).componentNames).toEqual(["absorber", "absorber-2", "absorber-3"]);
    expect(() => new Material({ components: [components[1], components[1]] })).toThrow(/"absorber-2"/);
  });

  const axis = { quantity: "x", min: 0, max: 1, bins: 10 };
  const recorder = (histogram) => new Recorder({ name: "r", event: "entered", histograms: [histogram] });

  it.each([
    ["a negative coefficient", () => new Absorber({ coefficient: -1 }), /0 or more/],
    ["a yield in percent", () => new Scatterer({ coefficient: 1, quantumYield: 95 }), /quantumYield/],
    [
      "a phase without its g",
      () => new Scatterer({ coefficient: 1, phase: { type: "henyey-greenstein" } }),
      /phase\.g/,
    ],
    ["a dark emission", () => new Luminophore({ coefficient: 1, emission: new Spectrum([1, 2], [0, 0]) }), /area/],
    ["an index of 0", () => new Material({ refractiveIndex: 0 }), /refractiveIndex/],
    ["a cone in degrees", () => new Light({ direction: { type: "cone", halfAngle: 20 } }), /radians/],
    ["a vector as a light's spread", () => new Light({ direction: [0, 0, -1] }), /whose type is one of/],
    ["a rectangle of three widths", () => new Light({ position: { type: "rectangle", size: [1, 1, 1] } }), /2 full/],
    ["an unknown event", () => new Recorder({ name: "r", event: "lost" }), /"absorbed"/],
    ["an empty range", () => recorder({ ...axis, max: 0 }), /above min/],
    ["three axes", () => recorder({ axes: [axis, axis, axis] }), /one or two/],
    ["too many bins", () => recorder({ ...axis, bins: 1e9 }), /Too many histogram bins/],
  ])("refuses %s", (_, make, message) => expect(make).toThrow(message));
});
