import { writeReport } from "../../report/write.js";
import { printNote } from "../print.js";
import { type Outcome, stepLabel, sweptValues } from "./outcome.js";

/** In a grid, the first key runs along the axis, and the other keys tell the curves apart. */
export async function writeTraceReport(path: string, { title, sweep, runs }: Outcome): Promise<void> {
  const [parameter, ...others] = sweep;
  const steps = runs.flatMap(({ settings, scene, result }) => {
    const series = stepLabel(others, settings) || undefined;
    return scene ? { value: sweptValues(sweep, settings)[0], series, scene, result } : [];
  });
  const [{ scene, result }] = steps;
  await writeReport(path, sweep.length > 0 ? { title, sweep: { parameter, runs: steps } } : { title, scene, result });
  printNote(`Wrote ${path}`);
}
