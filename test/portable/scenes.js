import * as rf from "rayfacet";

/** A closed, tagged block whose top has `cells` by `cells` squares. */
export function tiledBlock(cells, options) {
  const side = cells + 1;
  const grid = (z) =>
    Array.from({ length: side * side }, (_, i) => [(i % side) / cells, Math.floor(i / side) / cells, z]);
  const [faces, top] = [[], []];
  const quad = (a, b, c, d) => faces.push([a, b, c], [a, c, d]);
  const below = side * side;
  for (let i = 0; i < cells * cells; i++) {
    const a = (i % cells) + side * Math.floor(i / cells);
    top.push(faces.length, faces.length + 1);
    quad(a, a + 1, a + side + 1, a + side);
    quad(below + a, below + a + side, below + a + side + 1, below + a + 1);
  }
  for (let i = 0; i < cells; i++) {
    const rim = [
      [i, 1],
      [cells + i * side, side],
      [below - 1 - i, -1],
      [(cells - i) * side, -side],
    ];
    for (const [a, step] of rim) quad(a + step, a, below + a, below + a + step);
  }
  return new rf.Mesh({ vertices: [...grid(0.3), ...grid(0)], faces, tags: { "group:top": top }, ...options });
}

/** Holds every class of the model, and every kind of option that is data. */
export function everything({ where = "x > -0.25 and not near(y, 1e-7)", coefficient = 3 } = {}) {
  const bump = (nm) => new rf.Spectrum([nm - 60, nm, nm + 60], [0, 1, 0]);
  const facet = (label, kind, selectors) => new rf.Facet({ label, kind, ...selectors });
  const table = {
    angles: [0, 1],
    wavelengths: [400, 700],
    values: [
      [0.1, 0.2],
      [0.3, 0.4],
    ],
  };
  const components = [
    new rf.Luminophore({ coefficient: bump(550).withPeak(coefficient), emission: bump(600), quantumYield: 0.9 }),
    new rf.Absorber({ coefficient: 0.05, name: "host" }),
    new rf.Reactor({ coefficient: new rf.Spectrum([500, 600, 700], [0.1, 0.2, 0], { steps: true }), lifetime: 1e-9 }),
    new rf.Scatterer({ coefficient: 0.3, phase: { type: "henyey-greenstein", g: 0.4 } }),
  ];
  const material = new rf.Material({ refractiveIndex: new rf.Spectrum([400, 800], [1.52, 1.48]), components });
  // Haze sends some photons back to the plate, so that they count twice in its recorders.
  const haze = new rf.Material({ refractiveIndex: 1, components: [new rf.Scatterer({ coefficient: 0.1 })] });
  const world = new rf.Node({ name: "world", geometry: new rf.Sphere({ radius: 30, material: haze }) });
  const add = (name, options) => new rf.Node({ name, parent: world, ...options });

  const grating = new rf.Grating({ period: 900, axis: [1, 0.3, 0.1], orders: [{ order: -1, reflect: 0.4 }] });
  const facets = [
    facet("cell", new rf.SolarCell({ eqe: 0.9 }), { normal: rf.Box.normals.left }),
    facet("mirror", new rf.Mirror({ diffuse: 0.2 }), { faces: "bottom", side: "inside" }),
    facet("filter", new rf.Coating({ reflectivity: table }), { normal: [0, 0, 1], where }),
    facet("grating", grating, { faces: [1] }),
    facet("all", new rf.Counter()),
  ];
  const histograms = [{ quantity: "wavelength", min: 520, max: 640, bins: 6 }];
  const recorders = [
    new rf.Recorder({ name: "out", event: "escaped", histograms }),
    new rf.Recorder({ name: "lost", event: "absorbed" }),
    new rf.Recorder({ name: "never", event: "killed" }),
    new rf.Recorder({ name: "edge", event: "escaped", facet: [0.1, 3, 0.2], tolerance: 0.2 }),
  ];
  add("plate", { geometry: new rf.Box({ size: [4, 4, 0.5], material, facets }), recorders }).rotate(0.1, [1, 2, 3]);

  const { theta, z } = rf.Cylinder.coordinate;
  const band = facet("band", new rf.Rough({ sigma: 0.1 }), { where: theta.between(3, -2).and(z.pow(-2).gt(-1)) });
  const rod = new rf.Cylinder({ radius: 0.5, length: 3, material, facets: [band] });
  add("rod", { geometry: rod, location: [0, 4, 0], direction: [1, 0.2, 0.3] });

  const block = tiledBlock(12, { material, facets: [facet("top", new rf.Diffuser(), { faces: "top" })] });
  const holder = add("block", { geometry: block, location: [0, 0, 1] });
  const stop = block.with({ facets: [facet("stop", new rf.BeamStop(), { normal: "nz > 0" })], shading: "smooth" });
  new rf.Node({ name: "twin", parent: holder, geometry: stop, location: [-1.5, 0, 0] });

  const shape = { position: { type: "rectangle", size: [3, 3] }, direction: { type: "cone", halfAngle: 0.3 } };
  add("sun", { light: new rf.Light({ wavelength: bump(550), ...shape }), location: [0, 0, 3], direction: [0, 0, -1] });
  add("lamp", { light: new rf.Light({ power: 0.2 }), location: [0, 4, -3] });
  return new rf.Scene(world, { lengthUnit: "mm", contactTolerance: 1e-9 });
}
