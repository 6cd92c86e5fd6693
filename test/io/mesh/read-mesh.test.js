import { constants } from "node:buffer";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { Counter, Facet, inspectMesh, Material, readMesh } from "rayfacet";
import { describe, expect, test } from "vitest";
import { icosphere, mapVertices, unwelded } from "../../support/meshes.js";
import { seededRandom } from "../../support/random.js";
import { scratchFolder } from "../../support/scratch.js";
import { box, cornersOf, expectBox, expectRefusal, objOf, samples, textSamples, textStlOf } from "./samples.js";

const file = scratchFolder();
const read = (text, options) => readMesh(Buffer.from(text), options);

describe.each(Object.entries(samples))("%s", (name, bytes) => {
  test("loads from a path, a URL and bytes", async () => {
    const path = file(name, bytes);
    const shifted = new Uint8Array([7, ...bytes]).subarray(1);
    for (const source of [path, pathToFileURL(path), shifted, Uint8Array.from(bytes).buffer]) {
      expectBox(await readMesh(source));
    }
  });

  test("loads gzipped, and with a missing or wrong extension", async () => {
    expectBox(await readMesh(file(`${name}.gz`, gzipSync(bytes))));
    for (const other of ["bare", "wrong.obj", "wrong.PLY", "wrong.stl"]) expectBox(await readMesh(file(other, bytes)));
  });
});

const samplesExcept = (pattern) => Object.entries(samples).filter(([name]) => !pattern.test(name));

// In a Neuroglancer fragment, stray bytes cannot be told from a face that is cut short.
test.each(samplesExcept(/ngmesh/))("%s loads with stray bytes at its end", async (_, bytes) => {
  for (const stray of ["\n\n", "\0\0\0", "\x1a"]) expectBox(await read(Buffer.concat([bytes, Buffer.from(stray)])));
});

// OBJ and Neuroglancer state no count of faces, so a cut between two faces leaves a whole file.
test.each(samplesExcept(/obj|ngmesh/))("%s is refused, with the place, wherever it is cut", async (name, bytes) => {
  const format = name.split(".")[1];
  const end = name in textSamples ? bytes.toString().trimEnd().length : bytes.length;
  for (let size = 0; size < end; size++) {
    await expectRefusal(readMesh(bytes.subarray(0, size), { format }), /, (line|byte) \d+: /);
  }
});

describe.each(Object.entries(textSamples))("%s as other systems save it", (_, text) => {
  test.each([
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["bare CR", text.replaceAll("\n", "\r")],
    ["no last line end", text.trimEnd()],
    ["tabs", text.replaceAll(" ", "\t")],
    ["no-break spaces", text.replaceAll(" ", "\u00a0")],
    ["capitals", text.toUpperCase()],
    ["decimal commas", text.replace(/\.5/g, ",5")],
    ["a byte-order mark", `\ufeff${text}`],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
  ])("%s", async (_, content) => expectBox(await read(content)));
});

test("numbers are rounded as JavaScript rounds them, however they are printed", async () => {
  const random = seededRandom(1);
  const formats = [String, (x) => x.toFixed(6), (x) => x.toExponential(8), (x) => x.toPrecision(21)];
  const words = Array.from({ length: 6000 }, (_, at) => formats[at % 4]((random() - 0.5) * 10 ** (40 * random() - 25)));
  const mesh = await read(objOf({ vertices: words, faces: [0, 1, 2] }));
  expect([...mesh.vertices]).toEqual(words.map(Number));
});

test("a comma that may part thousands is not taken for a decimal one", async () => {
  await expectRefusal(read("v 0 0 0\nv 1,250 0 0\nv 0 1 0\nf 1 2 3"), /line 2.*"1,250"/, "AMBIGUOUS_FILE");
  await expectRefusal(read("v 0 0 0.5\nv 1,25 0 0\nv 0 1 0\nf 1 2 3"), /line 2.*points/, "AMBIGUOUS_FILE");
  expect((await read("v 0 0 0,500\nv 1,250 0 0\nv 0 1 0\nf 1 2 3")).vertices[3]).toBe(1.25);
});

test("a file longer than the longest string loads", async () => {
  const text = objOf();
  const facesAt = text.indexOf("f");
  const bytes = Buffer.alloc(constants.MAX_STRING_LENGTH + 4096, `${"#".repeat(999)}\n`);
  bytes.write(text.slice(0, facesAt));
  bytes.write(`\n${text.slice(facesAt)}`, bytes.length - (text.length - facesAt) - 1);
  expectBox(await readMesh(bytes));
});

describe("options", () => {
  test("scale multiplies the coordinates, and leaves the caller's bytes alone", async () => {
    const bytes = Buffer.from(samples["big.ply"]);
    expect(cornersOf(await readMesh(bytes, { scale: 8 }))).toEqual(cornersOf(box).map((x) => 8 * x));
    expect(bytes).toEqual(samples["big.ply"]);
  });

  test("the material and the facets reach the mesh, and facets can name the file's tags", async () => {
    const material = new Material({ refractiveIndex: 1.5 });
    const facets = [new Facet({ label: "all", faces: "lid", kind: new Counter() })];
    expect(await read(textStlOf(box, "lid"), { material, facets })).toMatchObject({ material, facets });
    await expectRefusal(read(textStlOf(box, "base"), { facets }), /Known tags: solid:base/, "INVALID_FACET");
  });

  test("only STL is welded unless asked", async () => {
    expect((await read(objOf(unwelded(box)))).vertexCount).toBe(36);
    expectBox(await read(objOf(unwelded(box)), { weldTolerance: 0 }));
  });

  test("a weld tolerance closes cracks and keeps the faces in order", async () => {
    const random = seededRandom(2);
    const sphere = icosphere(2);
    const cracked = textStlOf(mapVertices(unwelded(sphere), (point) => point.map((x) => x + 1e-9 * random())));
    expect((await inspectMesh(await read(cracked))).closed).toBe(false);
    const mesh = await read(cracked, { weldTolerance: 1e-8 });
    expect(await inspectMesh(mesh)).toMatchObject({ closed: true, vertexCount: sphere.vertices.length / 3 });
    const wanted = cornersOf(sphere);
    expect(cornersOf(mesh).every((x, at) => Math.abs(x - wanted[at]) < 2e-9)).toBe(true);
  });

  test.each([[{ format: "vtk" }], [{ scale: 0 }], [{ weldTolerance: -1 }], [{ weld: 1 }]])("%o is refused", (options) =>
    expectRefusal(read(objOf(), options), Object.keys(options)[0], "INVALID_ARGUMENT"),
  );
});

describe("precision", () => {
  const sphere = icosphere(1, 7);
  const float32 = 2 ** -24;

  test("is float32's for binary floats, and exact for short or whole numbers", async () => {
    for (const name of ["binary.stl", "little.ply", "box.ngmesh"]) {
      expect((await readMesh(samples[name])).precision).toEqual({ absolute: 0, relative: float32 });
    }
    for (const bytes of [samples["big.ply"], objOf(), objOf(box, (x) => x.toFixed(6))]) {
      expect((await read(bytes)).precision).toEqual({ absolute: 0, relative: 0 });
    }
  });

  test.each([
    ["%.3f", (x) => x.toFixed(3), 5e-4],
    ["%.6f", (x) => x.toFixed(6), 5e-7],
    ["%e", (x) => x.toExponential(6), 7 * 5e-7],
    ["%g", (x) => Number(x.toPrecision(6)), 7 * 5e-6],
    ["float32 in full", (x) => Math.fround(x), 7 * float32],
  ])("covers the rounding of %s, and little more", async (_, format, rounding) => {
    const { vertices, precision } = await read(objOf(sphere, format));
    const bound = (x) => precision.absolute + precision.relative * Math.abs(x);
    expect(vertices.every((x, at) => Math.abs(x - sphere.vertices[at]) <= bound(x))).toBe(true);
    expect(bound(7)).toBeLessThan(2 * rounding);
  });

  test("follows the scale", async () => {
    const text = objOf(sphere, (x) => x.toFixed(3));
    expect((await read(text, { scale: 1000 })).precision.absolute).toBe(0.5);
  });
});

describe("what is no mesh", () => {
  test.each([
    ["version https://git-lfs.github.com/spec/v1\noid sha256:0\n", /git lfs pull/],
    ["<!DOCTYPE html><html></html>", /web page/],
    ["ISO-10303-21;\nHEADER;\n", /STEP/],
    ["x,y,z\n1,2,3\n", /Cannot tell the format/],
  ])("%j is named for what it is", (text, message) => expectRefusal(read(text), message, "UNSUPPORTED_FORMAT"));

  test("an empty file, a point cloud and damaged gzip are refused", async () => {
    await expectRefusal(readMesh(file("empty.obj", "")), /empty\.obj: the file is empty/);
    await expectRefusal(read("v 0 0 0\n"), /no faces, only points/);
    await expectRefusal(read(gzipSync(objOf()).subarray(0, 40)), /gzip/);
  });

  test("a missing file and a folder are refused", async () => {
    await expectRefusal(readMesh(file("absent.ply")), /absent\.ply: no such file/, "FILE_ACCESS");
    await expectRefusal(readMesh(file("")), /folder/, "FILE_ACCESS");
  });
});
