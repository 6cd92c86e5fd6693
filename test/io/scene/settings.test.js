import { expect, test } from "vitest";
import { failureOf, fromText } from "./support.js";

const TEXT = `
definitions: {width: &width 4}
nodes:
  world: {}
  plate.1:
    box:
      size: [*width, *width, 1]
      material: &glass {refractive-index: 1.5, components: [dye]}
      facets: [{label: back, normal: bottom, kind: {mirror: {reflectivity: 0.9}}}]
  ball: {sphere: {radius: 1, material: *glass}}
components:
  dye: {absorber: {coefficient: 1}}
  host: {absorber: {coefficient: 2}}`;

const read = (set) => fromText(TEXT, { set });
const plateWith = async (set) => (await read(set)).node("plate.1").geometry;

test.each(["components.dye.absorber.coefficient", "dye.coefficient"])("%s reaches its value", async (key) => {
  expect((await plateWith({ [key]: 7 })).material.components[0].coefficient).toBe(7);
});

test.each(["nodes.plate.1.box.size.2", "plate.1.size[2]"])("%s reaches into a list", async (key) => {
  expect((await plateWith({ [key]: 0.25 })).size).toEqual([4, 4, 0.25]);
});

test("a facet goes by its label", async () => {
  expect((await plateWith({ "back.reflectivity": 0.5 })).facets[0].kind.reflectivity).toBe(0.5);
});

test("a change to an anchored value reaches its aliases", async () => {
  expect((await plateWith({ width: 9 })).size).toEqual([9, 9, 1]);
});

test("a change inside an alias leaves the anchor alone", async () => {
  const scene = await read({ "ball.refractive-index": 2 });
  expect(["plate.1", "ball"].map((name) => scene.node(name).geometry.material.refractiveIndex)).toEqual([1.5, 2]);
});

test("a full path adds a key that the file leaves out", async () => {
  const scene = await read({ "nodes.ball.location": Float64Array.of(1, 2, 3), "length-unit": "mm" });
  expect([scene.node("ball").location, scene.lengthUnit]).toEqual([[1, 2, 3], "mm"]);
});

test.each([
  [{ coefficient: 1 }, "could mean components.dye.absorber.coefficient, components.host.absorber.coefficient"],
  [{ "dye.coeficient": 1 }, 'Did you mean "coefficient"?'],
  [{ "nodes.bal.location": [0, 0, 0] }, 'nodes has no "bal". Did you mean "ball"?'],
  [{ "nodes.ball.locaton": [0, 0, 0] }, 'Did you mean "location"?'],
  [{ "definitions.widht": 1 }, 'Did you mean "width"?'],
  [{ "nodes.plate.1.box.size.3": 1 }, 'has no "3"'],
  [{ radius: -1 }, 'as set for "radius": nodes.ball.sphere.radius: expected a number above 0'],
  [{ radius: 1, "ball.radius": 2 }, "both set"],
  [{ radius: () => 1 }, "plain data"],
  [{ "nodes.__proto__.x": 1 }, "names joined by dots"],
])("%o is refused", async (set, problem) => {
  expect((await failureOf(read(set))).message).toContain(problem);
});
