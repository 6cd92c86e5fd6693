import { describe, expect, it } from "vitest";
import { Absorber, Diffuser, Luminophore, Mirror, Rough, Scatterer, spectra, Spectrum, Sphere } from "rayfacet";
import { seededRandom } from "../support/random.js";
import { eventsOf, lamp, medium, oneSurface, sceneOf, sum, UP } from "./bench-top.js";

const SAMPLES = 2e4;

/**
 * Pearson's chi-square for points that should be uniform in the unit cube, as a number of standard deviations
 * (Wilson and Hilferty 1931). A sampler is right if its cumulative distributions take its samples to such points.
 */
function deviation(points) {
  const side = [50, 10, 5, 4][points[0].length - 1];
  const counts = new Array(side ** points[0].length).fill(0);
  for (const point of points) {
    if (!point.every((part) => part > -1e-9 && part < 1 + 1e-9)) return Infinity;
    counts[point.reduce((bin, part) => bin * side + Math.min(Math.trunc(part * side), side - 1), 0)]++;
  }
  const [expected, freedom] = [points.length / counts.length, counts.length - 1];
  const chiSquare = sum(counts.map((count) => (count - expected) ** 2 / expected));
  return (Math.cbrt(chiSquare / freedom) - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
}

/** Checks the first event of one type on each path. */
async function expectUniform(scene, type, toUniform, options) {
  const events = (await eventsOf(scene, SAMPLES, options)).flatMap(
    (path) => path.find(({ event }) => event === type) ?? [],
  );
  expect(events.length).toBeGreaterThan(0.9 * SAMPLES);
  expect(Math.abs(deviation(events.map(toUniform)))).toBeLessThan(4);
}

const turn = (x, y) => Math.atan2(y, x) / (2 * Math.PI) + 0.5;
/** For directions about +z, given the cumulative distribution of the cosine. */
const aboutZ =
  (cumulative) =>
  ({ direction: [x, y, z] }) => [cumulative(z), turn(x, y)];
const isotropic = (cosine) => (cosine + 1) / 2;
const lambertian = (cosine) => cosine * Math.abs(cosine);
const henyeyGreenstein = (g) => (cosine) =>
  ((1 - g * g) / (2 * g)) * (1 / Math.sqrt(1 + g * g - 2 * g * cosine) - 1 / (1 + g));
const cones = [
  [{ type: "isotropic" }, isotropic],
  [{ type: "cone", halfAngle: 0.4 }, (cosine) => (1 - cosine) / (1 - Math.cos(0.4))],
  [{ type: "cone", halfAngle: 2.5 }, (cosine) => (1 - cosine) / (1 - Math.cos(2.5))],
  [{ type: "lambertian" }, lambertian],
  [{ type: "lambertian", halfAngle: 1 }, (cosine) => (1 - lambertian(cosine)) / Math.sin(1) ** 2],
  [{ type: "henyey-greenstein", g: 0.9 }, henyeyGreenstein(0.9)],
];

/** The share of a spectrum's area, above `cut`, that lies below a wavelength. */
function cumulativeOf(spectrum, cut = 0) {
  const { wavelengths, values, steps } = spectrum;
  const piece = (i, to) => ((to - wavelengths[i]) * (values[i] + (steps ? values[i] : spectrum.at(to)))) / 2;
  const areas = [0];
  wavelengths.slice(1).forEach((to, i) => areas.push(areas[i] + piece(i, to)));
  const below = (nm) => {
    let i = -1;
    for (let step = 2 ** 12; step >= 1; step /= 2)
      if (i + step < wavelengths.length && wavelengths[i + step] <= nm) i += step;
    return i < 0 ? 0 : areas[i] + piece(i, nm);
  };
  const omitted = below(cut);
  return ({ wavelength }) => [(below(wavelength) - omitted) / (areas.at(-1) - omitted)];
}

const source = (light) => [lamp({ location: [0, 0, 0], towards: UP, ...light })];
const uneven = [
  [400, 401, 420, 600, 610, 800],
  [0, 5, 1, 3, 0, 2],
];
/** A pencil in a medium without end. Each photon is killed soon after its first event. */
const inMedium = (component, light) =>
  sceneOf(source(light), { root: { geometry: new Sphere({ radius: 1e6, material: medium(1, component) }) } });
const briefly = { maxEvents: 2 };

it("the chi-square harness passes uniform numbers and notices a slight bias", () => {
  const random = seededRandom(1);
  const points = (power) => Array.from({ length: SAMPLES }, () => [random() ** power]);
  expect(Math.abs(deviation(points(1)))).toBeLessThan(4);
  expect(deviation(points(1.08))).toBeGreaterThan(4);
});

describe("a light samples", () => {
  it.each([
    [{ type: "rectangle", size: [4, 2] }, ([x, y]) => [x / 4 + 0.5, y / 2 + 0.5]],
    [{ type: "disc", radius: 3 }, ([x, y]) => [(x * x + y * y) / 9, turn(x, y)]],
    [{ type: "box", size: [1, 2, 4] }, ([x, y, z]) => [x + 0.5, y / 2 + 0.5, z / 4 + 0.5]],
    [{ type: "sphere", radius: 2 }, ([x, y, z]) => [isotropic(z / 2), turn(x, y)]],
  ])("the position %j", (position, toUniform) =>
    expectUniform(source({ position }), "launched", (event) => toUniform(event.position)),
  );

  it.each(cones)("the direction %j", (direction, cumulative) =>
    expectUniform(source({ direction }), "launched", aboutZ(cumulative)),
  );

  it("directions about a sphere's inward normal", () =>
    expectUniform(
      source({ position: { type: "sphere", radius: 1 }, direction: { type: "lambertian" } }),
      "launched",
      ({ position, direction }) => [
        lambertian(-sum(position.map((part, axis) => part * direction[axis]))),
        isotropic(direction[0]),
      ],
    ));

  it.each([
    ["lines on an uneven grid", new Spectrum(...uneven)],
    ["steps on an uneven grid", new Spectrum(...uneven, { steps: true })],
    ["a single ramp", new Spectrum([400, 800], [1, 0])],
    ["sunlight", spectra.sun()],
  ])("wavelengths from %s", (_, wavelength) =>
    expectUniform(source({ wavelength }), "launched", cumulativeOf(wavelength)),
  );

  it("position, direction and wavelength independently", () => {
    const light = {
      position: { type: "rectangle", size: [1, 1] },
      direction: { type: "isotropic" },
      wavelength: new Spectrum([400, 500], [1, 1]),
    };
    const toUniform = ({ position: [x, y], direction, wavelength }) => [
      x + 0.5,
      y + 0.5,
      isotropic(direction[2]),
      wavelength / 100 - 4,
    ];
    return expectUniform(source(light), "launched", toUniform);
  });
});

describe("a medium samples", () => {
  it("the free path and the lifetime", () =>
    expectUniform(inMedium(new Absorber({ coefficient: 3, lifetime: 2 })), "absorbed", ({ position, duration }) => [
      Math.exp(-3 * position[2]),
      Math.exp(-duration / 2),
    ]));

  it.each([
    ...cones,
    [{ type: "rayleigh" }, (cosine) => (cosine ** 3 + 3 * cosine + 4) / 8],
    [{ type: "henyey-greenstein", g: 0 }, isotropic],
    ...[1e-4, -0.5].map((g) => [{ type: "henyey-greenstein", g }, henyeyGreenstein(g)]),
  ])("the phase function %j about the direction of travel", (phase, cumulative) => {
    const scene = inMedium(new Scatterer({ coefficient: 1, phase }), { towards: [0.6, 0, -0.8] });
    const toUniform = ({ direction: [x, y, z] }) => [cumulative(0.6 * x - 0.8 * z), turn(0.8 * x + 0.6 * z, y)];
    return expectUniform(scene, "scattered", toUniform, briefly);
  });

  const dye = new Luminophore({ coefficient: 1, emission: new Spectrum(...uneven) });
  // hc is 1239.842 eV nm, and kT at 300 K is 0.025852 eV.
  const cuts = { full: 0, redshift: 550, kT: 1239.842 / (1239.842 / 550 + 1.5 * 0.025852) };

  it.each(Object.entries(cuts))("emission in mode %s, from %d nm on, in any direction", (emission, cut) => {
    const cumulative = cumulativeOf(dye.emission, cut);
    const toUniform = (event) => [...cumulative(event), isotropic(event.direction[2])];
    return expectUniform(inMedium(dye, { wavelength: 550 }), "emitted", toUniform, { ...briefly, emission });
  });
});

describe("a surface samples", () => {
  const oblique = { angle: 1 };

  it.each([
    ["a diffuse mirror", new Mirror({ diffuse: 1 }), "reflected", 1],
    ["a diffuser's reflection", new Diffuser({ reflectivity: 1 }), "reflected", 1],
    ["a diffuser's transmission", new Diffuser(), "entered", -1],
  ])("Lambert's law for %s", (_, kind, event, sign) =>
    expectUniform(
      oneSurface(kind, oblique),
      event,
      aboutZ((cosine) => lambertian(sign * cosine)),
    ),
  );

  it("Gaussian slopes for a rough surface", () => {
    // An index of 1000 reflects nearly everything, and a micro-facet's normal halves the angle of reflection.
    const scene = oneSurface(new Rough({ sigma: 0.08 }), { material: medium(1000) });
    const slope = (cosine) => Math.tan(Math.acos(cosine) / 2);
    return expectUniform(
      scene,
      "reflected",
      aboutZ((cosine) => Math.exp(-(slope(cosine) ** 2) / (2 * 0.08 ** 2))),
    );
  });
});
