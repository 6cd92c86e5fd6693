// Spoils the arguments of a valid call, one place at a time.
import { writeSync } from "node:fs";
import { inspect } from "node:util";

function detached() {
  const array = new Float64Array(3);
  structuredClone(array, { transfer: [array.buffer] });
  return array;
}

function cyclic() {
  const list = [];
  list.push(list);
  return list;
}

const numbers = [NaN, Infinity, -Infinity, 0, -1, 0.5, 7, 5e-324, 1e300, -1e300, 2 ** 31, 2 ** 32 - 1, 2 ** 53];

export const junk = [
  ...numbers,
  ...[undefined, null, true, 3n, Symbol("junk"), "", "junk", "__proto__", "constructor"],
  ...[{}, Object.create(null), { length: 3 }, new Map([[1, 2]]), () => ({})],
  ...[[], [null], [[]], [NaN, NaN, NaN], cyclic(), new Array(2 ** 32 - 1)],
  ...[new Uint8Array(3), new BigInt64Array(3), new DataView(new ArrayBuffer(24)), detached()],
];

const show = (value) => inspect(value, { depth: 0, breakLength: Infinity, maxArrayLength: 3, showProxy: true });
const isPlain = (value) => Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype);

/** Every place of a short list, and a spread of those of a long one. */
function places(length, most) {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, i) => Math.round((i * (length - 1)) / Math.max(1, count - 1)));
}

function* spoiledArrays(array) {
  yield [" emptied", array.slice(0, 0)];
  yield [" cut short", array.slice(0, -1)];
  yield [" halved", array.slice(0, array.length >> 1)];
  yield [" repeated", array.constructor.from([...array, ...array])];
  yield [" reversed", array.slice().reverse()];
  if (typeof array[0] !== "number") return;
  for (const number of new Set(array.constructor.from(numbers))) {
    yield [` filled with ${number}`, array.slice().fill(number)];
    for (const index of places(array.length, 12)) {
      yield [`[${index}] = ${number}`, array.slice().fill(number, index, index + 1)];
    }
  }
}

/** Yields [description, spoiled copy]. What is not spoiled is shared with the original. */
export function* spoiled(value, replacements = junk) {
  if (ArrayBuffer.isView(value)) yield* spoiledArrays(value);
  if (!isPlain(value)) return;
  const isList = Array.isArray(value);
  if (isList) yield [" cut short", value.slice(0, -1)];
  for (const key of isList ? places(value.length, 12) : Object.keys(value)) {
    const replaced = (part) => (isList ? value.with(key, part) : { ...value, [key]: part });
    const place = isList ? `[${key}]` : `.${key}`;
    for (const part of replacements) yield [`${place} = ${show(part)}`, replaced(part)];
    for (const [change, part] of spoiled(value[key], replacements)) yield [place + change, replaced(part)];
  }
}

/** Leaves a trail, so that a crash or a hang can be traced to its call. */
export function announce(call) {
  try {
    writeSync(2, `${call}\n`);
  } catch (error) {
    if (error.code !== "EAGAIN") throw error;
  }
}
