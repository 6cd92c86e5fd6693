import { castRaysSync, Mesh, shapeDiameter, shapeDiameterSync, Sphere } from "rayfacet";
import { describe, expect, test } from "vitest";
import {
  cube,
  icosphere,
  insideOut,
  mapVertices,
  merged,
  subdivide,
  torus,
  tube,
  unwelded,
} from "../support/meshes.js";
import { seededRandom } from "../support/random.js";
import { at } from "./brute-force.js";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const spread = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));
const largestGap = (a, b) => a.reduce((gap, value, i) => Math.max(gap, Math.abs(value - b[i])), 0);
const valuesOf = (arrays, options) => shapeDiameterSync(new Mesh(arrays), options).values;
const ring = torus({ segments: 32, sides: 12 });
// On a coarser one, the tilt of the faces decides whether CGAL keeps the ray that lies just at its outlier bound.
const fineSphere = new Mesh(icosphere(6, 5));
const without = (arrays, isGone) => ({ ...arrays, faces: arrays.faces.filter((_, i) => !isGone(Math.floor(i / 3))) });

// The weighted values are integrals over the cone; CGAL's are sums over its 25 rays.
describe.each([
  ["weighted", 30, 7 / 9, 4 / 3, [0.95, 1]],
  ["cgal", 25, 0.7918, 1.2445, [0.96, 1.02]],
])("the %s method", (method, rays, ofSphere, ofSlab, ofCylinder) => {
  test.each(["vertices", "faces"])("measures a sphere at its %s", async (at) => {
    const indices = Array.from({ length: 400 }, (_, i) => 100 * i);
    const { values, validRays } = await shapeDiameter(fineSphere, { method, at, indices });
    expect(Math.abs(mean(values) / 10 - ofSphere)).toBeLessThan(0.002);
    expect(new Set(validRays)).toEqual(new Set([rays]));
  });

  test("measures a slab", () => {
    const values = valuesOf(cube([100, 100, 2]), { method, at: "faces", indices: [8, 11] });
    for (const value of values) expect(value / 2).toBeCloseTo(ofSlab, 3);
  });

  test("measures a long cylinder", () => {
    const middleRing = Array.from({ length: 96 }, (_, i) => 5 * 96 + i);
    const ratio = mean(valuesOf(tube({ length: 40, segments: 96 }), { method, indices: middleRing })) / 2;
    expect(ratio).toBeGreaterThan(ofCylinder[0]);
    expect(ratio).toBeLessThan(ofCylinder[1]);
  });
});

describe.each([
  { at: "vertices" },
  { at: "faces", method: "cgal" },
  { at: "vertices", smooth: true },
  { at: "faces", smooth: true },
])("with %j", (options) => {
  const whole = valuesOf(ring, options);

  test("a triangle soup gives exactly what the welded mesh does", () => {
    const expected = options.at === "faces" ? whole : Float64Array.from(ring.faces, (vertex) => whole[vertex]);
    expect(valuesOf(unwelded(ring), options)).toEqual(expected);
    expect(valuesOf(unwelded(ring), { ...options, indices: [700, 5] })).toEqual(
      Float64Array.of(expected[700], expected[5]),
    );
  });

  test("an inside-out, scaled or far mesh gives the same values", () => {
    expect(largestGap(valuesOf(insideOut(ring), options), whole)).toBeLessThan(1e-9);
    const far = mapVertices(ring, (p) => p.map((x) => 1e3 * x + 1e6));
    const scaledBack = valuesOf(far, options).map((value) => value / 1e3);
    expect(largestGap(scaledBack, whole)).toBeLessThan(1e-9);
  });

  test("a list gives exactly what the whole mesh does, on any number of threads", () => {
    const indices = [300, 3, 4, 5, 3, 77];
    expect([...valuesOf(ring, { ...options, indices, threads: 1 })]).toEqual(indices.map((i) => whole[i]));
    expect(valuesOf(ring, { ...options, indices: [] })).toHaveLength(0);
  });
});

describe("on a damaged mesh", () => {
  test("rays that leave through a hole are dropped, and no ray left means NaN", () => {
    const lidless = new Mesh(without(cube([100, 100, 2]), (face) => face >= 10));
    const { values, validRays } = shapeDiameterSync(lidless, { at: "faces", indices: [8, 0] });
    expect([values[0], validRays[0]]).toEqual([NaN, 0]);
    expect(validRays[1]).toBeGreaterThan(0);
    expect(validRays[1]).toBeLessThan(30);
  });

  test("hits from the wrong side are dropped", () => {
    const { validRays } = shapeDiameterSync(new Mesh(merged(icosphere(2), icosphere(2, 0.5))), { indices: [0] });
    // The inner ball fills a cone of 30 degrees: (1 - cos 30) / (1 - cos 60) of the rays.
    expect(validRays[0]).toBe(22);
  });

  test("doubled faces change nothing, whichever way they are wound", () => {
    const ball = icosphere(2);
    const expected = valuesOf(ball, { at: "faces" });
    const flippedHalf = insideOut(without(ball, (face) => face >= 100));
    expect(largestGap(valuesOf(merged(flippedHalf, ball), { at: "faces" }).slice(100), expected)).toBeLessThan(1e-12);
    expect(largestGap(expected, valuesOf(merged(ball, ball), { at: "faces" }))).toBeLessThan(1e-12);
  });

  test("an unused vertex and a face without area have no value", () => {
    const arrays = merged(cube(), { vertices: [0, 0, 0.1], faces: [] });
    expect(valuesOf(arrays)[8]).toBeNaN();
    expect(valuesOf({ ...arrays, faces: [...arrays.faces, 0, 0, 1] }, { at: "faces" })[12]).toBeNaN();
  });
});

describe("smooth", () => {
  test("fills gaps, for a list as for the whole", () => {
    const slab = subdivide(subdivide(subdivide(subdivide(cube([100, 100, 2])))));
    const mesh = new Mesh(without(slab, (face) => face >= 11 * 256));
    const raw = shapeDiameterSync(mesh, { at: "faces" });
    const gaps = [...raw.values.keys()].filter((face) => Number.isNaN(raw.values[face]));
    const smoothed = shapeDiameterSync(mesh, { at: "faces", smooth: true });
    expect(gaps.length).toBeGreaterThan(100);
    expect(smoothed.values.every(Number.isFinite)).toBe(true);
    expect(smoothed.validRays).toEqual(raw.validRays);
    for (const face of [gaps[0], gaps[50]]) {
      expect(shapeDiameterSync(mesh, { at: "faces", smooth: true, indices: [face] }).values[0]).toBe(
        smoothed.values[face],
      );
    }
  });

  test("lessens noise", () => {
    const random = seededRandom(1);
    const rough = mapVertices(icosphere(3), (p) => p.map((x) => x + 0.05 * random()));
    for (const at of ["vertices", "faces"]) {
      expect(spread(valuesOf(rough, { at, smooth: true }))).toBeLessThan(0.7 * spread(valuesOf(rough, { at })));
    }
  });

  test("keeps the step between a plate's faces and its edges", () => {
    const plate = subdivide(subdivide(cube([10, 10, 1])));
    const [raw, smoothed] = [false, true].map((smooth) => valuesOf(plate, { at: "faces", coneAngle: 0, smooth }));
    const moved = raw.filter((value, face) => Math.abs(smoothed[face] - value) > 0.01 * value);
    // Only the 8 triangles that fill a corner have more neighbours across the step than on their own side.
    expect(moved.length).toBeLessThanOrEqual(8);
  });
});

test("normalize scales to [0, 1] and leaves gaps", () => {
  const arrays = merged(
    cube(1),
    { vertices: [9, 9, 9], faces: [] },
    mapVertices(cube(2), (p) => p.map((x) => x + 4)),
  );
  const raw = valuesOf(arrays);
  const [least, most] = [Math.min, Math.max].map((pick) => pick(...raw.filter(Number.isFinite)));
  expect(valuesOf(arrays, { normalize: true })).toEqual(raw.map((value) => (value - least) / (most - least)));
  expect([...valuesOf(arrays, { normalize: true, indices: [0] })]).toEqual([0]);
});

describe("from points", () => {
  const ball = new Mesh(icosphere(4));

  test("the centre of a sphere gives its radius", () => {
    const { values } = shapeDiameterSync(ball, { points: [0, 0, 0], directions: [0, 3, 4] });
    expect(values[0]).toBeCloseTo(1, 2);
  });

  test.each([Float64Array, Float32Array])("points on the surface, in a %o, do not hit it", (Type) => {
    const directions = ball.vertices.slice(0, 300).map((x, i) => x + 0.01 * i);
    const { point } = castRaysSync(ball, { origins: new Float64Array(300), directions, include: ["point"] });
    const { values, validRays } = shapeDiameterSync(ball, {
      points: Type.from(point),
      directions: point.map((x) => -x),
    });
    expect(new Set(validRays)).toEqual(new Set([30]));
    expect(mean(values) / 2).toBeCloseTo(7 / 9, 2);
  });

  test("one ray in no cone is the chord", () => {
    const point = at(ball.vertices, 9);
    const options = { points: point, directions: point.map((x) => -x), rays: 1, coneAngle: 0 };
    expect(shapeDiameterSync(ball, options).values[0]).toBeCloseTo(2, 12);
  });
});

test.each([
  [{ coneAngle: 120 }, "radians"],
  [{ coneAngle: Math.PI, method: "cgal" }, "below pi"],
  [{ rays: 0 }, "rays"],
  [{ at: "face" }, '"faces"'],
  [{ indices: [0, 8] }, "indices[1]"],
  [{ points: [0, 0, 0] }, "directions"],
  [{ points: [0, 0, 0], directions: [0, 0, 0] }, "Point 0 has a direction"],
  [{ points: [0, 0, 0], directions: [0, 0, 1], smooth: true }, '"smooth" is for vertices and faces'],
])("refuses %j", async (options, message) => {
  await expect(shapeDiameter(new Mesh(cube()), options)).rejects.toThrow(message);
});

test("refuses anything but a mesh", () => {
  expect(() => shapeDiameterSync(new Sphere({ radius: 1 }))).toThrow("a Mesh");
});
