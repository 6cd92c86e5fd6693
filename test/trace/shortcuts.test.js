// Skipping the tree, folding total reflections and leaving a convex mesh through its planes must change no count.
import { describe, expect, it } from "vitest";
import { Box, Coating, Mesh, Mirror, Node, Recorder, SolarCell, Sphere } from "rayfacet";
import { referenceScenes } from "../../bench/scenes.js";
import { traceWith } from "../../lib/trace/trace.js";
import { gridBox } from "../support/meshes.js";
import { counter, facet, hazy } from "./bench-top.js";

const { top, bottom, ...edges } = Box.normals;

function plateWith(change) {
  const scene = referenceScenes["lsc-lumogen"].build();
  change(scene.node("plate"));
  return scene;
}
const faceted = (...facets) => plateWith((plate) => (plate.geometry = plate.geometry.with({ facets })));
const counters = Object.entries(Box.normals).map(([label, normal]) => counter(label, { normal }));
const cells = Object.entries(edges).map(([label, normal]) => facet(label, new SolarCell({ eqe: 0.9 }), { normal }));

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
  "a watched world": () =>
    plateWith(({ parent }) => (parent.recorders = [new Recorder({ name: "gone", event: "exited" })])),
  "a plate as a mesh": () =>
    plateWith((plate) => {
      plate.geometry = new Mesh({ ...gridBox([10, 10, 0.5], [8, 8, 2]), material: plate.geometry.material });
    }),
};

const countsOf = ({ fates, facets, recorders }) => ({
  fates,
  facets,
  recorders: Object.values(recorders).map(({ photons, crossings }) => [photons, crossings]),
});
const meansOf = ({ nodes, recorders }) => [
  ...Object.values(nodes).map(({ pathLength }) => pathLength),
  ...Object.values(recorders).flatMap(({ mean }) => Object.values(mean).filter((value) => value !== null)),
];

describe.each(Object.entries(SCENES))("%s", (_, build) => {
  it.each([{}, { maxEvents: 12 }])("counts the same without shortcuts, given %o", async (options) => {
    const run = (shortcuts) => traceWith(build(), { photons: 2e4, seed: 1, ...options }, { shortcuts });
    const [quick, plain] = [await run(true), await run(false)];
    expect(countsOf(quick)).toEqual(countsOf(plain));
    const expected = meansOf(plain);
    meansOf(quick).forEach((mean, i) => expect(Math.abs(mean - expected[i])).toBeLessThanOrEqual(1e-9 * expected[i]));
  });
});
