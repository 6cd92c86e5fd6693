// A valid call of each query and of the tracer, as [name, function, ...arguments]. Together they use all of the addon.
import * as rayfacet from "rayfacet";
import { cube, icosphere } from "../../support/meshes.js";

const { Absorber, Box, Coating, Counter, Cylinder, Diffuser, Facet, Grating, Light, Luminophore, Material } = rayfacet;
const { Mesh, Mirror, Node, Recorder, Rough, Scatterer, Scene, SolarCell, Spectrum, Sphere } = rayfacet;

export const mesh = new Mesh(cube(2));

/** Small, but with one of everything. Without its mesh, photons go through SIMD lanes. */
function fullScene({ withMesh }) {
  const curve = new Spectrum([400, 550, 700], [0.1, 0.4, 0.2]);
  const components = [
    new Absorber({ coefficient: 0.01 }),
    new Scatterer({ coefficient: 0.3, phase: { type: "henyey-greenstein", g: 0.5 } }),
    new Luminophore({ name: "dye", coefficient: curve, emission: curve, lifetime: 1e-9 }),
  ];
  const material = new Material({ refractiveIndex: curve.map((value) => 1 + value), components });
  const table = {
    angles: [0, 1],
    wavelengths: [400, 700],
    values: [
      [0.1, 0.2],
      [0.3, 0.4],
    ],
  };
  const kinds = {
    left: new Mirror({ reflectivity: table }),
    right: new Coating({ reflectivity: (angle) => angle / 2 }),
    near: new SolarCell({ eqe: curve }),
    far: new Diffuser({ reflectivity: 0.5 }),
    bottom: new Rough({ sigma: 0.1 }),
    top: new Grating({ period: 900, axis: [1, 0, 0], orders: [{ order: 1, reflect: 0.4, transmit: 0.5 }] }),
  };
  const walls = Object.entries(kinds).map(([label, kind]) => new Facet({ label, kind, normal: Box.normals[label] }));
  const patches = [
    new Facet({ label: "text", where: "x * x + y > 0 and z < 0.2", kind: new Counter() }),
    new Facet({
      label: "code",
      where: (point) => point[0] > 0,
      kind: { interact: () => ({ reflect: 0.5, transmit: 0.5 }) },
    }),
    new Facet({ label: "faces", faces: [0], kind: new Mirror() }),
  ];
  const axis = { quantity: "x", min: -1, max: 1, bins: 4 };
  const recorders = [
    new Recorder({ name: "out", event: "escaped", emitter: "dye", histograms: [{ axes: [axis, axis] }] }),
  ];

  const world = new Node({ name: "world", geometry: new Sphere({ radius: 10 }) });
  const parent = new Node({
    name: "box",
    parent: world,
    geometry: new Box({ size: [4, 4, 4], material, facets: walls }),
    recorders,
  });
  const lens = new Mesh({ ...icosphere(0), material, facets: patches, shading: "smooth", creaseAngle: 1 });
  if (withMesh) new Node({ name: "lens", parent, geometry: lens, direction: [1, 2, 3] });
  new Node({
    name: "rod",
    parent,
    geometry: new Cylinder({ radius: 0.4, length: 3, material }),
    location: [1.5, 0, 0],
  });
  const light = new Light({
    wavelength: curve,
    position: { type: "disc", radius: 0.1 },
    direction: { type: "isotropic" },
  });
  new Node({ name: "lamp", parent: world, light });
  return new Scene(world);
}

export const scene = fullScene({ withMesh: true });

const points = Float64Array.of(0, 0, 0, 0.1, 0.2, 0.3, 1, 1, 1);
const directions = Float32Array.of(1, 0, 0, 1, 1, 1, 0, -1, -1);
const include = ["featureId", "point", "normal", "uv", "facet"];
const rays = { origins: points, directions, minDistance: [0, 0, 0], maxDistance: 100 };
const starts = { fromFaces: [0, -1, -1], fromNodes: [2, -1, -1] };
const cone = { method: "weighted", rays: 5, coneAngle: 1, normalize: true };

const queries = [
  ["castRays", scene, { ...rays, ...starts, include }],
  ["castRays", mesh, { origins: [[1, 1, 1]], directions: [-1, -1, -1], fromVertices: [7], include }],
  ["castRays", scene, rays],
  ["castAllRays", scene, { ...rays, ...starts, include }],
  ["occluded", scene, rays],
  ["intersectSegments", mesh, { starts: points, ends: directions, include }],
  ["closestPoints", scene, { points }],
  ["contains", scene, { points }],
  ["signedDistance", scene, { points }],
  ["signedDistance", mesh, { points }],
  ["shapeDiameter", mesh, { ...cone, at: "vertices", indices: [0, 7], smooth: true }],
  ["shapeDiameter", mesh, { ...cone, at: "faces", method: "cgal", smooth: true }],
  ["shapeDiameter", mesh, { ...cone, points, directions }],
  ["inspectMesh", mesh, {}],
];

const running = { threads: 2, signal: new AbortController().signal, onProgress() {} };

/** Spoiled options may well be valid and ask for hours of work. */
function briefTrace(target, options) {
  const isOptions =
    options === undefined || (typeof options === "object" && options !== null && !Array.isArray(options));
  const isLong = isOptions && !(options?.photons === tracing.photons && options.maxEvents === tracing.maxEvents);
  return rayfacet.trace(target, isLong ? { ...options, signal: AbortSignal.timeout(10) } : options);
}

const tracing = { photons: 20, seed: 1, emission: "kT", maxEvents: 100, keepPaths: 2, firstPhoton: 5 };

export const calls = [
  ...queries.flatMap(([name, target, options]) => [
    [name, rayfacet[name], target, { ...options, ...running }],
    [`${name}Sync`, rayfacet[`${name}Sync`], target, { ...options, threads: 1 }],
  ]),
  ["trace", briefTrace, scene, { ...tracing, ...running, stop: running.signal }],
  ["trace", briefTrace, fullScene({ withMesh: false }), tracing],
  [
    "trace",
    briefTrace,
    scene,
    { photons: 20, maxEvents: 100, relativeError: { target: 0.5, of: ({ fates }) => fates.exited } },
  ],
  ["facetAt", rayfacet.facetAt, scene.node("box").geometry, [2, 0, 0], { side: "inside" }],
  ["facetAreas", rayfacet.facetAreas, scene.node("box").geometry, { side: "inside" }],
];
