import { Mesh, type Vec3 } from "rayfacet";

/** Signed distances at the points of a grid with unit spacing, x running fastest. */
export interface Field {
  size: Vec3;
  values: Float32Array;
}

/** The surface where a field is 0, by Gibson's surface nets: a vertex in each cell, a quad across each edge. */
export function surfaceOf({ size, values }: Field): Mesh {
  const steps = [1, size[0], size[0] * size[1]];
  const [vertices, faces]: number[][] = [[], []];
  const vertexOfCell = new Map<number, number>();
  const crosses = (from: number, axis: number): boolean => values[from] < 0 !== values[from + steps[axis]] < 0;

  function vertexIn(cell: number): number {
    const known = vertexOfCell.get(cell);
    if (known !== undefined) return known;
    const crossings = [0, 1, 2].flatMap((axis) => {
      const [u, v] = [steps[(axis + 1) % 3], steps[(axis + 2) % 3]];
      const starts = [cell, cell + u, cell + v, cell + u + v].filter((from) => crosses(from, axis));
      return starts.map((from) => {
        const share = values[from] / (values[from] - values[from + steps[axis]]);
        return steps.map((step, k) => (Math.floor(from / step) % size[k]) + (k === axis ? share : 0));
      });
    });
    vertexOfCell.set(cell, vertices.length / 3);
    vertices.push(...[0, 1, 2].map((k) => crossings.reduce((sum, point) => sum + point[k], 0) / crossings.length));
    return vertices.length / 3 - 1;
  }

  for (let at = 0; at < values.length - steps[2]; at++) {
    for (let axis = 0; axis < 3; axis++) {
      if (!crosses(at, axis)) continue;
      const [u, v] = [steps[(axis + 1) % 3], steps[(axis + 2) % 3]];
      const quad = [at - u - v, at - v, at, at - u].map(vertexIn);
      const [a, b, c, d] = values[at] < 0 ? quad : quad.reverse();
      faces.push(a, b, c, a, c, d);
    }
  }
  return new Mesh({ vertices, faces });
}
