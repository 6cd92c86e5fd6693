import { Box, Counter, Cylinder, Facet, Mesh, Mirror, Sphere } from "rayfacet";
import { describe, expect, it } from "vitest";
import { facetedSurface } from "../../lib/report/view/surface.js";
import { cube, icosphere, insideOut } from "../support/meshes.js";

const mirror = (label, selectors) => new Facet({ label, kind: new Mirror(), ...selectors });
const top = Box.normals.top;
const draw = (geometry, most = 400_000) => facetedSurface(geometry, [...geometry.facets.keys()], most);

/** The corners of the triangles that take their colour from a facet, about the centre of the bounds. */
function cornersShowing({ positions, indices, regionIds, regions }, facet, side = "front") {
  return [...indices]
    .filter((_, corner) => regions[regionIds[Math.floor(corner / 3)]][side][0] === facet)
    .map((vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 3)]);
}

describe("the area on which a facet is drawn", () => {
  const plate = (selectors) => new Box({ size: [10, 6, 0.5], facets: [mirror("a", selectors)] });
  const ball = (selectors) => new Sphere({ radius: 2, facets: [mirror("a", selectors)] });
  const rod = (selectors) => new Cylinder({ radius: 0.05, length: 100, facets: [mirror("a", selectors)] });

  it.each([
    ["a whole face", plate({ normal: Box.normals.left }), 3],
    ["a corner", plate({ normal: top, where: "x > 1.234 and y > 0" }), 3.766 * 3],
    ["a disc given by a function", plate({ normal: top, where: ([x, y]) => Math.hypot(x - 1, y) < 2 }), 4 * Math.PI],
    ["a face and a sliver of its neighbours", plate({ where: "z < -0.2495" }), 60 + 32 * 0.0005],
    ["a sphere's cap", ball({ where: "theta < 0.6" }), 8 * Math.PI * (1 - Math.cos(0.6))],
    ["a cap given by its normal", ball({ normal: [1, 1, 0], tolerance: 0.5 }), 8 * Math.PI * (1 - Math.cos(0.5))],
    ["a wedge across the seam", ball({ where: Sphere.coordinate.phi.between(3, -2) }), 8 * (2 * Math.PI - 5)],
    ["a band on a long fibre", rod({ faces: "side", where: "z > 10.3 and z < 14" }), 0.1 * Math.PI * 3.7],
    ["a ring on a cylinder's end", rod({ faces: "top", where: "r > 0.03" }), Math.PI * (0.05 ** 2 - 0.03 ** 2)],
    [
      "part of a mesh's large faces",
      new Mesh({ ...cube(2), facets: [mirror("a", { where: "x > 0.3" })] }),
      4 + 8 * 0.7,
    ],
  ])("is that of %s", async (_name, geometry, area) => {
    // A polygon of 128 sides has 0.04% less area than its circle, and a sphere of them 0.05% less.
    expect(Math.abs((await draw(geometry)).areas[0] / area - 1)).toBeLessThan(0.002);
  });

  it("is found for a spot a two-hundredth of the plate across", async () => {
    const { areas } = await draw(plate({ normal: top, where: "hypot(x - 3.01, y + 1.02) < 0.025" }));
    expect(areas[0] / (Math.PI * 0.025 ** 2)).toBeCloseTo(1, 1);
  });

  it("is zero under an earlier facet, but not for a counter", async () => {
    const counter = new Facet({ label: "c", normal: top, where: "x > 0", kind: new Counter() });
    const facets = [mirror("a", { normal: top }), mirror("b", { normal: top }), counter];
    const { areas, surface } = await draw(new Box({ size: [2, 2, 2], facets }));
    expect(areas).toEqual([4, 0, 2]);
    expect(Math.min(...cornersShowing(surface, 2).map(([x]) => x))).toBe(0);
  });
});

it("draws a one-sided facet on its own side, however the mesh is wound", async () => {
  const facets = [mirror("in", { side: "inside" })];
  for (const [arrays, side, other] of [
    [cube(), "back", "front"],
    [insideOut(cube()), "front", "back"],
  ]) {
    const { surface } = await draw(new Mesh({ ...arrays, facets }));
    expect(cornersShowing(surface, 0, side)).toHaveLength(36);
    expect(cornersShowing(surface, 0, other)).toEqual([]);
  }
});

it("keeps a facet in its place when the mesh is reduced", async () => {
  const mesh = new Mesh({ ...icosphere(5), facets: [mirror("cap", { where: "z > 0.5" })] });
  const { surface, areas } = await draw(mesh, 4000);
  expect(surface.reduced).toBe(true);
  expect(surface.faceIds.length).toBeLessThan(8000);
  expect(areas[0] / Math.PI).toBeCloseTo(1, 1);
  expect(Math.min(...cornersShowing(surface, 0).map(([, , z]) => z))).toBeGreaterThan(0.45);
});

it("keeps to its budget, and says so, where a pattern is too fine", async () => {
  const stripes = mirror("stripes", { where: ([x, y]) => Math.sin(5000 * x * y) > 0 });
  const { surface, isCoarse } = await draw(new Box({ size: [1, 1, 1], facets: [stripes] }), 5000);
  expect(surface.faceIds.length).toBeLessThanOrEqual(5000);
  expect(isCoarse).toBe(true);
});
