import { once } from "node:events";
import { expect, test } from "vitest";
import { objOf } from "../io/mesh/samples.js";
import { rayfacet, spawnRayfacet } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

const file = scratchFolder();

test.each(["sdf", "cast", "inspect"])("%s --help has an example and names --json", async (command) => {
  const { code, stdout } = await rayfacet(command, "--help");
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`--json[^]*Examples:\n  rayfacet ${command} `));
});

test("a misspelt command or flag ends with 2 and a suggestion", async () => {
  expect(await rayfacet("inspct")).toMatchObject({ code: 2, stderr: expect.stringMatching(/Did you mean inspect/) });
  expect(await rayfacet("sdf", "a.ply", "--smoth")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--smooth/),
  });
});

test("a reader that closes the pipe early, as head does, is no failure", async () => {
  const child = spawnRayfacet("cast", file("box.obj", objOf()), file("rays.csv", "0,0,0,1,2,3\n".repeat(50_000)));
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdout.once("data", () => child.stdout.destroy());
  const [code] = await once(child, "close");
  expect([code, stderr]).toEqual([0, ""]);
});
