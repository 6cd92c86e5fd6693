// A valid call of each part of the model, as [name, function, ...arguments]. What is made is then traced, so that
// values which the model accepts reach the addon.
import * as rayfacet from "rayfacet";
import { cube } from "../../support/meshes.js";

const { Box, Facet, Light, Material, Mesh, Mirror, Node, Recorder, Scene, Spectrum, Sphere, spectra } = rayfacet;

const curve = new Spectrum([400, 550, 700], [0.1, 0.4, 0.2]);
const table = {
  angles: [0, 1],
  wavelengths: [400, 700],
  values: [
    [0.1, 0.2],
    [0.3, 0.4],
  ],
};
const glass = new Material({ refractiveIndex: 1.5 });
const range = { min: 400, max: 700 };
const size = [1, 1, 1];
const block = new Box({ size, material: glass });
const { x, y } = Box.coordinate;

function sceneOf({ geometry = block, light = new Light(), recorders = [] } = {}) {
  const world = new Node({ name: "world", geometry: new Sphere({ radius: 10 }) });
  new Node({ name: "body", parent: world, geometry, recorders });
  new Node({ name: "lamp", parent: world, location: [0.1, 0.2, -2], light });
  return new Scene(world);
}

const traced = (scene) => rayfacet.trace(scene, { photons: 8, seed: 1, maxEvents: 50 });
const asGeometry = (geometry) => traced(sceneOf({ geometry }));
const asLight = (light) => traced(sceneOf({ light }));
const asFacet = (facet) => asGeometry(block.with({ facets: [facet] }));
const asKind = (kind) => asFacet(new Facet({ label: "patch", kind }));
const asCondition = (where) => asFacet(new Facet({ label: "patch", where, kind: new Mirror() }));
const asMaterial = (material) => asGeometry(block.with({ material }));
const asComponent = (component) => asMaterial(new Material({ components: [component] }));
const asSpectrum = (wavelength) => asLight(new Light({ wavelength }));

/** Calls for a class: one for each set of options. */
const making = (name, use, ...optionSets) =>
  optionSets.map((options) => [name, (given) => use(new rayfacet[name](given)), options]);

function changingNode(change) {
  return (...args) => {
    const scene = sceneOf();
    change(scene.node("body"), ...args);
    return traced(scene);
  };
}

const absorbing = { name: "dye", coefficient: curve, lifetime: 1e-9 };
const radiating = { ...absorbing, quantumYield: 0.9, nonradiativeLifetime: 1e-9 };
const axis = { quantity: "x", min: -1, max: 1, bins: 4 };
const dressing = { material: glass, facets: [new Facet({ label: "all", kind: new Mirror() })] };
const kind = new Mirror();

export const calls = [
  ...making("Box", asGeometry, { size, ...dressing }),
  ...making("Sphere", asGeometry, { radius: 1, ...dressing }),
  ...making("Cylinder", asGeometry, { radius: 1, length: 1, ...dressing }),
  ...making(
    "Mesh",
    asGeometry,
    { ...cube(), tags: { top: [10, 11] }, sourcePolygon: new Uint32Array(12), material: glass },
    {
      vertices: [
        [-1, -1, 0],
        [1, -1, 0],
        [0, 2, 0],
      ],
      faces: [[0, 1, 2]],
      shading: "smooth",
      creaseAngle: 1,
      precision: {},
    },
  ),
  ["Mesh.with", (changes) => asGeometry(new Mesh(cube()).with(changes)), dressing],
  ...making(
    "Facet",
    asFacet,
    { label: "patch", kind, normal: [0, 0, -1], tolerance: 0.1, where: "x > 0", faces: [4], side: "outside" },
    {
      label: "patch",
      kind: { interact: () => ({ reflect: 0.5, transmit: 0.5 }) },
      where: () => true,
      faces: ["bottom"],
    },
  ),
  ["Facet.where", (answer) => asCondition(() => answer), true],
  ["Facet.interact", (answer) => asKind({ interact: () => answer }), { reflect: 0.2, transmit: 0.3, collect: 0.4 }],
  ["Box.coordinate", (a, b, c, d) => asCondition(x.pow(a).between(b, c).and(d)), 2, 0, 1, y.gt(0)],
  ["Box.coordinate", (a, b, c) => asCondition(x.mod(a).near(b, c)), 1, 0, 0.5],
  ...making("Mirror", asKind, { reflectivity: table, diffuse: 0.5 }),
  ["Mirror.reflectivity", (answer) => asKind(new Mirror({ reflectivity: () => answer })), 0.5],
  ...making("Coating", asKind, { reflectivity: curve, transmissivity: 0.5, angleIn: "air" }),
  ...making("SolarCell", asKind, { eqe: curve, reflectivity: 0.1 }),
  ...making("Diffuser", asKind, { reflectivity: 0.5, transmissivity: 0.4 }),
  ...making("Rough", asKind, { sigma: 0.1 }),
  ...making("Grating", asKind, { period: 900, axis: [1, 0, 0], orders: [{ order: 1, reflect: 0.4, transmit: 0.5 }] }),
  ...making("Counter", asKind, {}),
  ...making("BeamStop", asKind, {}),
  ...making("Material", asMaterial, { refractiveIndex: 1.5, components: [new rayfacet.Absorber(absorbing)] }),
  ...making("Absorber", asComponent, absorbing),
  ...making("Reactor", asComponent, absorbing),
  ...making("Scatterer", asComponent, { ...radiating, coefficient: 5, phase: { type: "henyey-greenstein", g: 0.5 } }),
  ...making("Luminophore", asComponent, { ...radiating, emission: curve, phase: { type: "cone", halfAngle: 1 } }),
  ...making(
    "Light",
    asLight,
    { wavelength: 500, power: 1, position: { type: "box", size }, direction: { type: "cone", halfAngle: 0.1 } },
    { position: { type: "sphere", radius: 1 }, direction: { type: "lambertian", halfAngle: 1 } },
  ),
  ...making(
    "Recorder",
    (recorder) => traced(sceneOf({ recorders: [recorder] })),
    { name: "in", event: "entered", facet: [0, 0, -1], tolerance: 0.1, source: "lamp", emitter: "lamp" },
    { name: "in", event: "entered", histograms: [axis, { axes: [axis, axis] }] },
  ),
  ["Spectrum", (...args) => asSpectrum(new Spectrum(...args)), [400, 500], Float64Array.of(1, 2), { steps: true }],
  ["Spectrum.at", (wavelength) => curve.at(wavelength), 500],
  ["Spectrum.map", (change) => curve.map(change), (value) => value],
  ["Spectrum.withPeak", (peak) => asSpectrum(curve.withPeak(peak)), 2],
  ["Spectrum.integral", (weight) => curve.integral(weight), () => 1],
  ["spectra.dye", spectra.dye, "fluro-red", { ...range, spacing: 10 }],
  ["spectra.sun", spectra.sun, "direct", range],
  ["spectra.solarIrradiance", spectra.solarIrradiance, "sky", range],
  ["spectra.blackBody", spectra.blackBody, 3000, [400, 500]],
  ["spectra.sellmeier", spectra.sellmeier, { b: [1], c: [0.01] }, range],
  ["spectra.wattsToPhotons", spectra.wattsToPhotons, curve],
  [
    "daylight",
    (options) => asLight(rayfacet.daylight(options)),
    { position: { type: "disc", radius: 1 }, part: "global", diffuse: true, range, lengthUnit: "cm" },
  ],
  [
    "Node",
    changingNode((parent, options) => (new Node(options).parent = parent)),
    {
      name: "part",
      parent: undefined,
      geometry: block,
      light: new Light(),
      recorders: [new Recorder({ name: "in", event: "entered" })],
      location: [0, 0, 3],
      direction: [1, 0, 0],
    },
  ],
  ...["translate", "lookAt", "pointToWorld", "pointToLocal", "vectorToWorld", "vectorToLocal"].map((method) => [
    `Node.${method}`,
    changingNode((node, vector) => node[method](vector)),
    [0, 0, 1],
  ]),
  ["Node.rotate", changingNode((node, ...args) => node.rotate(...args)), 1, [1, 0, 0]],
  [
    "Node setters",
    changingNode(Object.assign),
    {
      geometry: block,
      light: undefined,
      recorders: [],
      location: [0, 0, 1],
      direction: [0, 1, 0],
      rotation: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    },
  ],
  ["Scene", (...args) => traced(new Scene(...args)), sceneOf().root, { lengthUnit: "mm", contactTolerance: 1e-6 }],
  ["Scene.node", (name) => sceneOf().node(name), "body"],
  [
    "lsc",
    (options) => traced(rayfacet.lsc(options)),
    {
      size,
      refractiveIndex: 1.5,
      dye: { name: "fluro-red", coefficient: 2, quantumYield: 0.9 },
      hostAbsorption: 0.1,
      components: [],
      cells: ["left"],
      cell: new rayfacet.SolarCell(),
      backMirror: { airGap: 0.1, reflectivity: 0.9 },
      facets: [],
      recorders: [],
      wavelength: 500,
      light: undefined,
      lengthUnit: "cm",
    },
  ],
];
