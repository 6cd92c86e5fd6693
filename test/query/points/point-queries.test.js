import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import {
  Box,
  closestPoints,
  closestPointsSync,
  contains,
  containsSync,
  Cylinder,
  Mesh,
  Node,
  Scene,
  signedDistance,
  signedDistanceSync,
  Sphere,
} from "rayfacet";
import { randomPoints, seededRandom } from "../../support/random.js";
import { grid, minus, norm, pointAt, steps } from "./brute-force.js";
import { cube, flipped, neuronLike, pointsAround, random, torus } from "./shapes.js";

const columns = (result) => (ArrayBuffer.isView(result) ? [result] : Object.values(result));
const bytes = (result) => columns(result).map((array) => createHash("sha1").update(array).digest("hex"));

describe("signedDistance", () => {
  it.each([
    ["a Box", new Box({ size: [2, 2, 2] })],
    ["a cube", new Mesh(cube())],
    ["an inside-out cube", new Mesh(flipped(cube()))],
  ])("is the closed form for %s, and +0 on the surface", (_, target) => {
    const points = grid(steps(-2, 2, 0.5));
    const expected = points.map((point) => {
      const beyond = point.map((value) => Math.abs(value) - 1);
      return norm(beyond.map((value) => Math.max(value, 0))) + Math.min(Math.max(...beyond), 0);
    });
    expect([...signedDistanceSync(target, { points })]).toEqual(expected);
  });

  it("has the size of closestPoints' distance and the sign of contains", () => {
    const mesh = new Mesh(neuronLike());
    const points = pointsAround(neuronLike(), 500, 50, random(1));
    const inside = containsSync(mesh, { points });
    const expected = closestPointsSync(mesh, { points }).distance.map((value, i) => (inside[i] ? -value : value));
    expect(signedDistanceSync(mesh, { points })).toEqual(expected);
  });
});

describe("point queries on a Scene", () => {
  it("agree with asking each node in its own frame", () => {
    const next = seededRandom(2);
    const geometries = [
      new Mesh(torus(10, 6)),
      new Box({ size: [1, 2, 3] }),
      new Sphere({ radius: 1 }),
      new Cylinder({ radius: 1, length: 3 }),
    ];
    const root = new Node({ name: "root" });
    for (let i = 0; i < 40; i++) {
      const [location, direction] = [[...randomPoints(next, 1, 8)], [...randomPoints(next, 1)]];
      new Node({ name: `part${i}`, parent: root, geometry: geometries[i % 4], location, direction });
    }
    const scene = new Scene(root);
    const points = randomPoints(next, 300, 10);
    const found = closestPointsSync(scene, { points });
    const inside = containsSync(scene, { points });
    expect(new Set(inside).size).toBe(2);
    for (let i = 0; i < inside.length; i++) {
      const answers = scene.nodes.slice(1).map((node) => {
        const local = { points: node.pointToLocal(pointAt(points, i)) };
        return { node, inside: containsSync(node.geometry, local)[0], ...closestPointsSync(node.geometry, local) };
      });
      const best = answers.reduce((a, b) => (b.distance[0] < a.distance[0] ? b : a));
      expect(scene.nodes[found.nodeId[i]].name).toBe(best.node.name);
      expect([found.primId[i], found.hitType[i]]).toEqual([best.primId[0], best.hitType[0]]);
      expect(found.distance[i]).toBeCloseTo(best.distance[0], 13);
      expect(norm(minus(pointAt(found.point, i), best.node.pointToWorld([...best.point])))).toBeLessThan(1e-13);
      expect(inside[i]).toBe(Math.max(...answers.map((answer) => answer.inside)));
    }
  });

  it("give the first of nodes that tie, and follow a node that moves", () => {
    const root = new Node({ name: "root" });
    const [first] = [0.7, -0.7].map(
      (x, i) => new Node({ name: `cube${i}`, parent: root, geometry: new Mesh(cube()), location: [x, 0, 0] }),
    );
    const scene = new Scene(root);
    const points = grid([-0.3, 0, 0.1], steps(-0.9, 0.9, 0.1), [1.1, 5]);
    expect(new Set(closestPointsSync(scene, { points }).nodeId)).toEqual(new Set([1]));
    first.translate([10, 0, 0]);
    expect(new Set(closestPointsSync(scene, { points }).nodeId)).toEqual(new Set([2]));
  });

  it("count the root's geometry, and find nothing where there is none", () => {
    const points = [0, 0, 1];
    const world = new Scene(new Node({ name: "world", geometry: new Sphere({ radius: 3 }), location: [0, 0, 2] }));
    expect([...signedDistanceSync(world, { points })]).toEqual([-2]);
    const empty = new Scene(new Node({ name: "empty" }));
    const found = Object.entries(closestPointsSync(empty, { points })).map(([name, values]) => [name, values[0]]);
    expect(Object.fromEntries(found)).toEqual({ point: NaN, distance: Infinity, primId: -1, hitType: -1, nodeId: -1 });
    expect([...containsSync(empty, { points }), ...signedDistanceSync(empty, { points })]).toEqual([0, Infinity]);
  });
});

describe.each([
  ["closestPoints", closestPoints, closestPointsSync],
  ["contains", contains, containsSync],
  ["signedDistance", signedDistance, signedDistanceSync],
])("a call of %s", (_, query, querySync) => {
  const box = new Box({ size: [1, 1, 1] });
  const failure = (code, text) => expect.objectContaining({ code, message: expect.stringContaining(text) });

  it("gives the same bits on any number of threads, and for a point on its own", async () => {
    const shape = neuronLike();
    const points = pointsAround(shape, 3000, 30, random(3));
    const whole = await query(new Mesh(shape), { points });
    const mesh = new Mesh(shape);
    expect(bytes(querySync(mesh, { points, threads: 1 }))).toEqual(bytes(whole));
    const alone = points.map((point) => columns(querySync(mesh, { points: point })));
    columns(whole).forEach((column, k) => expect(alone.flatMap((each) => [...each[k]])).toEqual([...column]));
  });

  it("reads float32, float64 and nested points alike, and no points at all", () => {
    const single = Float32Array.of(0.1, 0.2, 0.3, 1, 2, 3);
    const expected = bytes(querySync(box, { points: Float64Array.from(single) }));
    expect(bytes(querySync(box, { points: single }))).toEqual(expected);
    expect(bytes(querySync(box, { points: [pointAt(single, 0), pointAt(single, 1)] }))).toEqual(expected);
    expect(new Set(columns(querySync(box, { points: [] })).map((column) => column.length))).toEqual(new Set([0]));
  });

  it("copies its points before it returns", async () => {
    const points = randomPoints(seededRandom(4), 200_000);
    const expected = bytes(querySync(box, { points }));
    const pending = query(box, { points });
    points.fill(NaN);
    expect(bytes(await pending)).toEqual(expected);
  });

  it.each([NaN, Infinity, -1e61])("names the first point that holds %d", async (bad) => {
    const points = new Float64Array(30_000);
    points[3 * 5000 + 1] = points[3 * 5001] = points[3 * 9000] = bad;
    await expect(query(box, { points })).rejects.toEqual(failure("INVALID_ARGUMENT", "Point 5000 is not finite"));
  });

  it("refuses other bad arguments by name", async () => {
    const points = [0, 0, 0];
    expect(() => querySync(box, { points: [0, 0] })).toThrow(failure("INVALID_ARGUMENT", "its length is 2"));
    expect(() => querySync(box, { points: Buffer.alloc(24) })).toThrow(failure("INVALID_ARGUMENT", "these bytes"));
    expect(() => querySync(box, {})).toThrow(failure("INVALID_ARGUMENT", "for points"));
    expect(() => querySync(box, { point: points })).toThrow(failure("INVALID_ARGUMENT", 'Did you mean "points"'));
    await expect(query(cube(), { points })).rejects.toEqual(failure("INVALID_ARGUMENT", "the target"));
    const mesh = new Mesh(cube());
    querySync(mesh, { points });
    mesh.dispose();
    await expect(query(mesh, { points })).rejects.toMatchObject({ code: "DISPOSED" });
  });

  it("can be aborted, and then reports progress to the end of another call", async () => {
    const mesh = new Mesh(torus(100, 50));
    const points = randomPoints(seededRandom(5), 20_000, 3);
    const controller = new AbortController();
    const pending = query(mesh, { points, signal: controller.signal });
    controller.abort();
    await expect(pending).rejects.toMatchObject({ code: "ABORTED" });
    const reports = [];
    await query(mesh, { points, onProgress: (progress) => reports.push(progress) });
    expect(reports.at(-1)).toEqual({ done: 20_000, total: 20_000 });
  });
});
