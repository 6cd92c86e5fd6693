import { castRays, castRaysSync, HitType, Mesh } from "rayfacet";
import { describe, expect, test } from "vitest";
import { cube, icosphere, insideOut, mapVertices, merged, torus, unwelded } from "../support/meshes.js";
import { randomPoints, seededRandom } from "../support/random.js";
import { aimed, at, bruteForceHits, minus, only, randomRays, verticesAndMidpoints } from "./brute-force.js";

const castOne = (target, origins, directions, options) =>
  only(castRaysSync(target, { origins, directions, ...options }));
const box = new Mesh(cube(2));
const ring = torus({ segments: 24, sides: 12 });
const PLACEMENTS = [
  ["as it is", 1, 0],
  ["scaled by 1e-6", 1e-6, 0],
  ["scaled by 1e6", 1e6, 0],
  ["moved 1e6 sizes away", 1, 5e6],
];

describe.each(PLACEMENTS)("a mesh %s", (_, scale, shift) => {
  const place = (x) => x * scale + shift;

  test("agrees with brute force", async () => {
    const arrays = mapVertices(ring, (p) => p.map(place));
    const { origins, directions } = randomRays(seededRandom(1), 800, 2.5);
    const rays = { origins: origins.map(place), directions };
    const hits = await castRays(new Mesh(arrays), { ...rays, include: ["uv", "normal", "point", "featureId"] });
    const expected = bruteForceHits(arrays, rays).map(([first]) => first);
    expect(expected.filter(Boolean).length).toBeGreaterThan(100);
    expect([...hits.primId]).toEqual(expected.map((hit) => hit?.primId ?? -1));
    expect(hits.featureId).toEqual(hits.primId);
    expected.forEach((hit, i) => {
      if (!hit) return;
      expect(Math.abs(hits.distance[i] - hit.distance)).toBeLessThan(1e-9 * scale);
      expect(hits.ngDotDir[i]).toBeCloseTo(hit.ngDotDir, 9);
      expect(Math.hypot(hits.uv[2 * i] - hit.u, hits.uv[2 * i + 1] - hit.v)).toBeLessThan(1e-9);
      expect(Math.hypot(...minus(at(hits.normal, i), hit.normal))).toBeLessThan(1e-9);
      const travelled = Math.hypot(...minus(at(hits.point, i), at(rays.origins, i)));
      expect(Math.abs(travelled - hit.distance)).toBeLessThan(1e-9 * scale + Number.EPSILON * shift);
    });
  });

  test("lets none of a quarter of a million rays out through vertices and edges", async () => {
    const mesh = new Mesh(mapVertices(icosphere(4), ([x, y, z]) => [1.3 * x + 0.2 * y, y, 0.8 * z].map(place)));
    const features = verticesAndMidpoints(mesh);
    const perRound = features.length / 3;
    const count = 25 * perRound;
    const targets = new Float64Array(3 * count).map((_, i) => features[i % features.length]);
    const origins = randomPoints(seededRandom(2), count, 0.4).map(place);
    const hits = await castRays(mesh, { ...aimed(origins, targets), include: ["featureId"] });
    const wrong = hits.hitType.findIndex((type, i) => {
      const feature = i % perRound;
      const isVertex = feature < mesh.vertexCount;
      const id = isVertex ? feature : feature - mesh.vertexCount;
      return type !== (isVertex ? HitType.Vertex : HitType.Edge) || hits.featureId[i] !== id || !(hits.ngDotDir[i] > 0);
    });
    expect(count).toBeGreaterThan(250_000);
    expect(wrong).toBe(-1);
  });
});

describe("at edges and vertices", () => {
  test("the most head-on face is reported, and the lowest on a tie", () => {
    expect(castOne(box, [0, 0.5, 0], [1, 0, 1])).toMatchObject({ hitType: HitType.Edge, primId: 3 });
    expect(castOne(box, [0.5, 0.5, 0], [0.5, 0, 1])).toMatchObject({ hitType: HitType.Edge, primId: 10 });
    const corner = castOne(box, [3, 3, 3], [-1, -1, -1], { include: ["featureId", "point"] });
    expect(corner).toMatchObject({ hitType: HitType.Vertex, featureId: 7, primId: 2, point: [1, 1, 1] });
    expect(corner.ngDotDir).toBeCloseTo(-Math.sqrt(1 / 3), 14);
  });

  test("a graze is a hit, and a hair beyond it is a miss", () => {
    expect(castOne(box, [2, 0.3, 0], [-1, 0, 1]).hitType).toBe(HitType.Edge);
    expect(castOne(box, [2 + 1e-12, 0.3, 0], [-1, 0, 1]).hitType).toBe(-1);
    expect(castOne(box, [2 - 1e-12, 0.3, 0], [-1, 0, 1]).hitType).toBe(HitType.Face);
  });

  test("a ray in the plane of a face meets its first edge", () => {
    expect(castOne(box, [-3, 0.3, 1], [1, 0, 0])).toMatchObject({ hitType: HitType.Edge, distance: 2, ngDotDir: -1 });
  });

  test("a triangle soup gives what the welded mesh does", () => {
    const mesh = new Mesh(ring);
    const targets = verticesAndMidpoints(mesh);
    const rays = aimed(randomPoints(seededRandom(3), targets.length / 3, 3), targets);
    expect(castRaysSync(new Mesh(unwelded(ring)), rays)).toEqual(castRaysSync(mesh, rays));
  });

  test("a face without area is never the one reported", () => {
    const mesh = new Mesh({ vertices: [0, 0, 0, 1, 0, 0, 2, 0, 0, 1, 1, 0, 5, 0, 0], faces: [0, 1, 4, 0, 2, 3] });
    expect(castOne(mesh, [0.5, 0, 1], [0, 0, -1])).toMatchObject({ hitType: HitType.Edge, primId: 1, ngDotDir: -1 });
    expect(castOne(mesh, [4, 0, 1], [0, 0, -1]).primId).toBe(-1);
  });
});

describe("limits and starts", () => {
  const through = [
    [0.2, 0.3, -3],
    [0, 0, 5],
  ];

  test("a miss fills every field", () => {
    const include = ["featureId", "point", "normal", "uv", "facet"];
    expect(castOne(box, [5, 5, 5], [1, 0, 0], { include })).toEqual({
      ...{ primId: -1, hitType: -1, distance: Infinity, ngDotDir: NaN, nodeId: -1, featureId: -1, facet: -1 },
      ...{ point: [NaN, NaN, NaN], normal: [NaN, NaN, NaN], uv: [NaN, NaN] },
    });
  });

  test("both ends of the range are included", () => {
    const [origins, directions] = through.map((vector) => Array(5).fill(vector));
    const limits = { minDistance: [0, 2, 2.001, 2.001, 5], maxDistance: [2, 2, 4, 3.999, 9] };
    const { distance } = castRaysSync(box, { origins, directions, ...limits });
    expect([...distance]).toEqual([2, 2, 4, Infinity, Infinity]);
    expect(castOne(box, ...through, { minDistance: 3 }).distance).toBe(4);
    expect(castOne(box, ...through, { minDistance: Infinity }).distance).toBe(Infinity);
  });

  test("a ray from the surface hits it at 0, unless it says what it starts on", () => {
    const { primId, distance } = castOne(box, [0.2, 0.3, -1], [0, 0, 1]);
    expect(distance).toBe(0);
    expect(castOne(box, [0.2, 0.3, -1], [0, 0, 1], { fromFaces: [primId] }).distance).toBe(2);
    expect(castOne(box, [0.2, 0.3, -1], [0, 0, 1], { fromFaces: [-1] }).distance).toBe(0);
    expect(castOne(box, [0, 0, -1], [0, 0, 1], { fromFaces: [8] }).distance).toBe(2);
    expect(castOne(box, [-1, -1, -1], [1, 0, 0], { fromVertices: [0] })).toMatchObject({ hitType: 0, distance: 2 });
  });

  test.each([Float64Array, Float32Array])("rays in a %o pass their face's coincident twin", (Type) => {
    const ball = icosphere(2);
    const mesh = new Mesh(merged(ball, insideOut(ball)));
    const fromFaces = Array.from({ length: mesh.faceCount }, (_, face) => face);
    const centroid = (_, i) =>
      at(mesh.faces, Math.floor(i / 3)).reduce((x, v) => x + mesh.vertices[3 * v + (i % 3)] / 3, 0);
    const origins = new Type(3 * mesh.faceCount).map(centroid);
    const hits = castRaysSync(mesh, { origins, directions: origins.map((x) => -x), fromFaces });
    expect(Math.min(...hits.distance)).toBeGreaterThan(1.9);
    expect(Math.max(...hits.primId)).toBeLessThan(mesh.faceCount / 2);
  });

  test("rays from the vertices of a soup pass every face there", () => {
    const mesh = new Mesh(unwelded(icosphere(2)));
    const origins = Float32Array.from(mesh.vertices);
    const hits = castRaysSync(mesh, { origins, directions: origins.map((x) => -x), fromVertices: mesh.faces });
    expect(Math.min(...hits.distance)).toBeCloseTo(2, 5);
  });
});

describe("batches", () => {
  test("a large shuffled batch keeps its order, on any number of threads", async () => {
    const mesh = new Mesh(torus({ segments: 400, sides: 200 }));
    const rays = randomRays(seededRandom(4), 40_000, 3);
    const whole = await castRays(mesh, { ...rays, threads: 2 });
    expect(castRaysSync(mesh, { ...rays, threads: 1 })).toEqual(whole);
    const head = castRaysSync(mesh, { origins: rays.origins.slice(0, 900), directions: rays.directions.slice(0, 900) });
    expect(head.distance).toEqual(whole.distance.slice(0, 300));
  });

  test("rays in a batch get what they get alone, even through a pile of faces", () => {
    const pile = merged(ring, ...Array.from({ length: 200 }, () => cube(1)));
    const mesh = new Mesh(pile);
    const rays = randomRays(seededRandom(6), 500, 0.9);
    const together = castRaysSync(mesh, rays);
    const alone = Array.from(together.primId, (_, i) => castOne(mesh, at(rays.origins, i), at(rays.directions, i)));
    expect([...together.primId]).toEqual(alone.map((hit) => hit.primId));
    expect([...together.distance]).toEqual(alone.map((hit) => hit.distance));
  });

  test("takes no rays, huge and tiny directions, and far origins", () => {
    expect(castRaysSync(box, { origins: [], directions: [] }).distance).toHaveLength(0);
    for (const size of [1e-300, 1e300]) expect(castOne(box, [0.2, 0.3, 0], [0, 0, size]).distance).toBe(1);
    expect(castOne(box, [0.2, 0.3, 1e12], [0, 0, -1])).toMatchObject({ distance: 1e12 - 1, ngDotDir: -1 });
  });

  test("results of separate calls share no memory", () => {
    const first = castRaysSync(box, { origins: [0, 0, 0], directions: [0.1, 0.2, 1] });
    const kept = structuredClone(first);
    castRaysSync(box, { origins: [9, 9, 9], directions: [0, 0, 1] });
    expect(first).toEqual(kept);
  });

  test("reports progress, and can be aborted", async () => {
    const rays = randomRays(seededRandom(5), 100, 1);
    const seen = [];
    await castRays(box, { ...rays, onProgress: (progress) => seen.push(progress) });
    expect(seen.at(-1)).toEqual({ done: 100, total: 100 });
    await expect(castRays(box, { ...rays, signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "ABORTED" });
  });

  const good = { origins: [0, 0, 0, 0, 0, 0], directions: [1, 0, 0, 1, 0, 0] };
  test.each([
    [{ directions: [1, 0, 0, 0, 0, 0] }, "Ray 1 has a zero direction"],
    [{ directions: [1, 0, 0, 1, NaN, 0] }, "Ray 1 has a direction that is not finite"],
    [{ directions: [Infinity, 0, 0, 1, NaN, 0] }, "Ray 0 has a direction that is not finite"],
    [{ origins: [0, 0, 0, 0, 0, NaN] }, "Ray 1 has an origin"],
    [{ directions: [1, 0, 0] }, "ray 1 has none"],
    [{ origins: [0, 0, 0, 0] }, "entry 1 is incomplete"],
    [{ maxDistance: [1, NaN] }, "Ray 1 has a maxDistance"],
    [{ minDistance: [1, 1, 1] }, "there is no ray 2"],
    [{ minDistance: -1 }, "minDistance"],
    [{ fromFaces: [0, 12] }, "fromFaces[1]"],
    [{ fromVertices: [0] }, "ray 1 has none"],
    [{ fromNodes: [0, 0] }, "fromNodes needs"],
    [{ include: ["points"] }, "include[0]"],
    [{ maxdistance: 1 }, 'Did you mean "maxDistance"'],
  ])("refuses %j", async (change, message) => {
    await expect(castRays(box, { ...good, ...change })).rejects.toThrow(message);
    expect(() => castRaysSync(box, { ...good, ...change })).toThrow(message);
  });
});
