import { RayfacetError } from "../errors.js";
import type { Shard, TraceResult } from "../trace/result.js";
import { badResult, differenceInShape, talliesOf } from "./check-result.js";
import { rangeOf } from "./split.js";

export interface NamedResult {
  /** What messages call it, such as its file. */
  readonly name: string;
  readonly result: TraceResult;
}

const MOST_RANGES_SHOWN = 40;

const splitOf = ({ shard }: TraceResult): string =>
  shard ? `one of ${shard.count} shards of ${shard.photons} photons` : "not a shard";

function checkSameRun({ name, result }: NamedResult, first: NamedResult): void {
  const foreign = (difference: string): RayfacetError =>
    badResult(name, `is of another run than ${first.name}: ${difference}`);
  if (result.fingerprint !== first.result.fingerprint) {
    const [own, other] = [result, first.result].map(({ fingerprint }) => fingerprint.slice(0, 12));
    throw foreign(`its scene has the fingerprint ${own}, not ${other}`);
  }
  for (const key of ["seed", "emission", "maxEvents"] as const) {
    if (result[key] !== first.result[key]) throw foreign(`its ${key} is ${result[key]}, not ${first.result[key]}`);
  }
  if (splitOf(result) !== splitOf(first.result)) {
    throw foreign(`it is ${splitOf(result)}, and the other is ${splitOf(first.result)}`);
  }
  const stray = differenceInShape(talliesOf(result), talliesOf(first.result));
  if (stray !== undefined) throw foreign(`their tallies differ at ${stray}`);
}

/** Written as Slurm's --array takes them, such as 2,5-7. */
function missingIndices(present: readonly number[], count: number): string[] {
  const edges = [0, ...present.toSorted((a, b) => a - b), count + 1];
  return edges.slice(1).flatMap((next, i) => {
    const [from, to] = [edges[i] + 1, next - 1];
    return from > to ? [] : [from === to ? `${from}` : `${from}-${to}`];
  });
}

function checkShards(parts: readonly NamedResult[], count: number): void {
  const holders = new Map<number, string>();
  for (const { name, result } of parts) {
    const shard = result.shard as Shard;
    const title = `shard ${shard.index}/${count}`;
    const holder = holders.get(shard.index);
    if (holder !== undefined) throw badResult(name, `repeats ${title}, which ${holder} holds already`);
    holders.set(shard.index, name);
    const { photons } = rangeOf(shard);
    if (result.photons !== photons) {
      throw badResult(name, `was stopped after ${result.photons} of its ${photons} photons. Trace ${title} again.`);
    }
  }
  const missing = missingIndices([...holders.keys()], count);
  if (missing.length === 0) return;
  const list = missing.slice(0, MOST_RANGES_SHOWN).join(",") + (missing.length > MOST_RANGES_SHOWN ? ",..." : "");
  const which = count - holders.size === 1 ? `Shard ${list}/${count} is` : `Shards ${list} of ${count} are`;
  throw new RayfacetError("INVALID_RESULT", `${which} missing`);
}

function checkAdjacent(before: NamedResult, { name, result }: NamedResult): void {
  const end = before.result.firstPhoton + before.result.photons;
  if (result.firstPhoton < end) {
    const last = Math.min(end, result.firstPhoton + result.photons) - 1;
    throw badResult(name, `repeats the photons ${result.firstPhoton} to ${last}, which ${before.name} holds already`);
  }
  if (result.firstPhoton > end) {
    const gap = `The photons ${end} to ${result.firstPhoton - 1} are missing`;
    throw new RayfacetError("INVALID_RESULT", `${gap}, between ${before.name} and ${name}`);
  }
}

/** The parts in the order of their photons, once it is clear that they hold each photon of one run once. */
export function inPhotonOrder(parts: readonly NamedResult[]): TraceResult[] {
  for (const part of parts.slice(1)) checkSameRun(part, parts[0]);
  const { shard } = parts[0].result;
  if (shard) checkShards(parts, shard.count);
  const sorted = parts.toSorted(
    ({ result: a }, { result: b }) => a.firstPhoton - b.firstPhoton || a.photons - b.photons,
  );
  for (let i = 1; i < sorted.length; i++) checkAdjacent(sorted[i - 1], sorted[i]);
  return sorted.map(({ result }) => result);
}
