import { Box, inspectMesh, inspectMeshSync, Mesh } from "rayfacet";
import { describe, expect, it } from "vitest";
import { cube, flipped, joined, moved, random, soup, torus, without } from "./shapes.js";

const inspect = (shape) => inspectMeshSync(new Mesh(shape));
const pairs = (list) => Array.from({ length: list.length / 2 }, (_, i) => `${list[2 * i]}-${list[2 * i + 1]}`).sort();
const withFaces = (shape, ...faces) => ({ ...shape, faces: [...shape.faces, ...faces] });

describe("inspectMesh", () => {
  it("finds nothing wrong with a cube, and measures it", async () => {
    const none = new Uint32Array();
    expect(await inspectMesh(new Mesh(cube()))).toEqual({
      vertexCount: 8,
      faceCount: 12,
      closed: true,
      balanced: true,
      orientation: "outward",
      componentCount: 1,
      area: 24,
      volume: 8,
      bounds: { min: [-1, -1, -1], max: [1, 1, 1] },
      openEdgeCount: 0,
      nonManifoldEdgeCount: 0,
      inconsistentEdgeCount: 0,
      unbalancedEdgeCount: 0,
      duplicateFaceCount: 0,
      degenerateFaceCount: 0,
      openEdges: none,
      nonManifoldEdges: none,
      inconsistentEdges: none,
      unbalancedEdges: none,
      duplicateFaces: none,
      degenerateFaces: none,
    });
  });

  it("judges unwelded triangles by position", () => {
    expect(inspect(soup(cube()))).toMatchObject({ vertexCount: 36, closed: true, balanced: true, componentCount: 1 });
  });

  it("calls a mirrored mesh inward, with the same volume", () => {
    expect(inspect(flipped(cube()))).toMatchObject({ balanced: true, orientation: "inward", volume: 8 });
  });

  it("keeps the volume's digits far from the origin", () => {
    expect(inspect(moved(cube(), [1e9, -1e9, 1e9]))).toMatchObject({ orientation: "outward", volume: 8, area: 24 });
  });

  it("lists the rim of a hole as its faces run it", () => {
    const [a, b, c] = cube().faces[0];
    const found = inspect(without(cube(), (face) => face === 0));
    expect(found).toMatchObject({ closed: false, balanced: false, orientation: "outward", openEdgeCount: 3 });
    expect(pairs(found.openEdges)).toEqual(pairs([b, a, c, b, a, c]));
    expect(found.unbalancedEdges).toEqual(found.openEdges);
  });

  it("calls a mesh with a flipped face closed, but not balanced", () => {
    const shape = cube();
    shape.faces[3].reverse();
    expect(inspect(shape)).toMatchObject({
      closed: true,
      balanced: false,
      orientation: "inconsistent",
      inconsistentEdgeCount: 3,
    });
  });

  it("calls cubes that share an edge non-manifold, but balanced", () => {
    const found = inspect(joined(cube(), moved(cube(), [2, 2, 0])));
    expect(found).toMatchObject({ balanced: true, nonManifoldEdgeCount: 1, componentCount: 1, volume: 16 });
  });

  it("lists duplicates of either winding, but not the first copy", () => {
    const [a, b, c] = cube().faces[5];
    const found = inspect(soup(withFaces(cube(), [b, c, a], [c, b, a])));
    expect([...found.duplicateFaces]).toEqual([12, 13]);
    expect(found).toMatchObject({ balanced: true, nonManifoldEdgeCount: 3 });
  });

  it("lists collapsed faces, which open no edge", () => {
    const found = inspect(withFaces(cube(), [0, 0, 7], [2, 2, 2]));
    expect([...found.degenerateFaces]).toEqual([12, 13]);
    expect(found).toMatchObject({ closed: true, balanced: true, nonManifoldEdgeCount: 0 });
  });

  it.each([1e-20, 1, 1e20])("tells a collinear face from a sliver at the scale %d", (scale) => {
    const vertices = [0, 0, 0, 0.1, 0.2, 0.3, 0.3, 0.6, 0.9, 0.3, 0.6, 0.9 + 1e-10].map((value) => value * scale);
    expect([...inspect({ vertices, faces: [0, 1, 2, 0, 1, 3] }).degenerateFaces]).toEqual([0]);
  });

  it("counts components without the vertices that no face uses", () => {
    const shape = joined(cube(), moved(cube(), [5, 0, 0]), { vertices: [[99, 99, 99]], faces: [] });
    expect(inspect(shape)).toMatchObject({ componentCount: 2, bounds: { max: [6, 1, 1] } });
  });

  it("gives a tilted flat sheet no orientation", () => {
    const found = inspect({ vertices: [1, 0, 0, 0, 1, 0, 0, 0, 1], faces: [0, 1, 2] });
    expect(found).toMatchObject({ closed: false, orientation: "undetermined" });
    expect(found.volume).toBeLessThan(1e-15);
  });

  it("agrees with a table of edges on a large damaged mesh, on any number of threads", async () => {
    const next = random(1);
    const shape = without(torus(100, 60), () => next() < 0.02);
    shape.faces.push(...shape.faces.filter(() => next() < 0.02).map((face) => [...face]));
    for (const face of shape.faces) if (next() < 0.02) face.reverse();

    const runs = new Map();
    for (const face of shape.faces) {
      face.forEach((from, corner) => {
        const key = `${from}-${face[(corner + 1) % 3]}`;
        runs.set(key, (runs.get(key) ?? 0) + 1);
      });
    }
    const back = (key) => runs.get(key.split("-").reverse().join("-")) ?? 0;
    const where = (holds) => [...runs.keys()].filter((key) => holds(runs.get(key), back(key))).sort();

    const found = await inspectMesh(new Mesh(shape), { threads: 2 });
    expect(pairs(found.openEdges)).toEqual(where((forth, back) => forth + back === 1));
    expect(pairs(found.inconsistentEdges)).toEqual(where((forth, back) => forth > back + 1));
    expect(pairs(found.unbalancedEdges)).toEqual(where((forth, back) => forth > back));
    const crowded = new Set(where((forth, back) => forth + back > 2).map((key) => key.split("-").sort().join()));
    expect(found.nonManifoldEdgeCount).toBe(crowded.size);
    expect(inspectMeshSync(new Mesh(shape), { threads: 1 })).toEqual(found);
  });

  it("refuses other targets, unknown options and an aborted signal", async () => {
    await expect(inspectMesh(new Box({ size: [1, 1, 1] }))).rejects.toThrow(/Expected a Mesh/);
    expect(() => inspectMeshSync(new Mesh(cube()), { thread: 1 })).toThrow(/Did you mean "threads"/);
    await expect(inspectMesh(new Mesh(cube()), { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: "ABORTED",
    });
  });
});
