import { expect, test } from "vitest";
import { box, objOf, textStlOf } from "../io/mesh/samples.js";
import { rayfacet } from "../support/cli.js";
import { insideOut, unwelded } from "../support/meshes.js";
import { scratchFolder } from "../support/scratch.js";

const file = scratchFolder();
const tagged = file("tagged.obj", objOf().replace("f 5 6 8", "g lid\nf 5 6 8").replace("f ", "g walls\nf "));

const inspect = async (...args) => (await rayfacet("inspect", ...args)).stdout;
const json = async (...args) => JSON.parse(await inspect(...args, "--json"));

test("health and tags are printed, each tag with its place and its faces", async () => {
  const text = await inspect(tagged);
  expect(text).toMatch(/Area +22\nVolume +6\nClosed +yes\nOrientation +outward/);
  expect(text).toMatch(/group:lid +2 +2 +\[0, 0, 1\.5\] +\[0, 0, 1\] +\[10-11\]/);
  expect(text).toMatch(/group:walls +10 +20 +\[0, 0, -0\.15\] +\[0-9\]/);
});

test("--json has every id, and no normal for a tag that is not flat", async () => {
  expect(await json(tagged, "--scale", 2)).toMatchObject({
    closed: true,
    volume: expect.closeTo(48, 12),
    openEdges: [],
    tags: { "group:lid": { area: 8, normal: [0, 0, 1], faces: [10, 11] }, "group:walls": { normal: null } },
  });
});

test("--planes finds the largest flat sides of a mesh without tags", async () => {
  const { planes } = await json(file("box.stl", textStlOf()), "--planes", 3);
  expect(planes).toMatchObject([
    { area: 6, normal: [-1, 0, 0], faces: [0, 1] },
    { area: 6, normal: [1, 0, 0], faces: [2, 3] },
    { area: 3, normal: [0, -1, 0], faces: [4, 5] },
  ]);
});

test("faults come with advice, and --weld closes a crack", async () => {
  const cracked = unwelded(box);
  cracked.vertices[0] += 1e-9;
  const path = file("cracked.obj", objOf(cracked));
  expect(await inspect(path)).toMatch(/Open edges +4\n[^]*--weld/);
  expect(await json(path, "--weld", "1e-8")).toMatchObject({ closed: true, vertexCount: 8 });
  expect(await inspect(file("inverted.obj", objOf(insideOut(box))))).toMatch(/inside out/);
});

test("a name from a file cannot drive the terminal", async () => {
  expect(await inspect(file("escape.stl", textStlOf(box, "\x1b[2J")))).toContain("solid:\\u001b[2J");
});

test("a scene file is shown as a scene", async () => {
  const scene = file("scene.yml", 'version: "1.0"\nnodes:\n  world:\n    sphere: { radius: 20 }\n');
  expect((await json(scene)).nodes).toMatchObject([{ name: "world" }]);
});

test("a file that cannot be read ends with 1", async () => {
  const refusal = {
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^error: .*tagged\.obj, line 1: expected "ply"/),
  };
  expect(await rayfacet("inspect", tagged, "--mesh-format", "ply")).toEqual(refusal);
});
