import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/**
 * Starts the system's Chromium, headless, with WebGL in software so that it needs no graphics card.
 * @param {string[]} flags
 */
export function launchChromium(...flags) {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("No Chromium found. Install it (apt-get install chromium), or set CHROMIUM.");
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking", ...flags];
  return chromium.launch({ executablePath, args });
}
