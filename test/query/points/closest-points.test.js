import { describe, expect, it } from "vitest";
import { Box, castRaysSync, closestPointsSync, Cylinder, HitType, Mesh, Sphere } from "rayfacet";
import { icosphere, tube } from "../../support/meshes.js";
import { grid, minus, nearestFace, norm, pointAt, segmentDistance, steps, triangleDistance } from "./brute-force.js";
import {
  cube,
  flipped,
  joined,
  mapped,
  moved,
  nested,
  neuronLike,
  pointsAround,
  random,
  soup,
  torus,
  trianglesOf,
} from "./shapes.js";

const { Vertex, Edge, Face } = HitType;

function closest(target, point) {
  const found = closestPointsSync(target, { points: point });
  return { point: [...found.point], distance: found.distance[0], face: found.primId[0], type: found.hitType[0] };
}

/** Distances may be out by rounding at the shape's `size`, and points by rounding at their own coordinates. */
function expectBruteForce(shape, points, size) {
  const triangles = trianglesOf(shape);
  const found = closestPointsSync(new Mesh(shape), { points });
  points.forEach((point, i) => {
    const rounding = 16 * Number.EPSILON * (size + found.distance[i]);
    const placing = rounding + 4 * Number.EPSILON * norm(point);
    const expected = nearestFace(point, triangles, rounding);
    const [at, corners] = [pointAt(found.point, i), triangles[found.primId[i]]];
    expect(Math.abs(found.distance[i] - expected.distance)).toBeLessThanOrEqual(rounding);
    expect(Math.abs(norm(minus(at, point)) - expected.distance)).toBeLessThanOrEqual(placing);
    expect(triangleDistance(at, corners)).toBeLessThanOrEqual(placing);
    expect(found.primId[i]).toBe(expected.face);
    const onVertex = corners.some((corner) => norm(minus(corner, at)) <= placing);
    const onEdge = corners.some((corner, k) => segmentDistance(at, corner, corners[(k + 1) % 3]) <= placing);
    expect(found.hitType[i]).toBe(onVertex ? Vertex : onEdge ? Edge : Face);
  });
}

describe("closestPoints on a mesh", () => {
  it.each([
    ["a torus", torus(20, 12), 3],
    ["an unwelded torus", soup(torus(12, 8)), 3],
    ["a tiny torus", mapped(torus(12, 8), (vertex) => vertex.map((value) => value * 1e-40)), 3e-40],
    ["a huge torus", mapped(torus(12, 8), (vertex) => vertex.map((value) => value * 1e29)), 3e29],
    ["a neuron's faults", neuronLike(), 1000],
    ["a tube of long slivers", nested(tube({ radius: 0.001, length: 10, segments: 60, slices: 1 })), 10],
    ["one triangle", { ...cube(), faces: [[0, 3, 5]] }, 2],
  ])("agrees with brute force on %s", (_, shape, size) => {
    expectBruteForce(shape, pointsAround(shape, 200, size / 20, random(1)), size);
  });

  it("tells apart faces that float32 cannot", () => {
    const sheet = (z) => moved({ ...cube(), faces: cube().faces.slice(10) }, [0, 0, z]);
    const shape = joined(sheet(0), sheet(2e-12), sheet(1e-12));
    expect(closest(new Mesh(shape), [0.5, -0.25, 2]).face).toBe(2);
    expect(closest(new Mesh(shape), [0.5, -0.25, 1 + 1.1e-12]).face).toBe(4);
  });

  it.each([30, 1e3, 1e5, 1e9])("agrees with brute force from %d away", (range) => {
    const next = random(2);
    const points = Array.from({ length: 40 }, () => [next(), next(), next()].map((value) => (value - 0.5) * range));
    expectBruteForce(torus(20, 12), points, 3);
  });

  it("gives the lowest face where hundreds tie", () => {
    expectBruteForce(nested(icosphere(3)), [[0, 0, 0]], 1);
    const fan = new Mesh(tube({ segments: 700, slices: 1, length: 2 }));
    expect(closest(fan, [0, 0, 3])).toEqual({ point: [0, 0, 1], distance: 2, face: 1401, type: Vertex });
  });

  it("names vertices and edges, and the lowest face there, on a grid aligned with a cube", () => {
    expectBruteForce(cube(), grid(steps(-2, 2, 0.5)), 2);
    expectBruteForce(joined(flipped(cube()), cube()), grid(steps(-2, 2, 1)), 2);
  });

  it("returns each vertex itself, at distance 0", () => {
    const shape = neuronLike();
    const points = [...new Set(shape.faces.flat())].map((vertex) => shape.vertices[vertex]);
    const found = closestPointsSync(new Mesh(shape), { points });
    expect([...found.point]).toEqual(points.flat());
    expect(new Set(found.distance)).toEqual(new Set([0]));
    expect(new Set(found.hitType)).toEqual(new Set([Vertex]));
  });

  it("treats faces without area as their segments and points", () => {
    const vertices = [0, 0, 0, 1, 1, 1, 3, 3, 3, 9, 0, 0];
    const mesh = new Mesh({ vertices, faces: [0, 1, 2, 3, 3, 3] });
    expect(closest(mesh, [3, 1, 2])).toEqual({ point: [2, 2, 2], distance: Math.SQRT2, face: 0, type: Edge });
    expect(closest(mesh, [9, 0, 2])).toEqual({ point: [9, 0, 0], distance: 2, face: 1, type: Vertex });
  });

  it("does not reach past the tip of a needle", () => {
    const next = random(3);
    for (let trial = 0; trial < 200; trial++) {
      const tip = [next(), next(), next()];
      const along = (share) => tip.map((value) => value * share);
      const mesh = new Mesh({ vertices: [along(0.1), along(0.37), tip], faces: [0, 1, 2] });
      expect(closest(mesh, along(1.5)).distance).toBeCloseTo(0.5 * norm(tip), 14);
    }
  });
});

describe("closestPoints with include", () => {
  const include = ["featureId", "normal", "uv", "point"];

  it("numbers a mesh's vertices, edges and faces, and gives weights that rebuild the point", () => {
    const shape = torus(8, 5);
    const mesh = new Mesh(shape);
    const found = closestPointsSync(mesh, { points: pointsAround(shape, 150, 1, random(5)), include });
    expect(new Set(found.hitType).size).toBe(3);
    found.featureId.forEach((id, i) => {
      const [at, [a, b, c]] = [pointAt(found.point, i), trianglesOf(shape)[found.primId[i]]];
      const [u, v] = found.uv.subarray(2 * i);
      const rebuilt = a.map((value, axis) => value + u * (b[axis] - value) + v * (c[axis] - value));
      expect(norm(minus(rebuilt, at))).toBeLessThan(1e-14);
      const ends = found.hitType[i] === Edge ? mesh.edges.subarray(2 * id) : [id, id];
      const gap =
        found.hitType[i] === Face
          ? Math.abs(id - found.primId[i])
          : segmentDistance(at, shape.vertices[ends[0]], shape.vertices[ends[1]]);
      expect(gap).toBeLessThan(1e-14);
    });
  });

  it.each([
    ["Box", new Box({ size: [2, 2, 2] }), grid([-3, 0, 3]).filter((point) => norm(point) > 0)],
    [
      "Cylinder",
      new Cylinder({ radius: 1, length: 2 }),
      [
        [3, 0, 3],
        [0, 3, -3],
        [0, 3, 0],
        [0, 0, 3],
      ],
    ],
    ["Sphere", new Sphere({ radius: 1 }), [[0, 3, 0]]],
  ])("describes a point of a %s as a ray that hits it there does", (_, target, points) => {
    const found = closestPointsSync(target, { points, include });
    const hits = castRaysSync(target, {
      origins: points,
      directions: points.map((point) => minus([0, 0, 0], point)),
      include,
    });
    for (const field of ["primId", "hitType", ...include]) {
      expect([...found[field]]).toEqual([...hits[field]].map((value) => expect.closeTo(value, 14)));
    }
  });

  it("refuses a field that it does not have", () => {
    expect(() => closestPointsSync(new Mesh(cube()), { points: [], include: ["facet"] })).toThrow(
      /"uv" for include\[0\]/,
    );
  });
});

describe("closestPoints on analytic shapes", () => {
  it("finds the same points and sides on a Box as on its mesh", () => {
    const size = [2, 4, 3];
    const points = grid(steps(-2.5, 2.5, 0.25));
    const box = closestPointsSync(new Box({ size }), { points });
    const shape = mapped(cube(), (vertex) => vertex.map((value, axis) => (value * size[axis]) / 2));
    const mesh = closestPointsSync(new Mesh(shape), { points });
    expect(box.primId).toEqual(mesh.primId.map((face) => face >> 1));
    expect(Math.max(...box.point.map((value, i) => Math.abs(value - mesh.point[i])))).toBeLessThan(1e-15);
    expect(Math.max(...box.distance.map((value, i) => Math.abs(value - mesh.distance[i])))).toBeLessThan(1e-15);
  });

  it.each([
    [[4, 0.5, 0], { point: [1, 0.5, 0], distance: 3, face: 1, type: Face }],
    [[0, 4, -5], { point: [0, 1, -1], distance: 5, face: 3, type: Edge }],
    [[2, 3, 3], { point: [1, 1, 1], distance: 3, face: 1, type: Vertex }],
    [[0, 0, 0], { point: [-1, 0, 0], distance: 1, face: 0, type: Face }],
  ])("names the feature of a Box nearest %j", (point, expected) => {
    expect(closest(new Box({ size: [2, 2, 2] }), point)).toEqual(expected);
  });

  it.each([
    [[0, 5, 0], { point: [0, 2, 0], distance: 3 }],
    [[0, 0, -0.5], { point: [0, 0, -2], distance: 1.5 }],
    [[0, 0, 0], { point: [2, 0, 0], distance: 2 }],
    [[0, 1e-200, 0], { point: [0, 2, 0], distance: 2 }],
  ])("projects %j onto a Sphere", (point, expected) => {
    expect(closest(new Sphere({ radius: 2 }), point)).toEqual({ ...expected, face: 0, type: Face });
  });

  it.each([
    [[0, 3, 1], { point: [0, 1, 1], distance: 2, face: 0, type: Face }],
    [[0, 0, 0], { point: [1, 0, 0], distance: 1, face: 0, type: Face }],
    [[0.25, 0, -1.5], { point: [0.25, 0, -2], distance: 0.5, face: 1, type: Face }],
    [[0.5, 0, 5], { point: [0.5, 0, 2], distance: 3, face: 2, type: Face }],
    [[4, 0, 6], { point: [1, 0, 2], distance: 5, face: 0, type: Edge }],
    [[1, 0, 6], { point: [1, 0, 2], distance: 4, face: 0, type: Edge }],
    [[0.5, 0, 1.5], { point: [1, 0, 1.5], distance: 0.5, face: 0, type: Face }],
  ])("names the feature of a Cylinder nearest %j", (point, expected) => {
    expect(closest(new Cylinder({ radius: 1, length: 4 }), point)).toEqual(expected);
  });

  it("measures a Cylinder as a fine tube does, to within the tube's sag", () => {
    const points = pointsAround(cube(), 500, 1, random(4));
    const exact = closestPointsSync(new Cylinder({ radius: 1, length: 1.5 }), { points }).distance;
    const faceted = closestPointsSync(new Mesh(tube({ length: 1.5, segments: 500, slices: 1 })), { points }).distance;
    const sag = 1 - Math.cos(Math.PI / 500);
    expect(Math.max(...exact.map((value, i) => Math.abs(value - faceted[i])))).toBeLessThanOrEqual(sag);
  });
});
