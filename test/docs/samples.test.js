import { execFile } from "node:child_process";
import { cp, mkdir, mkdtemp, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { readScene, trace } from "rayfacet";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { scratchFolder } from "../support/scratch.js";
import { blocksIn, root } from "./pages.js";

const scratch = scratchFolder();
const programs = blocksIn("js");
const scenes = blocksIn("yaml").filter(({ code }) => ["nodes", "lsc"].some((key) => key in parse(code)));

/** A project of its own for each sample, so that none leans on a file that another wrote. */
async function newProject() {
  const folder = await mkdtemp(scratch("sample-"));
  await cp(join(root, "examples"), join(folder, "examples"), { recursive: true });
  await mkdir(join(folder, "node_modules"));
  await symlink(root, join(folder, "node_modules", "rayfacet"), "junction");
  return folder;
}

test("the pages' samples are found", () => {
  expect(programs.length).toBeGreaterThan(0);
  expect(scenes.length).toBeGreaterThan(0);
});

test.for(programs.map(({ place, code }) => [place, code]))("the program at %s runs", async ([, code], { signal }) => {
  const cwd = await newProject();
  await writeFile(join(cwd, "sample.mjs"), code);
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ["sample.mjs"], { cwd, signal });
  expect(stderr).toBe("");
  // A field that has been renamed fails no call: it only prints so.
  expect(stdout).not.toMatch(/\b(undefined|NaN)\b/);
});

test.for(scenes.map(({ place, code }) => [place, code]))(
  "the scene at %s traces without warnings",
  async ([, code]) => {
    const { warnings } = await trace(await readScene(Buffer.from(code)), { photons: 1000, seed: 1 });
    expect(warnings).toEqual([]);
  },
);
