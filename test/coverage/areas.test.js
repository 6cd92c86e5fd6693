import { describe, expect, it } from "vitest";
import { Box, Counter, Cylinder, Facet, facetAreas, Mesh, Mirror, Sphere } from "rayfacet";
import { coverageWarnings } from "../../lib/coverage/warnings.js";
import { cube, icosphere } from "../support/meshes.js";

const { PI } = Math;
const mirror = (label, selectors) => new Facet({ label, kind: new Mirror(), ...selectors });
const counter = (label, selectors) => new Facet({ label, kind: new Counter(), ...selectors });
const plate = (...facets) => new Box({ size: [10, 6, 1], facets });
const { top } = Box.normals;

describe("facetAreas", () => {
  const shapes = {
    box: plate(),
    "mesh box": new Mesh(cube([10, 6, 1])),
    ball: new Sphere({ radius: 2 }),
    rod: new Cylinder({ radius: 2, length: 5 }),
  };
  const [EXACT, FINE, SAMPLED] = [1e-9, 1e-4, 1e-3];

  it.each([
    ["box", {}, 152, EXACT],
    ["box", { normal: top }, 60, EXACT],
    ["box", { faces: ["left", "far"] }, 16, EXACT],
    ["box", { where: "x > 1.3 and y > 0.7", normal: top }, 3.7 * 2.3, EXACT],
    ["box", { where: "z >= 0.5" }, 60, EXACT],
    ["box", { where: "mod(x, 1) < 0.3", normal: top }, 18, EXACT],
    ["box", { where: "sin(pi * x) > 0.5 or cos(pi * x) < -2", normal: top }, 20, EXACT],
    ["box", { where: "abs(x - 1.234) < 1e-4", normal: top }, 12e-4, 1e-6],
    ["box", { where: "hypot(x - 1, y + 1) < 1.5", normal: top }, 2.25 * PI, FINE],
    ["box", { where: "(x - 1.1)^2 + (y - 0.3)^2 < 1e-8", normal: top }, 1e-8 * PI, FINE],
    ["box", { where: "not sqrt(x) < 1", normal: top }, 54, SAMPLED],
    ["box", { where: "1 / x > 0.5", normal: top }, 12, FINE],
    ["box", { where: ([x, y]) => Math.hypot(x, y) < 2, normal: top }, 4 * PI, SAMPLED],
    ["mesh box", { normal: top }, 60, EXACT],
    ["mesh box", { where: "x > 1.3 and y > 0.7", normal: top }, 3.7 * 2.3, FINE],
    ["mesh box", { where: ([x]) => x > 1 }, 62, SAMPLED],
    ["ball", {}, 16 * PI, EXACT],
    ["ball", { where: "theta < 60deg" }, 4 * PI, EXACT],
    ["ball", { where: "between(phi, 170deg, -160deg)" }, (16 * PI) / 12, FINE],
    ["ball", { where: "x > 1" }, 4 * PI, FINE],
    ["ball", { normal: [1, 2, 3], tolerance: 0.5 }, 8 * PI * (1 - Math.cos(0.5)), FINE],
    ["rod", { faces: "side", where: "between(theta, 0, 100deg)" }, (20 * PI * 100) / 360, EXACT],
    ["rod", { where: "r < 1" }, 2 * PI, EXACT],
    ["rod", { where: "z < 2.5" }, 24 * PI, EXACT],
    ["rod", { normal: "ny > 0" }, 10 * PI, EXACT],
  ])("measures on a %s %j", (shape, selectors, area, tolerance) => {
    const { part } = facetAreas(shapes[shape].with({ facets: [mirror("part", selectors)] }));
    expect(Math.abs(part / area - 1)).toBeLessThan(tolerance);
  });

  it("halves a fine mesh", () => {
    const ball = new Mesh({ ...icosphere(4), facets: [mirror("half", { where: "x + 2 * y + 3 * z > 0" })] });
    expect(facetAreas(ball).half / ball.area).toBeCloseTo(0.5, 4);
  });

  it("takes away what earlier facets hide, but nothing for or from a counter", () => {
    const areas = facetAreas(
      plate(counter("first"), mirror("strip", { where: "x > 3" }), mirror("top", { normal: top }), counter("last")),
    );
    expect(areas).toEqual({ first: 152, strip: expect.closeTo(34, 8), top: expect.closeTo(48, 8), last: 152 });
  });

  it("tells the sides apart", () => {
    const box = plate(mirror("inner", { normal: top, side: "inside" }), mirror("rest"));
    expect(facetAreas(box)).toEqual({ inner: 60, rest: 152 });
    expect(facetAreas(box, { side: "inside" })).toEqual({ inner: 60, rest: 92 });
    expect(facetAreas(box, { side: "outside" })).toEqual({ inner: 0, rest: 152 });
  });
});

describe("coverage warnings", () => {
  const codes = (geometry) => coverageWarnings("plate", geometry, geometry.facets.keys()).map(({ code }) => code);

  it.each([[{ where: "x > 5" }], [{ where: "x >= 5", normal: top }], [{ where: () => false }], [{ faces: [] }]])(
    "finds that %j covers nothing",
    (selectors) => {
      const [warning] = coverageWarnings("plate", plate(mirror("spot", selectors)), [0]);
      expect(warning).toEqual({ code: "FACET_COVERS_NOTHING", message: expect.stringMatching(/"spot" of "plate"/) });
    },
  );

  it("finds a facet that two earlier ones hide between them", () => {
    const halves = [mirror("east", { where: "x > 1" }), mirror("west", { where: "x <= 1" })];
    expect(codes(plate(...halves, mirror("top", { normal: top })))).toEqual(["FACET_HIDDEN"]);
    const sides = [mirror("in", { side: "inside" }), mirror("out", { side: "outside" })];
    expect(codes(plate(...sides, mirror("top", { normal: top })))).toEqual(["FACET_HIDDEN"]);
  });

  it("is silent about a pinhole, a counter under a mirror and a facet hidden on one side only", () => {
    expect(codes(plate(mirror("pinhole", { where: "hypot(x - 1.1, y - 0.3) < 1e-6" })))).toEqual([]);
    expect(codes(plate(mirror("all"), counter("count")))).toEqual([]);
    expect(codes(plate(mirror("in", { side: "inside" }), mirror("all")))).toEqual([]);
  });

  it("examines a facet once", () => {
    let calls = 0;
    const box = plate(mirror("none", { where: () => ++calls < 0 }));
    const [first, callsAtFirst] = [codes(box), calls];
    expect([codes(box), calls]).toEqual([first, callsAtFirst]);
  });
});
