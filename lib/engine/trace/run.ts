/** Drives a native run, round by round, and answers its parked photons in between. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { addon, disposeHandle, type Handle } from "../addon.js";
import {
  type Job,
  type JobTicket,
  reportProgress,
  runJob,
  runJobSync,
  type RunOptions,
  throwIfAborted,
} from "../job.js";
import { answerAll } from "./functions.js";
import type { TraceModel } from "./model.js";

export interface RunSettings {
  readonly seed: number;
  readonly firstPhoton: number;
  readonly keptPaths: number;
  readonly pointsPerPath: number;
}

/** Lists follow the model's order. A pair is a sum over photons, and the sum of their squares. */
export interface NativeTally {
  fates: Float64Array;
  excitedFates: Float64Array;
  missed: number;
  reflected: number;
  launched: Float64Array;
  absorbedBy: Float64Array;
  /** For each facet: both sides, inside, outside; for each of those: pairs for hits and for each outcome. */
  facets: Float64Array;
  /** A pair for each element. */
  mediumPaths: Float64Array;
  /** For each recorder: photons, a pair for crossings, and a pair for each mean. */
  recorders: Float64Array;
  bins: Float64Array;
  /** Two elements for each. */
  narrowGaps: Float64Array;
  /** For each spectrum: 1 if photons went past its short end, plus 2 if past its long end. */
  curveOverruns: Float64Array;
  distributionOverruns: Float64Array;
}

type RunHandle = Handle<"run">;

interface Round {
  questions: Float64Array;
  ended: number;
  /** The most that any thread took in this round. */
  steps: number;
  done: boolean;
}

interface RunFunctions {
  createRun(model: object, settings: RunSettings): RunHandle;
  advanceRun(ticket: JobTicket, run: RunHandle, photons: number, steps: number, answers: Float64Array): Job<Round>;
  stopRun(run: RunHandle): void;
  readRunTally(run: RunHandle): NativeTally;
  readRunPaths(run: RunHandle): Float64Array;
}

/** Handing a round to another thread takes some 0.1 ms, so rounds with less work than this stay on JavaScript's. */
const STEPS_PER_SHORT_ROUND = 8192;
const LONGEST_BLOCK_MS = 4;
const PROGRESS_INTERVAL_MS = 100;

export class TraceRun {
  readonly #native = addon<RunFunctions>();
  readonly #handle: RunHandle;
  readonly #model: TraceModel;
  readonly #options: RunOptions;
  readonly #total: number;
  #ended = 0;
  #reported = { done: 0, at: performance.now() };

  /** @param total what progress counts up to */
  constructor(model: TraceModel, settings: RunSettings, options: RunOptions, total: number) {
    this.#handle = this.#native.createRun(model.description, settings);
    this.#model = model;
    this.#options = options;
    this.#total = total;
  }

  /** Between calls of `traceUpTo`, these are the run's first photons, with none left out. */
  get ended(): number {
    return this.#ended;
  }

  /** Resolves when this many photons have ended in all, or fewer after `stop`. */
  async traceUpTo(photons: number): Promise<void> {
    let round = await this.#longRound(photons, new Float64Array(0));
    let blockedSince = performance.now();
    for (;;) {
      this.#ended = round.ended;
      if (round.done) return;
      answerAll(this.#model.answerers, round.questions);
      const now = performance.now();
      if (now - blockedSince > LONGEST_BLOCK_MS) {
        if (now - this.#reported.at > PROGRESS_INTERVAL_MS) this.#report(this.#ended);
        await nextTurn();
        throwIfAborted(this.#options.signal);
        blockedSince = performance.now();
      }
      round =
        round.steps < STEPS_PER_SHORT_ROUND
          ? this.#shortRound(photons, round.questions)
          : await this.#longRound(photons, round.questions);
    }
  }

  /** Lets the photons that are under way end, and launches no more. */
  stop(): void {
    this.#native.stopRun(this.#handle);
  }

  tally(): NativeTally {
    return this.#native.readRunTally(this.#handle);
  }

  /** For each path: its number of events, the number left out, then twelve numbers for each event. */
  paths(): Float64Array {
    return this.#native.readRunPaths(this.#handle);
  }

  dispose(): void {
    disposeHandle(this.#handle);
  }

  #shortRound(photons: number, answers: Float64Array): Round {
    return runJobSync(this.#options, (ticket) =>
      this.#native.advanceRun(ticket, this.#handle, photons, STEPS_PER_SHORT_ROUND, answers),
    );
  }

  #longRound(photons: number, answers: Float64Array): Promise<Round> {
    const { threads, signal, onProgress } = this.#options;
    const before = this.#ended;
    // runJob reports its total at the end of every round, which is not the end of the run.
    const relay = ({ done }: { done: number }): void => {
      if (done < Infinity) this.#report(before + done);
    };
    return runJob({ threads, signal, onProgress: onProgress && relay }, Infinity, (ticket) =>
      this.#native.advanceRun(ticket, this.#handle, photons, Number.MAX_SAFE_INTEGER, answers),
    );
  }

  #report(ended: number): void {
    const done = Math.min(Math.max(ended, this.#reported.done), this.#total);
    this.#reported = { done, at: performance.now() };
    reportProgress(this.#options, done, this.#total);
  }
}
