import { constants, isUtf8 } from "node:buffer";
import { RayfacetError } from "../errors.js";
import { malformed } from "./file-errors.js";
import { type FileSource, type Input, readInput } from "./input.js";

/** What Windows-1252 puts at 0x80 to 0x9f. Several Node releases decode that code page as Latin-1. */
const windowsExtras = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** UTF-16 is known by its byte-order mark, or by the zero in every other byte of plain text. */
function wideEncoding(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const pairs = Math.min(bytes.length >>> 1, 256);
  const isPlain = (byte: number): boolean => byte >= 0x20 || (byte >= 9 && byte <= 13);
  let little = 0;
  let big = 0;
  for (let at = 0; at < 2 * pairs; at += 2) {
    if (bytes[at] === 0 && bytes[at + 1] === 0) return undefined;
    if (bytes[at + 1] === 0 && isPlain(bytes[at])) little++;
    if (bytes[at] === 0 && isPlain(bytes[at + 1])) big++;
  }
  if (little > 0.6 * pairs) return "utf-16le";
  return big > 0.6 * pairs ? "utf-16be" : undefined;
}

/**
 * Text as bytes in which ASCII stands for itself, for parsers that never make one string of a file:
 * a byte-order mark is dropped and UTF-16 becomes UTF-8. Anything else is returned without a copy.
 */
export function narrowText(bytes: Buffer): Buffer {
  const encoding = wideEncoding(bytes);
  if (encoding === undefined) {
    return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  }
  const decoder = new TextDecoder(encoding);
  const step = 2 ** 24;
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += step) {
    chunks.push(Buffer.from(decoder.decode(bytes.subarray(at, at + step), { stream: at + step < bytes.length })));
  }
  return Buffer.concat(chunks);
}

/** UTF-8 where the bytes are valid as such, otherwise Windows-1252, which gives every byte a character of its own. */
export function decodeNarrow(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (char) => windowsExtras[char.charCodeAt(0) - 0x80]);
}

/** Whether the start of the data is free of the control bytes that binary numbers are full of. */
export function looksLikeText(bytes: Buffer): boolean {
  const head = narrowText(bytes.subarray(0, 1024));
  const end = head.findLastIndex((byte) => byte !== 0 && byte !== 0x1a) + 1;
  return head.length - end <= 8 && !head.subarray(0, end).some((byte) => byte < 9 || (byte > 13 && byte < 26));
}

/** Like `narrowText`, but refuses what is no text, such as a workbook given in place of its CSV. */
export function textBytes({ bytes, name }: Input): Buffer {
  if (bytes.toString("latin1", 0, 4) === "PK\x03\x04") {
    throw malformed(name, undefined, "this is a zip archive or a workbook; unpack it, or save the sheet as CSV");
  }
  const narrow = narrowText(bytes);
  if (narrow.subarray(0, 512).includes(0)) throw malformed(name, undefined, "expected text, found binary data");
  return narrow;
}

/** A whole text file as a string, without its byte-order mark and with "\n" for every kind of line end. */
export function decodeText(input: Input): string {
  const bytes = textBytes(input);
  if (bytes.length > constants.MAX_STRING_LENGTH) {
    throw new RayfacetError("LIMIT_EXCEEDED", `Cannot read ${input.name}: ${bytes.length} bytes of text are too many`);
  }
  return decodeNarrow(bytes).replace(/\r\n?/g, "\n");
}

export async function readText(source: FileSource): Promise<Omit<Input, "bytes"> & { text: string }> {
  const input = await readInput(source);
  return { name: input.name, path: input.path, text: decodeText(input) };
}
