import { lsc, Mesh, shapeDiameter, trace } from "rayfacet";
import { expect, it } from "vitest";
import { icosphere } from "../support/meshes.js";
import { card, reportOpener } from "./support.js";

const open = reportOpener("--disable-3d-apis");

it("shows a trace's tables and charts without WebGL, and says why there is no view", async () => {
  const scene = lsc({ size: [5, 5, 1], dye: { name: "fluro-red", coefficient: 5 } });
  const page = await open({ scene, result: await trace(scene, { photons: 1000, seed: 1 }) });
  expect(await page.locator(".no-view").textContent()).toContain("needs WebGL");
  expect(await card(page, "Facets").locator("tbody tr").count()).toBe(4);
  expect(await card(page, "Fates of the photons").locator("svg").textContent()).toContain("collected");
});

it("shows the histogram of diameters without WebGL", async () => {
  const mesh = new Mesh(icosphere(2));
  const page = await open({ mesh, diameters: await shapeDiameter(mesh) });
  expect(await card(page, "Distribution").locator("svg").textContent()).toContain("Shape diameter (mesh units)");
});
