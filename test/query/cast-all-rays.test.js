import {
  castAllRays,
  castAllRaysSync,
  castRaysSync,
  containsSync,
  HitType,
  intersectSegments,
  intersectSegmentsSync,
  Mesh,
  occluded,
  occludedSync,
} from "rayfacet";
import { describe, expect, test } from "vitest";
import { cube, icosphere, insideOut, mapVertices, merged, subdivide, torus, unwelded } from "../support/meshes.js";
import { randomPoints, seededRandom } from "../support/random.js";
import { aimed, bruteForceHits, only, randomRays, verticesAndMidpoints } from "./brute-force.js";

const box = new Mesh(cube(2));
const ring = torus({ segments: 24, sides: 12 });
const castOne = (target, origins, directions) => castAllRaysSync(target, { origins, directions });

describe("on random rays", () => {
  const mesh = new Mesh(ring);
  const rays = randomRays(seededRandom(1), 1000, 2);
  const expected = bruteForceHits(ring, rays);

  test("castAllRays agrees with brute force", async () => {
    const hits = await castAllRays(mesh, rays);
    expect(expected.map((_, ray) => hits.offsets[ray + 1] - hits.offsets[ray])).toEqual(expected.map((h) => h.length));
    expect([...hits.primId]).toEqual(expected.flat().map((hit) => hit.primId));
    expect([...hits.crossing]).toEqual(expected.flat().map((hit) => Math.sign(hit.ngDotDir)));
    expected.flat().forEach((hit, i) => expect(hits.distance[i]).toBeCloseTo(hit.distance, 11));
  });

  test("occluded agrees with brute force", async () => {
    const flags = await occluded(mesh, { ...rays, minDistance: 0.5, maxDistance: 2 });
    expect([...flags]).toEqual(expected.map((hits) => Number(hits.some((h) => h.distance > 0.5 && h.distance < 2))));
  });

  test("intersectSegments agrees with brute force", async () => {
    const ends = rays.origins.map((x, i) => x + rays.directions[i]);
    const found = await intersectSegments(mesh, { starts: rays.origins, ends });
    const firsts = expected.map(([hit], i) =>
      hit?.distance < Math.hypot(...rays.directions.subarray(3 * i, 3 * i + 3)) ? hit : undefined,
    );
    expect([...found.primId]).toEqual(firsts.map((hit) => hit?.primId ?? -1));
    expect([...found.backFace]).toEqual(firsts.map((hit) => Number(hit?.ngDotDir > 0)));
  });
});

describe.each([
  ["a torus", ring, (random, count) => randomPoints(random, count, 3)],
  ["a soup", unwelded(icosphere(2)), (random, count) => randomPoints(random, count, 2)],
  [
    "a far sphere",
    mapVertices(icosphere(2), (p) => p.map((x) => x + 1e6)),
    (r, n) => randomPoints(r, n, 2).map((x) => x + 1e6),
  ],
  ["a finely cut cube", subdivide(subdivide(cube(4))), (r, n) => randomPoints(r, n, 4).map((x) => Math.round(x) + 0)],
])("through the edges and vertices of %s", (_, arrays, originsOf) => {
  const mesh = new Mesh(arrays);
  const features = verticesAndMidpoints(mesh);
  const targets = new Float64Array(8 * features.length).map((_, i) => features[i % features.length]);
  const count = targets.length / 3;
  const near = originsOf(seededRandom(2), count);
  const isStuck = (i) => [0, 1, 2].every((axis) => near[i - (i % 3) + axis] === targets[i - (i % 3) + axis]);
  const rays = aimed(
    near.map((x, i) => x + Number(isStuck(i))),
    targets,
  );
  const all = castAllRaysSync(mesh, rays);

  test("castRays, occluded and intersectSegments give the first of all the hits", () => {
    const first = castRaysSync(mesh, rays);
    expect(first.primId).not.toContain(-1);
    for (const [name, values] of Object.entries(first)) {
      expect(values).toEqual(values.map((_, ray) => all[name][all.offsets[ray]]));
    }
    expect(occludedSync(mesh, rays)).not.toContain(0);
    expect(intersectSegmentsSync(mesh, { starts: rays.origins, ends: targets }).primId).toEqual(first.primId);
  });

  test("crossings add up to what contains says of the origin", () => {
    const inside = containsSync(mesh, { points: rays.origins });
    // On the surface itself, contains says 1 whichever way the ray goes.
    const netCrossing = (ray) =>
      all.distance[all.offsets[ray]] === 0
        ? 1
        : all.crossing.subarray(all.offsets[ray], all.offsets[ray + 1]).reduce((sum, step) => sum + step);
    expect([...inside.keys()].filter((ray) => inside[ray] !== netCrossing(ray))).toEqual([]);
    expect(inside).toContain(1);
  });

  test("no place is hit twice, and crossings alternate to end outside", () => {
    let faults = 0;
    for (let ray = 0; ray < count; ray++) {
      let expected = 1;
      for (let i = all.offsets[ray + 1] - 1; i >= all.offsets[ray]; i--) {
        if (i > all.offsets[ray] && all.distance[i] - all.distance[i - 1] < 1e-7) faults++;
        if (all.crossing[i] === 0) continue;
        if (all.crossing[i] !== expected || Math.sign(all.ngDotDir[i]) !== expected) faults++;
        expected = -expected;
      }
    }
    expect(faults).toBe(0);
    expect(all.crossing).toContain(0);
  });
});

describe("castAllRays", () => {
  test("counts a graze of a ridge or a corner as one hit and no crossing", () => {
    expect(only(castOne(box, [2, 0.3, 0], [-1, 0, 1]))).toMatchObject({ hitType: HitType.Edge, crossing: 0 });
    expect(only(castOne(box, [2, 2, 0], [-1, -1, 1]))).toMatchObject({ hitType: HitType.Vertex, crossing: 0 });
  });

  test.each([-1, 1])("counts no crossing for a ray that slides along the side at %d", (side) => {
    expect([...castOne(box, [-3, 0.3, side], [1, 0, 0]).crossing]).toEqual([0, 0, 0]);
    expect([...castOne(box, [-3, side, side], [1, 0, 0]).crossing]).toEqual([0, 0]);
  });

  test("lists both of two coincident faces, the lower first", () => {
    const hits = castOne(new Mesh(merged(insideOut(cube(2)), cube(2))), [0.1, 0.3, 0], [0.1, 0.2, 1]);
    expect(only(hits)).toMatchObject({ primId: [11, 23], crossing: [-1, 1] });
    expect(hits.distance[0]).toBe(hits.distance[1]);
  });

  test("has no cap", () => {
    const shells = new Mesh(merged(...Array.from({ length: 600 }, (_, i) => cube(600 - i))));
    const { distance } = castOne(shells, [0, 0, -400], [0, 0, 1]);
    expect(distance).toHaveLength(1200);
    expect(distance).toEqual(distance.toSorted());
  });

  test("keeps the order of a large shuffled batch", () => {
    const mesh = new Mesh(torus({ segments: 400, sides: 200 }));
    const rays = { ...randomRays(seededRandom(3), 20_000, 2), include: ["point"] };
    const [all, first] = [castAllRaysSync(mesh, rays), castRaysSync(mesh, rays)];
    const firstOfAll = (_, i) => {
      const ray = Math.floor(i / 3);
      return all.offsets[ray] < all.offsets[ray + 1] ? all.point[3 * all.offsets[ray] + (i % 3)] : NaN;
    };
    expect(first.point.map(firstOfAll)).toEqual(first.point);
  });
});

describe("intersectSegments", () => {
  const cross = (starts, ends) => only(intersectSegmentsSync(box, { starts, ends }));

  test("includes both ends", () => {
    expect(cross([0.25, 0.5, 0], [0.25, 0.5, 1])).toMatchObject({ distance: 1, point: [0.25, 0.5, 1], backFace: 1 });
    expect(cross([0.2, 0.5, 1], [0.2, 0.5, 0])).toMatchObject({ distance: 0, backFace: 0 });
    expect(cross([0.2, 0.5, 0], [0.2, 0.5, 1 - 1e-12]).primId).toBe(-1);
  });

  test("gives a segment without length no hit, and names a bad one", () => {
    expect(cross([1, 1, 1], [1, 1, 1]).primId).toBe(-1);
    expect(() => cross([0, 0, 0], [NaN, 0, 0])).toThrow("Segment 0 has an end");
    expect(() => cross([0, 0, 0], [])).toThrow("segment 0 has none");
  });
});
