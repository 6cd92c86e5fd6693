import { inspectMesh, Mesh } from "rayfacet";
import { expect, it } from "vitest";
import { cube, torus, tube } from "../support/meshes.js";
import { entryShown, figures, hoverText, lookFrom, picture, reportOpener, savedCsv, shows } from "./support.js";

const open = reportOpener();
const [VIRIDIS_LOW, VIRIDIS_HIGH, GREY] = [
  [68, 1, 84],
  [253, 231, 37],
  [154, 154, 154],
];

const perVertex = ({ vertices, vertexCount }, valueAt) =>
  Float64Array.from({ length: vertexCount }, (_, i) => valueAt(...vertices.subarray(3 * i, 3 * i + 3)));

it("colours tags, the smallest on top", async () => {
  const tags = { "object:all": [...Array(12).keys()], "group:lid": [10, 11] };
  const page = await open({ mesh: new Mesh({ ...cube(), tags }) });
  const above = await lookFrom(page, "Top");
  expect(await entryShown(page, above.at(0.3, 0.6))).toBe("group:lid");
  expect(await hoverText(page, above.position(0.3, 0.6))).toContain("Tags: group:lid, object:all");
  expect(await entryShown(page, (await lookFrom(page, "Front")).at(0.3, 0.6))).toBe("object:all");
});

it("centres the view on a point that is double-clicked", async () => {
  const page = await open({ mesh: new Mesh(cube(2)) });
  const { position } = await lookFrom(page, "Top");
  await page.locator(".picture canvas").dblclick({ position: position(0.5, -0.5) });
  await picture(page);
  const point = (await hoverText(page, position(0, 0))).at(-1).slice("At ".length).split(", ").map(Number);
  [0.5, -0.5, 1].forEach((expected, axis) => expect(point[axis]).toBeCloseTo(expected, 1));
});

it("marks open edges, and counts them", async () => {
  const mesh = new Mesh(tube({ capped: false, length: 2 }));
  const page = await open({ mesh, inspection: await inspectMesh(mesh) });
  const { at } = await lookFrom(page, "Front");
  const seen = await Promise.all([0.995, 0, -0.995].map((v) => entryShown(page, at(0, v))));
  expect(seen).toEqual(["open", null, "open"]);
  expect((await savedCsv(page, "Health"))[1].slice(0, 2)).toEqual(["Open edges", "96"]);
  expect(await figures(page)).toMatchObject({ Surface: "open" });
});

it("shows diameters at faces in viridis with NaN in grey, and their histogram", async () => {
  const values = [1, 1, 1, 1, 1, 1, 2, 2, NaN, NaN, 2, 2];
  const page = await open({ mesh: new Mesh(cube()), diameters: { values, at: "faces" } });
  for (const [viewpoint, colour] of Object.entries({ Front: VIRIDIS_LOW, Top: VIRIDIS_HIGH, Bottom: GREY })) {
    expect((await lookFrom(page, viewpoint)).at(0.3, 0.6), viewpoint).toSatisfy((pixel) => shows(pixel, colour));
  }
  expect(await figures(page)).toMatchObject({ Median: "1", Mean: "1.4", "Without a value (NaN)": "2" });
  const counts = (await savedCsv(page, "Distribution")).slice(1).map((row) => Number(row[2]));
  expect(counts.filter(Boolean)).toEqual([6, 4]);
});

it("shows diameters at some vertices as dots", async () => {
  const page = await open({ mesh: new Mesh(cube()), diameters: { values: [0.25, 0.5], indices: [4, 7] } });
  const { position } = await lookFrom(page, "Top");
  expect(await hoverText(page, position(0.99, 0.99))).toEqual(["Vertex 7", "Diameter: 0.5"]);
});

it("shows diameters at given points as dots", async () => {
  const diameters = { values: [0.25, NaN], points: [0.3, 0.3, 0, -0.3, 0.3, 0] };
  const page = await open({ mesh: new Mesh(cube()), diameters });
  const { position } = await lookFrom(page, "Top");
  expect(await hoverText(page, position(-0.6, 0.6))).toEqual(["Point 1", "Diameter: no value (NaN)"]);
});

it("shows a mesh on which nothing could be measured", async () => {
  const page = await open({ mesh: new Mesh(cube()), diameters: { values: new Float64Array(8).fill(NaN) } });
  expect((await lookFrom(page, "Top")).at(0.3, 0.6)).toSatisfy((pixel) => shows(pixel, GREY));
});

it("reduces two million faces for display, says so, and keeps the colours and figures", async () => {
  const mesh = new Mesh(torus({ segments: 2000, sides: 500 }));
  const values = perVertex(mesh, (x, y) => (y > 1.5 ? NaN : x > 0 ? 2 : 1));
  const page = await open({ mesh, diameters: { values } });
  expect(await page.locator(".view-notes").textContent()).toMatch(
    /reduced for display, from 2,000,000 faces to [34]\d\d,/,
  );
  const { at } = await lookFrom(page, "Top");
  expect([shows(at(-0.8, 0), VIRIDIS_LOW), shows(at(0.8, 0), VIRIDIS_HIGH), shows(at(0, 0.8), GREY)]).toEqual([
    true,
    true,
    true,
  ]);
  expect(await figures(page)).toMatchObject({ "Vertices measured": "1,000,000" });
});
