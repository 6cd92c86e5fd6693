import { fileURLToPath } from "node:url";
import { Mesh, writeMesh } from "rayfacet";
import { beforeAll, expect, it } from "vitest";
import { rayfacet } from "../support/cli.js";
import { icosphere } from "../support/meshes.js";
import { scratchFolder } from "../support/scratch.js";
import { picture, reportOpener } from "./support.js";

const open = reportOpener();
const scratch = scratchFolder();
const plate = fileURLToPath(new URL("../../examples/scenes/lsc.yml", import.meta.url));
const ball = scratch("ball.ply");
beforeAll(() => writeMesh(ball, new Mesh(icosphere(2))));

it.each([
  ["a trace", ["trace", plate, "-n", 500], ["Concentrator", "Loss budget", "Tallies", "Histograms", "Scene"]],
  [
    "a grid",
    ["trace", plate, "-n", 500, "--sweep", "dye.coefficient=1,2", "--sweep", "width=5,8"],
    ["Concentrator", "Tallies"],
  ],
  ["a scene", ["inspect", plate], ["Scene"]],
  ["a mesh", ["inspect", ball], ["Mesh"]],
  ["diameters", ["sdf", ball], ["Shape diameter", "Mesh"]],
])("renders the --report of %s", async (_name, args, sections) => {
  const report = scratch("page.html");
  expect((await rayfacet(...args, "--report", report)).code).toBe(0);
  const page = await open(report);
  expect(await page.locator("h2").allTextContents()).toEqual(sections);
  expect((await picture(page)).drawn.length).toBeGreaterThan(50_000);
});
