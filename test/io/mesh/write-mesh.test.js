import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { Mesh, readMesh, writeMesh } from "rayfacet";
import { describe, expect, test } from "vitest";
import { icosphere } from "../../support/meshes.js";
import { scratchFolder } from "../../support/scratch.js";
import { box, expectBox, expectRefusal, tagsOf } from "./samples.js";

const file = scratchFolder();
const ids = (first, end) => Array.from({ length: end - first }, (_, at) => first + at);

async function written(name, mesh, options) {
  await writeMesh(file(name), mesh, options);
  return file(name);
}

/** The header and the rows, as words, of a PLY file in text. */
async function plyText(mesh, options) {
  const text = readFileSync(await written("text.ply", mesh, { encoding: "ascii", ...options }), "utf8");
  const [header, body] = text.split("end_header\n");
  const rows = body.trimEnd().split("\n");
  return { header, vertices: rows.slice(0, mesh.vertexCount), faces: rows.slice(mesh.vertexCount) };
}

describe.each([
  ["mesh.ply", {}],
  ["mesh.ply", { encoding: "ascii" }],
  ["mesh.obj", {}],
  ["mesh.OBJ.gz", {}],
  ["mesh.dat", { format: "ply" }],
])("%s with %o", (name, options) => {
  test.each([Float64Array, Float32Array])("keeps every bit of the coordinates", async (Type) => {
    const { vertices, faces } = icosphere(2, 1e6 / 3);
    const mesh = new Mesh({ vertices: Type.from(vertices, (x) => x + 0.1), faces });
    const back = await readMesh(await written(name, mesh, options));
    expect(back.vertices).toEqual(mesh.vertices);
    expect(back.faces).toEqual(mesh.faces);
  });

  test("keeps any tags", async () => {
    const prefix = fc.constantFrom("", "group:", "object:", "material:", "label:", "color:", "red:", "tag_set:");
    const awkward = fc.constantFrom(
      "1",
      "-0",
      "#ff0000",
      "default",
      "a b",
      "a_b",
      "a # b",
      "\\",
      "\nend_header\n",
      " ",
    );
    const tag = fc.tuple(prefix, fc.oneof(awkward, fc.string({ unit: "binary", minLength: 1, maxLength: 4 })));
    const faces = fc.oneof(
      fc.subarray(ids(0, 12), { minLength: 1 }),
      fc.constantFrom(ids(0, 12), ids(0, 5), ids(5, 12)),
    );
    const property = fc.asyncProperty(fc.array(fc.tuple(tag, faces), { maxLength: 5 }), async (entries) => {
      const mesh = new Mesh({ ...box, tags: new Map(entries.map(([parts, list]) => [parts.join(""), list])) });
      const back = await readMesh(await written(name, mesh, options));
      expectBox(back);
      expect(tagsOf(back)).toEqual(tagsOf(mesh));
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

test("PLY keeps the precision that decides whether faces touch", async () => {
  const precision = { absolute: 5e-4, relative: 0 };
  expect((await readMesh(await written("a.ply", new Mesh({ ...box, precision })))).precision).toEqual(precision);
});

test("tags are written in the format's own way where it has one", async () => {
  const [few, rest] = [ids(0, 2), ids(2, 12)];
  const labelled = { "label:-3": few, "label:7": rest, "color:#ff0010": ids(0, 12) };
  const { header, faces } = await plyText(new Mesh({ ...box, tags: labelled }));
  expect(header).toMatch(/property int label\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n$/);
  expect(faces[1]).toBe("3 0 6 2 -3 255 0 16");

  const named = { "object:My part": ids(0, 12), "material:glass": few, "material:gold": rest, "group:lid": few };
  const text = readFileSync(await written("a.obj", new Mesh({ ...box, tags: named })), "utf8");
  expect(text.match(/^[^vf].*/gm)).toEqual(["o My part", "usemtl glass", "g lid", "usemtl gold", "g default"]);
});

describe("values", () => {
  const mesh = new Mesh({ ...box, tags: { "color:#00ff00": ids(0, 12) } });
  const after = (count) => (row) => row.split(" ").slice(count).join(" ");
  // The ends and the middle of viridis.
  const [low, middle, high] = ["68 1 84", "33 145 140", "253 231 37"];

  test("at vertices become a quality and a colour, grey for NaN", async () => {
    const { header, vertices } = await plyText(mesh, { values: [2, 4, 6, NaN, Infinity, 2, 2, 2] });
    expect(header).toMatch(/z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\nproperty float quality/);
    const expected = [`${low} 2`, `${middle} 4`, `${high} 6`, "128 128 128 nan", `${high} inf`];
    expect(vertices.slice(0, 5).map(after(3))).toEqual(expected);
  });

  test("at faces colour the vertices too, and a range clips the colours only", async () => {
    const { vertices, faces } = await plyText(mesh, { values: ids(0, 12), range: [1, 3] });
    expect([0, 2, 11].map((face) => after(4)(faces[face]))).toEqual([`0 ${low} 0`, `0 ${middle} 2`, `0 ${high} 11`]);
    const around = ids(0, 12).filter((face) => box.faces.slice(3 * face, 3 * face + 3).includes(0));
    expect(after(6)(vertices[0])).toBe(String(around.reduce((sum, face) => sum + face) / around.length));
  });

  test.each(["viridis", "magma", "cividis", "turbo"])("in %s add no tags when read again", async (colorMap) => {
    const back = await readMesh(await written("a.ply", mesh, { values: ids(0, 12), colorMap }));
    expect(tagsOf(back)).toEqual(tagsOf(mesh));
  });

  test("need a place where there are as many vertices as faces", async () => {
    const even = new Mesh({ vertices: box.vertices, faces: box.faces.slice(0, 24) });
    await expectRefusal(written("a.ply", even, { values: ids(0, 8) }), /say which with "at"/, "INVALID_ARGUMENT");
    expect((await plyText(even, { values: ids(0, 8), at: "faces" })).faces[0]).toBe(`3 0 4 6 ${low} 0`);
  });
});

test.each([
  ["bad.ply", { values: [1, 2] }, /the 8 vertices or the 12 faces, got 2/, "INVALID_ARGUMENT"],
  ["bad.ply", { values: ids(0, 8), range: [2, 1] }, /range/, "INVALID_ARGUMENT"],
  ["bad.ply", { colorMap: "magma" }, /need values/, "INVALID_ARGUMENT"],
  ["bad.obj", { values: ids(0, 8) }, /no place for values/, "INVALID_ARGUMENT"],
  ["bad.stl", {}, /\.ply or \.obj/, "UNSUPPORTED_FORMAT"],
  ["bad/a.ply", {}, /no such file or folder/, "FILE_ACCESS"],
])("%s with %o is refused and leaves no file", async (name, options, message, code) => {
  await expectRefusal(written(name, new Mesh(box), options), message, code);
  expect(readdirSync(file("")).filter((entry) => /^bad|tmp$/.test(entry))).toEqual([]);
});
