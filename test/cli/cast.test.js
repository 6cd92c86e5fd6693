import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { objOf } from "../io/mesh/samples.js";
import { npyOf, tableOf } from "../io/table/samples.js";
import { rayfacet } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

const file = scratchFolder();
const box = file("box.obj", objOf());
// At a face, past the box, and at the diagonal of its top.
const rows = [
  [-2, 0.5, -1, 3, 0, 0],
  [-2, 9, 0, 1, 0, 0],
  [0, 0, 5, 0, 0, -1],
];
const rays = file("rays.csv", tableOf(rows));

const cast = async (...args) => (await rayfacet("cast", ...args)).stdout;
const json = async (...args) => JSON.parse(await cast(...args, "--json"));

test("each ray gets a row of CSV, from text or from NumPy", async () => {
  const expected =
    "ray,primId,hitType,distance,ngDotDir,nodeId\n0,1,2,1.5,-1,0\n1,-1,-1,Infinity,NaN,-1\n2,10,1,3.5,-1,0\n";
  expect(await cast(box, rays)).toBe(expected);
  expect(await cast(box, file("rays.npy", npyOf("3, 6", rows.flat())))).toBe(expected);
  expect(await cast(box, rays, "--out", file("hits.csv"))).toMatch(/^2 of 3 rays hit/);
  expect(readFileSync(file("hits.csv"), "utf8")).toBe(expected);
});

test("--all lists every hit with its ray, and --include adds columns", async () => {
  const [header, ...hits] = (await cast(box, rays, "--all", "--include", "normal,point")).trimEnd().split("\n");
  expect(header).toBe("ray,primId,hitType,distance,ngDotDir,nodeId,crossing,x,y,z,nx,ny,nz");
  const expected = [
    [0, -1, -0.5, 0.5, -1, -1, 0, 0],
    [0, 1, 0.5, 0.5, -1, 1, 0, 0],
    [2, -1, 0, 0, 1.5, 0, 0, 1],
    [2, 1, 0, 0, -1.5, 0, 0, -1],
  ];
  const found = hits.map((hit) => hit.split(",").toSpliced(1, 5).map(Number));
  expect(found).toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, 14))));
  expect(await cast(box, rays, "--all", "--out", file("all.csv"))).toMatch(/^2 of 3 rays hit/);
});

test("--json gives the library's arrays, within the distances asked for", async () => {
  const hits = await json(box, rays, "--min-distance", 2, "--max-distance", 3);
  expect(hits).toMatchObject({ distance: [2.5, null, null], ngDotDir: [1, null, null], hitType: [2, -1, -1] });
});

test("--json stays valid for more rays than one piece of output holds", async () => {
  const many = file("many.csv", tableOf(rows).repeat(6000));
  expect((await json(box, many)).primId).toEqual(Array(6000).fill([1, -1, 10]).flat());
});

test("a NumPy file holds aligned, named records", async () => {
  await cast(box, rays, "--out", file("hits.npy"));
  const bytes = readFileSync(file("hits.npy"));
  const bodyAt = 10 + bytes.readUInt16LE(8);
  expect(bytes.toString("latin1", 10, bodyAt).trimEnd()).toBe(
    "{'descr': [('ray', '<u4'), ('primId', '<i4'), ('hitType', '<i1'), ('distance', '<f8'), ('ngDotDir', '<f8'), " +
      "('nodeId', '<i4')], 'fortran_order': False, 'shape': (3,), }",
  );
  expect([bodyAt % 64, bytes.length - bodyAt]).toEqual([0, 3 * 29]);
  expect([0, 1, 2].map((ray) => bytes.readDoubleLE(bodyAt + 29 * ray + 9))).toEqual([1.5, Infinity, 3.5]);
});

test("a scene file is a target, and its nodes are named", async () => {
  const nodes = { world: { sphere: { radius: 20 } }, plate: { box: { size: [1, 2, 3] } } };
  const hits = await json(file("scene.json", JSON.stringify({ version: "1.0", nodes })), rays);
  expect(hits.nodeId.map((id) => hits.nodes[id])).toEqual(["plate", "world", "plate"]);
});

test.each([
  ["no ray file", [box], 2, /missing required argument 'rays'/],
  ["an unknown field", [box, rays, "--include", "colour"], 2, /featureId, point, normal, uv, facet/],
  ["an empty range", [box, rays, "--min-distance", 2, "--max-distance", 1], 2, /exceeds/],
  ["writing over the rays", [box, rays, "--out", rays], 2, /would overwrite an input/],
  ["scaling a scene", ["scene.yml", rays, "--scale", 2], 2, /are for meshes/],
  ["a bad ray", [box, file("bad.csv", "0,0,0,1,0,0\n0,0,0,0,0,0\n")], 1, /bad\.csv, line 2: the direction is zero/],
])("%s is refused", async (_, args, code, message) => {
  expect(await rayfacet("cast", ...args)).toEqual({ code, stdout: "", stderr: expect.stringMatching(message) });
});
