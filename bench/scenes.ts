// The four scenes that rayfacet is compared with pvtrace on, for the benchmarks and for `npm run validate`.
import {
  Absorber,
  Box,
  type Component,
  Cylinder,
  type DyeName,
  type Emission,
  Light,
  Luminophore,
  Material,
  Node,
  Recorder,
  Scene,
  spectra,
  Spectrum,
  Sphere,
} from "rayfacet";

export interface ReferenceScene {
  build: () => Scene;
  emission: Emission;
  /** Each recorder's `photons` as a share of those launched, by pvtrace's compiled engine (commit 788d5ff). */
  expected: Record<string, number>;
}

/** The size of the runs that gave `expected`. */
export const REFERENCE_PHOTONS = 2e7;

const DEGREE = Math.PI / 180;
const DOWN = [0, 0, -1];

const medium = (refractiveIndex: number, ...components: Component[]): Material =>
  new Material({ refractiveIndex, components });
const air = (radius: number): Node =>
  new Node({ name: "world", geometry: new Sphere({ radius, material: medium(1) }) });

function addPlate(parent: Node, size: number[], name: DyeName, peak: number, max: number): void {
  const { absorption, emission } = spectra.dye(name, { min: 400, max });
  const dye = new Luminophore({ name: "dye", coefficient: absorption.withPeak(peak), emission, quantumYield: 0.95 });
  const { top, bottom, right, left, far, near } = Box.normals;
  const faces = Object.entries({ top, bottom, east: right, west: left, north: far, south: near });
  new Node({
    name: "plate",
    parent,
    geometry: new Box({ size, material: medium(1.5, dye, new Absorber({ name: "host", coefficient: 0.02 })) }),
    recorders: [
      new Recorder({ name: "plate-lost", event: "absorbed" }),
      ...faces.map(([face, facet]) => new Recorder({ name: `plate-${face}`, event: "escaped", facet })),
    ],
  });
}

/** A 10 x 10 x 0.5 cm dyed plate under a green beam. */
function lumogenPlate(): Scene {
  const parent = air(20);
  addPlate(parent, [10, 10, 0.5], "lumogen-f-red-305", 8, 900);
  const light = new Light({ wavelength: 560, position: { type: "rectangle", size: [10, 10] } });
  new Node({ name: "beam", parent, light, location: [0, 0, 2], direction: DOWN });
  return new Scene(parent);
}

/** Daniel Farrell's fit to the filtered lamp of the experiment, from pvtrace's validation notebook. */
function lampSpectrum(): Spectrum {
  const wavelengths = Array.from({ length: 401 }, (_, i) => 400 + i);
  const band = (nm: number, a: number, p: number, w: number): number => a * Math.exp(-(((nm - p) / w) ** 2));
  const lamp = (nm: number): number => band(nm, 0.530257, 512.914, 93.491839) + band(nm, 0.63579, 577.631, 66.031706);
  return new Spectrum(wavelengths, wavelengths.map(lamp));
}

/** The plate that four concentrator codes were compared on. */
function fluroRedPlate(): Scene {
  const parent = air(10);
  addPlate(parent, [4.8, 1.8, 0.26], "fluro-red", 11.387815, 800);
  const light = new Light({ wavelength: lampSpectrum(), position: { type: "rectangle", size: [4.8, 1.8] } });
  new Node({ name: "lamp", parent, light, location: [0, 0, 0.14], direction: DOWN });
  return new Scene(parent);
}

/** A tinted glass ball in a cone of light: curved surfaces, few events per photon. */
function tintedBall(): Scene {
  const parent = air(10);
  new Node({
    name: "ball",
    parent,
    location: [0, 0, 2.5],
    geometry: new Sphere({ radius: 1, material: medium(1.7, new Absorber({ name: "tint", coefficient: 0.4 })) }),
    recorders: [
      new Recorder({ name: "in", event: "entered" }),
      new Recorder({ name: "out", event: "escaped" }),
      new Recorder({ name: "bounced", event: "reflected" }),
      new Recorder({ name: "absorbed", event: "absorbed" }),
    ],
  });
  new Node({ name: "lamp", parent, light: new Light({ direction: { type: "lambertian", halfAngle: 30 * DEGREE } }) });
  return new Scene(parent);
}

/** An absorbing core in a tube in a tilted block: nesting and transforms. */
function filledTube(): Scene {
  const world = air(15);
  const block = new Node({
    name: "block",
    parent: world,
    direction: [0.6, 0, 0.8],
    geometry: new Box({ size: [3, 3, 6], material: medium(1.49) }),
    recorders: [
      new Recorder({ name: "out-of-block", event: "escaped" }),
      new Recorder({ name: "off-block", event: "reflected" }),
    ],
  });
  const tube = new Node({
    name: "tube",
    parent: block,
    location: [0.3, 0, 0],
    geometry: new Cylinder({ radius: 0.9, length: 5, material: medium(1.34) }),
    recorders: [new Recorder({ name: "into-tube", event: "entered" })],
  });
  const ink = medium(1.42, new Absorber({ name: "ink", coefficient: 1.2 }));
  new Node({
    name: "core",
    parent: tube,
    geometry: new Cylinder({ radius: 0.5, length: 4.5, material: ink }),
    recorders: [
      new Recorder({ name: "into-core", event: "entered" }),
      new Recorder({ name: "absorbed", event: "absorbed" }),
    ],
  });
  const light = new Light({
    wavelength: 600,
    position: { type: "disc", radius: 1 },
    direction: { type: "lambertian", halfAngle: 15 * DEGREE },
  });
  new Node({ name: "lamp", parent: world, light, location: [-4, 0, 3], direction: [0.8, 0, -0.6] });
  return new Scene(world);
}

export const referenceScenes = {
  "lsc-lumogen": {
    build: lumogenPlate,
    emission: "kT",
    expected: {
      "plate-lost": 0.262948,
      "plate-top": 0.198643,
      "plate-bottom": 0.20504,
      "plate-east": 0.073231,
      "plate-west": 0.073306,
      "plate-north": 0.073457,
      "plate-south": 0.07339,
    },
  },
  "lsc-fluro-red": {
    build: fluroRedPlate,
    emission: "redshift",
    expected: {
      "plate-lost": 0.114735,
      "plate-top": 0.099298,
      "plate-bottom": 0.491409,
      "plate-east": 0.057443,
      "plate-west": 0.057483,
      "plate-north": 0.069853,
      "plate-south": 0.069773,
    },
  },
  "tinted-ball": {
    build: tintedBall,
    emission: "kT",
    expected: { in: 0.563023, out: 0.25498, bounced: 0.076987, absorbed: 0.308044 },
  },
  "filled-tube": {
    build: filledTube,
    emission: "kT",
    expected: {
      "out-of-block": 0.693871,
      "off-block": 0.038088,
      "into-tube": 0.645992,
      "into-core": 0.395498,
      absorbed: 0.250861,
    },
  },
} satisfies Record<string, ReferenceScene>;
