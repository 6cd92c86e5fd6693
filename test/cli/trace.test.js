import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { readScene, trace } from "rayfacet";
import { describe, expect, test } from "vitest";
import { rayfacet, spawnRayfacet } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();

// Index 1 throughout, so Beer's law alone decides: exp(-coefficient * thickness) passes.
const SLAB = `
nodes:
  world: {}
  slab:
    box:
      size: [4, 4, 1]
      material: {refractive-index: 1, components: [ink]}
      facets: [{label: "=back", normal: top, kind: counter}]
  beam: {location: [1.5, -0.5, -2], light: {wavelength: 525}}
components:
  ink: {absorber: {coefficient: 1}}
recorders:
  "=1+1":
    node: slab
    event: escaping
    histograms: {wavelength: [400, 600, 4], position: [x, y, [-2, 2, 2], [-2, 2, 4]]}
`;
const slab = scratch("slab.yml", SLAB);
const PHOTONS = 20000;
const run = (...args) => rayfacet("trace", slab, "--photons", "2e4", "--seed", 1, ...args);
const json = async (...args) => JSON.parse((await run("--json", ...args)).stdout);
const lines = (path) => readFileSync(path, "utf8").trimEnd().split("\n");

function expectBeer(result, depth) {
  const share = Math.exp(-depth);
  expect(Math.abs(result.fates.exited / PHOTONS - share)).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / PHOTONS));
}

test("--json prints what trace() returns, and --out saves the same", async () => {
  const out = scratch("result.json");
  const { code, stdout, stderr } = await run("--json", "--out", out, "--emission", "redshift", "--threads", 1);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(JSON.parse(stdout)).toEqual(
    await trace(await readScene(slab), { photons: PHOTONS, seed: 1, emission: "redshift" }),
  );
  expect(readFileSync(out, "utf8")).toBe(stdout);
  expectBeer(JSON.parse(stdout), 1);
});

test("the tables give fates, facets and recorders with their errors", async () => {
  const { exited } = (await json()).fates;
  const share = `${(exited / 200).toFixed(2)} ± 0.34`;
  const rows = (await run()).stdout.split("\n").map((line) => line.replace(/ +/g, " "));
  const count = exited.toLocaleString("en-US");
  expect(rows[0]).toContain("20,000 photons, seed 1");
  expect(rows).toContain(`exited ${count} ${share}`);
  expect(rows).toContain(`slab =back ${count} ${share}`);
  expect(rows).toContain(`=1+1 ${count} ${share} ${count} 525.0`);
});

test("without --seed one is drawn and printed, and it repeats the run", async () => {
  const first = await rayfacet("trace", slab, "-n", 1000);
  const [, seed] = /seed (\d+)/.exec(first.stdout);
  expect((await rayfacet("trace", slab, "-n", 1000, "--seed", seed)).stdout).toBe(first.stdout);
  const second = await rayfacet("trace", slab, "-n", 1000, "--json");
  expect(second.stderr).toBe(`seed: ${JSON.parse(second.stdout).seed}\n`);
  expect(second.stderr).not.toBe(`seed: ${seed}\n`);
});

test("a scene with solar cells gets the concentrator's summary", async () => {
  const cell = ["--set", "facets.0.kind=solar-cell"];
  const { summary, fates } = await json(...cell);
  expect(summary.externalEfficiency.value).toBe(fates.collected / PHOTONS);
  expect((await run(...cell)).stdout).toMatch(/external efficiency % +3\d\.\d\d ± 0\.34/);
});

test("pvtrace's Henyey-Greenstein light, and recorders that can never fire, run", async () => {
  const text = `
    nodes:
      world: {record: true, sphere: {radius: 1, material: {refractive-index: 1}}}
      lamp: {record: true, light: {mask: {direction: {henyey-greenstein: {g: 0.5}}}}}
    recorders:
      gone: {node: world, event: exit, histograms: {z: [-1, 1, 2]}}`;
  const { stdout } = await rayfacet("trace", scratch("lamp.yml", text), "-n", PHOTONS, "--seed", 1, "--json");
  const { recorders } = JSON.parse(stdout);
  const g = 0.5;
  const backward = ((1 - g) / (2 * g)) * ((1 + g) / Math.hypot(1, g) - 1);
  expect(Math.abs(recorders.gone.histograms[0].counts[0] - backward * PHOTONS)).toBeLessThan(
    4 * Math.sqrt(backward * PHOTONS),
  );
  expect(recorders["lamp-lost"].photons).toBe(0);
});

test("says why a cell that is lit from outside has no efficiency", async () => {
  const withCell = async (side) => {
    const scene = scratch(
      `${side}.yml`,
      SLAB.replace("normal: top, kind: counter", `normal: ${side}, kind: solar-cell`),
    );
    return (await rayfacet("trace", scene, "--photons", 100)).stdout;
  };
  expect(await withCell("bottom")).toContain("mostly from outside");
  expect(await withCell("top")).not.toContain("mostly from outside");
});

test("--relative-error stops once the counts are that precise", async () => {
  const { photons, partial } = await json("--photons", "1e9", "--relative-error", 0.01);
  expect(photons).toBeLessThan(1e8);
  expect(partial).toBe(false);
});

test("--progress shows the rate and the time left on stderr", async () => {
  expect((await run("--json", "--progress")).stderr).toMatch(/100% .* photons\/s .* left/);
});

describe("CSV files", () => {
  test("histograms have a row for each bin, and a label that starts with = stays text", async () => {
    const { exited } = (await json("--histograms", scratch("bins.csv"))).fates;
    const [header, ...rows] = lines(scratch("bins.csv")).map((line) => line.split(","));
    expect(header.join()).toBe("recorder,histogram,quantity,from,to,quantity2,from2,to2,count,error,share");
    expect(rows).toHaveLength(4 + 8);
    expect(rows.filter((row) => row[8] !== "0").map((row) => row.slice(0, 9).join())).toEqual([
      `'=1+1,0,wavelength,500,550,,,,${exited}`,
      `'=1+1,1,x,0,2,y,-1,0,${exited}`,
    ]);
  });

  test("paths have a row for each event", async () => {
    const { paths } = await json("--paths", scratch("paths.csv"), "--keep-paths", 20);
    const [header, ...rows] = lines(scratch("paths.csv"));
    expect(header).toBe("photon,fate,step,event,x,y,z,dx,dy,dz,wavelength,duration,node,facet,component");
    expect(paths).toHaveLength(20);
    expect(rows).toHaveLength(paths.flatMap(({ events }) => events).length);
    expect(rows[0]).toMatch(/^0,\w+,0,launched,1.5,-0.5,-2,0,0,1,525,0,/);
  });
});

describe("--set and --sweep", () => {
  test("--set changes the scene", async () => {
    expectBeer(await json("--set", "ink.coefficient=4", "--set", "slab.size=[4,4,0.5]"), 2);
  });

  test("two sweeps make a grid, the last key changing fastest", async () => {
    const sweeps = ["--sweep", "coefficient=0.5,2", "--sweep", "size=[4,4,1],[4,4,0.25]"];
    const { sweep, partial, runs } = await json(...sweeps, "--csv", scratch("grid.csv"));
    expect({ sweep, partial }).toEqual({ sweep: ["coefficient", "size"], partial: false });
    expect(runs[1].settings).toEqual({ coefficient: 0.5, size: [4, 4, 0.25] });
    [0.5, 0.125, 2, 0.5].forEach((depth, step) => expectBeer(runs[step].result, depth));

    const rows = lines(scratch("grid.csv"));
    expect(rows[0]).toMatch(/^coefficient,size,photons,seed,partial,fates.exited,fates.exited.error,/);
    expect(rows[3]).toContain(`2,"[4,4,1]",20000,1,false,${runs[2].result.fates.exited / PHOTONS},`);
    expect((await run(...sweeps)).stdout).toMatch(/\n +2 +\[4,4,1\] +13\.\d\d ± 0\.24/);
  });

  test("a step that cannot be traced keeps the steps before it", async () => {
    const { code, stdout, stderr } = await run("--json", "--sweep", "nodes.beam.light.power=1,0,2");
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ partial: true, runs: [{ result: { photons: PHOTONS } }] });
    expect(stderr).toContain("slab.yml with nodes.beam.light.power=0: ");
  });

  test("a bad value in the last step stops the sweep before the first", async () => {
    const { code, stdout, stderr } = await run("--photons", "1e12", "--sweep", "coefficient=1,-1");
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    expect(stderr).toContain("expected a number of 0 or more, found -1");
  });
});

test.each([
  [["--photons", "1.5"], 2, "whole number"],
  [["--emission", "blue"], 2, "kT"],
  [["--set", "coefficient"], 2, "key=value"],
  [["--set", "size=[1,2"], 2, "--set size=[1,2"],
  [["--set", "coefficient=1", "--sweep", "coefficient=1,2"], 2, "twice"],
  [["--sweep", "coefficient=1,,2"], 2, "--sweep"],
  [["--set", "coefficient=1,5"], 1, "decimal point"],
  [["--set", "ink.coeficient=1"], 1, 'Did you mean "coefficient"?'],
  [["--out", slab], 2, "would overwrite"],
  [["--out", scratch("both"), "--csv", scratch("both")], 2, "also given to --out"],
  [["--photons", "1e12", "--out", scratch("absent/result.json")], 1, "no such file or folder"],
])("%j exits with %i", async (args, code, problem) => {
  expect(await run(...args)).toEqual({ code, stdout: "", stderr: expect.stringContaining(problem) });
  expect(readFileSync(slab, "utf8")).toBe(SLAB);
});

test("a scene that cannot be traced is named, and nothing is saved", async () => {
  const dark = scratch("dark.yml", "nodes: {world: {}}");
  const { code, stderr } = await rayfacet("trace", dark, "--out", scratch("never.json"));
  expect({ code, saved: existsSync(scratch("never.json")) }).toEqual({ code: 1, saved: false });
  expect(stderr).toMatch(/dark\.yml.*light/);
});

test("--help has an example", async () => {
  expect((await rayfacet("trace", "--help")).stdout).toContain("rayfacet trace scene.yml --photons 1e6");
});

test.skipIf(process.platform === "win32")(
  "Ctrl-C prints and saves what has been traced, marked as partial",
  async () => {
    const out = scratch("partial.json");
    const child = spawnRayfacet("trace", slab, "-n", "1e12", "--threads", 1, "--progress", "--out", out);
    let stdout = "";
    child.stdout.on("data", (chunk) => (stdout += chunk));
    child.stderr.on("data", (chunk) => /photons\/s/.test(chunk) && !child.killed && child.kill("SIGINT"));
    expect(await once(child, "close")).toEqual([130, null]);
    const { partial, photons, fates } = JSON.parse(readFileSync(out, "utf8"));
    expect(partial).toBe(true);
    expect(photons).toBeGreaterThan(0);
    expect(fates.exited + fates.absorbed).toBe(photons);
    expect(stdout).toContain(`Partial result, stopped early: ${photons.toLocaleString("en-US")} photons`);
  },
);
