import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { IRedisClient } from "bullmq";
import { RayfacetError } from "../errors.js";
import { type Blobs, damaged, hashOf, packRecord, type RecordData, unpackRecord } from "../portable/blobs.js";

/** What a job needs has expired or been evicted. Whoever waits for the job can send it again. */
export class MissingBlob extends RayfacetError {
  constructor(hash: string) {
    super("QUEUE_FAILED", `Redis no longer holds the data ${hash.slice(0, 12)}; is it short of memory?`);
  }
}

/** Seconds for which Redis keeps data after its last use, and so for which a command can be resumed. */
export const KEPT_FOR = 7 * 24 * 3600;

const blobKey = (hash: string): string => `rayfacet:blob:${hash}`;
const resultKey = (id: string): string => `rayfacet:result:${id}`;

/** Renews the keys that follow the lifetime among its arguments, and answers 1 or 0 for each, as it exists or not. */
const RENEW = `
local found = {}
for i = 2, #ARGV do found[i - 1] = redis.call("EXPIRE", ARGV[i], ARGV[1]) end
return found`;

/** Blobs by their content's hash, and results by their job's id. BullMQ's client carries only text, hence base64. */
export class Store {
  readonly #client: IRedisClient;

  constructor(client: IRedisClient) {
    this.#client = client;
    client.defineCommand("rayfacetRenew", { numberOfKeys: 0, lua: RENEW });
  }

  /** Sends only those that Redis lacks. */
  async putBlobs(blobs: Blobs): Promise<void> {
    const held = await this.#renew([...blobs.keys()].map(blobKey));
    for (const [hash, bytes] of [...blobs].filter((_, index) => !held[index])) {
      const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
      await this.#client.set(blobKey(hash), text, { EX: KEPT_FOR });
    }
  }

  readonly getBlob = async (hash: string): Promise<Buffer> => {
    const text = await this.#client.get(blobKey(hash));
    if (text === null) throw new MissingBlob(hash);
    const bytes = Buffer.from(text, "base64");
    if (hashOf(bytes) === hash) return bytes;
    await this.dropBlobs([hash]);
    throw new MissingBlob(hash);
  };

  async dropBlobs(hashes: readonly string[]): Promise<void> {
    if (hashes.length > 0) await this.#client.del(...hashes.map(blobKey));
  }

  haveResults(ids: readonly string[]): Promise<boolean[]> {
    return this.#renew(ids.map(resultKey));
  }

  async putResult(id: string, result: object): Promise<void> {
    const blobs: Blobs = new Map();
    const stored = packRecord(result, blobs);
    await this.putBlobs(blobs);
    const packed = await promisify(gzip)(JSON.stringify(stored));
    await this.#client.set(resultKey(id), packed.toString("base64"), { EX: KEPT_FOR });
  }

  /** Undefined where the job has not finished, or a part of its result has gone. */
  async getResult(id: string): Promise<object | undefined> {
    const text = await this.#client.get(resultKey(id));
    if (text === null) return undefined;
    try {
      const json = await promisify(gunzip)(Buffer.from(text, "base64")).catch(() => {
        throw damaged("its result cannot be unpacked");
      });
      return await unpackRecord(JSON.parse(json.toString()) as RecordData, this.getBlob);
    } catch (error) {
      if (!(error instanceof RayfacetError)) throw error;
      await this.#client.del(resultKey(id));
      return undefined;
    }
  }

  async #renew(keys: readonly string[]): Promise<boolean[]> {
    const found = (await this.#client.runCommand("rayfacetRenew", [KEPT_FOR, ...keys])) as number[];
    return found.map(Boolean);
  }
}
