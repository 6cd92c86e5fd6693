// Short ways to set up and trace small scenes, and the textbook optics that their results are checked against.
import { expect } from "vitest";
import { Absorber, BeamStop, Box, Counter, Facet, Light, Material, Node, Scatterer, Scene, trace } from "rayfacet";

export const DEGREE = Math.PI / 180;
export const [UP, DOWN] = [
  [0, 0, 1],
  [0, 0, -1],
];

export const medium = (refractiveIndex, ...components) => new Material({ refractiveIndex, components });
export const tinted = (index, coefficient) => medium(index, new Absorber({ coefficient }));
export const hazy = (index, coefficient = 1) => medium(index, new Scatterer({ coefficient }));
export const glass = medium(1.5);

export const facet = (label, kind, selectors) => new Facet({ label, kind, ...selectors });
export const counter = (label, selectors) => facet(label, new Counter(), selectors);
export const stop = (label, selectors) => facet(label, new BeamStop(), selectors);
export const box = (size, material, ...facets) => new Box({ size, material, facets });

/** A node with a light. By default a pencil that comes down the z axis. */
export function lamp({ name = "lamp", location = [0, 0, 10], towards = DOWN, ...light } = {}) {
  return { name, location, direction: towards, light: new Light(light) };
}

/** Diffuse light from all round. */
export const bath = (radius) =>
  lamp({ location: [0, 0, 0], position: { type: "sphere", radius }, direction: { type: "lambertian" } });
export const bulb = (more) => lamp({ location: [0, 0, 0], direction: { type: "isotropic" }, ...more });

/** Nodes are given by their options, with `children`. The root, "world", is unbounded unless `root` says otherwise. */
export function sceneOf(children, { root, ...options } = {}) {
  const build = ({ children = [], ...own }, parent) => {
    const node = new Node({ ...own, parent });
    for (const child of children) build(child, node);
    return node;
  };
  return new Scene(build({ name: "world", ...root, children }), options);
}

/** The nodes, moved and turned together so that no face lies along an axis. */
export const askew = (children) => [{ name: "frame", location: [3.1, -4.7, 0.9], direction: [1, 2, 3], children }];

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Traces a scene or a list of nodes, and checks what must hold of every result. */
export async function run(scene, options) {
  const result = await trace(Array.isArray(scene) ? sceneOf(scene) : scene, { photons: 5e4, seed: 1, ...options });
  expect(sum(Object.values(result.fates))).toBe(result.photons);
  expect(result.fates.leaked).toBe(0);
  for (const { fromInside, fromOutside, ...counts } of Object.values(result.facets).flatMap(Object.values)) {
    const { hits, ...outcomes } = counts;
    expect(sum(Object.values(outcomes))).toBe(hits);
    for (const key of Object.keys(counts)) expect(fromInside[key] + fromOutside[key]).toBe(counts[key]);
  }
  return result;
}

/** Every photon's events. */
export async function eventsOf(scene, photons = 1, options = {}) {
  return (await run(scene, { photons, keepPaths: photons, ...options })).paths.map(({ events }) => events);
}

export const about = (vector, digits = 9) => vector.map((value) => expect.closeTo(value, digits));
export const warningCodes = (result) => result.warnings.map(({ code }) => code);

export function expectWithinError(value, expected, error) {
  expect(Math.abs(value - expected), `${value} against ${expected} ± ${error}`).toBeLessThanOrEqual(4 * error);
}

/** Shares of 0 and 1 must be met exactly. */
export function expectShare(count, photons, share) {
  expectWithinError(count / photons, share, Math.sqrt((share * (1 - share)) / photons));
}

export function expectShares(counts, photons, shares) {
  for (const [key, share] of Object.entries(shares)) expectShare(counts[key], photons, share);
}

/**
 * In a bath of diffuse light a medium that scatters and does not absorb holds a path of 4 n^2 V / S per photon, S
 * being the area that the light comes through (Blanco and Fournier 2003). Any fault at an interface upsets this.
 */
export function expectBathPaths(result, radius, media) {
  for (const [node, [index, volume]] of Object.entries(media)) {
    const [expected, error] = [(index ** 2 * volume) / (Math.PI * radius ** 2), result.errors.nodes[node].pathLength];
    expect(error).toBeLessThan(0.06 * expected);
    expectWithinError(result.nodes[node].pathLength, expected, error);
  }
}

/** Reflectance of unpolarised light. */
export function fresnel(from, to, angle = 0) {
  const refracted = Math.asin((from / to) * Math.sin(angle));
  if (Number.isNaN(refracted)) return 1;
  if (angle === 0) return ((from - to) / (from + to)) ** 2;
  const [less, more] = [angle - refracted, angle + refracted];
  return ((Math.sin(less) / Math.sin(more)) ** 2 + (Math.tan(less) / Math.tan(more)) ** 2) / 2;
}

/** Transmittance of layers `[index, optical depth]` in air at normal incidence, added up from the back. */
export function stackTransmittance(...layers) {
  let [reflect, transmit, behind] = [0, 1, 1];
  for (const [index, depth = 0] of [[1], ...layers].toReversed()) {
    const [face, once] = [fresnel(index, behind), Math.exp(-depth)];
    const echoes = 1 / (1 - face * reflect);
    transmit *= once * (1 - face) * echoes;
    reflect = once ** 2 * (face + (1 - face) ** 2 * reflect * echoes);
    behind = index;
  }
  return transmit;
}

/** A black plate below the scene, which counts what a beam from above gets through. */
export const screen = { name: "screen", location: [0, 0, -20], geometry: box([5, 5, 1], undefined, stop("all")) };
export const expectTransmitted = (result, share) => expectShare(result.facets.screen.all.hits, result.photons, share);

/**
 * A pencil that meets the top of a block at the origin exactly once, heading for +x. The block's other faces are black.
 * Without a `kind` the top is bare, under a counter.
 */
export function oneSurface(kind, { angle = 0, from = "outside", wavelength = 555, material = glass, side } = {}) {
  const towards = [Math.sin(angle), 0, (from === "inside" ? 1 : -1) * Math.cos(angle)];
  const top = facet("top", kind ?? new Counter(), { normal: UP, side });
  return [
    {
      name: "block",
      location: [0, 0, -1],
      geometry: box([50, 50, 2], material, top, stop("rest", { normal: "nz < 0.5" })),
    },
    lamp({ location: towards.map((part) => -part), towards, wavelength }),
  ];
}
