// A closed mesh like a dendrite: tubes that fork and get thinner.
import { Mesh, type Vec3 } from "rayfacet";

export interface Branch {
  from: Vec3;
  to: Vec3;
  radius: number;
  /** 0 for the trunk. */
  generation: number;
}

const AXES = [0, 1, 2];
const each = (part: (axis: number) => number): Vec3 => [part(0), part(1), part(2)];

export function growBranches(
  generations: number,
  from: Vec3 = [0, 0, 0],
  heading: Vec3 = [0, 0, 1],
  generation = 0,
): Branch[] {
  const radius = 0.7 ** generation;
  const to = each((axis) => from[axis] + (9 * radius * heading[axis]) / Math.hypot(...heading));
  const forks = (generation + 1 < generations ? [-0.9, 0.9] : []).flatMap((spread) => {
    const turned = each((axis) => heading[axis] + (axis === generation % 2 ? spread : 0));
    return growBranches(generations, to, turned, generation + 1);
  });
  return [{ from, to, radius, generation }, ...forks];
}

/** Negative inside the branch. */
export function distanceTo({ from, to, radius }: Branch, [x, y, z]: Vec3): number {
  const [ax, ay, az] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
  const [px, py, pz] = [x - from[0], y - from[1], z - from[2]];
  const along = Math.min(Math.max((px * ax + py * ay + pz * az) / (ax * ax + ay * ay + az * az), 0), 1);
  return Math.sqrt((px - along * ax) ** 2 + (py - along * ay) ** 2 + (pz - along * az) ** 2) - radius;
}

/** Surface nets (Gibson 1998): a vertex in each cell of a grid that the surface cuts, a quad across each cut edge. */
export function branchingMesh(branches: readonly Branch[], spacing: number): Mesh {
  const ends = branches.flatMap(({ from, to }) => [from, to]);
  const margin = branches[0].radius + 2.3 * spacing;
  const origin = each((axis) => Math.min(...ends.map((end) => end[axis])) - margin);
  const counts = each((axis) =>
    Math.ceil((Math.max(...ends.map((end) => end[axis])) + margin - origin[axis]) / spacing),
  );
  const strides = [1, counts[0], counts[0] * counts[1]];
  const placeOf = (index: number): Vec3 =>
    each((axis) => origin[axis] + spacing * (Math.floor(index / strides[axis]) % counts[axis]));
  const field = new Float64Array(strides[2] * counts[2]);
  for (let index = 0; index < field.length; index++) {
    // Far from the surface only the sign matters, and one step cannot bring it nearer than by that step.
    if (index % counts[0] > 0 && field[index - 1] > 3 * spacing) {
      field[index] = field[index - 1] - spacing;
    } else {
      const place = placeOf(index);
      field[index] = branches.reduce((least, branch) => Math.min(least, distanceTo(branch, place)), Infinity);
    }
  }

  const cells = new Map<number, { vertex: number; cuts: Vec3[] }>();
  const faces: number[] = [];
  field.forEach((here, index) => {
    for (const axis of AXES) {
      const next = field.at(index + strides[axis]) ?? here;
      if (here < 0 === next < 0) continue;
      const cut = each((other) => placeOf(index)[other] + (other === axis ? (spacing * here) / (here - next) : 0));
      const [u, v] = [strides[(axis + 1) % 3], strides[(axis + 2) % 3]];
      const [a, b, c, d] = [index - u - v, index - v, index, index - u].map((key) => {
        const cell = cells.get(key) ?? { vertex: cells.size, cuts: [] };
        cells.set(key, cell);
        cell.cuts.push(cut);
        return cell.vertex;
      });
      faces.push(...(here < 0 ? [a, b, c, a, c, d] : [a, c, b, a, d, c]));
    }
  });
  const vertices = [...cells.values()].map(({ cuts }) =>
    each((axis) => cuts.reduce((sum, cut) => sum + cut[axis], 0) / cuts.length),
  );
  return new Mesh({ vertices, faces });
}
