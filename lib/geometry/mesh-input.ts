import { RayfacetError } from "../errors.js";
import { limits } from "../limits.js";
import { checkOptions, describe, invalid, isList, nonNegative, text, withinLimit } from "../validate.js";

/** Flat triples, or an array of triples. */
export type Triples = ArrayLike<number> | ArrayLike<ArrayLike<number>>;
export type Tags = ReadonlyMap<string, ArrayLike<number>> | Readonly<Record<string, ArrayLike<number>>>;

/** A coordinate c may be off by `absolute + relative * |c|` from the value that was meant. */
export interface Precision {
  readonly absolute: number;
  readonly relative: number;
}

const LARGEST_COORDINATE = 1e30;

const badMesh = (message: string): RayfacetError => new RayfacetError("INVALID_MESH", message);

function flatten(name: "vertices" | "faces", item: string, value: unknown): ArrayLike<unknown> {
  if (!isList(value)) throw invalid(`Mesh ${name}`, "a typed array or an array", value, "INVALID_MESH");
  if (!isList(value[0])) {
    withinLimit(name, Math.floor(value.length / 3), limits[name]);
    if (value.length % 3 === 0) return value;
    throw badMesh(
      `Mesh ${name} has ${value.length} numbers, which is not a multiple of 3: ${item} ${Math.floor(value.length / 3)} is incomplete`,
    );
  }
  withinLimit(name, value.length, limits[name]);
  const flat: unknown[] = [];
  for (let i = 0; i < value.length; i++) {
    const row = value[i];
    if (!isList(row) || row.length !== 3) throw invalid(`${item} ${i}`, "three numbers", row, "INVALID_MESH");
    flat.push(row[0], row[1], row[2]);
  }
  return flat;
}

export function checkVertices(value: unknown, copy: boolean): Float64Array {
  const flat = flatten("vertices", "vertex", value);
  for (let i = 0; i < flat.length; i++) {
    const entry = flat[i];
    if (typeof entry !== "number" || !(Math.abs(entry) <= LARGEST_COORDINATE)) {
      const expected = `a finite coordinate within ${LARGEST_COORDINATE} of 0`;
      throw invalid(`vertex ${Math.floor(i / 3)}`, expected, entry, "INVALID_MESH");
    }
  }
  return !copy && flat instanceof Float64Array ? flat : new Float64Array(flat as ArrayLike<number>);
}

/** `refuse` makes the error for the first entry that is not a whole number below `count`. */
function checkIndices(
  given: ArrayLike<unknown>,
  count: number,
  copy: boolean,
  refuse: (position: number, entry: string) => string,
): Uint32Array {
  // NumPy's default index type arrives as a BigInt64Array.
  const list = typeof given[0] === "bigint" ? Float64Array.from(given, Number) : given;
  for (let i = 0; i < list.length; i++) {
    const entry = list[i];
    if (typeof entry !== "number" || entry >>> 0 !== entry || entry >= count) throw badMesh(refuse(i, describe(entry)));
  }
  return !copy && list instanceof Uint32Array ? list : new Uint32Array(list as ArrayLike<number>);
}

export function checkFaces(value: unknown, vertexCount: number, copy: boolean): Uint32Array {
  const flat = flatten("faces", "face", value);
  if (flat.length === 0) throw badMesh("A Mesh needs at least one face");
  return checkIndices(
    flat,
    vertexCount,
    copy,
    (i, entry) =>
      `Mesh face ${Math.floor(i / 3)} refers to vertex ${entry}, but there are ${vertexCount} vertices, numbered from 0`,
  );
}

/** Each tag's faces come back in ascending order, without repeats. */
export function checkTags(value: unknown, faceCount: number, copy: boolean): Map<string, Uint32Array> {
  if (typeof value !== "object" || value === null || isList(value)) {
    throw invalid("Mesh tags", "a Map or an object from names to face indices", value, "INVALID_MESH");
  }
  const tags = new Map<string, Uint32Array>();
  for (const [key, list] of value instanceof Map ? (value as Map<unknown, unknown>) : Object.entries(value)) {
    const name = text("the name of a tag", key);
    if (!isList(list)) throw invalid(`the tag "${name}"`, "face indices", list, "INVALID_MESH");
    const refuse = (_: number, entry: string): string =>
      `The tag "${name}" refers to face ${entry}, but there are ${faceCount} faces, numbered from 0`;
    const faces = checkIndices(list, faceCount, copy, refuse);
    const rises = (face: number, i: number): boolean => i === 0 || face > faces[i - 1];
    tags.set(name, faces.every(rises) ? faces : faces.sort().filter(rises));
  }
  return tags;
}

export function checkSourcePolygon(value: unknown, faceCount: number, copy: boolean): Uint32Array {
  if (!isList(value) || value.length !== faceCount) {
    throw invalid("Mesh sourcePolygon", `${faceCount} indices, one per face`, value, "INVALID_MESH");
  }
  return checkIndices(value, 2 ** 32, copy, (i, entry) => `Mesh sourcePolygon has ${entry} for face ${i}`);
}

export function checkPrecision(value: Partial<Precision> | undefined, vertices: unknown): Precision {
  const isFloat32 = vertices instanceof Float32Array || (isList(vertices) && vertices[0] instanceof Float32Array);
  const given = value ?? { relative: isFloat32 ? 2 ** -24 : 0 };
  checkOptions("Mesh precision", given, ["absolute", "relative"]);
  return Object.freeze({
    absolute: nonNegative("Mesh precision.absolute", given.absolute ?? 0),
    relative: nonNegative("Mesh precision.relative", given.relative ?? 0),
  });
}
