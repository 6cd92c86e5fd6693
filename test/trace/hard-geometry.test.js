// Scenes that other tracers get wrong. `run` checks of each that no photon leaks.
import { describe, expect, it } from "vitest";
import { Box, Cylinder, Luminophore, Mesh, Mirror, Reactor, spectra, Sphere } from "rayfacet";
import { extrude, U_SHAPE } from "../../scripts/validate/extrude.js";
import { cube, icosphere, insideOut, merged, mapVertices, torus, unwelded } from "../support/meshes.js";
import { refusal } from "../support/refusal.js";
import {
  askew,
  bath,
  box,
  bulb,
  counter,
  DOWN,
  eventsOf,
  expectBathPaths,
  expectShare,
  expectShares,
  expectTransmitted,
  expectWithinError,
  facet,
  glass,
  hazy,
  lamp,
  medium,
  run,
  sceneOf,
  screen,
  stackTransmittance,
  stop,
  tinted,
  UP,
} from "./bench-top.js";

const { PI } = Math;
const frames = [
  ["upright", (nodes) => nodes],
  ["askew", askew],
];
const cubes = [
  ["box", (options) => new Box({ size: [1, 1, 1], ...options })],
  ["mesh", (options) => new Mesh({ ...cube(), ...options })],
];
const cubesInFrames = cubes.flatMap(([shape, make]) =>
  frames.map(([frame, place]) => [`${shape}, ${frame}`, make, place]),
);
const { absorption, emission } = spectra.dye("lumogen-f-red-305");
const dyed = (peak) =>
  medium(1.5, new Luminophore({ coefficient: absorption.withPeak(peak), emission, quantumYield: 0.95 }));

describe.each(cubesInFrames)("a unit cube (%s)", (_, make, place) => {
  it("shows no air gap against another, unless there is one of 1e-6", async () => {
    const geometry = make({ material: glass });
    const pair = (gap) =>
      place([{ geometry }, { geometry, location: [0, 0, 1 + gap] }, screen, lamp({ location: [0.1, 0.2, 5] })]);
    expectTransmitted(await run(pair(0)), stackTransmittance([1.5]));
    expectTransmitted(await run(pair(1e-6)), stackTransmittance([1.5], [1], [1.5]));
  });

  it("is met by a source on its face, from the side that the light comes from", async () => {
    const geometry = make({
      material: glass,
      facets: [counter("top", { normal: UP }), stop("rest", { normal: "nz < 0.5" })],
    });
    const source = {
      location: [0, 0, 0.5],
      position: { type: "rectangle", size: [1, 1] },
      direction: { type: "lambertian" },
    };
    const top = async (towards) =>
      (await run(place([{ name: "cube", geometry }, lamp({ ...source, towards })]))).facets.cube.top;
    expectShares((await top(DOWN)).fromOutside, 5e4, { hits: 1, reflected: 0.091778 });
    expectShares((await top(UP)).fromInside, 5e4, { hits: 1, reflected: 0.596346 });
  });

  it("holds a source inside it", async () => {
    const result = await run(place([{ geometry: make({ material: tinted(1.5, 1) }) }, lamp({ location: [0, 0, 0] })]));
    expectShare(result.fates.exited, result.photons, (0.96 * Math.exp(-0.5)) / (1 - 0.04 * Math.exp(-1)));
  });

  const pencils = [
    ["into a corner", [2, 2, 2], [-1, -1, -1], [Math.sqrt(3)]],
    ["into an edge", [2, 2, 0], [-1, -1, 0], [Math.SQRT2]],
    ["through the diagonal of a face", [0, 0, 2], DOWN, [1]],
    ["past a corner", [1.5, 1.5, -0.5], [-1, -1, 1], [0]],
    ["past an edge", [1.5, -0.5, 0], [-1, 1, 0], [0]],
    ["along an edge", [0.5, 0.5, 2], DOWN],
    ["along a face", [0.5, 0.1, 2], DOWN],
  ];

  it.each(pencils)("keeps track of a pencil %s", async (_, location, towards, chord) => {
    for (const material of [medium(1), glass]) {
      const nodes = [
        { name: "cube", geometry: make({ material, facets: [counter("all")] }) },
        lamp({ location, towards }),
      ];
      const { fates, facets, nodes: media } = await run(place(nodes), { photons: 500 });
      expect(fates.exited).toBe(500);
      expect(facets.cube.all.escaped).toBe(facets.cube.all.entered);
      if (material === glass) continue;
      if (chord) expect(media.cube.pathLength).toBeCloseTo(chord[0], 9);
      else expect(media.cube.pathLength).toBeLessThan(1 + 1e-9);
    }
  });

  it.each([[[1, 1, 1]], [[1, 1, 0]]])("lined with mirrors holds a pencil aimed at %j", async (towards) => {
    for (const material of [tinted(1.5, 0.1), undefined]) {
      const geometry = make({ material, facets: [facet("wall", new Mirror({ reflectivity: 0.95 }))] });
      const { fates } = await run(place([{ geometry }, lamp({ location: [0, 0, 0], towards })]), { photons: 500 });
      expect(fates.absorbed + fates.absorbedAtSurface).toBe(500);
    }
  });
});

describe.each(frames)("%s", (_, place) => {
  function reactor(plate, wall, liquid) {
    const tubes = Array.from({ length: 16 }, (_, i) => ({
      name: `tube ${i}`,
      location: [(i - 7.5) * 2.8, 0, 0],
      direction: [0, 1, 0],
      geometry: new Cylinder({ radius: 0.35, length: 47, material: wall }),
      children: [{ name: `core ${i}`, geometry: new Cylinder({ radius: 0.25, length: 47, material: liquid }) }],
    }));
    return { name: "plate", geometry: box([47, 47, 0.8], plate), children: tubes };
  }

  it("sixteen filled tubes end in the plane of their plate's edge", async () => {
    const liquid = medium(1.36, new Reactor({ coefficient: 0.02 }));
    const along = lamp({ location: [1.4, 30, 0], towards: [0, -1, 0], position: { type: "disc", radius: 0.2 } });
    const result = await run(place([reactor(glass, medium(2), liquid), along]), { photons: 2e4 });
    const [face, once] = [(0.36 / 2.36) ** 2, Math.exp(-0.94)];
    expectShare(result.nodes["core 8"].absorbedBy.reactor, 2e4, ((1 - face) * (1 - once)) / (1 - face * once));
    expect([result.nodes.plate.pathLength, result.nodes["tube 8"].pathLength]).toEqual([0, 0]);

    const bathed = await run(place([reactor(hazy(1.49), hazy(1.34), hazy(1.42)), bath(34)]), { photons: 1e5 });
    const [tube, core] = [0.35, 0.25].map((radius) => PI * radius ** 2 * 47);
    expectBathPaths(bathed, 34, {
      plate: [1.49, 47 * 47 * 0.8 - 16 * tube],
      "tube 0": [1.34, tube - core],
      "core 9": [1.42, core],
    });
  });

  it("a 100 nm film on a 1 m plate absorbs and reflects as it should", async () => {
    const film = { name: "film", location: [0, 0, 0.5 + 0.5e-5], geometry: box([100, 100, 1e-5], tinted(2, 5e4)) };
    const beam = lamp({ location: [48, -47, 5], position: { type: "disc", radius: 1 } });
    const result = await run(
      place([{ geometry: box([100, 100, 1], glass) }, film, { ...screen, location: [48, -47, -5] }, beam]),
    );
    expectTransmitted(result, stackTransmittance([2, 0.5], [1.5]));
    expect(result.warnings).toEqual([]);
  });

  it("light leaves and re-enters a U and a ring", async () => {
    const across = { location: [0, 0, 0], direction: [1, 0, 0] };
    const u = { ...across, geometry: new Mesh({ ...U_SHAPE, material: tinted(1.5, 0.2) }) };
    expectTransmitted(
      await run(place([u, screen, lamp({ location: [0, 0.5, 5] })])),
      stackTransmittance([1.5, 0.2], [1], [1.5, 0.2]),
    );
    const ring = { ...across, geometry: new Mesh({ ...torus(), material: tinted(1, 0.5) }) };
    expectTransmitted(await run(place([ring, screen, lamp()])), Math.exp(-1));
  });

  it("two solids in line keep their own media, also as one mesh", async () => {
    const lower = { geometry: box([1, 1, 1], tinted(2, 0.3)), location: [0, 0, -2] };
    const apart = await run(place([{ geometry: new Sphere({ radius: 0.5, material: glass }) }, lower, screen, lamp()]));
    expectTransmitted(apart, stackTransmittance([1.5], [1], [2, 0.3]));
    const twins = merged(
      cube(),
      mapVertices(cube(), ([x, y, z]) => [x, y, z - 2]),
    );
    const joined = await run(place([{ geometry: new Mesh({ ...twins, material: glass }) }, screen, lamp()]));
    expectTransmitted(joined, stackTransmittance([1.5], [1], [1.5]));
  });

  it("two solids that partly overlap share out the volume", async () => {
    const ball = { name: "ball", location: [0, 0, 1], geometry: new Sphere({ radius: 0.8, material: hazy(1.7) }) };
    const result = await run(place([{ name: "block", geometry: box([2, 2, 2], hazy(1.3)) }, ball, bath(2)]));
    const volume = (4 / 3) * PI * 0.8 ** 3;
    expectBathPaths(result, 2, { block: [1.3, 8 - volume / 2], ball: [1.7, volume] });
  });

  it("a pencil passes through a mesh's vertices", async () => {
    const arrays = icosphere(1);
    const geometry = new Mesh({ ...arrays, material: medium(1) });
    for (let vertex = 0; vertex < geometry.vertexCount; vertex++) {
      const point = [...arrays.vertices.subarray(3 * vertex, 3 * vertex + 3)];
      const pencil = lamp({ location: point.map((part) => -3 * part), towards: point });
      expect(
        (await run(place([{ name: "ball", geometry }, pencil]), { photons: 1 })).nodes.ball.pathLength,
      ).toBeCloseTo(2, 9);
    }
  });

  it("a prism and a rod report their own faces", async () => {
    const normals = { entry: [-1, 0, 0], exit: [0, -1, 0], slope: [1, 1, 0], ends: "abs(nz) > 0.9" };
    const facets = Object.entries(normals).map(([label, normal]) => counter(label, { normal }));
    const geometry = new Mesh({
      ...extrude(
        [
          [0, 0],
          [2, 0],
          [0, 2],
        ],
        1,
      ),
      material: glass,
      facets,
    });
    const { prism } = (
      await run(place([{ name: "prism", geometry }, lamp({ location: [-1, 0.7, 0], towards: [1, 0, 0] })]))
    ).facets;
    expectShare(prism.exit.escaped, 5e4, stackTransmittance([1.5]));
    expect([prism.entry.fromOutside.hits, prism.slope.reflected, prism.ends.hits]).toEqual([5e4, prism.slope.hits, 0]);

    // In a rod of index 1.5, light within 41.8 degrees of the axis leaves by the ends, and within that of the radius by the side.
    const faces = ["side", "bottom", "top"].map((face) => counter(face, { faces: face }));
    const rod = new Cylinder({ radius: 1, length: 10, material: glass, facets: faces });
    const { side, bottom, top } = (
      await run(place([{ name: "rod", geometry: rod }, bulb()]), { photons: 2e4, maxEvents: 200 })
    ).facets.rod;
    expectShare(side.escaped, 2e4, 2 / 3);
    for (const end of [bottom, top]) expectShare(end.escaped, 2e4, (1 - Math.sqrt(5) / 3) / 2);
  });
});

describe("a dyed plate gives the same counts", () => {
  const edges = () => Object.entries(Box.normals).map(([label, normal]) => counter(label, { normal }));
  const asBox = (size, options) => new Box({ size, ...options });
  const asMesh = (change) => (size, options) => new Mesh({ ...change(cube(size)), ...options });
  function plate({ make = asBox, scale = 1, frame = {}, seed = 2 }) {
    const geometry = make([5 * scale, 3 * scale, 0.5 * scale], { material: dyed(8 / scale), facets: edges() });
    const beam = lamp({ location: [scale, 0, 2 * scale], wavelength: 560, position: { type: "disc", radius: scale } });
    return run([{ name: "frame", ...frame, children: [{ name: "plate", geometry }, beam] }], {
      seed,
      photons: 2e4,
      maxEvents: 500,
    });
  }

  it.each([
    ["as a mesh", { make: asMesh((arrays) => arrays) }],
    ["as an inside-out mesh", { make: asMesh(insideOut) }],
    ["as loose triangles", { make: asMesh(unwelded) }],
    ["moved far", { frame: { location: [5e6, -3e6, 1e6] } }],
    ["rotated", { frame: { direction: [1, 2, 3] } }],
    ["scaled by 1e-6", { scale: 1e-6 }],
    ["scaled by 1e6", { scale: 1e6 }],
    [
      "as a tiny rotated mesh",
      { make: asMesh((arrays) => arrays), scale: 1e-6, frame: { location: [1, 1, 1], direction: [3, 1, -2] } },
    ],
    ["as a huge rotated mesh", { make: asMesh((arrays) => arrays), scale: 1e6, frame: { direction: [3, 1, -2] } }],
  ])("%s", async (_, change) => {
    const [plain, changed] = await Promise.all([plate({ seed: 1 }), plate(change)]);
    const faces = Object.keys(Box.normals).map((face) => (tallies) => tallies.facets.plate[face].escaped);
    for (const pick of [(tallies) => tallies.fates.absorbed, ...faces]) {
      expectWithinError(pick(changed), pick(plain), Math.hypot(pick(changed.errors), pick(plain.errors)));
    }
  });
});

describe("trapped light", () => {
  it("is killed at the cap, with a warning that says how to raise it", async () => {
    const result = await run([{ geometry: box([1, 2, 3], glass) }, bulb()], { photons: 1e4, maxEvents: 300 });
    expectShare(result.fates.killed, 1e4, Math.sqrt(5) - 2);
    expect(result.warnings).toMatchObject([{ message: expect.stringMatching(/maxEvents/) }]);
  });

  it("gets through 20,000 reflections in a light guide by default", async () => {
    const guide = {
      name: "guide",
      geometry: new Cylinder({ radius: 0.05, length: 4000, material: glass, facets: [stop("end", { normal: UP })] }),
    };
    const nodes = [guide, lamp({ location: [0, 0, -1999.99], towards: [1, 0, 2] })];
    expect((await run(nodes, { photons: 10 })).facets.guide.end.hits).toBe(10);
    expect((await run(nodes, { photons: 10, maxEvents: 1e4 })).fates.killed).toBe(10);
  });
});

describe("a mesh with a hole", () => {
  const open = { ...mapVertices(cube(2), ([x, y, z]) => [x + 70, y, z]), faces: cube().faces.slice(0, 30) };
  const nodes = (material) => [{ name: "cup", geometry: new Mesh({ ...open, material }) }, lamp()];

  it("is refused a material, with the number and place of its open edges", () =>
    expect(run(nodes(glass))).rejects.toThrow(refusal("OPEN_MESH", /(?=.*"cup")(?=.*\b4 )(?=.*\b(69|70|71)\b)/s)));

  it("is traced as a surface", async () => expect((await run(nodes(), { photons: 5 })).fates.exited).toBe(5));
});

it("changing a material does not change the photons that are launched", async () => {
  const source = {
    wavelength: spectra.sun(),
    position: { type: "disc", radius: 1 },
    direction: { type: "cone", halfAngle: 0.1 },
  };
  const launched = async (material) => {
    const scene = sceneOf([{ geometry: box([5, 5, 1], material) }, lamp(source), lamp({ name: "second", ...source })]);
    return (await eventsOf(scene, 300, { maxEvents: 100 })).map(([first]) => first);
  };
  expect(await launched(dyed(5))).toEqual(await launched(hazy(1.2)));
});
