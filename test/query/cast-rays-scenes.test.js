import {
  Box,
  castAllRaysSync,
  castRaysSync,
  Cylinder,
  Facet,
  HitType,
  Mesh,
  Mirror,
  Node,
  Scene,
  Sphere,
} from "rayfacet";
import { describe, expect, test } from "vitest";
import { cube, icosphere, insideOut, mapVertices, merged, tube } from "../support/meshes.js";
import { randomDirection, randomPoints, seededRandom } from "../support/random.js";
import { aimed, at, bruteForceHits, dot, minus, only, randomRays, verticesAndMidpoints } from "./brute-force.js";

const include = ["featureId", "point", "normal", "uv"];
const castOne = (target, origins, directions, options) =>
  only(castRaysSync(target, { origins, directions, include, ...options }));

describe("a Box", () => {
  const box = new Box({ size: [2, 4, 6] });
  const mesh = new Mesh(cube([2, 4, 6]));

  test("agrees with its mesh on random rays", () => {
    const rays = randomRays(seededRandom(1), 2000, 4);
    const [found, expected] = [box, mesh].map((target) => castRaysSync(target, rays));
    expect(found.primId).toEqual(expected.primId.map((face) => face >> 1));
    expect(found.hitType).toEqual(expected.hitType);
    expect(found.distance.some((distance, i) => Math.abs(distance - expected.distance[i]) > 1e-12)).toBe(false);
  });

  test("agrees with its mesh on crossings, grazes and slides between lattice points", () => {
    const random = seededRandom(2);
    const lattice = () => randomPoints(random, 6000, 2.49).map((x, i) => Math.round(x) * (1 + (i % 3)));
    const [origins, targets] = [lattice(), lattice()];
    const rays = aimed(origins, targets);
    rays.directions.forEach(
      (_, i) => at(rays.directions, Math.floor(i / 3)).every((x) => x === 0) && (rays.directions[i] = 1),
    );
    const [found, expected] = [box, mesh].map((target) => castAllRaysSync(target, rays));
    // The mesh also has diagonals, which a sliding ray meets edge-on.
    const summary = (hits, ray) =>
      Array.from({ length: hits.offsets[ray + 1] - hits.offsets[ray] }, (_, k) => hits.offsets[ray] + k)
        .filter((i) => Math.abs(hits.ngDotDir[i]) > 1e-9)
        .map((i) => [
          hits === found ? hits.primId[i] : hits.primId[i] >> 1,
          hits.crossing[i],
          hits.distance[i].toFixed(9),
        ]);
    for (let ray = 0; ray < 6000; ray++) expect(summary(found, ray)).toEqual(summary(expected, ray));
  });

  test("numbers its faces, edges and vertices", () => {
    expect(castOne(box, [0.5, 0, 0], [0, 1, 0])).toMatchObject({ primId: 3, normal: [0, 1, 0], uv: [0.75, 0.5] });
    expect(castOne(box, [0, 0, 0], [1, 0, -3])).toMatchObject({ hitType: HitType.Edge, featureId: 5, primId: 4 });
    const corners = castRaysSync(box, { ...aimed(new Float64Array(24).fill(0.1), mesh.vertices), include });
    expect([...corners.hitType]).toEqual(Array(8).fill(HitType.Vertex));
    expect([...corners.featureId]).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });
});

describe("a Sphere", () => {
  const sphere = new Sphere({ radius: 2 });

  test("is hit where the quadratic says", () => {
    const rays = randomRays(seededRandom(3), 500, 3);
    const { distance } = castRaysSync(sphere, rays);
    distance.forEach((found, i) => {
      const [origin, direction] = [at(rays.origins, i), at(rays.directions, i)];
      const b = dot(origin, direction) / Math.hypot(...direction);
      const root = Math.sqrt(b * b - dot(origin, origin) + 4);
      expect(found).toBeCloseTo([-b - root, -b + root].find((t) => t > 0) ?? Infinity, 10);
    });
  });

  test("is touched once by a tangent", () => {
    const tangent = only(castAllRaysSync(sphere, { origins: [-5, 1.2, 1.6], directions: [1, 0, 0] }));
    expect(tangent).toMatchObject({ distance: 5, crossing: 0, hitType: HitType.Face });
    expect(castOne(sphere, [-5, 0, 2 + 1e-12], [1, 0, 0]).primId).toBe(-1);
  });

  test("is hit again from its own surface only at the far end of the chord", () => {
    const first = castOne(sphere, [0.3, 0.4, 1e6], [0, 0, -1]);
    expect(Math.hypot(...first.point)).toBeCloseTo(2, 14);
    expect(castOne(sphere, first.point, [0, 0, -1], { fromFaces: [0] }).distance).toBeCloseTo(2 * first.point[2], 12);
    expect(castOne(sphere, first.point, [0, 0, 1], { fromFaces: [0] }).primId).toBe(-1);
  });
});

describe("a Cylinder", () => {
  const cylinder = new Cylinder({ radius: 1, length: 4 });

  test("is hit between its inscribed and circumscribed prisms", () => {
    const rays = randomRays(seededRandom(4), 2000, 0.7);
    const prism = (radius) => new Mesh(tube({ radius, length: 4, segments: 512, slices: 1 }));
    const shapes = [prism(1), cylinder, prism(1 / Math.cos(Math.PI / 512))];
    const [inner, found, outer] = shapes.map((target) => castRaysSync(target, rays).distance);
    expect(found.every((distance, i) => distance > inner[i] - 1e-12 && distance < outer[i] + 1e-12)).toBe(true);
  });

  test("has a side, two caps and two rims", () => {
    expect(castOne(cylinder, [0, 0, 1], [0, 1, 0])).toMatchObject({ primId: 0, normal: [0, 1, 0], uv: [0.75, 0.75] });
    expect(castOne(cylinder, [0.5, 0, -9], [0, 0, 1])).toMatchObject({ primId: 1, ngDotDir: -1, point: [0.5, 0, -2] });
    expect(castOne(cylinder, [0, 0, 0], [0.6, 0.8, 2])).toMatchObject({
      primId: 2,
      hitType: HitType.Edge,
      featureId: 1,
    });
    expect(castOne(cylinder, [0.6, 0.8, -5], [0, 0, 1])).toMatchObject({
      hitType: HitType.Edge,
      featureId: 0,
      distance: 3,
    });
  });
});

describe("a Scene", () => {
  const ball = icosphere(1, 0.6);

  function nestedInstances(random) {
    const geometry = new Mesh(ball);
    const nodes = [new Node({ name: "root" })];
    for (let i = 0; i < 20; i++) {
      const parent = nodes[Math.floor(random() * nodes.length)];
      const node = new Node({ name: `ball ${i}`, parent, geometry, location: randomPoints(random, 1, 1.5) });
      node.rotate(6 * random(), randomDirection(random));
      nodes.push(node);
    }
    return new Scene(nodes[0]);
  }

  test("of nested, rotated instances agrees with brute force", () => {
    const random = seededRandom(5);
    const scene = nestedInstances(random);
    const flat = merged(...scene.nodes.slice(1).map((node) => mapVertices(ball, (p) => node.pointToWorld(p))));
    const rays = randomRays(random, 600, 2);
    const [first, all] = [castRaysSync(scene, { ...rays, include }), castAllRaysSync(scene, rays)];
    const expected = bruteForceHits(flat, rays);
    const flatIds = ({ primId, nodeId }) => [...primId].map((face, i) => (face < 0 ? -1 : 80 * (nodeId[i] - 1) + face));
    expect(flatIds(first)).toEqual(expected.map(([hit]) => hit?.primId ?? -1));
    expect(flatIds(all)).toEqual(expected.flat().map((hit) => hit.primId));
    expect(all.primId.length).toBeGreaterThan(300);
    expected.forEach(([hit], i) => {
      if (!hit) return;
      expect(first.distance[i]).toBeCloseTo(hit.distance, 11);
      expect(Math.hypot(...minus(at(first.normal, i), hit.normal))).toBeLessThan(1e-11);
    });
  });

  test("keeps vertices and edges exact through transforms", () => {
    const scene = nestedInstances(seededRandom(6));
    const node = scene.nodes.at(-1);
    const features = verticesAndMidpoints(node.geometry);
    const targets = mapVertices({ vertices: features }, (p) => node.pointToWorld(p)).vertices;
    const origins = mapVertices({ vertices: features }, (p) => node.pointToWorld(p.map((x) => 0.9999 * x))).vertices;
    const hits = castRaysSync(scene, aimed(origins, targets));
    expect([...hits.hitType]).toEqual([...Array(42).fill(HitType.Vertex), ...Array(120).fill(HitType.Edge)]);
  });

  test("gives a tie to the lower node, follows changes, and lets a ray start on a node", () => {
    const root = new Node({ name: "root" });
    const geometry = new Box({ size: [1, 1, 1] });
    const upper = new Node({ name: "upper", parent: root, geometry, location: [0, 0, 1] });
    new Node({ name: "lower", parent: root, geometry });
    const scene = new Scene(root);
    expect(castOne(scene, [0, 0, 0], [0, 0, 1])).toMatchObject({ nodeId: 1, primId: 4, distance: 0.5 });
    expect(castOne(scene, [0, 0, 0.5], [0, 0, 1], { fromFaces: [5] }).distance).toBe(1);
    upper.translate([0, 0, 1]);
    expect(castOne(scene, [0, 0, 0], [0, 0, 1])).toMatchObject({ nodeId: 2, primId: 5 });
    expect(castOne(scene, [0, 0, 0.499], [0, 0, 1], { fromFaces: [5], fromNodes: [2] }).nodeId).toBe(1);
    expect(() => castOne(scene, [0, 0, 0], [0, 0, 1], { fromFaces: [5], fromNodes: [0] })).toThrow("fromNodes[0]");
  });

  test("without geometry is missed", () => {
    expect(castOne(new Scene(new Node({ name: "root" })), [0, 0, 0], [0, 0, 1]).nodeId).toBe(-1);
  });
});

test("the facet that light would meet is named, by place and side", () => {
  const facets = [
    new Facet({ label: "corner", normal: Box.normals.top, where: "x > 0", kind: new Mirror() }),
    new Facet({ label: "lining", side: "inside", where: ([, y]) => y > 0, kind: new Mirror() }),
  ];
  const rays = {
    origins: [0.3, 0.1, 5, -0.3, 0.1, 5, -0.3, 0.1, 0, -0.3, -0.1, 0],
    directions: [0, 0, -1, 0, 0, -1, 0, 0, 1, 0, 0, 1],
  };
  for (const target of [new Box({ size: [1, 1, 1], facets }), new Mesh({ ...insideOut(cube()), facets })]) {
    const hits = castRaysSync(target, { ...rays, include: ["facet"] });
    expect([...hits.facet]).toEqual([0, -1, 1, -1]);
    expect(hits).not.toHaveProperty("point");
  }
});
