import { Box, Counter, Cylinder, Facet, Light, Mesh, Mirror, Node, Scene, Sphere } from "rayfacet";
import { expect, it } from "vitest";
import { cube, mapVertices } from "../support/meshes.js";
import { entryShown, hoverText, lookFrom, reportOpener } from "./support.js";

const open = reportOpener();
const mirror = (label, selectors) => new Facet({ label, kind: new Mirror(), ...selectors });

function sceneOf(geometry, placement = {}) {
  const world = new Node({ name: "world", geometry: new Sphere({ radius: 1e7 }) });
  new Node({ name: "part", parent: world, geometry, ...placement });
  return new Scene(world);
}

/** The facets seen at places that run from -1 to 1 across the device. */
async function facetsSeen(page, viewpoint, places) {
  const { at } = await lookFrom(page, viewpoint);
  return Promise.all(places.map(([u, v]) => entryShown(page, at(u, v))));
}

const { top, near } = Box.normals;
const plate = new Box({
  size: [10, 10, 2],
  facets: [
    mirror("edge", { normal: near }),
    mirror("disc", { normal: top, where: ([x, y]) => Math.hypot(x + 2.5, y + 2.5) < 1.5 }),
    new Facet({ label: "corner", normal: top, where: "x > 1 and y > 2", kind: new Counter() }),
  ],
});

it("colours a box's face, an expression's patch and a function's patch up to their borders", async () => {
  const page = await open({ scene: sceneOf(plate) });
  const corner = [
    [0.22, 0.42],
    [0.18, 0.42],
    [0.22, 0.38],
  ];
  expect(await facetsSeen(page, "Top", corner)).toEqual(["corner", null, null]);
  const disc = [
    [-0.5, -0.22],
    [-0.5, -0.18],
    [-0.3, -0.3],
    [-0.27, -0.27],
  ];
  expect(await facetsSeen(page, "Top", disc)).toEqual(["disc", null, "disc", null]);
  expect(await facetsSeen(page, "Front", [[0, 0]])).toEqual(["edge"]);
  expect(await facetsSeen(page, "Side", [[0, 0]])).toEqual([null]);
  await page.getByLabel("corner").uncheck();
  expect(await facetsSeen(page, "Top", corner)).toEqual([null, null, null]);
});

it("turns facets with their node, and names what is under the pointer", async () => {
  const scene = sceneOf(plate, { location: [1e6, 0, 0] });
  scene.node("part").rotate(Math.PI / 2, [0, 0, 1]);
  const page = await open({ scene });
  expect(
    await facetsSeen(page, "Top", [
      [-0.7, 0.6],
      [0.7, 0.6],
      [0.5, -0.5],
    ]),
  ).toEqual(["corner", null, "disc"]);
  const { position } = await lookFrom(page, "Top");
  const lines = await hoverText(page, position(-0.7, 0.6));
  expect(lines.slice(0, 4)).toEqual(["Node: part", "Facet: corner (counter)", "Tags: top", "Face 5"]);
  const point = lines[4].slice("At ".length).split(", ").map(Number);
  [1e6 - 3.5, 3, 1].forEach((expected, axis) => expect(point[axis]).toBeCloseTo(expected, 1));
});

it("colours curved patches on a sphere and a cylinder", async () => {
  const cap = mirror("cap", { where: Sphere.coordinate.theta.lt(Math.PI / 6) });
  const ball = await open({ scene: sceneOf(new Sphere({ radius: 3, facets: [cap] })) });
  expect(
    await facetsSeen(ball, "Top", [
      [0.33, 0.33],
      [0.37, 0.37],
    ]),
  ).toEqual(["cap", null]);

  const band = mirror("band", { faces: "side", where: "z > 1 and between(theta, -90deg, -60deg)" });
  const rod = await open({ scene: sceneOf(new Cylinder({ radius: 2, length: 4, facets: [band] })) });
  const places = [
    [0.04, 0.53],
    [0.04, 0.47],
    [-0.04, 0.7],
    [0.54, 0.7],
  ];
  expect(await facetsSeen(rod, "Front", places)).toEqual(["band", null, null, null]);
});

it("colours the tagged faces of a mesh that lies far from its origin", async () => {
  const arrays = mapVertices(cube(1), (point) => point.map((x) => x + 3e6));
  const mesh = new Mesh({ ...arrays, tags: { "group:lid": [10, 11] }, facets: [mirror("lid", { faces: "lid" })] });
  const page = await open({ scene: sceneOf(mesh) });
  expect(await facetsSeen(page, "Top", [[0.3, 0.6]])).toEqual(["lid"]);
  expect(await facetsSeen(page, "Front", [[0.3, 0.6]])).toEqual([null]);
});

it("draws a light's arrow the way that it shines", async () => {
  const world = new Node({ name: "world" });
  const light = new Light({ position: { type: "rectangle", size: [2, 2] } });
  new Node({ name: "lamp", parent: world, light, direction: [0, 0, -1] });
  const page = await open({ scene: new Scene(world) });
  const { at } = await lookFrom(page, "Front");
  expect(await entryShown(page, at(0, 0))).toBe("lamp");
  expect(at(0.8, 0.96)[3]).toBeGreaterThan(0);
  expect(at(0.8, -0.96)[3]).toBe(0);
});

it("says which facets it found nowhere", async () => {
  const facets = [mirror("all"), mirror("hidden", { normal: top })];
  const page = await open({ scene: sceneOf(new Box({ size: [1, 1, 1], facets })) });
  expect(await page.locator(".entry", { hasText: "not found" }).locator(".name").allTextContents()).toEqual(["hidden"]);
});
