// check-scenes SHARED: traces each scene of SHARED/reference/scenes with the command, and compares it with pvtrace.
import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { formatTable, print, printError } from "../lib/cli/print.js";
import type { TraceResult } from "../lib/trace/result.js";

interface Expected {
  emission: string;
  photons: number;
  /** Each recorder's share of the photons launched. */
  recorders: Record<string, number>;
}

const PHOTONS = 4e6;
/** In combined standard errors. */
const TOLERANCE = 4;

async function traceWithCommand(path: string, emission: string): Promise<TraceResult> {
  const main = fileURLToPath(new URL("../lib/cli/main.ts", import.meta.url));
  const args = ["trace", path, "--photons", String(PHOTONS), "--seed", "1", "--emission", emission, "--json"];
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", main, ...args], {
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(stdout) as TraceResult;
}

async function checkScene(folder: string, name: string, expected: Expected): Promise<boolean> {
  const result = await traceWithCommand(join(folder, name), expected.emission);
  const rows = Object.entries(expected.recorders).map(([recorder, share]) => {
    const measured = result.recorders[recorder].photons / result.photons;
    const error = Math.sqrt(share * (1 - share) * (1 / result.photons + 1 / expected.photons));
    return { recorder, share, measured, deviation: (measured - share) / error };
  });
  const passed = result.fates.leaked === 0 && rows.every(({ deviation }) => Math.abs(deviation) <= TOLERANCE);
  const cells = rows.map((row) => [
    row.recorder,
    row.share.toFixed(6),
    row.measured.toFixed(6),
    row.deviation.toFixed(1),
  ]);
  print(`${passed ? "ok" : "FAILED"}: ${name}, ${result.fates.leaked} photons leaked`);
  print(`${formatTable(["recorder", "pvtrace", "rayfacet", "standard errors apart"], cells)}\n`);
  return passed;
}

const shared = process.argv.at(2);
if (shared === undefined) {
  printError("Expected the folder that holds reference/scenes: npm run check:scenes -- FOLDER");
  process.exit(2);
}
const folder = join(shared, "reference", "scenes");
const scenes = JSON.parse(await readFile(join(folder, "expected.json"), "utf8")) as Record<string, Expected>;
for (const [name, expected] of Object.entries(scenes)) {
  if (!(await checkScene(folder, name, expected))) process.exitCode = 1;
}
