import { type DeviceSummary, deviceSummary } from "../../devices/summary.js";
import type { RayfacetError } from "../../errors.js";
import { SolarCell } from "../../facets/kinds/solar-cell.js";
import type { Scene } from "../../scene/scene.js";
import { RESULT_FORMAT_VERSION, type TraceResult } from "../../trace/result.js";
import type { Settings, Step } from "./load.js";

export interface Run {
  readonly settings: Settings;
  /** With a `summary` where the scene has solar cells. */
  readonly result: TraceResult & { summary?: DeviceSummary };
  /** Absent for a result that was read from a file. */
  readonly scene?: Scene;
}

/** What a command prints and saves: one run, or the runs of a sweep. */
export interface Outcome {
  /** For a report. */
  readonly title?: string;
  /** The keys that vary; empty without a sweep. */
  readonly sweep: readonly string[];
  readonly runs: readonly Run[];
  /** Whether a run was cut short, or a step was never reached. */
  readonly partial: boolean;
  /** What ended a sweep after some of its steps. */
  readonly failure?: RayfacetError;
}

export function runOf({ settings, scene }: Step, result: TraceResult): Run {
  const hasCells = scene.nodes.some(({ geometry }) => geometry?.facets.some(({ kind }) => kind instanceof SolarCell));
  return { settings, scene, result: hasCells ? { ...result, summary: deviceSummary(scene, result) } : result };
}

/** What --json prints and --out saves. */
export function outcomeData({ sweep, runs, partial }: Outcome): object {
  if (sweep.length === 0) return runs[0].result;
  const steps = runs.map(({ settings, result }) => ({ settings, result }));
  return { formatVersion: RESULT_FORMAT_VERSION, sweep, partial, runs: steps };
}

/** The values of the swept keys in one step, as table cells. */
export function sweptValues(sweep: readonly string[], settings: Settings): (string | number)[] {
  return sweep.map((key) => {
    const value = settings[key];
    return typeof value === "string" || typeof value === "number" ? value : JSON.stringify(value);
  });
}

/** Such as "dye.coefficient=4 width=10"; empty without a sweep. */
export function stepLabel(sweep: readonly string[], settings: Settings): string {
  return sweptValues(sweep, settings)
    .map((value, index) => `${sweep[index]}=${value}`)
    .join(" ");
}
