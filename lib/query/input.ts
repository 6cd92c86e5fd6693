/** Arrays that users hand to queries. */
import { RayfacetError } from "../errors.js";
import { limits } from "../limits.js";
import { invalid, isList, withinLimit } from "../validate.js";

/** Points or vectors: flat xyz, or an array of `[x, y, z]`. A Float32Array or Float64Array is read as it is. */
export type Coordinates = ArrayLike<number> | readonly ArrayLike<number>[];

export type FlatCoordinates = Float32Array | Float64Array;

/** Checks the shape. Values are checked natively, as they are read. */
export function flatCoordinates(name: string, value: unknown): FlatCoordinates {
  if (Buffer.isBuffer(value)) throw invalid(name, "numbers, such as a Float32Array over these bytes,", value);
  if (!isList(value)) throw invalid(name, "flat xyz numbers, or an array of [x, y, z]", value);
  withinLimit(name, isList(value[0]) ? value.length : Math.floor(value.length / 3), limits.raysPerCall);
  const flat = value instanceof Float64Array || value instanceof Float32Array ? value : flatten(name, value);
  if (flat.length % 3 !== 0) {
    const problem = `its length is ${flat.length}, so entry ${Math.floor(flat.length / 3)} is incomplete`;
    throw new RayfacetError(
      "INVALID_ARGUMENT",
      `Expected three numbers (x, y, z) per entry of ${name}, but ${problem}`,
    );
  }
  return flat;
}

function flatten(name: string, value: ArrayLike<unknown>): Float64Array {
  if (!isList(value[0])) return numbers(name, value);
  const flat = new Float64Array(3 * value.length);
  for (let i = 0; i < value.length; i++) {
    const entry = value[i];
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = isList(entry) && entry.length === 3 ? entry[axis] : undefined;
      if (typeof coordinate !== "number") throw invalid(`${name}[${i}]`, "three numbers", entry);
      flat[3 * i + axis] = coordinate;
    }
  }
  return flat;
}

/** Refuses entries that a typed array would silently convert, such as null or text. */
export function numbers(name: string, list: ArrayLike<unknown>): Float64Array {
  if (list instanceof Float64Array) return list;
  for (let i = 0; i < list.length; i++) {
    if (typeof list[i] !== "number") throw invalid(`${name}[${i}]`, "a number", list[i]);
  }
  return new Float64Array(list as ArrayLike<number>);
}

/** Whole numbers from `least` up to, but not including, `count`. */
export function indexList(name: string, value: unknown, least: 0 | -1, count: number): Int32Array {
  if (!isList(value)) throw invalid(name, "an array of indices", value);
  // NumPy's default index type arrives as a BigInt64Array.
  const list = typeof value[0] === "bigint" ? Float64Array.from(value, Number) : value;
  for (let i = 0; i < list.length; i++) {
    const index = list[i];
    if (typeof index !== "number" || (index | 0) !== index || index < least || index >= count) {
      throw invalid(`${name}[${i}]`, `an index from ${least} to ${count - 1}`, index);
    }
  }
  return list instanceof Int32Array ? list : new Int32Array(list as ArrayLike<number>);
}
