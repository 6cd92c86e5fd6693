import type { Warning } from "../errors.js";
import { RESULT_FORMAT_VERSION, type TraceResult } from "../trace/result.js";
import { fateWarnings } from "../trace/warnings.js";
import { invalid, listOf } from "../validate.js";
import { addTallies } from "./add-tallies.js";
import { checkResult } from "./check-result.js";
import { inPhotonOrder, type NamedResult } from "./coverage.js";

/** These say that no photon met something, which holds for a run only if it holds for each shard. */
const ABOUT_ABSENCE: readonly string[] = ["FACET_HIDDEN", "FACET_COVERS_NOTHING", "LIGHT_MISSES"];

/** All but those that count photons, which are worded afresh for the total. */
function sharedWarnings(results: readonly TraceResult[]): Warning[] {
  const byMessage = new Map<string, { warning: Warning; holders: Set<TraceResult> }>();
  for (const result of results) {
    const counting = fateWarnings(result.fates, result.photons, result.maxEvents).map(({ code }) => code);
    for (const { code, message } of result.warnings.filter((warning) => !counting.includes(warning.code))) {
      const entry = byMessage.get(message) ?? { warning: { code, message }, holders: new Set() };
      entry.holders.add(result);
      byMessage.set(message, entry);
    }
  }
  return [...byMessage.values()]
    .filter(({ warning, holders }) => holders.size === results.length || !ABOUT_ABSENCE.includes(warning.code))
    .map(({ warning }) => warning);
}

/** `mergeResults` of results that have been checked one by one. */
export function mergeNamed(parts: readonly NamedResult[]): TraceResult {
  const results = inPhotonOrder(parts);
  const [{ fingerprint, firstPhoton, seed, emission, maxEvents }] = results;
  const photons = results.reduce((sum, result) => sum + result.photons, 0);
  const tallies = addTallies(results);
  return {
    formatVersion: RESULT_FORMAT_VERSION,
    fingerprint,
    ...{ photons, firstPhoton, seed, emission, maxEvents },
    partial: results[results.length - 1].partial,
    warnings: [...fateWarnings(tallies.fates, photons, maxEvents), ...sharedWarnings(results)],
    ...tallies,
    paths: results.flatMap((result) => result.paths),
  };
}

/**
 * Joins the parts of one run, in any order, into the result of tracing all their photons at once: shards from the
 * command, or results of `trace` with one seed and adjoining ranges of `firstPhoton`. Counts and their errors are
 * exact; means agree to rounding. A missing, repeated or foreign part is refused with the code INVALID_RESULT.
 */
export function mergeResults(results: readonly TraceResult[]): TraceResult {
  const parts = listOf("results", results, (name, result) => ({ name, result: checkResult(name, result) }));
  if (parts.length === 0) throw invalid("mergeResults()", "one or more results", results);
  return mergeNamed(parts);
}
