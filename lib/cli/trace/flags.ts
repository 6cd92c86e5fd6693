import { type Command, InvalidArgumentError, Option } from "commander";
import type { Emission } from "../../trace/result.js";
import { addRunOptions, collect, numberFlag, parseCount, parseWhole, type RunFlags } from "../options.js";
import type { ScaleFlags } from "../scale/flags.js";
import { type ReportFlags, reportOption } from "../report-option.js";

export const DEFAULT_KEPT_PATHS = 100;

export interface OutputFlags extends ReportFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly csv?: string;
  readonly histograms?: string;
  readonly paths?: string;
}

export interface TraceFlags extends RunFlags, OutputFlags, ScaleFlags {
  readonly photons?: number;
  readonly seed?: number;
  readonly emission?: Emission;
  readonly maxEvents?: number;
  readonly relativeError?: number;
  readonly keepPaths?: number;
  readonly set?: readonly string[];
  readonly sweep?: readonly string[];
}

function collectAssignment(text: string, earlier?: readonly string[]): string[] {
  if (!/^[^=]*[^=\s][^=]*=\s*\S/.test(text)) throw new InvalidArgumentError("Expected key=value.");
  return collect(text, earlier);
}

/** Adds the flags that say what is traced, and how. */
export function addTraceOptions(command: Command): Command {
  const emission = new Option("--emission <cut>", "where a luminophore's emission spectrum is cut (default: kT)");
  command
    .option("-n, --photons <count>", "photons to trace (default: 1e6)", parseCount)
    .option("--seed <number>", "seed of the random numbers (default: one is drawn and printed)", parseWhole)
    .addOption(emission.choices(["kT", "redshift", "full"]))
    .option("--max-events <count>", "events after which a photon is killed (default: 1e5)", parseCount)
    .option(
      "--relative-error <share>",
      "stop once the counts are this precise, or at --photons (then 1e9)",
      numberFlag("a share above 0 and below 1, such as 0.01 for 1%", (share) => share > 0 && share < 1),
    )
    .option(
      "--keep-paths <count>",
      "keep the paths of the first photons (default: 100 with --paths or --report)",
      parseWhole,
    )
    .option("--set <key=value>", "replace a value of the scene file; may be repeated", collectAssignment)
    .option("--sweep <key=a,b,c>", "trace once for each value; repeat it for a grid", collectAssignment)
    .addOption(reportOption("the scene and its results"));
  return addRunOptions(command);
}

/** Adds the flags that name files to write. */
export function addOutputOptions(command: Command): Command {
  return command
    .option("-o, --out <file>", "save the result as JSON")
    .option("--csv <file>", "save the shares and their errors as CSV, a row for each step of a sweep")
    .option("--histograms <file>", "save the recorders' histograms as CSV")
    .option("--paths <file>", "save the kept paths as CSV");
}
