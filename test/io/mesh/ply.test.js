import { readMesh } from "rayfacet";
import { describe, expect, test } from "vitest";
import { streamPlainPly } from "../../../lib/io/mesh/ply-stream.js";
import { icosphere } from "../../support/meshes.js";
import { scratchFolder } from "../../support/scratch.js";
import { box, expectBox, expectRefusal, plyElements, plyEncodings, plyOf, samples, tagsOf } from "./samples.js";

const file = scratchFolder();
const { vertex, face } = plyElements();
const corners = face.properties[0];

describe.each(plyEncodings)("%s", (encoding) => {
  const read = (elements) => readMesh(file("mesh.ply", plyOf(encoding, elements)));

  test("integer face properties and colours become tags, on both halves of a quad", async () => {
    const properties = ["short label", corners, "float weight", "uchar red", "uchar green", "uchar blue"];
    const rows = [
      [-3, [0, 1, 3, 2], 0.5, 255, 0, 0],
      [7, [0, 1, 4], 0.25, 255, 0, 0],
      [-3, [1, 5, 4], 1, 0, 16, 255],
    ];
    expect(tagsOf(await read({ vertex, face: { properties, rows } }))).toEqual({
      "label:-3": [0, 1, 3],
      "label:7": [2],
      "color:#ff0000": [0, 1, 2],
      "color:#0010ff": [3],
    });
  });

  test("other properties and elements are passed over, in any order", async () => {
    const mesh = await read({
      face: {
        properties: ["list int ushort vertex_index", "list uchar float uv"],
        rows: face.rows.map(([f]) => [f, [1, 2]]),
      },
      edge: { properties: ["int a", "list uchar char b"], rows: [[1, [2, 3]]] },
      vertex: {
        properties: ["double z", "uchar red", "float y", "float x"],
        rows: vertex.rows.map(([x, y, z]) => [z, 9, y, x]),
      },
    });
    expectBox(mesh);
    expect(mesh.tags.size).toBe(0);
  });

  test("strips alternate their winding, restart at -1 and skip joins", async () => {
    const tristrips = { properties: ["list int int vertex_indices"], rows: [[[0, 1, 2, 3, -1, 4, 4, 5, 6]]] };
    expect([...(await read({ vertex, tristrips })).faces]).toEqual([0, 1, 2, 2, 1, 3, 5, 4, 6]);
  });

  test.each([8, -1])("the index %i is refused with its place", async (index) => {
    const rows = [...face.rows, [[0, 1, index]]];
    await expectRefusal(read({ vertex, face: { ...face, rows } }), `(line 30|byte \\d+): a face uses vertex ${index},`);
  });

  test("a coordinate that is not finite is refused with its place", async () => {
    await expectRefusal(
      read({ vertex: { ...vertex, rows: vertex.rows.with(2, [0, NaN, 0]) }, face }),
      /(line 12|byte \d+): .*NaN/,
    );
  });

  test("a header that claims too much, or too little, is refused", async () => {
    const claiming = (from, to) =>
      readMesh(
        file(
          "claim.ply",
          Buffer.from(plyOf(encoding, { vertex, face }).toString("latin1").replace(from, to), "latin1"),
        ),
      );
    await expectRefusal(claiming("vertex 8", "vertex 400000000"), /line 3: the header claims 400000000/);
    await expectRefusal(claiming("face 12", "face 4000000000000"), /line 7: the header claims/);
    await expectRefusal(claiming("face 12", "face 10"), /more records than the header lists/);
  });
});

test("a value missing from a line of text does not shift the others", async () => {
  const rows = vertex.rows.with(1, [0, 0]).with(5, [0, 0, 0, 0]);
  await expectRefusal(readMesh(plyOf("ascii", { vertex: { ...vertex, rows }, face })), /line 11: /);
});

test.each(["\n", "\r\n", "\r"])("binary data may start with a line feed after a header with %j", async (lineEnd) => {
  const bytes = Buffer.from(samples["little.ply"]);
  const bodyAt = bytes.indexOf("end_header") + 11;
  bytes[bodyAt] = 0x0a;
  const header = Buffer.from(bytes.toString("latin1", 0, bodyAt).replaceAll("\n", lineEnd));
  const mesh = await readMesh(file("feed.ply", Buffer.concat([header, bytes.subarray(bodyAt)])));
  expect(mesh.vertices[0]).toBe(bytes.readFloatLE(bodyAt));
  expect(mesh.faces).toEqual(box.faces);
});

test("a property that only numbers the faces of a large mesh gives no tags", async () => {
  const rows = Array.from({ length: 70_000 }, (_, at) => [[0, 1, 2], at, at % 2]);
  const mesh = await readMesh(plyOf("ascii", { vertex, face: { properties: [corners, "int id", "int side"], rows } }));
  expect([...mesh.tags.keys()]).toEqual(["side:0", "side:1"]);
});

test.each([
  ["binary_little_endian", "float"],
  ["binary_big_endian", "double"],
])("a %s file of %s, of several blocks, is streamed to the same mesh as its bytes give", async (encoding, type) => {
  const large = plyElements(icosphere(6), type);
  const bytes = plyOf(encoding, {
    vertex: {
      properties: ["uchar a", ...large.vertex.properties, "short b"],
      rows: large.vertex.rows.map((row) => [1, ...row, 2]),
    },
    face: { properties: ["float area", corners], rows: large.face.rows.map((row) => [0.5, ...row]) },
  });
  const [streamed, parsed] = [await streamPlainPly(file("large.ply", bytes)), await readMesh(bytes)];
  for (const part of ["vertices", "faces"]) {
    expect(Buffer.from(streamed[part].buffer).equals(Buffer.from(parsed[part].buffer))).toBe(true);
  }
  expect(streamed.precision).toEqual(parsed.precision);
});
