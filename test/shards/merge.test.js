import { mergeResults, trace } from "rayfacet";
import { beforeAll, describe, expect, test } from "vitest";
import { packModel } from "../../lib/portable/pack.js";
import { Unpacker } from "../../lib/portable/unpack.js";
import { rangeOf, shardOptions } from "../../lib/shards/split.js";
import { everything } from "../portable/scenes.js";
import { expectSameResult } from "./same-result.js";

const scene = everything();
const run = { photons: 5003, seed: 7, maxEvents: 12, keepPaths: 4 };
const part = (firstPhoton, photons, options, of = scene) =>
  trace(of, { ...run, firstPhoton, photons, keepPaths: Math.max(run.keepPaths - firstPhoton, 0), ...options });
const refusal = (message) =>
  expect.objectContaining({ code: "INVALID_RESULT", message: expect.stringMatching(message) });

let whole, parts;
beforeAll(async () => {
  whole = await trace(scene, run);
  parts = await Promise.all([part(0, 1), part(1, 2), part(3, 1000), part(1003, 4000)]);
});

describe("merged parts", () => {
  test("equal one run: counts, errors, means, warnings and paths", () => {
    expect(whole.fates.killed * whole.fates.collected).toBeGreaterThan(0);
    expect(whole.recorders.out.crossings).toBeGreaterThan(whole.recorders.out.photons);
    expectSameResult(mergeResults(parts), whole);
  });

  test("do not depend on their order or on a trip through JSON, and are left as they were", () => {
    const copies = JSON.parse(JSON.stringify(parts));
    expect(mergeResults(copies.toReversed())).toEqual(mergeResults(parts));
    expect(copies).toEqual(parts);
  });

  test("can be merged again", () => {
    expectSameResult(mergeResults([mergeResults(parts.slice(2)), mergeResults(parts.slice(0, 2))]), whole);
  });

  test("complete a run that was stopped", async () => {
    const stopped = await part(0, 5003, { stop: AbortSignal.abort() });
    expect(mergeResults([stopped]).partial).toBe(true);
    expectSameResult(mergeResults([stopped, await part(stopped.photons, 5003 - stopped.photons)]), whole);
  });

  test("may come from a scene with a function, built anew for each", async () => {
    const make = () => everything({ where: ([x]) => x > 0 });
    const halves = [await part(0, 100, {}, make()), await part(100, 100, {}, make())];
    expectSameResult(mergeResults(halves), await part(0, 200, {}, make()));
  });

  test("keep names that objects have already", () => {
    const renamed = JSON.parse(JSON.stringify([whole, ...parts]).replaceAll('"plate"', '"__proto__"'));
    expectSameResult(mergeResults(renamed.slice(1)), renamed[0]);
  });
});

test("a scene that has been plain data traces to the same bits", async () => {
  const { data, blobs } = packModel(scene);
  const copy = await new Unpacker(async (hash) => blobs.get(hash)).unpack(JSON.parse(JSON.stringify(data)));
  expect(await trace(copy, run)).toEqual(whole);
});

describe("a part is refused by name", () => {
  test("where it is missing or repeated", () => {
    expect(() => mergeResults([parts[0], parts[2]])).toThrow(
      refusal(/photons 1 to 2 are missing.*results\[0\].*\[1\]/),
    );
    expect(() => mergeResults([...parts, parts[2]])).toThrow(refusal(/results\[4\] repeats the photons 3 to 1002/));
  });

  test.each([
    [{ seed: 8 }, scene, /results\[1\] is of another run.*seed is 8, not 7/],
    [{ emission: "full" }, scene, /emission is full, not kT/],
    [{ maxEvents: 13 }, scene, /maxEvents is 13, not 12/],
    [{}, everything({ coefficient: 3.0001 }), /its scene has the fingerprint/],
  ])("where it is foreign (%#)", async (options, other, message) => {
    const foreign = await part(1, 2, options, other);
    expect(() => mergeResults([parts[0], foreign])).toThrow(refusal(message));
  });

  test("where it is no result", () => {
    expect(() => mergeResults([parts[0], Promise.resolve()])).toThrow(refusal(/results\[1\] is not a result.*Promise/));
    expect(() => mergeResults([])).toThrow(/one or more results/);
  });
});

test("shards tile a run of any size, and share its kept paths", () => {
  const [count, photons] = [997, Number.MAX_SAFE_INTEGER];
  const ranges = Array.from({ length: count }, (_, i) => rangeOf({ index: i + 1, count, photons }));
  const ends = ranges.map((range) => range.firstPhoton + range.photons);
  expect([...ranges.map((range) => range.firstPhoton), photons]).toEqual([0, ...ends]);
  const kept = [1, 2, 3].map((index) => shardOptions({ index, count: 3, photons: 30 }, { keepPaths: 14 }).keepPaths);
  expect(kept).toEqual([10, 4, 0]);
});
