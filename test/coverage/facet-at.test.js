import { describe, expect, it } from "vitest";
import { Box, Counter, Cylinder, Facet, facetAt, Mesh, Mirror } from "rayfacet";
import { cube } from "../support/meshes.js";

const mirror = (label, selectors) => new Facet({ label, kind: new Mirror(), ...selectors });

describe("facetAt", () => {
  const facets = [
    new Facet({ label: "count", kind: new Counter(), where: "z > 0" }),
    mirror("inner", { normal: Box.normals.top, where: ([x]) => x > 0, side: "inside" }),
    mirror("lid", { where: "z >= 1" }),
  ];

  it.each([
    ["box", new Box({ size: [2, 2, 2], facets })],
    ["mesh", new Mesh({ ...cube(2), facets })],
    ["cylinder", new Cylinder({ radius: 1, length: 2, facets })],
  ])("finds the owner of the nearest point on a %s", (_, geometry) => {
    const label = (point, side) => facetAt(geometry, point, { side })?.label;
    expect([label([0.5, 0, 1]), label([0.5, 0, 1], "outside"), label([-0.5, 0, 0.99])]).toEqual([
      "inner",
      "lid",
      "lid",
    ]);
    expect([label([3, 0, 0.5]), label([1, 0, -0.5])]).toEqual(["count", undefined]);
  });
});
