import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonChunks, toJson } from "../../lib/io/json.js";

test("JSON in chunks is the JSON in one piece", () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 7 }), (value) => {
    expect([...jsonChunks(value)].join("")).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("long typed arrays and long lists of objects are split", () => {
  const paths = Array.from({ length: 3e4 }, (_, photon) => ({ photon, facet: undefined }));
  for (const value of [{ values: new Float64Array(1e5).fill(NaN) }, { runs: [{ result: { paths } }] }]) {
    const chunks = [...jsonChunks(value, "\n")];
    expect(chunks.length).toBeGreaterThan(3);
    expect(chunks.join("")).toBe(`${toJson(value)}\n`);
  }
});
