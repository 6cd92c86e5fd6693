import { setTimeout as sleep } from "node:timers/promises";
import { RayfacetError } from "../errors.js";
import { packRecord } from "../portable/blobs.js";
import { packageVersion } from "../version.js";
import type { Address } from "./address.js";
import { connect, type Connection, queueError, within } from "./connection.js";
import { KEPT_FOR } from "./store.js";
import { type Failure, jobId, type Parcel, type Task } from "./task.js";

export interface Order {
  readonly kind: Task["kind"];
  readonly parcel: Parcel;
  /** The blobs of long arrays among them join the parcel's. */
  readonly options: object;
}

export interface DispatchOptions {
  /** Ends the wait, and takes back the jobs that have not started. */
  readonly stop?: AbortSignal | undefined;
  /** Called with the number of jobs that have finished, in any order. */
  readonly onFinished?: ((jobs: number) => void) | undefined;
  /** Told of resumed work, and of a queue without workers. */
  readonly onNote?: ((message: string) => void) | undefined;
  /** Each parcel serves one job, so Redis and this process hold only those in flight. */
  readonly singleUse?: boolean;
}

export type Delivery<O> = { order: O } & ({ result: object } | { error: RayfacetError });

interface Entry<O> {
  readonly order: O;
  readonly task: Task;
  readonly id: string;
  resent: number;
}

/** Enough to keep a large cluster busy, and a bound on what a killed command leaves in the queue. */
const JOBS_IN_FLIGHT = 4096;
const BYTES_IN_FLIGHT = 2 ** 30;
const POLL_MS = { first: 20, longest: 500 };
const NO_WORKER_NOTE_MS = 3000;
const WITHDRAW_MS = 5000;
const MOST_RESENDS = 3;

const bytesOf = ({ parcel }: Order): number => [...parcel.blobs.values()].reduce((sum, blob) => sum + blob.length, 0);

function failureOf(reason: string): Failure {
  try {
    return JSON.parse(reason) as Failure;
  } catch {
    // BullMQ's own reason, given where workers kept dying on the job.
    const message = `A job was given up (${reason}). Do the workers run out of memory, or of time?`;
    return { code: "QUEUE_FAILED", message, lacksData: false };
  }
}

/** The jobs that have been sent and not yet collected, oldest first. */
class Flight<O extends Order> {
  readonly entries: Entry<O>[] = [];
  bytes = 0;
  reused = 0;
  readonly #connection: Connection;
  readonly #singleUse: boolean;
  #lastSent: Parcel | undefined;

  constructor(connection: Connection, singleUse: boolean) {
    this.#connection = connection;
    this.#singleUse = singleUse;
  }

  get isFull(): boolean {
    return this.entries.length >= JOBS_IN_FLIGHT || this.bytes >= BYTES_IN_FLIGHT;
  }

  async add(order: O): Promise<void> {
    const { queue, store } = this.#connection;
    const { kind, parcel, options } = order;
    const task = { kind, model: parcel.model, options: packRecord(options, parcel.blobs) };
    const entry = { order, task, id: jobId(queue.name, task), resent: 0 };
    this.entries.push(entry);
    if (this.#singleUse) this.bytes += bytesOf(order);
    const [isFinished] = await store.haveResults([entry.id]);
    if (isFinished) this.reused++;
    else await this.#send(entry);
  }

  /** The oldest job's outcome, if it has one. A job or its data that Redis has lost is sent again. */
  async collect(): Promise<Delivery<O> | undefined> {
    const { queue, store } = this.#connection;
    const [entry] = this.entries;
    // In this order, since a worker stores the result before the job leaves the queue.
    const job = await queue.getJob(entry.id);
    const result = await store.getResult(entry.id);
    if (result) return { order: await this.#shift(), result };
    if (job && !job.finishedOn) return undefined;
    const failure = job && failureOf(job.failedReason);
    if ((failure && !failure.lacksData) || entry.resent++ >= MOST_RESENDS) {
      const { code = "QUEUE_FAILED", message = "A job keeps vanishing from Redis" } = failure ?? {};
      return { order: await this.#shift(), error: new RayfacetError(code, message) };
    }
    this.#lastSent = undefined;
    await this.#send(entry);
    return undefined;
  }

  async withdraw(): Promise<void> {
    const { queue, store } = this.#connection;
    await Promise.all(this.entries.map(({ id }) => queue.remove(id)));
    if (this.#singleUse) await store.dropBlobs(this.entries.flatMap(({ order }) => [...order.parcel.blobs.keys()]));
  }

  async #send({ order, task, id }: Entry<O>): Promise<void> {
    const { queue, store } = this.#connection;
    if (order.parcel !== this.#lastSent) await store.putBlobs(order.parcel.blobs);
    this.#lastSent = order.parcel;
    // A job with this id is not added twice, so one that failed before must go first.
    if ((await queue.getJob(id))?.finishedOn) await queue.remove(id);
    await queue.add(order.kind, task, { jobId: id, removeOnComplete: true, removeOnFail: { age: KEPT_FOR } });
  }

  async #shift(): Promise<O> {
    const [{ order }] = this.entries.splice(0, 1);
    if (!this.#singleUse) return order;
    this.bytes -= bytesOf(order);
    const isNeeded = (hash: string): boolean => this.entries.some((entry) => entry.order.parcel.blobs.has(hash));
    await this.#connection.store.dropBlobs([...order.parcel.blobs.keys()].filter((hash) => !isNeeded(hash)));
    return order;
  }
}

async function noteIfNoWorker({ queue, address }: Connection, { onNote }: DispatchOptions): Promise<void> {
  // Some hosted servers do not list their clients.
  if ((await queue.getWorkersCount().catch(() => 1)) > 0) return;
  onNote?.(`Waiting: no worker of rayfacet ${packageVersion()} is connected to ${address.label}`);
}

/** Has workers carry out the orders, and yields their outcomes in order. Finished work is not done again. */
export async function* dispatch<O extends Order>(
  address: Address,
  orders: AsyncIterator<O> | Iterator<O>,
  options: DispatchOptions,
): AsyncGenerator<Delivery<O>> {
  const { stop, onFinished, onNote, singleUse = false } = options;
  const connection = await connect(address, stop);
  const onRedis = <T>(work: Promise<T>): Promise<T> =>
    work.catch((error: unknown) => Promise.reject(queueError(error, address)));
  const flight = new Flight<O>(connection, singleUse);
  let [isExhausted, collected, pause] = [false, 0, POLL_MS.first];
  let noteAt = performance.now() + NO_WORKER_NOTE_MS;
  try {
    for (;;) {
      while (!isExhausted && !flight.isFull && !stop?.aborted) {
        const next = await orders.next();
        if (next.done) isExhausted = true;
        else await onRedis(flight.add(next.value));
      }
      if (flight.entries.length === 0) break;
      const delivery = await onRedis(flight.collect());
      if (delivery) {
        [collected, pause] = [collected + 1, POLL_MS.first];
        yield delivery;
        continue;
      }
      if (stop?.aborted) break;
      if (onFinished) {
        const finished = await onRedis(connection.store.haveResults(flight.entries.map(({ id }) => id)));
        onFinished(collected + finished.filter(Boolean).length);
      }
      if (performance.now() > noteAt) {
        noteAt = Infinity;
        await noteIfNoWorker(connection, options);
      }
      await sleep(pause, undefined, { signal: stop }).catch(() => undefined);
      pause = Math.min(2 * pause, POLL_MS.longest);
    }
    onFinished?.(collected);
    if (flight.reused > 0) onNote?.(`Resumed: ${flight.reused} of the jobs had been finished before`);
  } catch (error) {
    // A stop during a break in the connection must not cost what has been collected.
    if (!(stop?.aborted && error instanceof RayfacetError && error.code === "QUEUE_FAILED")) throw error;
  } finally {
    await within(WITHDRAW_MS, flight.withdraw()).catch(() => undefined);
    await connection.close();
  }
}
