import { RayfacetError } from "../../errors.js";
import { SceneFile } from "../../io/scene/scene-file.js";
import { parseTree, toData } from "../../io/scene/tree.js";
import { limits } from "../../limits.js";
import type { Scene } from "../../scene/scene.js";
import { firstRepeat, withinLimit } from "../../validate.js";
import { UsageError } from "../options.js";
import type { TraceFlags } from "./flags.js";

export type Settings = Readonly<Record<string, unknown>>;

export interface Step {
  /** The values of --set and of this step of --sweep, by key as it was typed. */
  readonly settings: Settings;
  readonly scene: Scene;
}

/** What a command line asks to have traced: one step, or one for each combination of swept values. */
export interface Study {
  readonly file: SceneFile;
  /** The keys that vary; empty without --sweep. */
  readonly sweep: readonly string[];
  readonly steps: readonly Step[];
}

/** Values are written as in the scene file, so those of a sweep are the entries of a YAML list. */
function parseAssignment(flag: "--set" | "--sweep", text: string): [key: string, value: unknown] {
  const split = text.indexOf("=");
  const value = text.slice(split + 1);
  try {
    return [text.slice(0, split).trim(), toData(parseTree(flag === "--set" ? value : `[${value}]`, `${flag} ${text}`))];
  } catch (error) {
    throw error instanceof RayfacetError ? new UsageError(error.message.replace(", line 1:", ":")) : error;
  }
}

/** Builds every step, so that a bad value stops the command before anything is traced. */
export async function loadStudy(path: string, flags: Pick<TraceFlags, "set" | "sweep">): Promise<Study> {
  const fixed = (flags.set ?? []).map((text) => parseAssignment("--set", text));
  const swept = (flags.sweep ?? []).map((text) => parseAssignment("--sweep", text));
  const repeated = firstRepeat([...fixed, ...swept].map(([key]) => key));
  if (repeated !== undefined) throw new UsageError(`"${repeated}" is given twice to --set or --sweep`);

  let grid: Settings[] = [Object.fromEntries(fixed)];
  for (const [key, values] of swept) {
    if (!Array.isArray(values)) throw new UsageError(`Expected values with commas between them for --sweep ${key}`);
    withinLimit("steps in a sweep", grid.length * values.length, limits.sweepSteps);
    grid = grid.flatMap((settings) => values.map((value: unknown) => ({ ...settings, [key]: value })));
  }
  const file = await SceneFile.open(path);
  const steps: Step[] = [];
  for (const settings of grid) steps.push({ settings, scene: await file.build(settings) });
  return { file, sweep: swept.map(([key]) => key), steps };
}
