import { constants } from "node:buffer";
import { type FileHandle, open } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { promisify, types } from "node:util";
import { gunzip } from "node:zlib";
import { messageOf, RayfacetError } from "../errors.js";
import { limits } from "../limits.js";
import { invalid } from "../validate.js";
import { accessError, allocating, malformed, systemCode } from "./file-errors.js";

/** A path, a `file:` URL, or the file's content. */
export type FileSource = string | URL | Uint8Array | ArrayBuffer;

/** Left out of the package's types, which then need no @types/node. @internal */
export interface Input {
  /** Decompressed. May share memory with the caller's bytes, so never write to it. */
  readonly bytes: Buffer;
  /** What messages call it: the path, or "the data". */
  readonly name: string;
  readonly path?: string;
}

const maxBytes = Math.min(limits.decompressedBytes, constants.MAX_LENGTH);
/** One read() call takes less than 2 GiB. */
const bytesPerRead = 2 ** 30;

/**
 * The content of a file or of bytes in memory. Gzip is recognised by its signature, whatever the name.
 * `isPlain` vouches for data of a format without a header, which can start with that signature by chance.
 * @internal
 */
export async function readInput(source: FileSource, isPlain?: (bytes: Buffer) => boolean): Promise<Input> {
  if (types.isUint8Array(source) || types.isArrayBuffer(source)) {
    const view = types.isUint8Array(source) ? source : new Uint8Array(source);
    const name = "the data";
    return { name, bytes: await decompressed(Buffer.from(view.buffer, view.byteOffset, view.length), name, isPlain) };
  }
  const path = pathOf("the file", source);
  return { name: path, path, bytes: await decompressed(await readWhole(path), path, isPlain) };
}

export function pathOf(name: string, value: unknown): string {
  if (value instanceof URL && value.protocol === "file:" && value.host === "") return fileURLToPath(value);
  if (typeof value !== "string" || value === "" || value.includes("\n")) throw invalid(name, "a path", value);
  return value;
}

/** The lower-case extension without its dot, looking past ".gz"; "" where there is none. */
export function extensionOf(path: string | undefined): string {
  return /\.([^./\\]+)$/.exec((path ?? "").toLowerCase().replace(/\.gz$/, ""))?.[1] ?? "";
}

function tooLarge(name: string): RayfacetError {
  return new RayfacetError("LIMIT_EXCEEDED", `Cannot read ${name}: it holds more than the limit of ${maxBytes} bytes`);
}

async function readWhole(path: string): Promise<Buffer> {
  let file: FileHandle | undefined;
  try {
    file = await open(path, "r");
    const status = await file.stat();
    if (!status.isFile() || status.size === 0) return await readUntilEnd(file, path);
    if (status.size > maxBytes) throw tooLarge(path);
    const bytes = allocating(path, () => Buffer.allocUnsafeSlow(status.size));
    let filled = 0;
    while (filled < bytes.length) {
      const { bytesRead } = await file.read(bytes.subarray(filled, filled + bytesPerRead));
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  } catch (error) {
    throw accessError("read", path, error);
  } finally {
    await file?.close();
  }
}

/** For pipes, whose size is not known beforehand. */
async function readUntilEnd(file: FileHandle, path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file.createReadStream({ autoClose: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(path);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

async function decompressed(bytes: Buffer, name: string, isPlain?: (bytes: Buffer) => boolean): Promise<Buffer> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b || bytes[2] !== 8) return bytes;
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength: maxBytes, chunkSize: 2 ** 20 });
  } catch (error) {
    if (systemCode(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge(name);
    if (isPlain?.(bytes)) return bytes;
    throw malformed(name, undefined, `the gzip data is damaged or cut short (${messageOf(error)})`);
  }
}
