import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { writeReport } from "rayfacet";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.mjs";
import { scratchFolder } from "../support/scratch.js";

/** Chromium's own remark on drawing in software. */
const NOT_OURS = /GPU stall due to ReadPixels/;

/**
 * Starts one browser for a test file; call at the top level. The function returned opens a report, given its content
 * or its path. The test fails if that page logs anything, throws, opens a dialog or requests anything but itself.
 */
export function reportOpener(...flags) {
  const scratch = scratchFolder();
  let browser;
  beforeAll(async () => {
    browser = await launchChromium(...flags);
  });
  afterAll(() => browser?.close());
  return async (content, options = {}) => {
    const path = typeof content === "string" ? content : scratch("report.html");
    if (path !== content) await writeReport(path, content);
    const url = pathToFileURL(path).href;
    const page = await browser.newPage({ viewport: { width: 1100, height: 800 }, offline: true, ...options });
    const faults = [];
    page.on("console", (message) => NOT_OURS.test(message.text()) || faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url() === url || faults.push(`request for ${request.url()}`));
    page.on("dialog", (dialog) => {
      faults.push(`dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    page.setDefaultTimeout(90_000);
    await page.goto(url);
    await page.waitForSelector("body.ready");
    await page.waitForFunction(() => !document.querySelector(".chart:empty"));
    await settled(page);
    return page;
  };
}

const settled = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

export const card = (page, title) =>
  page.locator("article", { has: page.getByRole("heading", { name: title, exact: true }) });

/** The rows that a card's CSV button saves, for cells that need no quotes. */
export async function savedCsv(page, title) {
  const [download] = await Promise.all([page.waitForEvent("download"), card(page, title).getByText("CSV").click()]);
  const lines = readFileSync(await download.path(), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => line.split(","));
}

/** The large numbers, by their labels. */
export const figures = (page) =>
  page.$$eval(".figures > div", (items) =>
    Object.fromEntries(items.map((item) => [...item.children].map((part) => part.textContent))),
  );

/** The 3D view's pixels as [red, green, blue, alpha], and the rectangle of those on which something is drawn. */
export async function picture(page) {
  await settled(page);
  const { width, encoded } = await page.$eval(".picture canvas", (canvas) => {
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    context.drawImage(canvas, 0, 0);
    const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
    return { width: canvas.width, encoded: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join("")) };
  });
  const bytes = Buffer.from(encoded, "base64");
  const drawn = [];
  let [left, right, top, bottom] = [Infinity, 0, Infinity, 0];
  for (let i = 0; i < bytes.length / 4; i++) {
    if (bytes[4 * i + 3] === 0) continue;
    drawn.push([...bytes.subarray(4 * i, 4 * i + 4)]);
    const [x, y] = [i % width, Math.floor(i / width)];
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
  }
  // Places run from -1 to 1 across what is drawn, to the right and upward.
  const position = (u, v) => ({
    x: Math.round(left + ((1 + u) / 2) * (right - left)),
    y: Math.round(top + ((1 - v) / 2) * (bottom - top)),
  });
  const at = (u, v) => {
    const { x, y } = position(u, v);
    return [...bytes.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
  };
  return { drawn, position, at };
}

/** Looks along an axis with facets opaque, so that they show their legend's colours. */
export async function lookFrom(page, viewpoint) {
  await page.getByLabel("Opacity").fill("100");
  await page.getByRole("button", { name: viewpoint, exact: true }).click();
  return picture(page);
}

/** Whether a pixel is opaque and has a colour, give or take the shading of a surface that faces the reader. */
export const shows = (pixel, colour) => pixel[3] === 255 && colour.every((part, i) => Math.abs(part - pixel[i]) <= 20);

/** The name of the legend entry whose colour a pixel has, or null. */
export async function entryShown(page, pixel) {
  const entries = await page.$$eval(".entry:has(.name)", (all) =>
    all.map((entry) => [
      entry.querySelector(".name").textContent,
      getComputedStyle(entry.querySelector(".swatch")).backgroundColor,
    ]),
  );
  return entries.find(([, colour]) => shows(pixel, colour.match(/\d+/g).map(Number)))?.[0] ?? null;
}

export async function hoverText(page, position) {
  await page.locator(".picture canvas").hover({ position });
  return page.locator(".hover > div").allTextContents();
}
