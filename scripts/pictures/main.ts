// npm run pictures: makes the pictures in docs/images, each the 3D view of a report.
import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type ReportContent, shapeDiameter, trace, writeReport } from "rayfacet";
import { launchChromium } from "../chromium.mjs";
import { neuron } from "./neuron.js";
import { plate } from "./plate.js";

const images = fileURLToPath(new URL("../../docs/images/", import.meta.url));
const WITHOUT_CONTROLS = ".viewpoints, .view > .view-notes { display: none } body { background: white }";

const [scene, mesh] = [plate(), neuron()];
const pictures: Record<string, ReportContent> = {
  plate: { scene, result: await trace(scene, { photons: 1000, seed: 1, keepPaths: 40 }) },
  "shape-diameter": { mesh, diameters: await shapeDiameter(mesh, { smooth: true }) },
};

await mkdir(images, { recursive: true });
const browser = await launchChromium();
const scratch = await mkdtemp(join(tmpdir(), "rayfacet-"));
try {
  const page = await browser.newPage({ viewport: { width: 1040, height: 660 }, colorScheme: "light" });
  for (const [name, content] of Object.entries(pictures)) {
    const [report, path] = [join(scratch, `${name}.html`), join(images, `${name}.png`)];
    await writeReport(report, content);
    await page.goto(pathToFileURL(report).href);
    await page.waitForSelector(".scale-bar:not(:empty)");
    await page.locator(".view").screenshot({ path, style: WITHOUT_CONTROLS });
    console.log(`Wrote ${path}`);
  }
} finally {
  await browser.close();
  await rm(scratch, { recursive: true });
}
