import { describe, expect, test } from "vitest";
import { runProgram } from "./run-program.js";

describe("worker threads", () => {
  test("several at once get the main thread's answers", async () => {
    const { inWorkers, inMain } = await runProgram("workers", ["several"]);
    expect(inWorkers).toEqual([inMain, inMain, inMain, inMain]);
  });

  test("terminating some in the middle of jobs harms neither the others nor the process", async () => {
    const { inWorkers, inMain } = await runProgram("workers", ["terminated"]);
    expect(inWorkers).toEqual([inMain, inMain]);
  });

  test("the process may end while one is in the middle of jobs", async () => {
    const { inMain } = await runProgram("workers", ["abandoned"]);
    expect(inMain.primId).toHaveLength(200);
  });
});

describe("the process", () => {
  test.each([
    ["exits by itself when idle, with nothing disposed of", "idle", "idle"],
    ["waits for a job that nothing awaits", "unawaited", "finished"],
    ["exits by itself once its jobs are aborted", "aborted", "ABORTED"],
    ["exits cleanly on process.exit() in the middle of jobs", "forced", "exiting"],
  ])("%s", async (_, scenario, reached) => {
    expect(await runProgram("exit", [scenario])).toBe(reached);
  });
});
