/**
 * Runs native jobs. A native function that returns a Job (see native/binding/addon.hpp) is declared and called so:
 *
 *     interface Areas { areas(ticket: JobTicket, mesh: Handle<"mesh">): Job<Float64Array> }
 *     const start = (ticket: JobTicket) => addon<Areas>().areas(ticket, handle);
 *     await runJob(options, faceCount, start);   // or runJobSync(options, start)
 */
import { messageOf, RayfacetError } from "../errors.js";
import { callable, instance, integer } from "../validate.js";
import { addon, fromNativeError } from "./addon.js";

export interface Progress {
  readonly done: number;
  readonly total: number;
}

export interface SyncRunOptions {
  /** The most threads to use. Default: one for each core. */
  readonly threads?: number | undefined;
}

export interface RunOptions extends SyncRunOptions {
  /** Stops the work, which then rejects with the code ABORTED. */
  readonly signal?: AbortSignal | undefined;
  /** Called about ten times a second, and at the end. If it throws, the work stops. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** For checkOptions. */
export const syncRunOptionNames = ["threads"] as const;
export const runOptionNames = [...syncRunOptionNames, "signal", "onProgress"] as const;

/** Tells a native function where to run: a number of threads means on the calling thread. */
export type JobTicket = number | { threads: number; settle(failed: boolean, outcome: unknown): void };

declare const jobResult: unique symbol;

/** What a native function returns for a ticket. Only runJob and runJobSync can make use of it. */
export interface Job<Result> {
  readonly [jobResult]: Result;
}

interface JobFunctions {
  abortJob(job: Job<unknown>): void;
  jobProgress(job: Job<unknown>): number;
  stopJobs(): void;
}

const allThreads = 0;
const maxThreads = 65_536;
const progressIntervalMs = 100;

let stopsAtExit = false;

function threadsOf({ threads }: SyncRunOptions): number {
  return threads === undefined ? allThreads : integer("threads", threads, 1, maxThreads);
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new RayfacetError("ABORTED", "The work was aborted", { cause: signal.reason });
}

/** Refuses bad values and a signal that has already fired. runJob does so too; call this before costly preparation. */
export function checkRunOptions(options: RunOptions): void {
  const { signal, onProgress } = options;
  threadsOf(options);
  if (signal !== undefined) instance("signal", signal, AbortSignal);
  if (onProgress !== undefined) callable("onProgress", onProgress);
  throwIfAborted(signal);
}

/** Calls the user's onProgress, if there is one, and names it as the culprit if it throws. */
export function reportProgress({ onProgress }: RunOptions, done: number, total: number): void {
  try {
    onProgress?.({ done, total });
  } catch (error) {
    if (error instanceof RayfacetError) throw error;
    throw new RayfacetError("USER_FUNCTION_FAILED", `onProgress threw: ${messageOf(error)}`, { cause: error });
  }
}

export function runJobSync<Result>(options: SyncRunOptions, start: (ticket: JobTicket) => Job<Result>): Result {
  return start(threadsOf(options)) as Result;
}

/**
 * Calls `start` before it returns, so inputs are copied by then. Settles only once the native work has stopped.
 * @param total what the job's progress will count up to
 */
export async function runJob<Result>(
  options: RunOptions,
  total: number,
  start: (ticket: JobTicket) => Job<Result>,
): Promise<Result> {
  checkRunOptions(options);
  const { signal, onProgress } = options;
  const native = addon<JobFunctions>();
  if (!stopsAtExit) {
    // process.exit() would otherwise tear down TBB and Embree under the running jobs.
    process.once("exit", () => native.stopJobs());
    stopsAtExit = true;
  }

  let settle!: (failed: boolean, outcome: unknown) => void;
  const settled = new Promise<[boolean, unknown]>((resolve) => (settle = (...args) => resolve(args)));
  const job = start({ threads: threadsOf(options), settle });
  const abort = () => native.abortJob(job);

  let progressFailure: RayfacetError | undefined;
  const poll = () => {
    try {
      reportProgress(options, Math.min(native.jobProgress(job), total), total);
    } catch (error) {
      progressFailure = error as RayfacetError;
      clearInterval(timer);
      abort();
    }
  };
  const timer = onProgress && setInterval(poll, progressIntervalMs);
  const stopListening = signal && whenAborted(signal, abort);

  const [failed, outcome] = await settled;
  clearInterval(timer);
  stopListening?.();
  if (progressFailure) throw progressFailure;
  throwIfAborted(signal);
  if (failed) throw fromNativeError(outcome);
  reportProgress(options, total, total);
  return outcome as Result;
}

const abortActions = new WeakMap<AbortSignal, Set<() => void>>();

/** One listener serves all the jobs of a signal, since Node warns of a leak at the eleventh. */
function whenAborted(signal: AbortSignal, action: () => void): () => void {
  const actions = abortActions.get(signal) ?? new Set();
  if (!abortActions.has(signal)) {
    abortActions.set(signal, actions);
    signal.addEventListener("abort", () => actions.forEach((each) => each()), { once: true });
  }
  actions.add(action);
  return () => actions.delete(action);
}
