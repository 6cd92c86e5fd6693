import { describe, expect, test } from "vitest";
import { runProgram } from "../run-program.js";

describe("2,000 meshes leave memory flat", () => {
  // Kept, the last thousand would take over 100 MB natively. The margin is for when collections happen to fall.
  const marginMegabytes = 30;

  test.each([
    ["when disposed of", "disposed"],
    ["when dropped after a query", "dropped"],
    ["when dropped after a trace", "traced"],
    ["when dropped in a loop that never yields", "synchronous"],
  ])("%s", async (_, scenario) => {
    const [halfway, atEnd] = await runProgram("drop-meshes", [scenario]);
    expect(atEnd - halfway).toBeLessThan(marginMegabytes);
  });
});

describe.runIf(process.platform === "linux")(
  "failing to allocate is an error, and the same work succeeds later",
  () => {
    test.each([
      ["for a mesh and its tree", "tree"],
      ["for rays and their results", "rays"],
      ["for a list of hits that grows", "hits"],
      ["for a histogram", "histogram"],
    ])("%s", async (_, scenario) => {
      const outcomes = await runProgram("out-of-memory", [scenario]);
      expect(outcomes.pop()).toBe("done");
      expect(new Set(outcomes)).toEqual(new Set(["OUT_OF_MEMORY"]));
    });
  },
);
