import { malformed } from "../file-errors.js";
import { type FileSource, type Input, readInput } from "../input.js";
import { formatShape, isNpy, parseNpy } from "./npy.js";
import { parseTextTable } from "./text-table.js";

/** Indices of vertices or faces, or a mask with an entry for each. */
export interface Subset {
  readonly file: string;
  readonly values: Float64Array;
  readonly isMask: boolean;
}

type Place = "vertices" | "faces";

const general = /^(index|indices|idx|ids?)$/;
const columns = {
  vertices: { name: "vertex", headings: [/^(vertex|vertices|vert)(ids?|idx|index|indices)?$/, general] },
  faces: { name: "face", headings: [/^(face|triangle|prim)s?(ids?|idx|index|indices)?$/, general] },
};

function indexProblem(value: number): string | undefined {
  return Number.isInteger(value) && value >= 0 ? undefined : `expected a whole number of 0 or more, found ${value}`;
}

function parseArray(input: Input): Subset {
  const { shape, values, isBoolean } = parseNpy(input);
  if (shape.filter((size) => size > 1).length > 1) {
    throw malformed(input.name, undefined, `expected a list of indices, found the shape ${formatShape(shape)}`);
  }
  values.forEach((value, at) => {
    const problem = indexProblem(value);
    if (problem) throw malformed(input.name, `entry ${at}`, problem);
  });
  return { file: input.name, values, isMask: isBoolean };
}

export async function readSubset(source: FileSource, at: Place): Promise<Subset> {
  const input = await readInput(source);
  const subset = isNpy(input)
    ? parseArray(input)
    : { file: input.name, values: parseTextTable(input, [columns[at]], (row) => indexProblem(row[0])), isMask: false };
  const isEmpty = subset.isMask ? !subset.values.some(Boolean) : subset.values.length === 0;
  if (isEmpty) throw malformed(input.name, undefined, `the file selects no ${at}`);
  return subset;
}

/** The indices that a subset selects on a mesh with `count` vertices or faces. */
export function indicesOf({ file, values, isMask }: Subset, at: Place, count: number): Uint32Array {
  if (isMask) {
    if (values.length === count) return Uint32Array.from(values.keys()).filter((index) => values[index] !== 0);
    throw malformed(file, undefined, `the mask has ${values.length} entries, but the mesh has ${count} ${at}`);
  }
  const beyond = values.find((index) => index >= count);
  if (beyond === undefined) return Uint32Array.from(values);
  throw malformed(file, undefined, `there is no ${columns[at].name} ${beyond}: the mesh has ${count}, counted from 0`);
}
