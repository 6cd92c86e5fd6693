/**
 * A contender in a process of its own. It sets itself up and prints "ready". For each line that it then reads, it does
 * the work once and prints the seconds that took and, optionally, a number that sums up its answer. It exits when its
 * input ends, or at the start with code 3 if what it needs is not installed.
 */
import { type ChildProcessByStdio, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";

const NOT_INSTALLED = 3;
const THREAD_LIMITS = ["OMP", "OPENBLAS", "MKL", "RAYON", "NUMBA", "IGL"].map((name) => [`${name}_NUM_THREADS`, "1"]);

export class Peer {
  /** What the last run gave, to show that it did the same work. */
  answer = NaN;
  readonly name: string;
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  readonly #lines: AsyncIterator<string, undefined>;
  readonly #exitCode: Promise<number | null>;

  private constructor(name: string, command: string, args: readonly string[]) {
    this.name = name;
    const env = { ...process.env, ...(Object.fromEntries(THREAD_LIMITS) as Record<string, string>) };
    this.#child = spawn(command, args, { env, stdio: ["pipe", "pipe", "inherit"] });
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
    this.#exitCode = new Promise((resolve) => {
      this.#child.once("error", () => resolve(NOT_INSTALLED)).once("close", resolve);
    });
    // A peer that has died is reported by its exit code.
    this.#child.stdin.on("error", () => undefined);
  }

  /** Undefined if it is not installed. */
  static async start(name: string, command: string, args: readonly string[]): Promise<Peer | undefined> {
    const peer = new Peer(name, command, args);
    if (await peer.#nextLine(/^ready$/)) return peer;
    if ((await peer.#exitCode) === NOT_INSTALLED) return undefined;
    throw await peer.#failure();
  }

  /** Has it do the work once, and returns the seconds. */
  async time(): Promise<number> {
    this.#child.stdin.write("\n");
    const line = await this.#nextLine(/^\d/);
    if (line === undefined) throw await this.#failure();
    const [seconds, answer = NaN] = line.split(" ").map(Number);
    this.answer = answer;
    return seconds;
  }

  /** Throws unless the last answer is within a share of ours: a ratio means nothing if the work differs. */
  expectAnswer(ours: number, share: number): void {
    if (Math.abs(this.answer - ours) <= share * Math.abs(ours)) return;
    throw new Error(`${this.name} answered ${this.answer}, and rayfacet ${ours}`);
  }

  async stop(): Promise<void> {
    this.#child.stdin.end();
    await this.#exitCode;
  }

  /** Passes over what libraries print of their own accord. */
  async #nextLine(pattern: RegExp): Promise<string | undefined> {
    for (;;) {
      const { value } = await this.#lines.next();
      if (value === undefined || pattern.test(value)) return value;
    }
  }

  async #failure(): Promise<Error> {
    return new Error(`${this.name} exited with code ${await this.#exitCode}`);
  }
}
