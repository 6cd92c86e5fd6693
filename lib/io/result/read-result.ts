import { z } from "zod";
import { messageOf } from "../../errors.js";
import { badResult, checkFormatVersion, checkResult, checkSchema } from "../../shards/check-result.js";
import type { TraceResult } from "../../trace/result.js";
import { malformed } from "../file-errors.js";
import type { FileSource } from "../input.js";
import { readText } from "../text.js";

/** What `rayfacet trace --sweep` saves. */
export interface SavedSweep {
  formatVersion: number;
  /** The keys that vary. */
  sweep: string[];
  /** Whether a run was cut short, or a step was never reached. */
  partial: boolean;
  runs: { settings: Record<string, unknown>; result: TraceResult }[];
}

const sweepSchema = z.object({
  sweep: z.array(z.string()).min(1),
  partial: z.boolean(),
  runs: z.array(z.object({ settings: z.record(z.string(), z.unknown()) })).min(1),
});

/** A result or a sweep, whichever the file holds. */
export async function readSaved(source: FileSource): Promise<{ name: string; saved: TraceResult | SavedSweep }> {
  const { name, text } = await readText(source);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const problem = text.trim() === "" ? "the file is empty" : `it is cut short or not JSON (${messageOf(error)})`;
    throw malformed(name, undefined, `expected a result saved by rayfacet trace with --out or --json, but ${problem}`);
  }
  checkFormatVersion(name, data);
  if (!("runs" in data)) return { name, saved: checkResult(name, data) };
  checkSchema(name, sweepSchema, data);
  const saved = data as SavedSweep;
  saved.runs.forEach(({ result }, step) => checkResult(`${name} (step ${step + 1})`, result));
  return { name, saved };
}

/** Reads and checks a result that was saved as JSON by this release or an earlier one. */
export async function readResult(source: FileSource): Promise<TraceResult> {
  const { name, saved } = await readSaved(source);
  if ("runs" in saved) throw badResult(name, `holds a sweep of ${saved.runs.length} results; read it with readSweep`);
  return saved;
}

/** `readResult` for the file of a sweep. */
export async function readSweep(source: FileSource): Promise<SavedSweep> {
  const { name, saved } = await readSaved(source);
  if (!("runs" in saved)) throw badResult(name, "holds one result and no sweep; read it with readResult");
  return saved;
}
