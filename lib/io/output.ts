import { randomBytes } from "node:crypto";
import { constants, createWriteStream } from "node:fs";
import { access, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { RayfacetError } from "../errors.js";
import { accessError, systemCode } from "./file-errors.js";

export type Chunk = string | Uint8Array;

/** Fails now where `writeOutput` would fail later, so that a long run is not lost to a mistyped folder. */
export async function checkWritable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new RayfacetError("FILE_ACCESS", `Cannot write ${path}: it is a folder`);
  try {
    await access(existing ? path : `${dirname(path)}/.`, constants.W_OK);
  } catch (error) {
    throw accessError("write", path, error);
  }
}

/**
 * Writes beside the target and renames, so that a failure leaves the old file, never half a new one.
 * A name that ends in ".gz" is compressed. Pipes and devices, which cannot be replaced, are written in place.
 */
export async function writeOutput(path: string, content: Chunk | Iterable<Chunk>): Promise<void> {
  await checkWritable(path);
  const existing = await stat(path).catch(() => undefined);
  const target = await realpath(path).catch(() => path);
  const inPlace = existing !== undefined && !existing.isFile();
  const written = inPlace ? path : join(dirname(target), `.rayfacet-${randomBytes(6).toString("hex")}.tmp`);
  try {
    const chunks = Readable.from(typeof content === "string" || content instanceof Uint8Array ? [content] : content);
    const file = createWriteStream(written, { flags: inPlace ? "w" : "wx", mode: existing?.mode });
    await (/\.gz$/i.test(path) ? pipeline(chunks, createGzip(), file) : pipeline(chunks, file));
    if (!inPlace) await rename(written, target);
  } catch (error) {
    if (!inPlace) await rm(written, { force: true });
    throw systemCode(error) === undefined ? error : accessError("write", path, error);
  }
}

/** Joins lines into chunks large enough to write efficiently, ending each line with "\n". */
export function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < 2 ** 16) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}
