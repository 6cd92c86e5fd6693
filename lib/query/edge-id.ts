import type { Mesh } from "../geometry/mesh.js";

/** The index in `mesh.edges` of the side of a face that runs from its corner `side` (0, 1 or 2) to the next. */
export function edgeId(mesh: Mesh, face: number, side: number): number {
  const { edges, faces } = mesh;
  const from = faces[3 * face + side];
  const to = faces[3 * face + ((side + 1) % 3)];
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  let first = 0;
  let last = edges.length / 2;
  while (first < last) {
    const middle = (first + last) >>> 1;
    if ((edges[2 * middle] - low || edges[2 * middle + 1] - high) < 0) first = middle + 1;
    else last = middle;
  }
  return first;
}
