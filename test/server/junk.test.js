import { expect, test } from "vitest";
import * as rayfacet from "rayfacet";
import { scratchFolder } from "../support/scratch.js";
import { runProgram } from "./run-program.js";

const cwd = scratchFolder()("");
const groups = ["model", "operation", "file"];

test.each(groups)("junk anywhere in the %s calls gives a result or a RayfacetError", async (group) => {
  expect(await runProgram("junk-public", [group], { cwd })).toEqual([]);
});

test("every public function has a call to spoil, in test/server/programs", async () => {
  const lists = await Promise.all(groups.map((group) => import(`./programs/${group}-calls.js`)));
  const covered = new Set(lists.flatMap(({ calls }) => calls.map(([name]) => name)));
  const functions = Object.keys(rayfacet).filter((name) => typeof rayfacet[name] === "function");
  expect(functions.filter((name) => !covered.has(name))).toEqual(["RayfacetError"]);
});

test("no value passed straight to the addon crashes or hangs it", async () => {
  const unrecorded = await runProgram("junk-addon");
  // These take one argument at most, so junk throughout covers them.
  expect(unrecorded.sort()).toEqual(["abortJob", "jobProgress", "stopJobs", "stopRun"]);
});

test("a transferred array is refused, not taken for an empty one", async () => {
  const { castRays, Mesh } = rayfacet;
  const mesh = new Mesh({ vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], faces: [0, 1, 2] });
  const rays = new Float64Array(3);
  structuredClone([], { transfer: [rays.buffer, mesh.faces.buffer] });
  const box = new rayfacet.Box({ size: [1, 1, 1] });
  await expect(castRays(box, { origins: rays, directions: rays })).rejects.toThrow("has been transferred");
  await expect(castRays(mesh, { origins: [0, 0, 1], directions: [0, 0, -1] })).rejects.toThrow("have been transferred");
});
