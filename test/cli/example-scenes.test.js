import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readScene } from "rayfacet";
import { expect, test } from "vitest";
import { rayfacet } from "../support/cli.js";

const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const examples = readdirSync(path("examples/scenes")).filter((name) => name.endsWith(".yml"));
const PHOTONS = 20000;

async function traced(relative, ...args) {
  const { code, stdout, stderr } = await rayfacet(
    "trace",
    path(relative),
    "-n",
    PHOTONS,
    "--seed",
    1,
    "--json",
    ...args,
  );
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return JSON.parse(stdout);
}

test.each([
  ...examples.map((name) => `examples/scenes/${name}`),
  "test/fixtures/scenes/release-0.1.yml",
  "test/fixtures/scenes/release-0.1-lsc.json",
])("%s runs without a warning or a leak", async (relative) => {
  expect((await traced(relative)).fates.leaked).toBe(0);
});

test("the integrating sphere gives its closed form", async () => {
  const { facets, errors } = await traced("examples/scenes/integrating-sphere.yml");
  expect(Math.abs(facets.sphere.port.absorbed - 0.494949 * PHOTONS)).toBeLessThan(
    4 * errors.facets.sphere.port.absorbed,
  );
});

test("a wider concentrator is less efficient but concentrates more", async () => {
  const { runs } = await traced("examples/scenes/lsc.yml", "--sweep", "width=5,40");
  const [small, large] = runs.map(({ result }) => result.summary);
  expect([small.geometricGain, large.geometricGain]).toEqual([expect.closeTo(5), expect.closeTo(40)]);
  expect(large.externalEfficiency.value).toBeLessThan(small.externalEfficiency.value);
  expect(large.concentrationFactor.value).toBeGreaterThan(small.concentrationFactor.value);
});

test("the light guide turns a pencil through its window", async () => {
  const { recorders, errors } = await traced("examples/scenes/light-guide.yml", "--set", "mask.direction=collimated");
  // Two faces at normal incidence with the mirror between them, and the round trips between those faces.
  const [face, mirror] = [(0.49 / 2.49) ** 2, 0.92];
  const share = ((1 - face) ** 2 * mirror) / (1 - (face * mirror) ** 2);
  expect(Math.abs(recorders.output.photons - share * PHOTONS)).toBeLessThan(4 * errors.recorders.output.photons);
});

test("the photoreactor's trough adds to what reacts, from the sun and from the sky", async () => {
  const { runs } = await traced("examples/scenes/photoreactor.yml", "--sweep", "foil.reflectivity=0,0.9");
  const [bare, backed] = runs.map(({ result }) => result);
  expect(backed.recorders["from-sun"].photons + backed.recorders["from-sky"].photons).toBe(backed.fates.reacted);
  expect(backed.fates.reacted - bare.fates.reacted).toBeGreaterThan(8 * backed.errors.fates.reacted);
});

test("inspect lists the nodes, and each facet with its area", async () => {
  const guide = path("examples/scenes/light-guide.yml");
  const { nodes } = JSON.parse((await rayfacet("inspect", guide, "--json")).stdout);
  expect(nodes.map(({ name }) => name)).toEqual(["world", "guide", "led"]);
  expect(nodes[1].geometry.facets.map(({ area }) => area)).toEqual(
    [16 * Math.SQRT2, 16, 592].map((area) => expect.closeTo(area, 9)),
  );
  expect((await rayfacet("inspect", guide)).stdout).toMatch(/guide +bevel +mirror +both +22\.63\n/);
});

test.each(["scene-files.md", "migrating.md"])("the scenes in %s can be read", async (page) => {
  const blocks = [...readFileSync(path(`docs/${page}`), "utf8").matchAll(/```yaml\r?\n(.*?)```/gs)];
  expect(blocks.length).toBeGreaterThan(0);
  for (const [, text] of blocks)
    expect((await readScene(Buffer.from(text))).node("plate").geometry.facets).not.toEqual([]);
});
