import type { Shard } from "../trace/result.js";

export interface PhotonRange {
  readonly firstPhoton: number;
  readonly photons: number;
}

/** Shards differ in size by one photon at most. */
export function rangeOf({ index, count, photons }: Shard): PhotonRange {
  // The product can pass 2^53.
  const edge = (shards: number): number => Number((BigInt(photons) * BigInt(shards)) / BigInt(count));
  return { firstPhoton: edge(index - 1), photons: edge(index) - edge(index - 1) };
}

/** The options of `trace` for one shard of a run. Together the shards keep the paths that the whole run would. */
export function shardOptions(
  shard: Shard,
  { firstPhoton: start = 0, keepPaths = 0 }: { firstPhoton?: number | undefined; keepPaths?: number | undefined },
): PhotonRange & { keepPaths: number } {
  const { firstPhoton, photons } = rangeOf(shard);
  return {
    firstPhoton: start + firstPhoton,
    photons,
    keepPaths: Math.min(Math.max(keepPaths - firstPhoton, 0), photons),
  };
}
