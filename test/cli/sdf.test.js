import { existsSync, readdirSync, readFileSync } from "node:fs";
import { Mesh, readMesh, shapeDiameter } from "rayfacet";
import { describe, expect, test } from "vitest";
import { parseNpy } from "../../lib/io/table/npy.js";
import { objOf, offOf } from "../io/mesh/samples.js";
import { rayfacet } from "../support/cli.js";
import { icosphere, tube } from "../support/meshes.js";
import { scratchFolder } from "../support/scratch.js";

const file = scratchFolder();
const shape = tube({ segments: 12, slices: 4 });
const mesh = new Mesh(shape);
const rod = file("rod.obj", objOf(shape));
const ball = file("ball.off", offOf(icosphere(3, 4.5)));

const json = async (...args) => JSON.parse((await rayfacet("sdf", ...args, "--json")).stdout);

function readCsv(path) {
  const [header, ...rows] = readFileSync(path, "utf8").trimEnd().split("\n");
  return { header, rows: rows.map((row) => row.split(",").map(Number)) };
}

test("a sphere measures 7/9 of its diameter, in the unit that --scale gives", async () => {
  const { summary, values, at } = await json(ball, "--scale", 10);
  expect([at, summary.count, summary.finiteCount]).toEqual(["vertices", 642, 642]);
  expect(Math.abs(summary.mean / 70 - 1)).toBeLessThan(0.01);
  const sorted = values.toSorted((a, b) => a - b);
  expect(summary).toMatchObject({ min: sorted[0], median: (sorted[320] + sorted[321]) / 2, max: sorted[641] });
});

test.each([
  [["--at", "faces", "--method", "cgal"], { at: "faces", method: "cgal" }],
  [["--rays", 7, "--cone-angle", 90, "--threads", 1], { rays: 7, coneAngle: Math.PI / 2 }],
  [["--smooth", "--normalize"], { smooth: true, normalize: true }],
])("%j gives what the library gives", async (flags, options) => {
  const { values, validRays } = await shapeDiameter(mesh, options);
  expect(await json(rod, ...flags)).toMatchObject({ values: [...values], validRays: [...validRays] });
});

test("one call saves CSV, NumPy and PLY, and prints a summary", async () => {
  const outs = ["all.csv", "all.npy", "all.ply"].map((name) => file(name));
  const { code, stdout, stderr } = await rayfacet("sdf", rod, ...outs.flatMap((path) => ["--out", path]));
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/rod\.obj +vertices +62 +100% /);

  const { values, validRays } = await shapeDiameter(mesh);
  const rows = [...values].map((value, at) => [
    at,
    ...shape.vertices.slice(3 * at, 3 * at + 3).map((x) => x + 0),
    value,
    validRays[at],
  ]);
  expect(readCsv(outs[0])).toEqual({ header: "vertex,x,y,z,diameter,validRays", rows });
  expect(parseNpy({ bytes: readFileSync(outs[1]), name: "" })).toMatchObject({ shape: [62], values });
  expect((await readMesh(outs[2])).faces).toEqual(shape.faces);
  expect(readFileSync(outs[2]).includes(Buffer.from(Float32Array.of(values[30]).buffer))).toBe(true);
});

test("the colours of a PLY file span the 2nd to the 98th percentile", async () => {
  const sorted = (await json(ball, "--out", file("ball.ply"))).values.sort((a, b) => a - b);
  expect(readFileSync(file("ball.ply"), "latin1")).toContain(JSON.stringify(["viridis", sorted[13], sorted[628]]));
});

test("a subset keeps its order, with faces placed at their centroids", async () => {
  const subset = ["--at", "faces", "--indices", file("faces.txt", "40\n3\n")];
  await rayfacet("sdf", rod, ...subset, "--out", file("some.csv"), "--out", file("some.ply"));
  const { values } = await shapeDiameter(mesh, { at: "faces" });
  const { header, rows } = readCsv(file("some.csv"));
  expect(header).toMatch(/^face,/);
  expect(rows.map((row) => [row[0], row[4]])).toEqual([40, 3].map((face) => [face, values[face]]));
  const heights = [...shape.faces.slice(120, 123)].map((vertex) => shape.vertices[3 * vertex + 2]);
  expect(rows[0][3]).toBeCloseTo((heights[0] + heights[1] + heights[2]) / 3, 12);

  // A face's record is 20 bytes, and ends in its value.
  const records = readFileSync(file("some.ply")).subarray(-20 * mesh.faceCount);
  const saved = [40, 3, 4].map((face) => records.readFloatLE(20 * face + 16));
  expect(saved).toEqual([Math.fround(values[40]), Math.fround(values[3]), NaN]);
});

test("points of one's own are measured along their directions", async () => {
  const points = ["--points", file("points.csv", "0,0,1,0,0,1\n"), "--cone-angle", 0];
  await rayfacet("sdf", rod, ...points, "--out", file("point.csv"));
  expect(readCsv(file("point.csv")).rows).toEqual([[0, 0, 0, 1, expect.closeTo(4, 12), 30]]);
});

test("a mesh without an inside gives a warning, and null for its values", async () => {
  const { code, stdout, stderr } = await rayfacet(
    "sdf",
    file("flat.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3"),
    "--json",
  );
  expect(code).toBe(0);
  expect(stderr).toMatch(/^warning: .*flat\.obj: 3 of 3 vertices have no value/);
  expect(JSON.parse(stdout)).toMatchObject({ values: [null, null, null], summary: { finiteCount: 0, median: null } });
});

test("progress goes to stderr", async () => {
  const { stdout, stderr } = await rayfacet("sdf", rod, "--progress", "--json");
  expect(stderr).toMatch(/\[#{20}\] 100%/);
  expect(JSON.parse(stdout).file).toBe(rod);
});

describe("several meshes", () => {
  test("each get a file, named apart where only the extension differs", async () => {
    const { code } = await rayfacet("sdf", rod, ball, file("rod.off", offOf(shape)), "--out", `${file("results")}/`);
    expect(code).toBe(0);
    expect(readdirSync(file("results")).sort()).toEqual(["ball.csv", "rod.obj.csv", "rod.off.csv"]);
  });

  test("go on after a bad one, and end with 1", async () => {
    const bad = file("bad.obj", "v 0 0\n");
    const { code, stdout, stderr } = await rayfacet("sdf", bad, rod, "--out", file("{name}-sdf.npy"), "--json");
    expect(code).toBe(1);
    expect(stderr).toMatch(/^error: .*bad\.obj, line 1: /);
    expect(JSON.parse(stdout)).toMatchObject([{ file: bad, error: { code: "MALFORMED_FILE" } }, { file: rod }]);
    expect(["bad-sdf.npy", "rod-sdf.npy"].map((name) => existsSync(file(name)))).toEqual([false, true]);
  });
});

test.each([
  ["one file for two meshes", [rod, ball, "--out", file("one.csv")], 2, /must be a folder, or have \{name\}/],
  ["one mesh twice", [rod, rod, "--out", file("{name}.csv")], 2, /both be written/],
  ["an unknown extension", [rod, "--out", file("a.xlsx")], 2, /\.csv, \.npy, \.ply/],
  ["writing over the mesh", [file("own.ply", objOf()), "--out", file("{name}.ply")], 2, /would overwrite an input/],
  ["too wide a cone", [rod, "--cone-angle", 200], 2, /degrees from 0 to 180/],
  ["points with --at", [rod, "--points", "a.csv", "--at", "faces"], 2, /cannot be used with/],
  ["a missing folder", [rod, "--out", file("absent/a.csv")], 1, /no such file or folder/],
  ["an index beyond the mesh", [rod, "--indices", file("far.txt", "62")], 1, /far\.txt: there is no vertex 62/],
])("%s is refused", async (_, args, code, message) => {
  expect(await rayfacet("sdf", ...args)).toEqual({ code, stdout: "", stderr: expect.stringMatching(message) });
});
