import { allocating, malformed } from "../file-errors.js";
import { type FileSource, type Input, readInput } from "../input.js";
import { formatShape, isNpy, parseNpy } from "./npy.js";
import type { Column } from "./text-layout.js";
import { parseTextTable } from "./text-table.js";

export interface RayTable {
  readonly origins: Float64Array;
  readonly directions: Float64Array;
}

function vectorColumns(letter: string, prefixes: readonly string[]): Column[] {
  return ["x", "y", "z"].map((axis) => ({
    name: letter + axis,
    headings: prefixes.map((prefix) => new RegExp(`^(${prefix})${axis}$`)),
  }));
}

const columns = [
  ...vectorColumns("o", ["o|org|origin", "start|pos|position", "", "p"]),
  ...vectorColumns("d", ["d|dir|direction", "v", "n|normal"]),
];

function rayProblem(ray: Float64Array): string | undefined {
  if (!ray.every(Number.isFinite)) return "a coordinate is not finite";
  return ray[3] === 0 && ray[4] === 0 && ray[5] === 0 ? "the direction is zero" : undefined;
}

function parseArray(input: Input): Float64Array {
  const { shape, values } = parseNpy(input);
  if (!/^((\d+,)?6|\d+,2,3)$/.test(shape.join())) {
    const advice = "numpy.hstack([origins, directions]) gives that";
    throw malformed(input.name, undefined, `expected the shape (N, 6), found ${formatShape(shape)}; ${advice}`);
  }
  for (let at = 0; at < values.length; at += 6) {
    const problem = rayProblem(values.subarray(at, at + 6));
    if (problem) throw malformed(input.name, `ray ${at / 6}`, problem);
  }
  return values;
}

/** Rays from a text table or a NumPy array, with a row of ox, oy, oz, dx, dy, dz for each. */
export async function readRays(source: FileSource): Promise<RayTable> {
  const input = await readInput(source);
  const rows = isNpy(input) ? parseArray(input) : parseTextTable(input, columns, rayProblem);
  if (rows.length === 0) throw malformed(input.name, undefined, "the file holds no rays");
  const [origins, directions] = [0, 3].map((offset) => {
    const triples = allocating(input.name, () => new Float64Array(rows.length / 2));
    for (let at = 0; at < triples.length; at++) triples[at] = rows[2 * at - (at % 3) + offset];
    return triples;
  });
  return { origins, directions };
}
