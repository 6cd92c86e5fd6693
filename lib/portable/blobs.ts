import { createHash } from "node:crypto";
import { RayfacetError } from "../errors.js";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** Bytes by their hash. */
export type Blobs = Map<string, Uint8Array>;
export type FetchBlob = (hash: string) => Promise<Uint8Array>;

const ARRAY_TYPES = { Float64Array, Uint32Array };
export type NumberArray = Float64Array | Uint32Array;

/** A typed array as little-endian bytes: in base64 where it is short, otherwise in blobs. */
export type ArrayData = { $array: string; length: number } & ({ base64: string } | { blobs: string[] });

const INLINE_BYTES = 4096;
/** Far below the 512 MB that Redis takes as one value. */
const BLOB_BYTES = 2 ** 24;

/** SHA-256, in hexadecimal. */
export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

export function damaged(problem: string): RayfacetError {
  return new RayfacetError("QUEUE_FAILED", `The data of a job is damaged: ${problem}`);
}

export function isNumberArray(value: unknown): value is NumberArray {
  return value instanceof Float64Array || value instanceof Uint32Array;
}

/** Adds views of the array's memory to `blobs`; nothing is copied. */
export function packArray(array: NumberArray, blobs: Blobs): ArrayData {
  const head = { $array: array instanceof Float64Array ? "Float64Array" : "Uint32Array", length: array.length };
  const bytes = (from: number): Buffer =>
    Buffer.from(array.buffer, array.byteOffset + from, Math.min(BLOB_BYTES, array.byteLength - from));
  if (array.byteLength <= INLINE_BYTES) return { ...head, base64: bytes(0).toString("base64") };
  const hashes: string[] = [];
  for (let from = 0; from < array.byteLength; from += BLOB_BYTES) {
    const hash = hashOf(bytes(from));
    blobs.set(hash, bytes(from));
    hashes.push(hash);
  }
  return { ...head, blobs: hashes };
}

export async function unpackArray(data: ArrayData, fetchBlob: FetchBlob): Promise<NumberArray> {
  const room = "base64" in data ? INLINE_BYTES : data.blobs.length * BLOB_BYTES;
  if (!Object.hasOwn(ARRAY_TYPES, data.$array) || !(data.length >= 0 && data.length <= room)) {
    throw damaged("an array has an unknown type or an impossible length");
  }
  const array = new ARRAY_TYPES[data.$array as keyof typeof ARRAY_TYPES](data.length);
  let filled = 0;
  const append = (bytes: Uint8Array): void => {
    if (filled + bytes.length <= array.byteLength) new Uint8Array(array.buffer, filled, bytes.length).set(bytes);
    filled += bytes.length;
  };
  if ("base64" in data) append(Buffer.from(data.base64, "base64"));
  else for (const hash of data.blobs) append(await fetchBlob(hash));
  if (filled !== array.byteLength) throw damaged(`an array has ${filled} bytes in place of ${array.byteLength}`);
  return array;
}

/** An object whose typed arrays are set apart, as they would not survive JSON. */
export interface RecordData {
  readonly plain: object;
  readonly arrays: Readonly<Record<string, ArrayData>>;
}

export function packRecord(record: object, blobs: Blobs): RecordData {
  const entries: [string, unknown][] = Object.entries(record);
  const arrays = entries.flatMap(([key, value]) =>
    isNumberArray(value) ? [[key, packArray(value, blobs)] as const] : [],
  );
  return {
    plain: Object.fromEntries(entries.filter(([, value]) => !isNumberArray(value))),
    arrays: Object.fromEntries(arrays),
  };
}

export async function unpackRecord({ plain, arrays }: RecordData, fetchBlob: FetchBlob): Promise<object> {
  const entries: [string, unknown][] = Object.entries(plain);
  for (const [key, data] of Object.entries(arrays)) entries.push([key, await unpackArray(data, fetchBlob)]);
  return Object.fromEntries(entries);
}
