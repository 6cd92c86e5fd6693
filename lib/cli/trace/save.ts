import { realpath } from "node:fs/promises";
import { resolve } from "node:path";
import { RayfacetError } from "../../errors.js";
import { jsonChunks } from "../../io/json.js";
import { checkWritable, writeOutput } from "../../io/output.js";
import { UsageError } from "../options.js";
import { print, printChunks, printError, printNote, ReportedFailure } from "../print.js";
import { figuresCsv, histogramsCsv, pathsCsv } from "./csv-files.js";
import type { OutputFlags } from "./flags.js";
import { type Outcome, outcomeData, stepLabel } from "./outcome.js";
import { writeTraceReport } from "./report.js";
import { formatOutcome } from "./tables.js";

type Writer = (outcome: Outcome) => Iterable<string>;

/** By the flag that names the file. */
const writers = {
  out: (outcome) => jsonChunks(outcomeData(outcome), "\n"),
  csv: figuresCsv,
  histograms: histogramsCsv,
  paths: pathsCsv,
} satisfies Partial<Record<keyof OutputFlags, Writer>>;

interface Output {
  flag: string;
  path: string;
  save: (outcome: Outcome) => Promise<void>;
}

function outputsOf(flags: OutputFlags): Output[] {
  const files = (Object.keys(writers) as (keyof typeof writers)[]).flatMap((key): Output | [] => {
    const path = flags[key];
    return path === undefined
      ? []
      : { flag: `--${key}`, path, save: (outcome) => writeOutput(path, writers[key](outcome)) };
  });
  const { report } = flags;
  if (report !== undefined)
    files.push({ flag: "--report", path: report, save: (outcome) => writeTraceReport(report, outcome) });
  return files;
}

/** Fails before a long run where its files could not be written, or would replace each other or one of `inputs`. */
export async function checkOutputs(flags: OutputFlags, inputs: readonly string[]): Promise<void> {
  const identity = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));
  const uses = new Map<string, string>();
  for (const path of inputs) uses.set(await identity(path), "an input");
  for (const { flag, path } of outputsOf(flags)) {
    if (path === "") throw new UsageError(`Expected a file name after ${flag}`);
    const use = uses.get(await identity(path));
    if (use !== undefined) throw new UsageError(`${flag} would overwrite ${path}, which is ${use}`);
    uses.set(await identity(path), `also given to ${flag}`);
    await checkWritable(path);
  }
}

function warn({ sweep, runs, partial }: Outcome, flags: OutputFlags): void {
  const stepsByMessage = new Map<string, string[]>();
  for (const { settings, result } of runs) {
    for (const { message } of result.warnings) {
      stepsByMessage.set(message, [...(stepsByMessage.get(message) ?? []), stepLabel(sweep, settings)]);
    }
  }
  for (const [message, steps] of stepsByMessage) {
    printNote(
      `warning: ${steps.length < runs.length ? `${steps.join("; ")}: ` : ""}${message.replace("raise maxEvents", "raise --max-events")}`,
    );
  }
  const hasHistograms = runs.some(({ result }) =>
    Object.values(result.recorders).some((one) => one.histograms.length > 0),
  );
  if (flags.histograms !== undefined && !hasHistograms) {
    printNote("warning: No recorder has a histogram; add one, or record: true on a node");
  }
  if (partial && flags.json) printNote("warning: Stopped early; the result is partial");
}

/** Saves before it prints, since a closed pipe ends the process. A file that fails costs none of the other output. */
export async function deliver(outcome: Outcome, flags: OutputFlags): Promise<void> {
  const failures = outcome.failure ? [outcome.failure] : [];
  for (const { save } of outputsOf(flags)) {
    await save(outcome).catch((error: unknown) => {
      if (!(error instanceof RayfacetError)) throw error;
      failures.push(error);
    });
  }
  if (flags.json) await printChunks(writers.out(outcome));
  else print(formatOutcome(outcome));
  warn(outcome, flags);
  for (const { message } of failures) printError(message);
  if (failures.length > 0) throw new ReportedFailure();
}
