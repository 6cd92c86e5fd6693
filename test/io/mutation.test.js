// Damaged files must give a whole, valid result or a RayfacetError. A hang would fail by the test's time limit.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { RayfacetError, readMesh } from "rayfacet";
import { expect, test } from "vitest";
import { readSubset } from "../../lib/io/table/index-file.js";
import { readRays } from "../../lib/io/table/ray-file.js";
import { scratchFolder } from "../support/scratch.js";
import { lines, plyElements, plyEncodings, plyOf, samples } from "./mesh/samples.js";
import { npyOf, rayHeader, rays, tableOf } from "./table/samples.js";

const file = scratchFolder();
const settings = { seed: 20, numRuns: 400 };

const tokens = [
  "-1",
  "0",
  "4294967295",
  "99999999999999999999",
  "1e308",
  "1e-320",
  "nan",
  ",",
  ".",
  ";",
  '"',
  "#",
  "\\\n",
];
const insertion = fc.oneof(
  fc
    .constantFrom(...tokens, "\n", "\r", " ", "\t", "\0", "/", "\xff\xff\xff\x7f")
    .map((text) => Buffer.from(text, "latin1")),
  fc.uint8Array({ maxLength: 4 }),
);

/** Up to four edits, each of which overwrites, inserts, deletes, repeats or cuts. */
function damaged(original) {
  const kind = fc.constantFrom("overwrite", "overwrite", "insert", "delete", "repeat", "cut");
  const edit = fc.tuple(kind, fc.noBias(fc.nat(original.length)), insertion, fc.nat(30));
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) =>
    edits.reduce((bytes, [how, at, added, span]) => {
      const rest = {
        overwrite: [added, bytes.subarray(at + added.length)],
        insert: [added, bytes.subarray(at)],
        delete: [bytes.subarray(at + span)],
        repeat: [bytes.subarray(at, at + span), bytes.subarray(at)],
        cut: [],
      };
      return Buffer.concat([bytes.subarray(0, at), ...rest[how]]);
    }, Buffer.from(original)),
  );
}

/** The result, or undefined for a refusal. */
const outcome = (promise) =>
  promise.catch((error) => {
    if (!(error instanceof RayfacetError) || ["INTERNAL", "OUT_OF_MEMORY"].includes(error.code)) throw error;
  });

const { vertex } = plyElements();
const richPly = {
  vertex,
  face: {
    properties: ["list uchar int vertex_indices", "short label"],
    rows: [
      [[0, 4, 6, 7, 3, 2], 1],
      [[0, 1, 5, 4], 2],
    ],
  },
  tristrips: { properties: ["list int int vertex_indices"], rows: [[[0, 1, 2, 3, -1, 4, 5, 6]]] },
};
const outline = ["0 0", "2 0", "2 1", "1 1", "1 2", "0 2", "0 1"].map((xy) => `v ${xy} 0.125`);
const meshes = {
  ...samples,
  ...Object.fromEntries(plyEncodings.map((encoding) => [`${encoding}.ply`, plyOf(encoding, richPly)])),
  "rich.obj": lines('# rayfacet tag ["a","b"]', outline, "o L", "g a c", "usemtl m", "f 1/1 2 3//2 4 \\", "5 6 -1"),
  "wide.obj": Buffer.from(`\ufeff${samples["box.obj"]}`, "utf16le"),
  "packed.off": gzipSync(samples["box.off"]),
};

test.each(Object.keys(meshes))("a damaged %s gives a sound mesh or an error", async (name) => {
  const format = fc.constantFrom(undefined, name.split(".")[1].replace("ngmesh", "neuroglancer"));
  const weldTolerance = fc.constantFrom(undefined, 0, 0.01);
  const options = fc.record({ format, weldTolerance });
  await fc.assert(
    fc.asyncProperty(damaged(meshes[name]), options, async (bytes, chosen) => {
      const mesh = await outcome(readMesh(bytes, chosen));
      if (!mesh) return;
      expect(mesh.area).toBeLessThan(Infinity);
      expect(Math.max(...mesh.faces)).toBeLessThan(mesh.vertexCount);
    }),
    settings,
  );
});

test.each(["little.ply", "big.ply"])("a damaged %s gives the same from a path as from bytes", async (name) => {
  const arraysOf = async (source) => {
    const mesh = await outcome(readMesh(source, { format: "ply" }));
    return mesh && [mesh.vertices, mesh.faces, mesh.precision];
  };
  await fc.assert(
    fc.asyncProperty(damaged(samples[name]), async (bytes) => {
      expect(await arraysOf(file(name, bytes))).toEqual(await arraysOf(bytes));
    }),
    settings,
  );
});

test.each([
  ["CSV", tableOf(rays)],
  ["text", `# ${tableOf([rayHeader, ...rays], " ")}`],
  ["labelled CSV", `Rays\n${tableOf([["id", ...rayHeader], ...rays.map((ray) => ['"a;b"', ...ray])], ";")}`],
  ["NumPy", npyOf("2, 2, 3", rays.flat(), { fortran: true })],
])("damaged rays in %s give sound rays or an error", async (_, content) => {
  await fc.assert(
    fc.asyncProperty(damaged(content), async (bytes) => {
      const result = await outcome(readRays(bytes));
      if (!result) return;
      expect(result.origins).toHaveLength(result.directions.length);
      expect([...result.origins, ...result.directions].every(Number.isFinite)).toBe(true);
    }),
    settings,
  );
});

test.each([
  ["a row", "10, 2, 33, 4\n"],
  ["a table", "vertex\tnote\n10\ta\n2\tb\n"],
  ["NumPy", npyOf("3,", [10, 2, 33])],
])("damaged indices in %s give whole numbers or an error", async (_, content) => {
  await fc.assert(
    fc.asyncProperty(damaged(content), async (bytes) => {
      const subset = await outcome(readSubset(bytes, "vertices"));
      if (subset) expect(subset.values.every((index) => Number.isInteger(index) && index >= 0)).toBe(true);
    }),
    settings,
  );
});
