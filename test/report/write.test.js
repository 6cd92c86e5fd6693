import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { lsc, Mesh, trace, writeMesh, writeReport } from "rayfacet";
import { beforeAll, describe, expect, it } from "vitest";
import { rayfacet } from "../support/cli.js";
import { cube, icosphere } from "../support/meshes.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const mesh = new Mesh(cube());

/** What a page holds, without its typed arrays. */
const pageIn = (path) => JSON.parse(/id="page">(.*?)<\/script>/s.exec(readFileSync(path, "utf8"))[1]);
const blockIn = (page, title) => page.sections.flatMap(({ blocks }) => blocks).find((block) => block.title === title);

describe("writeReport", () => {
  const scene = lsc({ size: [2, 2, 1], wavelength: 500 });
  const bare = lsc({ size: [2, 2, 1], wavelength: 500, cells: [] });
  let result;
  beforeAll(async () => {
    result = await trace(scene, { photons: 100, seed: 1 });
  });

  it.each([
    ["nothing to show", () => ({}), /a scene, a sweep or a mesh/],
    ["a result that was not awaited", () => ({ scene, result: Promise.resolve(result) }), /not a result of trace/],
    ["a damaged result", () => ({ scene, result: { ...result, fates: {} } }), /damaged at fates/],
    ["another scene's result", () => ({ scene: bare, result }), /another scene.*facet "left"/],
    ["an empty sweep", () => ({ sweep: { parameter: "n", runs: [] } }), /one run or more/],
    [
      "values at faces without at",
      () => ({ mesh, diameters: { values: new Float64Array(12) } }),
      /8 numbers.*vertices/,
    ],
    ["an index beyond the mesh", () => ({ mesh, diameters: { values: [1], indices: [8] } }), /indices\[0\]/],
    ["a misspelt key", () => ({ mesh, diameter: {} }), /diameters/],
  ])("refuses %s, and writes nothing", async (_name, content, message) => {
    await expect(writeReport(scratch("refused.html"), content())).rejects.toThrow(message);
    expect(existsSync(scratch("refused.html"))).toBe(false);
  });

  it("gives the same page for a result that went through JSON", async () => {
    await writeReport(scratch("a.html"), { scene, result });
    await writeReport(scratch("b.html"), { scene, result: JSON.parse(JSON.stringify(result)) });
    expect(readFileSync(scratch("a.html")).equals(readFileSync(scratch("b.html")))).toBe(true);
  });

  it("leaves a far outlier out of the histogram, and says so", async () => {
    const ball = new Mesh(icosphere(3));
    const values = Float64Array.from({ length: ball.vertexCount }, (_, i) => (i === 0 ? 1e6 : 1 + (i % 10) / 10));
    await writeReport(scratch("outlier.html"), { mesh: ball, diameters: { values } });
    const { x, counts, note } = blockIn(pageIn(scratch("outlier.html")), "Distribution");
    expect([x.min, x.max, note]).toEqual([1, 1.9, "Not shown: 1 value far beyond the axis."]);
    expect(counts.reduce((sum, count) => sum + count)).toBe(values.length - 1);
  });
});

describe("--report", () => {
  const plate = fileURLToPath(new URL("../../examples/scenes/lsc.yml", import.meta.url));
  const meshes = [scratch("one.ply"), scratch("two.ply")];
  beforeAll(() => Promise.all(meshes.map((path) => writeMesh(path, mesh))));

  it("keeps paths for the page, changes no count, and leaves stdout to the JSON", async () => {
    const args = ["trace", plate, "-n", 500, "--seed", 1, "--json"];
    const { stdout, stderr } = await rayfacet(...args, "--report", scratch("trace.html"));
    expect(JSON.parse(stdout).fates).toEqual(JSON.parse((await rayfacet(...args)).stdout).fates);
    expect(stderr).toContain(`Wrote ${scratch("trace.html")}`);
    expect(pageIn(scratch("trace.html")).view.paths.fates).toHaveLength(100);
  });

  it("draws a curve for each value of a grid's second key", async () => {
    const grid = ["--sweep", "dye.coefficient=1,2", "--sweep", "width=5,8"];
    await rayfacet("trace", plate, "-n", 500, "--seed", 1, ...grid, "--report", scratch("grid.html"));
    const { xLabel, series } = blockIn(pageIn(scratch("grid.html")), "Recorders");
    expect(xLabel).toBe("dye.coefficient");
    expect(series.map(({ name, points }) => [name, ...points.map(({ x }) => x)])).toEqual([
      ["at-cells, width=5", 1, 2],
      ["at-cells, width=8", 1, 2],
    ]);
  });

  it("writes a page for each mesh of sdf, given {name}", async () => {
    expect(await rayfacet("sdf", ...meshes, "--report", scratch("all.html"))).toMatchObject({ code: 2 });
    expect(await rayfacet("sdf", ...meshes, "--report", scratch("{name}.html"))).toMatchObject({ code: 0 });
    expect(["one", "two"].map((name) => pageIn(scratch(`${name}.html`)).title)).toEqual(["one.ply", "two.ply"]);
  });

  it("does not replace a mesh when the page's name is forgotten", async () => {
    const before = readFileSync(meshes[0]);
    expect(await rayfacet("sdf", "--report", ...meshes)).toMatchObject({ code: 2 });
    expect(readFileSync(meshes[0])).toEqual(before);
  });

  it.each([
    ["trace", plate],
    ["inspect", plate],
    ["sdf", meshes[0]],
  ])("stops %s before any work where the page cannot be written", async (...args) => {
    const { code, stdout, stderr } = await rayfacet(...args, "--report", scratch("missing/page.html"));
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toContain("page.html");
  });
});
