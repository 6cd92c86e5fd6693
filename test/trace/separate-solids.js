// Random scenes of boxes, spheres and cylinders that touch nothing, with a little of every feature of the optics.
import * as rf from "rayfacet";
import { randomDirection } from "../support/random.js";
import { facet, lamp, sceneOf } from "./bench-top.js";

const ramp = (from, to) => new rf.Spectrum([300, 900], [from, to]);
const bump = (nm) => new rf.Spectrum([nm - 90, nm, nm + 90], [0, 1, 0]);
const EVENTS = ["entered", "escaped", "reflected", "absorbed", "reacted", "collected", "killed"];
const HISTOGRAMS = [
  { quantity: "wavelength", min: 400, max: 700, bins: 7 },
  { quantity: "angle", min: 0, max: 1.5, bins: 5 },
];

const PHASES = [{ type: "isotropic" }, { type: "rayleigh" }, { type: "henyey-greenstein", g: 0.7 }];
const POSITIONS = [
  undefined,
  { type: "rectangle", size: [0.2, 0.1] },
  { type: "disc", radius: 0.1 },
  { type: "box", size: [0.1, 0.2, 0.1] },
  { type: "sphere", radius: 0.1 },
];
const DIRECTIONS = [{ type: "isotropic" }, { type: "cone", halfAngle: 0.5 }, { type: "lambertian" }];
const KINDS = [
  new rf.Counter(),
  new rf.Counter(),
  new rf.BeamStop(),
  new rf.Mirror({ reflectivity: ramp(0.7, 1), diffuse: 0.3 }),
  new rf.Coating({ reflectivity: (angle) => angle / 2 }),
  new rf.SolarCell({ eqe: 0.8, reflectivity: 0.2 }),
  new rf.Diffuser({ reflectivity: 0.4, transmissivity: 0.5 }),
  new rf.Rough({ sigma: 0.2 }),
  { interact: () => ({ reflect: 0.3, transmit: 0.5, collect: 0.1 }) },
];
const SELECTORS = [{}, { normal: "nz > 0.5" }, { where: "x > 0.01" }, { where: ([, y]) => y > 0.01 }];
const SHAPES = [
  (radius, options) => new rf.Box({ size: [2 * radius, 1.8 * radius, 1.9 * radius], ...options }),
  (radius, options) => new rf.Sphere({ radius, ...options }),
  (radius, options) => new rf.Cylinder({ radius, length: 1.9 * radius, ...options }),
];

export function separateSolids(random) {
  const any = (choices) => choices[Math.floor(random() * choices.length)];
  const some = (choices) => choices.filter(() => random() < 0.4);

  const material = (radius) => {
    const components = some([
      new rf.Absorber({ coefficient: 0.1 / radius }),
      new rf.Reactor({ coefficient: ramp(0.2 / radius, 0) }),
      new rf.Scatterer({ coefficient: 0.5 / radius, phase: any(PHASES) }),
      new rf.Luminophore({ coefficient: ramp(1 / radius, 0), emission: bump(600), quantumYield: 0.9, lifetime: 1e-9 }),
    ]);
    return new rf.Material({ refractiveIndex: any([1, 1.3, 1.5, ramp(1.7, 1.5)]), components });
  };

  const solid = (name, radius, location, children) => {
    const facets = some(["a", "b", "c"]).map((label) =>
      facet(label, any(KINDS), { side: any(["both", "inside", "outside"]), ...any(SELECTORS) }),
    );
    const recorders = [
      ...some(EVENTS).map((event) => new rf.Recorder({ name: `${name} ${event}`, event, histograms: HISTOGRAMS })),
      ...facets.map(({ label }) => new rf.Recorder({ name: `${name} ${label}`, event: "escaped", facet: label })),
    ];
    const geometry = any(SHAPES)(radius, { facets, material: random() < 0.25 ? undefined : material(radius) });
    const direction = any([[0, 0, 1], randomDirection(random)]);
    return { name, geometry, location, direction, recorders, children };
  };

  const light = (name, location, towards) =>
    lamp({
      name,
      location,
      towards,
      wavelength: any([500, bump(520)]),
      position: any(POSITIONS),
      direction: any(DIRECTIONS),
    });

  // Each is small enough to fit in the one before, however they are turned.
  const nest = [solid("outer", 10, [0, 0, 0], [solid("middle", 3, [0, 0.1, 0], [solid("inner", 0.9, [0, 0, 0.1])])])];
  // As a later node of less depth, this one is hidden where it lies inside the others.
  const hidden = some([solid("hidden", 0.15, [0.05, 0, 0])]);
  const lights = [
    light(
      "near",
      any([
        [0, 0, 18],
        [0, 18, 2],
      ]),
      [0, -0.5, -0.5],
    ),
    ...some([light("far", [-20, 0, 0], [1, 0, 0])]),
  ];
  const inside = hidden.length > 0 ? [] : [light("within", [0, 0, 0], [1, 2, 3])];
  const root = {
    geometry: any([
      undefined,
      new rf.Sphere({ radius: 70, material: material(300), facets: some([facet("all", new rf.Counter())]) }),
    ]),
    recorders: some([new rf.Recorder({ name: "gone", event: "exited" })]),
  };
  return sceneOf([...nest, ...hidden, solid("beside", 3, [25, 0, 0]), ...lights, ...inside], { root });
}
