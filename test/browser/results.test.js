import { BeamStop, Box, deviceSummary, Facet, Light, lsc, Node, Recorder, Scene, trace } from "rayfacet";
import { beforeAll, describe, expect, it } from "vitest";
import { card, figures, lookFrom, picture, reportOpener, savedCsv } from "./support.js";

const open = reportOpener();
const PHOTONS = 5000;
const wavelength = { quantity: "wavelength", min: 500, max: 750, bins: 25 };

async function tracedPlate(coefficient) {
  const recorders = [new Recorder({ name: "cells", event: "collected", histograms: [wavelength] })];
  const scene = lsc({ size: [5, 5, 1], dye: { name: "lumogen-f-red-305", coefficient }, wavelength: 560, recorders });
  return { scene, result: await trace(scene, { photons: PHOTONS, seed: 1, keepPaths: 30 }) };
}

describe("the page of a trace", () => {
  let content;
  beforeAll(async () => {
    content = await tracedPlate(2);
  });

  it("keeps long captions within their charts", async () => {
    const traced = await open({ scene: content.scene, result: await trace(content.scene, { photons: 3e5, seed: 1 }) });
    const overhangs = await traced.$$eval(".chart svg text", (texts) =>
      texts
        .filter((text) => text.textContent.includes("±"))
        .map((text) => text.getBoundingClientRect().right - text.ownerSVGElement.getBoundingClientRect().right),
    );
    expect(overhangs.length).toBeGreaterThan(4);
    expect(Math.max(...overhangs)).toBeLessThanOrEqual(0);
  });

  it("warns where the scene is not the one that was traced", async () => {
    expect(await (await open(content)).locator(".warnings").count()).toBe(0);
    const page = await open({ scene: (await tracedPlate(3)).scene, result: content.result });
    expect(await page.locator(".warnings").textContent()).toContain("not the scene as it was traced");
  });

  it("shows and saves the result's own numbers", async () => {
    const page = await open(content);
    const { facets, errors, recorders, fates } = content.result;
    const summary = deviceSummary(content.scene, content.result);
    const shown = await figures(page);
    expect(parseFloat(shown["External efficiency"])).toBeCloseTo(100 * summary.externalEfficiency.value, 2);
    expect(shown["Geometric gain"]).toBe("1.25");

    const losses = (await savedCsv(page, "Where the incident light goes")).slice(1);
    expect(losses.reduce((sum, row) => sum + Number(row.at(-2)), 0)).toBeCloseTo(100, 9);
    const exited = (await savedCsv(page, "Fates of the photons")).find(([name]) => name === "exited");
    expect(Number(exited[1])).toBeCloseTo((100 * fates.exited) / PHOTONS, 9);

    const [header, ...rows] = await savedCsv(page, "Facets");
    const left = (column) => Number(rows.find((row) => row[1] === "left")[header.indexOf(column)]);
    expect(left("Collected")).toBeCloseTo((100 * facets.plate.left.collected) / PHOTONS, 9);
    expect(left("Collected error")).toBeCloseTo((100 * errors.facets.plate.left.collected) / PHOTONS, 9);

    const bins = (await savedCsv(page, "cells: wavelength")).slice(1);
    expect(bins[0].slice(0, 2)).toEqual(["500", "510"]);
    expect(bins.map((row) => Number(row[2]))).toEqual(recorders.cells.histograms[0].counts);
    expect(await card(page, "cells: wavelength").locator("svg").textContent()).toContain("Wavelength (nm)");
  });

  it("fits a phone, with no label cut off", async () => {
    const page = await open(content, { viewport: { width: 360, height: 740 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const cutOff = await page.$$eval(".chart text", (labels) =>
      labels.flatMap((label) => {
        const [own, room] = [label, label.closest(".chart")].map((part) => part.getBoundingClientRect());
        return own.left < room.left - 1 || own.right > room.right + 1 ? label.textContent : [];
      }),
    );
    expect(cutOff).toEqual([]);
  });

  it("follows the system's dark theme, until told otherwise", async () => {
    const page = await open(content, { colorScheme: "dark" });
    const brightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await brightness()).toBeLessThan(50);
    await page.getByRole("button", { name: "Light / dark" }).click();
    expect(await brightness()).toBeGreaterThan(200);
  });

  it("shows its warnings, and that it was stopped early", async () => {
    const result = { ...content.result, partial: true, warnings: [{ code: "GAP", message: "Mind the gap" }] };
    const page = await open({ ...content, result });
    expect(await page.locator(".warnings li").allTextContents()).toEqual([
      expect.stringMatching(/early/),
      "Mind the gap",
    ]);
  });
});

/** A blue beam that a screen stops at (3, -1), and a red one that passes it by. */
async function twoBeams() {
  const world = new Node({ name: "world" });
  const axes = [
    { quantity: "x", min: -4, max: 4, bins: 4 },
    { quantity: "y", min: -2, max: 2, bins: 2 },
  ];
  new Node({
    name: "screen",
    parent: world,
    geometry: new Box({
      size: [8, 4, 1],
      facets: [new Facet({ label: "stop", where: "x > 0", kind: new BeamStop() })],
    }),
    recorders: [new Recorder({ name: "spot", event: "absorbed", histograms: [{ axes }] })],
  });
  new Node({ name: "blue", parent: world, location: [3, -1, -6], light: new Light({ wavelength: 440 }) });
  new Node({ name: "red", parent: world, location: [-3, 1, -6], light: new Light({ wavelength: 640 }) });
  const scene = new Scene(world);
  return { scene, result: await trace(scene, { photons: 20, seed: 1, keepPaths: 20 }) };
}

it("colours paths by wavelength, and filters them by fate", async () => {
  const page = await open(await twoBeams());
  await page.getByLabel("stop").uncheck();
  const beams = ({ drawn }) => ({
    blue: drawn.some(([red, , blue]) => blue > 240 && red < 80),
    red: drawn.some(([red, green]) => red > 220 && green < 50),
  });
  expect(beams(await lookFrom(page, "Front"))).toEqual({ blue: true, red: true });
  await page.getByLabel("exited").uncheck();
  expect(beams(await picture(page))).toEqual({ blue: true, red: false });
});

it("draws a heat map with x to the right and y upward", async () => {
  const content = await twoBeams();
  const page = await open(content);
  const filled = (await savedCsv(page, "spot: x and y")).slice(1).filter((row) => row[4] !== "0");
  expect(filled).toEqual([["2", "4", "-2", "0", String(content.result.fates.absorbedAtSurface)]]);
  const shot = await card(page, "spot: x and y").locator("image").first().screenshot();
  const yellow = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(4, 2).getContext("2d");
      context.drawImage(image, 0, 0, 4, 2);
      return [...context.getImageData(0, 0, 4, 2).data].filter((_, i) => i % 4 === 0).map((red) => Number(red > 200));
    },
    [...shot],
  );
  expect(yellow).toEqual([0, 0, 0, 0, 0, 0, 0, 1]);
});

it("draws a sweep's curves with error bars", async () => {
  const runs = await Promise.all([0.5, 1, 4].map(async (value) => ({ value, ...(await tracedPlate(value)) })));
  const page = await open({ sweep: { parameter: "loading", runs } });
  const external = (await savedCsv(page, "Efficiency")).filter(([name]) => name === "external");
  const expected = runs.map(({ value, scene, result }) => {
    const { externalEfficiency: efficiency } = deviceSummary(scene, result);
    return [value, 100 * efficiency.value, 100 * efficiency.error];
  });
  expect(external.map((row) => row.slice(1).map(Number))).toEqual(expected);
  expect(await card(page, "Efficiency").locator('[aria-label="link"] > path').count()).toBe(2 * runs.length);
});
