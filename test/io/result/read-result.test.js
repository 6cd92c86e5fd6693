import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { mergeResults, RayfacetError, readResult, readSweep } from "rayfacet";
import { describe, expect, test } from "vitest";
import { rayfacet } from "../../support/cli.js";

// Saved by release 0.1.0. Every later release must open them, so never write them anew.
const saved = (name) => fileURLToPath(new URL(`saved/format-1-${name}.json`, import.meta.url));
const shardText = readFileSync(saved("shard-1"), "utf8");

function changed(change) {
  const data = JSON.parse(shardText);
  change(data);
  return Buffer.from(JSON.stringify(data));
}

describe("files of format 1", () => {
  test("open, and shards merge into the result that was saved with them", async () => {
    const whole = await readResult(saved("whole"));
    const merged = mergeResults([await readResult(saved("shard-1")), await readResult(saved("shard-2"))]);
    expect(merged).toMatchObject({
      photons: 200,
      seed: 1,
      fates: whole.fates,
      facets: whole.facets,
      paths: whole.paths,
    });
    expect(merged.errors.facets).toEqual(whole.errors.facets);
    const { stdout } = await rayfacet("merge", saved("shard-1"), saved("shard-2"), "--json");
    expect(JSON.parse(stdout).summary).toMatchObject(whole.summary);
  });

  test("of a sweep open, and each reader points to the other", async () => {
    const { runs } = await readSweep(saved("sweep"));
    expect(runs.map(({ settings }) => settings)).toEqual([{ "dye.coefficient": 1 }, { "dye.coefficient": 2 }]);
    await expect(readResult(saved("sweep"))).rejects.toThrow(/sweep of 2 results.*readSweep/);
    await expect(readSweep(saved("whole"))).rejects.toThrow(/readResult/);
  });

  test("open as PowerShell redirects them, and with keys that are not known yet", async () => {
    const expected = JSON.parse(shardText);
    expect(await readResult(Buffer.from(`\ufeff${shardText}\r\n`, "utf16le"))).toEqual(expected);
    expect(await readResult(changed((data) => (data.note = "new")))).toMatchObject(expected);
  });
});

test.each([
  ["a later format", (data) => (data.formatVersion = 2), "UNSUPPORTED_FORMAT", /version 2.*Upgrade/],
  ["no format", (data) => delete data.formatVersion, "INVALID_RESULT", /no formatVersion/],
  ["a count that is text", (data) => (data.fates.exited = "7"), "INVALID_RESULT", /at fates\.exited/],
  ["fates that do not add up", (data) => data.fates.exited++, "INVALID_RESULT", /101 fates for 100 photons/],
  ["a lost bin", (data) => data.recorders.out.histograms[0].counts.pop(), "INVALID_RESULT", /count per bin/],
  ["a lost error", (data) => delete data.errors.recorders.out, "INVALID_RESULT", /differ at recorders\.out/],
])("a file with %s is refused", async (_, change, code, message) => {
  await expect(readResult(changed(change))).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test("a shard with any one value changed or removed merges, or gives a RayfacetError", async () => {
  const other = await readResult(saved("shard-2"));
  const places = (value) =>
    typeof value === "object" && value !== null
      ? Object.entries(value).flatMap(([key, entry]) => [[key], ...places(entry).map((path) => [key, ...path])])
      : [];
  const values = fc.constantFrom(undefined, null, -1, 0, 0.5, 1e300, "", true, [], {}, [1], { a: 1 });
  const survives = async (path, value) => {
    const bytes = changed((data) => (path.slice(0, -1).reduce((inner, key) => inner[key], data)[path.at(-1)] = value));
    const outcome = await readResult(bytes)
      .then((result) => mergeResults([result, other]))
      .catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(RayfacetError);
    else expect(outcome.photons).toBe(200);
  };
  const paths = fc.constantFrom(...places(JSON.parse(shardText)));
  await fc.assert(fc.asyncProperty(paths, values, survives), { seed: 2, numRuns: 600 });
});
