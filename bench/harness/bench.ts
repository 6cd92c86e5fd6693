/**
 * What a suite is given. A suite is the default export of a file in bench/suites:
 *
 *     export default async function (bench: Bench) {
 *       const peer = await bench.pythonPeer("Open3D", "rays.py", ["open3d", await bench.save(points)]);
 *       const rates = await bench.rates({ ours: { items, run: () => query(points) }, open3d: { items, run: peer } });
 *       bench.compare({ work: "query", unit: "points", ours: rates.ours, beside: "Open3D", theirs: rates.open3d, target: 2 });
 *     }
 */
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Peer } from "./peer.js";
import type { Comparison, Figure } from "./table.js";

export type Suite = (bench: Bench) => Promise<void>;

export interface Contender {
  /** How many rays, points or photons one run handles. */
  items: number;
  /** A function is timed here, and a peer times itself. Undefined for a peer that is not installed. */
  run: (() => unknown) | Pick<Peer, "time"> | undefined;
}

interface Settings {
  shared: string | undefined;
  pythons: readonly string[];
  runs: number;
  scratch: string;
}

/** A path in the project. */
export const projectPath = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

async function secondsOf(run: Contender["run"]): Promise<number> {
  if (run === undefined) return NaN;
  if (typeof run !== "function") return run.time();
  const start = performance.now();
  await run();
  return (performance.now() - start) / 1000;
}

export class Bench {
  readonly rows: (Comparison | Figure)[] = [];
  /** Printed under the table, once each. */
  readonly notes = new Set<string>();
  /** Names of the peers that are not installed. */
  readonly missing = new Set<string>();
  /** A folder that is removed at the end. */
  readonly scratch: string;
  readonly #settings: Settings;
  readonly #peers: Peer[] = [];
  #saved = 0;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.scratch = settings.scratch;
  }

  /** A file in the folder given as --shared, such as "corpus/meshes/hand.off", if it is there. */
  sharedFile(path: string): string | undefined {
    const { shared } = this.#settings;
    return shared !== undefined && existsSync(join(shared, path)) ? join(shared, path) : undefined;
  }

  /** Writes an array's bytes to a scratch file for a peer, and returns its path. */
  async save(array: Readonly<ArrayBufferView>): Promise<string> {
    const path = join(this.scratch, `${this.#saved++}.bin`);
    await writeFile(path, new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return path;
  }

  /** Starts a program that keeps the protocol in peer.ts. It is stopped when the suite ends. */
  async peer(name: string, command: string, args: readonly string[]): Promise<Peer | undefined> {
    return this.#firstPeer(name, [command], args);
  }

  /** Starts a script in bench/peers with the first Python that has what it imports. */
  async pythonPeer(name: string, script: string, args: readonly string[]): Promise<Peer | undefined> {
    return this.#firstPeer(name, this.#settings.pythons, ["-B", projectPath(`bench/peers/${script}`), ...args]);
  }

  async stopPeers(): Promise<void> {
    await Promise.all(this.#peers.splice(0).map((peer) => peer.stop()));
  }

  /** Items a second, from the median of runs taken in turn. NaN for a peer that is not installed. */
  async rates<Name extends string>(contenders: Record<Name, Contender>): Promise<Record<Name, number>> {
    const entries = Object.entries<Contender>(contenders);
    const seconds = entries.map((): number[] => []);
    for (let round = 0; round < this.#settings.runs; round++) {
      for (const [i, [, { run }]] of entries.entries()) seconds[i].push(await secondsOf(run));
    }
    const rates = entries.map(([name, { items }], i) => [name, items / median(seconds[i])]);
    return Object.fromEntries(rates) as Record<Name, number>;
  }

  /** Adds a row for the ratio of two rates. */
  compare(row: Comparison): void {
    this.rows.push(row);
  }

  /** Adds a row for what a second thread gains. */
  compareThreads(work: string, unit: string, { one, two }: { one: number; two: number }): void {
    this.compare({ work: `${work}, 2 threads`, unit, ours: two, beside: "1 thread", theirs: one, target: 1.8 });
  }

  /** Adds a row for a figure of which less is better. */
  figure(row: Figure): void {
    this.rows.push(row);
  }

  async #firstPeer(name: string, commands: readonly string[], args: readonly string[]): Promise<Peer | undefined> {
    for (const command of commands) {
      const peer = await Peer.start(name, command, args);
      if (!peer) continue;
      this.#peers.push(peer);
      return peer;
    }
    this.missing.add(name);
    return undefined;
  }
}
