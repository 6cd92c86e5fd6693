import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { expectSameResult } from "../shards/same-result.js";
import { rayfacet } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const run = ["trace", "examples/scenes/lsc.yml", "--photons", 3001, "--seed", 4];
const sweep = ["--sweep", "dye.coefficient=2,6"];

async function json(...args) {
  const { code, stdout, stderr } = await rayfacet(...args, "--json");
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

async function shard(name, part, ...flags) {
  await json(...run, ...flags, "--shard", part, "--out", scratch(name));
  return scratch(name);
}

let a, b, c;
beforeAll(async () => {
  a = await shard("a.json", "1/3");
  b = await shard("b.json.gz", "2/3");
  c = await shard("c.json", "3/3");
});

describe("merged shards", () => {
  test("are the result of one run, figures of merit included", async () => {
    const whole = await json(...run);
    expect(whole.summary.externalEfficiency.value).toBeGreaterThan(0);
    expectSameResult(await json("merge", c, a, b), whole);
  });

  test("print the tables of one run, and again from the saved result", async () => {
    const { stdout } = await rayfacet(...run);
    expect((await rayfacet("merge", a, b, c, "--out", scratch("whole.json"))).stdout).toBe(stdout);
    expect((await rayfacet("merge", scratch("whole.json"))).stdout).toBe(stdout);
  });

  test("of a sweep are that sweep, with its paths", async () => {
    const flags = [...sweep, "--photons", 40, "--keep-paths", 25];
    const halves = [await shard("s1.json", "1/2", ...flags), await shard("s2.json", "2/2", ...flags)];
    expectSameResult(await json("merge", ...halves), await json(...run, ...flags));
  });
});

describe("merge refuses", () => {
  async function expectRefusal(paths, message) {
    const { code, stdout, stderr } = await rayfacet("merge", ...paths);
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    expect(stderr).toMatch(message);
  }

  test("a missing shard, wherever it belongs", async () => {
    await expectRefusal([a, b], /Shard 3\/3 is missing/);
    await expectRefusal([b, c], /Shard 1\/3 is missing/);
    await expectRefusal([await shard("of9.json", "2/9")], /Shards 1,3-9 of 9 are missing/);
  });

  test("a repeated shard", async () => {
    const copy = scratch("copy.json", readFileSync(a));
    await expectRefusal([a, b, c, copy], /copy\.json repeats shard 1\/3, which .*a\.json holds/);
  });

  test.each([
    ["3/3", ["--seed", 5], /seed is 5, not 4/],
    ["3/3", ["--set", "dye.coefficient=1"], /fingerprint/],
    ["3/3", ["--photons", 3002], /3 shards of 3002 photons/],
    ["3/4", [], /one of 4 shards/],
  ])("a shard %s of another run, with %j", async (part, flags, cause) => {
    const paths = [a, b, await shard("foreign.json", part, ...flags)];
    await expectRefusal(paths, new RegExp(`foreign\\.json is of another run than .*a\\.json: .*${cause.source}`));
  });

  test("a shard of a sweep among others", async () => {
    await expectRefusal([a, b, await shard("swept.json", "3/3", ...sweep)], /swept\.json: they do not sweep the same/);
  });

  test("a shard that was stopped early", async () => {
    const early = { ...(await json(...run, "--photons", 10)), partial: true };
    const stopped = scratch("stopped.json", JSON.stringify({ ...early, shard: { index: 1, count: 3, photons: 3001 } }));
    await expectRefusal([stopped, b, c], /stopped\.json was stopped after 10 of its 1000 photons. Trace shard 1\/3/);
  });

  test("a file that is cut short", async () => {
    await expectRefusal([b, c, scratch("cut.json", readFileSync(a).subarray(0, 900))], /cut\.json.*cut short/);
  });

  test("to overwrite a shard", async () => {
    expect(await rayfacet("merge", a, b, c, "--out", a)).toMatchObject({ code: 2 });
  });
});

test.each([
  [["--shard", "0/3", "--seed", 1], /i from 1 to n/],
  [["--shard", "4/3", "--seed", 1], /i from 1 to n/],
  [["--shard", "1/3"], /needs --seed/],
  [["--shard", "1/3", "--seed", 1, "--photons", 2], /2 photons cannot make 3 shards/],
  [["--shard", "1/3", "--seed", 1, "--relative-error", 0.1], /cannot be used with/],
  [["--jobs", 4], /needs --queue/],
])("trace %j is bad usage", async (flags, message) => {
  expect(await rayfacet(...run.slice(0, 2), ...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
