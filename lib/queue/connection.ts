import { isIP } from "node:net";
import type { Queue, RedisOptions } from "bullmq";
import { messageOf, RayfacetError } from "../errors.js";
import { systemCode } from "../io/file-errors.js";
import { packageVersion } from "../version.js";
import { type Address, withoutCredentials } from "./address.js";
import { Store } from "./store.js";

export const KEY_PREFIX = "rayfacet";
const CONNECT_MS = 10_000;
const LONGEST_RETRY_MS = 3000;
/** With the delays below, about two minutes: enough for a server to restart. */
const RETRIES = 45;

export interface Connection {
  readonly address: Address;
  readonly queue: Queue;
  readonly store: Store;
  /** For further connections to the same server. */
  readonly options: RedisOptions;
  close(): Promise<void>;
}

/** The only place that loads BullMQ, so that local use needs neither it nor Redis. */
export async function loadBullmq(): Promise<typeof import("bullmq")> {
  try {
    return await import("bullmq");
  } catch (error) {
    if (!/MODULE_NOT_FOUND$/.test(systemCode(error) ?? "")) throw error;
    throw new RayfacetError("QUEUE_FAILED", "A queue needs the package bullmq beside rayfacet: npm install bullmq@5");
  }
}

/** It has no cause, since the Redis client's errors carry the password among their fields. */
export function queueError(error: unknown, address: Address): RayfacetError {
  if (error instanceof RayfacetError) return error;
  const isGone = error instanceof Error && error.name === "MaxRetriesPerRequestError";
  const reason = isGone ? "the connection was lost" : messageOf(error) || (systemCode(error) ?? "no reason given");
  return new RayfacetError(
    "QUEUE_FAILED",
    `The queue at ${address.label} failed: ${withoutCredentials(reason, address)}`,
  );
}

/** Rejects if `work` has not settled in time, and leaves no timer behind. */
export async function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer within ${milliseconds / 1000} s`)), milliseconds);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Fails at once where the server cannot be reached, but rides out a later break until `stop`. */
export async function connect(address: Address, stop: AbortSignal | undefined): Promise<Connection> {
  const { Queue } = await loadBullmq();
  const { host, port, db, username, password, secure } = address;
  let wasReached = false;
  const options: RedisOptions = {
    ...{ host, port, db, username, password },
    ...(secure && { tls: { servername: isIP(host) ? undefined : host } }),
    retryStrategy: (attempt) => (wasReached && !stop?.aborted ? Math.min(200 * attempt, LONGEST_RETRY_MS) : null),
  };
  // Counts are exact only within one release, so each has a queue of its own.
  const queue = new Queue(`v${packageVersion()}`, {
    connection: { ...options, maxRetriesPerRequest: RETRIES },
    prefix: KEY_PREFIX,
  });
  let firstFault: unknown;
  queue.on("error", (error) => (firstFault ??= error));
  try {
    const client = await within(CONNECT_MS, queue.client);
    // The client only reports a database that does not exist, and goes on in database 0.
    if (firstFault !== undefined) throw queueError(firstFault, address);
    wasReached = true;
    const close = async (): Promise<void> => {
      await within(CONNECT_MS / 10, queue.close()).catch(() => undefined);
      client.disconnect();
    };
    return { address, queue, store: new Store(client), options, close };
  } catch (error) {
    await queue.close();
    throw queueError(firstFault ?? error, address);
  }
}
