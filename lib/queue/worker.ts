import { once } from "node:events";
import type { Job } from "bullmq";
import { addon } from "../engine/addon.js";
import { packageVersion } from "../version.js";
import type { Address } from "./address.js";
import { connect, KEY_PREFIX, loadBullmq, queueError, within } from "./connection.js";
import { Performer } from "./perform.js";
import { MissingBlob } from "./store.js";
import type { Failure, Task } from "./task.js";

export interface WorkerOptions {
  readonly threads: number | undefined;
  /** Seconds of silence after which this worker counts as dead, and its job goes to another. */
  readonly lease: number;
  /** Hands the running job back and ends the worker. */
  readonly stop: AbortSignal;
  readonly log: (message: string) => void;
}

/** Machines that are taken away at short notice may lose one job several times through no fault of the job's. */
const MOST_LOST_LEASES = 5;
const CLOSE_MS = 5000;
const FAULT_LOG_MS = 30_000;

/** Takes jobs one at a time, each on all its threads, until `stop`. */
export async function runWorker(address: Address, { threads, lease, stop, log }: WorkerOptions): Promise<void> {
  // A worker without its addon would take every job and fail it.
  addon();
  const { Worker, WaitingError } = await loadBullmq();
  const connection = await connect(address, stop);
  const { queue, store } = connection;
  const performer = new Performer(store);

  const work = async (job: Job<Task>, token?: string): Promise<void> => {
    const id = job.id ?? "";
    const name = id.slice(0, id.indexOf("-") + 13);
    const start = performance.now();
    log(`started ${name}`);
    try {
      await store.putResult(id, await performer.perform(job.data, { threads, signal: stop }));
      log(`finished ${name} in ${((performance.now() - start) / 1000).toFixed(1)} s`);
    } catch (error) {
      if (stop.aborted) {
        await job.moveToWait(token);
        log(`handed back ${name}`);
        throw new WaitingError();
      }
      const { code, message } = queueError(error, address);
      log(`failed ${name}: ${message}`);
      const failure: Failure = { code, message, lacksData: error instanceof MissingBlob };
      throw new Error(JSON.stringify(failure), { cause: error });
    }
  };

  let running = Promise.resolve();
  const worker = new Worker<Task>(queue.name, (job, token) => (running = work(job, token)), {
    connection: connection.options,
    prefix: KEY_PREFIX,
    lockDuration: Math.ceil(1000 * lease),
    stalledInterval: Math.ceil(500 * lease),
    maxStalledCount: MOST_LOST_LEASES,
  });
  let loggedAt = -Infinity;
  worker.on("error", (error) => {
    if (stop.aborted || performance.now() - loggedAt < FAULT_LOG_MS) return;
    loggedAt = performance.now();
    log(`${queueError(error, address).message}; trying again`);
  });
  worker.waitUntilReady().then(
    () => log(`rayfacet ${packageVersion()} is waiting for jobs at ${address.label}`),
    // The listener above has the reason.
    () => undefined,
  );

  if (!stop.aborted) await once(stop, "abort");
  // BullMQ's own graceful close waits for ever where the server is down.
  await worker.pause(true);
  await within(CLOSE_MS, running).catch(() => undefined);
  await worker.close(true);
  await connection.close();
}
