import { inspectMesh, readMesh } from "rayfacet";
import { describe, expect, test } from "vitest";
import { expectRefusal, lines, tagsOf } from "./samples.js";

const read = (...parts) => readMesh(Buffer.from(lines(...parts)));
const square = ["v 0 0 0", "v 1 0 0", "v 1 1 0", "v 0 1 0"];

test("corners may carry textures and normals, count backwards, and run over lines", async () => {
  const mesh = await read(square, "vt 0 0", "vn 0 0 1", "f 1/1 2/1/1 3//1", "l 1 2", "f -4 -2 \\", " -1 # last");
  expect([...mesh.faces]).toEqual([0, 1, 2, 0, 2, 3]);
  expect(mesh.sourcePolygon).toBeUndefined();
});

test("a face may come before its vertices, which may have colours", async () => {
  expect((await read("f 1 2 3", "v 0 0 0 1 0 0", "v 2 0 0 0 1 0", "v 0 2 0 0 0 1")).area).toBe(2);
});

test("groups, objects and materials each hold until the next of their kind", async () => {
  const mesh = await read(
    square,
    ["usemtl Material #25", "g top lid", "f 1 2 3 4"],
    ["o Part one # a comment", "g default", "f 1 2 3"],
    ["usemtl", "g top", "f 1 3 4", "g unused"],
  );
  expect(tagsOf(mesh)).toEqual({
    "material:Material #25": [0, 1, 2],
    "group:top": [0, 1, 3],
    "group:lid": [0, 1],
    "object:(none)": [0, 1],
    "object:Part one": [2, 3],
  });
  expect([...mesh.sourcePolygon]).toEqual([0, 0, 1, 2]);
});

test.each(["utf8", "latin1"])("names in %s keep their letters", async (encoding) => {
  const mesh = await readMesh(Buffer.from(lines(square, "g Rückseite", "f 1 2 3"), encoding));
  expect([...mesh.tags.keys()]).toEqual(["group:Rückseite"]);
});

test.each([
  ["f 1 2 5", /line 5: a face uses vertex 5, but there are 4/],
  ["f 0 1 2", /line 5: .*counted from 1/],
  ["f -5 1 2", /line 5: .*only 4 come before/],
  ["f 1 2", /line 5: a face needs 3 corners/],
  ["f 1 2 3.5", /line 5: .*"3.5"/],
  ["v 1 2", /line 5: expected a finite coordinate/],
  ["v 1 nan 2", /line 5: .*"nan"/],
  ["v 1 1e999 2", /line 5: .*"1e999"/],
  ["1 2 3", /line 5: expected an OBJ statement/],
  ["surf 0 1 0 1 1 2 3 4", /line 5: free-form/],
])("%j is refused with its line", (line, message) => expectRefusal(read(square, line, "f 1 2 3"), message));

describe.each([
  ["a dart", [0, 0, 2, 1, 4, 0, 2, 3], 4],
  ["an L", [0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2], 3],
  ["a comb with corners on its sides", [0, 0, 1, 0, 2, 0, 3, 0, 3, 2, 2, 2, 2, 1, 1, 1, 1, 2, 0, 2, 0, 1], 5],
])("a prism on %s", (_, outline, area) => {
  const size = outline.length / 2;
  const ring = Array.from({ length: size }, (_, at) => at);

  test.each([0, 1, 2])("is closed and has its volume, along axis %i and from any first corner", async (axis) => {
    const vertices = [0, 1].flatMap((height) =>
      ring.map((at) => {
        const point = [outline[2 * at], outline[2 * at + 1], height];
        return `v ${[0, 1, 2].map((part) => point[(part + axis) % 3]).join(" ")}`;
      }),
    );
    for (const first of ring) {
      const turned = ring.map((at) => ((at + first) % size) + 1);
      const sides = ring.map((at) => [at + 1, ((at + 1) % size) + 1]).map(([a, b]) => [a, b, b + size, a + size]);
      const faces = [turned.toReversed(), turned.map((vertex) => vertex + size), ...sides];
      const mesh = await read(
        vertices,
        "g caps",
        faces.map((face) => `f ${face.join(" ")}`).toSpliced(2, 0, "g sides"),
      );
      const health = await inspectMesh(mesh);
      expect(health).toMatchObject({ closed: true, orientation: "outward", nonManifoldEdgeCount: 0 });
      expect(health.volume).toBeCloseTo(area, 12);
      const edges = ring.map((at) => [0, 1].map((xy) => outline[2 * at + xy] - outline[2 * ((at + 1) % size) + xy]));
      expect(mesh.area).toBeCloseTo(2 * area + edges.reduce((sum, edge) => sum + Math.hypot(...edge), 0), 12);
      expect(mesh.tags.get("group:caps")).toHaveLength(2 * (size - 2));
    }
  });
});
