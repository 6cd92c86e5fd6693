// Tracing in SIMD lanes, skipping the tree, folding total reflections and leaving a convex mesh through its planes must
// change nothing but rounding.
import { describe, expect, it } from "vitest";
import { Box, Coating, Cylinder, Mesh, Mirror, Node, Recorder, SolarCell, Sphere } from "rayfacet";
import { referenceScenes } from "../../bench/scenes.js";
import { traceWith } from "../../lib/trace/trace.js";
import { cube, gridBox } from "../support/meshes.js";
import { seededRandom } from "../support/random.js";
import { counter, facet, glass, hazy, lamp, sceneOf, tinted } from "./bench-top.js";
import { separateSolids } from "./separate-solids.js";

const { top, bottom, ...edges } = Box.normals;

function plateWith(change) {
  const scene = referenceScenes["lsc-lumogen"].build();
  change(scene.node("plate"));
  return scene;
}
const faceted = (...facets) => plateWith((plate) => (plate.geometry = plate.geometry.with({ facets })));
const counters = Object.entries(Box.normals).map(([label, normal]) => counter(label, { normal }));
const cells = Object.entries(edges).map(([label, normal]) => facet(label, new SolarCell({ eqe: 0.9 }), { normal }));

function coreAndShell(shape) {
  const core = { name: "core", geometry: shape(0.95, tinted(1.33, 1)) };
  const beam = lamp({ location: [0, 3, 0], towards: [0, -1, 0], direction: { type: "cone", halfAngle: 0.3 } });
  return sceneOf([{ name: "shell", geometry: shape(1, glass), children: [core] }, beam]);
}

const SCENES = {
  ...Object.fromEntries(Object.entries(referenceScenes).map(([name, { build }]) => [name, build])),
  "a plate with counters": () => faceted(...counters),
  "a plate with cells": () => faceted(...cells, counter("all")),
  "a plate with a mirror and a coating": () =>
    faceted(
      facet("mirror", new Mirror({ reflectivity: 0.95, diffuse: 0.1 }), { normal: bottom }),
      facet("filter", new Coating({ reflectivity: 0.3 }), { normal: top }),
    ),
  "a plate with a patch": () => faceted(counter("half", { where: "x > 0" })),
  "a plate with a function": () => faceted(counter("half", { where: ([x]) => x > 0 })),
  "a tilted plate": () => plateWith((plate) => plate.rotate(0.3, [1, 2, 0])),
  "a plate in haze": () =>
    plateWith(({ parent }) => (parent.geometry = parent.geometry.with({ material: hazy(1.2, 0.05) }))),
  "a plate that holds a bubble": () =>
    plateWith(
      (parent) => new Node({ name: "bubble", parent, geometry: new Sphere({ radius: 0.2, material: hazy(1) }) }),
    ),
  "a ball with a thin shell": () => coreAndShell((radius, material) => new Sphere({ radius, material })),
  "a tube with a thin wall": () =>
    coreAndShell((radius, material) => new Cylinder({ radius, length: 4 * radius, material })),
  "a watched world": () =>
    plateWith(({ parent }) => (parent.recorders = [new Recorder({ name: "gone", event: "exited" })])),
  "a plate as a mesh": () =>
    plateWith((plate) => {
      plate.geometry = new Mesh({ ...gridBox([10, 10, 0.5], [8, 8, 2]), material: plate.geometry.material });
    }),
};

/** The places where two results differ: in any count or text, or by more than rounding in another number. */
function differences(a, b, place = "result") {
  if (typeof a === "object" && typeof b === "object" && a !== null && b !== null) {
    return Object.keys({ ...a, ...b }).flatMap((key) => differences(a[key], b[key], `${place}.${key}`));
  }
  const isCount = Number.isInteger(a) && Number.isInteger(b);
  // Paths hold coordinates near 0, and an error is the root of a difference of squares.
  const floor = place.endsWith("duration") ? 1e-9 : 1;
  const isNear = !isCount && Math.abs(a - b) <= 1e-7 * (floor + Math.abs(b));
  return a === b || isNear ? [] : [`${place}: ${a} against ${b}`];
}

async function expectSameEitherWay(scene, options) {
  const run = (shortcuts) => traceWith(scene, { seed: 1, keepPaths: 100, ...options }, { shortcuts });
  const [quick, plain] = [await run(true), await run(false)];
  expect(Math.max(...quick.paths.map(({ events }) => events.length))).toBeGreaterThan(3);
  expect(differences(quick, plain).slice(0, 5)).toEqual([]);
}

describe.each([{}, { maxEvents: 12 }])("without shortcuts, given %o, results are the same", (options) => {
  it.each(Object.entries(SCENES))("for %s", (_, build) => expectSameEitherWay(build(), { photons: 1e4, ...options }));

  // A mesh keeps a scene out of the lanes, but not from the other shortcuts.
  it.each(Object.entries(SCENES))("for %s beside a mesh", (_, build) => {
    const scene = build();
    const geometry = new Mesh({ ...cube(0.5), material: glass });
    new Node({ name: "pebble", parent: scene.root, geometry, location: [0, 6, 6] });
    return expectSameEitherWay(scene, { photons: 3e3, ...options });
  });
});

// Curved walls magnify rounding at each bounce, so these photons are stopped before two runs can part.
it.each(Array.from({ length: 40 }, (_, i) => i + 1))("random solids %d give the same without shortcuts", (seed) =>
  expectSameEitherWay(separateSolids(seededRandom(seed)), { photons: 3e3, maxEvents: 10 }),
);
