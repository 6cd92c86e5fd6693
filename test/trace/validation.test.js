import { describe, expect, it } from "vitest";
import { cases } from "../../scripts/validate/cases.js";
import { runCase } from "../../scripts/validate/check.js";

const EFFORT = 1 / 40;

describe.each(Object.entries(cases))("%s", (_, group) => {
  it.each(group)("$name agrees with its reference", async (entry) => {
    expect((await runCase(entry, EFFORT)).filter((row) => !row.passed)).toEqual([]);
  });
});

it("validation fails on a reference that is off by 1%", async () => {
  const [slab] = cases["Closed forms"];
  const checks = slab.checks.map((check) => ({ ...check, reference: 1.01 * check.reference }));
  expect(await runCase({ ...slab, checks }, EFFORT)).toMatchObject([{ passed: false }]);
});
