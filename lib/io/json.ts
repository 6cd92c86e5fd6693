const NUMBERS_PER_PIECE = 2 ** 14;
const CHUNK_LENGTH = 2 ** 16;
/** Levels that are written piece by piece: enough to reach each path of each result of a sweep. */
const STREAMED_LEVELS = 5;

/** Typed arrays become arrays and Maps objects. NaN and Infinity become null, as JSON has neither. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, entry: unknown) => {
    if (entry instanceof Map) return Object.fromEntries(entry as Map<string, unknown>);
    return ArrayBuffer.isView(entry) ? Array.from(entry as Float64Array) : entry;
  });
}

function isPlainObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function* pieces(value: unknown, levels: number): Generator<string> {
  if (ArrayBuffer.isView(value)) {
    const list = value as Float64Array;
    yield "[";
    for (let at = 0; at < list.length; at += NUMBERS_PER_PIECE) {
      yield (at > 0 ? "," : "") + toJson(list.subarray(at, at + NUMBERS_PER_PIECE)).slice(1, -1);
    }
    yield "]";
  } else if (levels > 0 && Array.isArray(value) && value.every(isPlainObject)) {
    yield "[";
    for (const [at, entry] of value.entries()) {
      if (at > 0) yield ",";
      yield* pieces(entry, levels - 1);
    }
    yield "]";
  } else if (levels > 0 && isPlainObject(value)) {
    const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
    yield "{";
    for (const [at, [key, entry]] of entries.entries()) {
      yield `${at > 0 ? "," : ""}${JSON.stringify(key)}:`;
      yield* pieces(entry, levels - 1);
    }
    yield "}";
  } else yield toJson(value);
}

/** What `toJson` gives and then `end`, in chunks, for results that would outgrow the longest string. */
export function* jsonChunks(value: unknown, end = ""): Generator<string> {
  let chunk = "";
  for (const piece of pieces(value, STREAMED_LEVELS)) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk + end;
}
