/** Levels that are written piece by piece: enough to reach each path and histogram of each result of a sweep. */
const STREAMED_LEVELS = 5;

function* pieces(value: unknown, levels: number): Generator<string> {
  if (
    levels === 0 ||
    typeof value !== "object" ||
    value === null ||
    (Array.isArray(value) && typeof value[0] !== "object")
  ) {
    yield JSON.stringify(value);
    return;
  }
  const isList = Array.isArray(value);
  let separator = "";
  yield isList ? "[" : "{";
  for (const [key, entry] of Object.entries(value)) {
    if (entry === undefined) continue;
    yield isList ? separator : `${separator}${JSON.stringify(key)}:`;
    yield* pieces(entry, levels - 1);
    separator = ",";
  }
  yield isList ? "]" : "}";
}

/** Plain data as one line of JSON, in chunks, since a result with many paths outgrows the longest string. */
export function* jsonChunks(value: unknown): Generator<string> {
  let chunk = "";
  for (const piece of pieces(value, STREAMED_LEVELS)) {
    chunk += piece;
    if (chunk.length < 2 ** 16) continue;
    yield chunk;
    chunk = "";
  }
  yield `${chunk}\n`;
}
