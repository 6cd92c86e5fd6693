import { readFileSync } from "node:fs";
import { Absorber, Box, Counter, Facet, Light, Material, Mesh, Node, Recorder, Scene, trace } from "rayfacet";
import { expect, it } from "vitest";
import { cube } from "../support/meshes.js";
import { card, hoverText, lookFrom, reportOpener } from "./support.js";

const open = reportOpener();
const MARKUP = `</script></title><!--<script>alert(1)</script><img src=x onerror="alert(2)">&amp;$&`;
const FORMULA = "=1+1";

async function tracedScene() {
  const world = new Node({ name: "constructor" });
  const facets = [MARKUP, FORMULA, "__proto__"].map((label) => new Facet({ label, kind: new Counter() }));
  const material = new Material({ refractiveIndex: 1, components: [new Absorber({ name: MARKUP, coefficient: 1 })] });
  const histograms = [{ quantity: "wavelength", min: 500, max: 600, bins: 2 }];
  const recorders = [new Recorder({ name: MARKUP, event: "entered", histograms })];
  new Node({ name: MARKUP, parent: world, geometry: new Box({ size: [4, 4, 1], material, facets }), recorders });
  new Node({ name: `${MARKUP}!`, parent: world, location: [0, 0, -1], light: new Light() });
  const scene = new Scene(world);
  return { scene, result: await trace(scene, { photons: 100, seed: 1 }) };
}

async function expectNoMarkup(page) {
  expect(await page.locator("script").count()).toBe(3);
  expect(await page.locator("img").count()).toBe(0);
}

it("keeps a scene's names as text in the title, legend, pointer, tables and CSV", async () => {
  const page = await open({ title: MARKUP, ...(await tracedScene()) });
  expect(await page.title()).toBe(MARKUP);
  expect(await page.locator(".entry .name").allTextContents()).toEqual([MARKUP, FORMULA, "__proto__", `${MARKUP}!`]);
  const { position } = await lookFrom(page, "Top");
  expect((await hoverText(page, position(0.3, 0.6))).slice(0, 2)).toEqual([
    `Node: ${MARKUP}`,
    `Facet: ${MARKUP} (counter)`,
  ]);
  expect(await card(page, "Facets").locator("td:nth-child(2)").allTextContents()).toEqual([
    MARKUP,
    FORMULA,
    "__proto__",
  ]);
  const [download] = await Promise.all([page.waitForEvent("download"), card(page, "Facets").getByText("CSV").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain(`"${MARKUP.replaceAll('"', '""')}",'${FORMULA},`);
  await expectNoMarkup(page);
});

it("keeps a sweep's names as text in its charts", async () => {
  const traced = await tracedScene();
  const runs = [MARKUP, "red"].map((value) => ({ value, series: MARKUP, ...traced }));
  const page = await open({ sweep: { parameter: MARKUP, runs } });
  expect(await card(page, "Recorders").locator('[aria-label="x-axis label"]').textContent()).toBe(MARKUP);
  await expectNoMarkup(page);
});

it("keeps a mesh's tags as text", async () => {
  const page = await open({ mesh: new Mesh({ ...cube(), tags: { [MARKUP]: [0], "color:url(x)": [1] } }) });
  expect(await page.locator(".entry .name").allTextContents()).toEqual([MARKUP, "color:url(x)"]);
  await expectNoMarkup(page);
});
