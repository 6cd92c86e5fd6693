import { describe, expect, it } from "vitest";
import { Box, containsSync, Cylinder, Mesh, Node, Scene, signedDistanceSync, Sphere } from "rayfacet";
import { cube as flatCube, icosphere, subdivide, tube } from "../../support/meshes.js";
import { grid, nearestFace, norm, steps, windingNumber } from "./brute-force.js";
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
  without,
} from "./shapes.js";

const inside = (target, points) => [...containsSync(target, { points })];
const scaled = (shape, factor) => mapped(shape, (vertex) => vertex.map((value) => value * factor));
const inCube = (point) => Number(point.every((value) => Math.abs(value) <= 1));
const fineCube = () => nested(subdivide(subdivide(flatCube(2))));

/** Also checks that the points put the answer to a test, by falling on both sides. */
function expectWindingNumber(shape, points) {
  const triangles = trianglesOf(shape);
  const expected = points.map((point) =>
    Number(Math.abs(windingNumber(point, triangles)) >= 0.5 - 1e-11 || nearestFace(point, triangles).distance < 1e-14),
  );
  expect(new Set(expected).size).toBe(2);
  expect(inside(new Mesh(shape), points)).toEqual(expected);
}

/** Its rings of vertices line up along all three axes. */
function globe(rings, segments) {
  const side = nested(tube({ segments, slices: rings, length: Math.PI, capped: false }));
  const snap = (value) => Math.round(value * 2 ** 20) / 2 ** 20;
  return mapped(side, ([x, y, z]) => [x * Math.cos(z), y * Math.cos(z), Math.sin(z)].map(snap));
}

describe("contains on a closed mesh", () => {
  it.each([
    ["a cube", cube()],
    ["a subdivided cube", fineCube()],
    ["an inside-out cube", flipped(fineCube())],
    ["a mirrored cube", mapped(cube(), ([x, y, z]) => [-x, y, z])],
    ["an unwelded cube", soup(fineCube())],
    ["a cube with every face twice", joined(cube(), cube())],
    [
      "a cube with some faces flipped",
      { ...fineCube(), faces: fineCube().faces.map((face, i) => (i % 3 ? face : face.toReversed())) },
    ],
  ])("is right on a grid aligned with %s, whose surface is inside", (_, shape) => {
    const points = grid(steps(-1.5, 1.5, 0.25));
    expect(inside(new Mesh(shape), points)).toEqual(points.map(inCube));
  });

  it("is right on a grid whose rays run along the faces and edges of other parts", () => {
    const centres = grid([-4, 0, 4]);
    const shape = joined(...centres.map((centre) => moved(cube(), centre)));
    const points = grid(steps(-5, 5, 0.5));
    const expected = points.map((point) => inCube(point.map((value) => value - 4 * Math.round(value / 4))));
    expect(inside(new Mesh(shape), points)).toEqual(expected);
  });

  it.each([
    ["an icosphere", nested(icosphere(1))],
    ["an inside-out icosphere", flipped(nested(icosphere(1)))],
    ["a globe with degenerate faces at its poles", globe(4, 8)],
  ])("is right on the grid of coordinates taken from %s", (_, shape) => {
    const axes = [0, 1, 2].map((axis) => [...new Set(shape.vertices.map((vertex) => vertex[axis]))]);
    expectWindingNumber(shape, grid(...axes));
  });

  it.each([
    [1, 0, 1e-13],
    [1e-30, 0, 1e-13],
    [1e29, 0, 1e-13],
    [1, 1e6, 1e-7],
    [1, 1e11, 1e-2],
  ])("parts points just off a sphere of radius %d at %d", (radius, offset, gap) => {
    const sphere = nested(icosphere(2, radius));
    const centroids = trianglesOf(sphere).map(([a, b, c]) => a.map((value, axis) => (value + b[axis] + c[axis]) / 3));
    const mesh = new Mesh(moved(sphere, [offset, offset, offset]));
    const at = (factor) => [...sphere.vertices, ...centroids].map((point) => point.map((x) => x * factor + offset));
    expect(new Set(inside(mesh, at(1 - gap)))).toEqual(new Set([1]));
    expect(new Set(inside(mesh, at(1)))).toEqual(new Set([1]));
    expect(new Set(inside(mesh, at(1 + gap)))).toEqual(new Set([0]));
  });

  it("leaves out a cavity, and counts an overlap once", () => {
    const points = [0, 0, 0, 0.75, 0, 0];
    expect(inside(new Mesh(joined(cube(), flipped(scaled(cube(), 0.5)))), points)).toEqual([0, 1]);
    expect(inside(new Mesh(joined(cube(), moved(cube(), [0.5, 0.1, 0.1]))), points)).toEqual([1, 1]);
  });
});

describe("contains on a mesh with holes", () => {
  const next = random(5);
  const sphere = nested(icosphere(2));
  const bowl = without(sphere, (face) => trianglesOf(sphere)[face].some(([x, y, z]) => x + y + z > 0.4));

  it.each([
    ["a bowl", bowl, 0.2],
    ["an inside-out bowl", flipped(bowl), 0.2],
    ["a bowl with every face twice", joined(bowl, bowl), 0.2],
    ["an open tube", nested(tube({ length: 1.5, segments: 100, slices: 1, capped: false })), 0.2],
    ["a torus that lacks a third of its faces", without(torus(20, 12), () => next() < 1 / 3), 0.3],
    ["faces that do not meet", mapped(soup(torus(16, 10)), (vertex) => vertex.map((x) => x + 0.2 * next())), 0.3],
    ["a neuron's faults", neuronLike(), 60],
  ])("follows the winding number of %s", (_, shape, near) => {
    const columns = [0, 1, 2].map((axis) => shape.faces.flat().map((vertex) => shape.vertices[vertex][axis]));
    const ranges = columns.map((values) => [Math.min(...values), Math.max(...values)]);
    const inBounds = (point) => ranges.every(([low, high], axis) => point[axis] >= low && point[axis] <= high);
    expectWindingNumber(shape, pointsAround(shape, 500, near, random(6)).filter(inBounds));
  });

  it("follows it on a grid aligned with the rims", () => {
    const gone = random(7);
    expectWindingNumber(
      without(fineCube(), () => gone() < 0.4),
      grid(steps(-1, 1, 0.25)),
    );
    const stacked = joined(
      ...[-2, 0, 2].map((z, i) =>
        moved(
          without(cube(), (face) => face >> 1 === 2 * i),
          [0, z / 2, z],
        ),
      ),
    );
    expectWindingNumber(stacked, grid(steps(-1, 1, 0.5), steps(-2, 2, 0.5), steps(-3, 3, 0.5)));
  });

  it("finds where the number passes 1/2 to nine digits", () => {
    const [mesh, triangles] = [new Mesh(bowl), trianglesOf(bowl)];
    let [low, high] = [-0.5, 0.5];
    while (high - low > 1e-10) {
      const middle = (low + high) / 2;
      if (windingNumber([middle, 0.1, 0.2], triangles) > 0.5) low = middle;
      else high = middle;
    }
    expect(inside(mesh, [low - 1e-9, 0.1, 0.2, high + 1e-9, 0.1, 0.2])).toEqual([1, 0]);
  });

  it("fills a box without a lid to the brim", () => {
    const points = grid(steps(-1.5, 1.5, 0.25));
    expect(inside(new Mesh(without(cube(), (face) => face >= 10)), points)).toEqual(points.map(inCube));
  });

  it("finds nothing in a flat sheet but the sheet", () => {
    const sheet = new Mesh({ ...cube(), faces: [1, 2, 4] });
    expect(inside(sheet, [-0.5, -0.25, -0.25, -0.5, -0.25, -0.24, -0.5, -0.25, -0.26])).toEqual([1, 0, 0]);
  });
});

describe("contains on a large batch", () => {
  const sphere = nested(icosphere(2));
  const root = new Node({ name: "root" });
  [
    new Mesh(torus(12, 8)),
    new Box({ size: [2, 3, 4] }),
    new Sphere({ radius: 2 }),
    new Cylinder({ radius: 1, length: 5 }),
  ].forEach(
    (geometry, i) =>
      new Node({ name: `part${i}`, parent: root, geometry, location: [2 * i - 3, i - 1, 0], direction: [1, i, 2] }),
  );

  it.each([
    ["a cube", new Mesh(cube()), 0, 1.5],
    ["a sphere with a small hole", new Mesh(without(sphere, (face) => face === 5)), 0, 1.5],
    ["a bowl", new Mesh(without(sphere, (face) => face < 100)), 0, 1.5],
    ["a neuron's faults", new Mesh(neuronLike()), 1e6, 1200],
    ["a Sphere", new Sphere({ radius: 1 }), 0, 1.5],
    ["a Scene", new Scene(root), 0, 6],
  ])("agrees with small batches on %s, as does signedDistance", (_, target, middle, half) => {
    const points = Float64Array.from(grid(steps(-24, 24, 1)).flat(), (step) => middle + (step * half) / 24);
    const split = 3 * 60_000;
    const expected = Uint8Array.from(
      [points.subarray(0, split), points.subarray(split)].flatMap((part) => inside(target, part)),
    );
    expect(new Set(expected).size).toBe(2);
    expect(containsSync(target, { points }).findIndex((value, i) => value !== expected[i])).toBe(-1);
    const distances = signedDistanceSync(target, { points });
    expect(distances.findIndex((value, i) => value > 1e-14 * half === Boolean(expected[i]))).toBe(-1);
  });
});

describe("contains on analytic shapes", () => {
  it.each([
    ["Box", new Box({ size: [2, 2, 2] }), inCube],
    ["Sphere", new Sphere({ radius: 1.25 }), (point) => norm(point) <= 1.25],
    ["Cylinder", new Cylinder({ radius: 1.25, length: 2 }), ([x, y, z]) => norm([x, y, 0]) <= 1.25 && Math.abs(z) <= 1],
  ])("takes in a %s and its surface", (_, shape, holds) => {
    const points = grid(steps(-1.5, 1.5, 0.25));
    expect(inside(shape, points)).toEqual(points.map((point) => Number(holds(point))));
  });
});
