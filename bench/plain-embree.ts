import { type Bench, projectPath } from "./harness/bench.js";
import type { Peer } from "./harness/peer.js";

export const PLAIN_LOOP = "plain rtcIntersect1 loop";

/** See bench/native/plain_embree.cpp. */
export function plainEmbree(
  bench: Bench,
  mode: "rays" | "cones" | "build",
  files: readonly string[],
): Promise<Peer | undefined> {
  return bench.peer(PLAIN_LOOP, projectPath("build/bench/plain_embree"), [mode, ...files]);
}
