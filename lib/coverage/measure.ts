import type { SurfacePoint } from "../facets/program.js";
import { type Interval, MAYBE } from "./interval.js";
import type { Patch } from "./patches.js";

/** Part of a surface. `bound` says whether it holds all, none or perhaps some of the cell with these corners. */
export interface Region {
  holds(at: SurfacePoint): boolean;
  /** Absent where a user's function leaves nothing to be known without sampling. */
  bound?: ((corners: () => readonly SurfacePoint[]) => Interval) | undefined;
}

interface Cell {
  readonly patch: Patch;
  readonly region: Region;
  readonly u: number;
  readonly v: number;
  readonly width: number;
  readonly height: number;
}

const MOST_CELLS = 4096;
const MOST_HALVINGS = 80;
/** A cell this narrow is judged by its centre, which rounding still keeps off its edge. */
const NARROWEST = 2 ** -40;
const SAMPLES = 2 ** 17;
// The steps of Roberts' R2 sequence, which spreads points evenly and lines up with no boundary.
const STEP_U = 0.7548776662466927;
const STEP_V = 0.5698402909980532;

const areaOf = (cell: Cell): number => cell.patch.area * cell.width * cell.height;
const totalArea = (cells: readonly Cell[]): number => cells.reduce((sum, cell) => sum + areaOf(cell), 0);

function judge({ patch, region, u, v, width, height }: Cell): Interval {
  let corners: SurfacePoint[] | undefined;
  const find = (): SurfacePoint[] =>
    (corners ??= [patch.at(u, v), patch.at(u + width, v), patch.at(u, v + height), patch.at(u + width, v + height)]);
  return region.bound?.(find) ?? MAYBE;
}

/** The area of the cells that lie wholly in their region, and the cells that are undecided. */
function sort(cells: Iterable<Cell>, enough = Infinity): { inside: number; undecided: Cell[] } {
  const sorted = { inside: 0, undecided: [] as Cell[] };
  for (const cell of cells) {
    const [least, most] = judge(cell);
    if (least === 1) sorted.inside += areaOf(cell);
    else if (most === 1) sorted.undecided.push(cell);
    if (sorted.inside > enough) break;
  }
  return sorted;
}

/** Halves a cell in the direction that decides more of it, so that a straight boundary costs one cell at any depth. */
function halve(cell: Cell): ReturnType<typeof sort> {
  const [width, height] = [cell.width / 2, cell.height / 2];
  const acrossU = sort([0, width].map((offset) => ({ ...cell, u: cell.u + offset, width })));
  const acrossV = sort([0, height].map((offset) => ({ ...cell, v: cell.v + offset, height })));
  const doubtOn = (cut: Partial<Cell>): number => sort([{ ...cell, ...cut }]).undecided.length;
  const advantage =
    acrossV.undecided.length - acrossU.undecided.length ||
    doubtOn({ v: cell.v + height, height: 0 }) - doubtOn({ u: cell.u + width, width: 0 }) ||
    width - height;
  return advantage >= 0 ? acrossU : acrossV;
}

function sample(cells: readonly Cell[], enough: number): number {
  const density = SAMPLES / totalArea(cells);
  let [area, index] = [0, 0];
  for (const cell of cells) {
    const count = Math.ceil(density * areaOf(cell));
    let held = 0;
    for (let i = 0; i < count; i++, index++) {
      const [u, v] = [(0.3 + index * STEP_U) % 1, (0.3 + index * STEP_V) % 1];
      if (cell.region.holds(cell.patch.at(cell.u + u * cell.width, cell.v + v * cell.height))) held++;
      if (held > 0 && enough === 0) return areaOf(cell) / count;
    }
    area += (areaOf(cell) * held) / count;
  }
  return area;
}

function* wholeCells(parts: Iterable<readonly [Patch, Region]>): Iterable<Cell> {
  for (const [patch, region] of parts) if (patch.area > 0) yield { patch, region, u: 0, v: 0, width: 1, height: 1 };
}

/**
 * The area that regions take of their patches. Interval arithmetic closes in on the boundary, so that a pinhole is
 * not overlooked; what stays undecided is sampled. With `enough` at 0, it returns as soon as it has found any area.
 */
export function measure(parts: Iterable<readonly [Patch, Region]>, enough = Infinity): number {
  let { inside, undecided } = sort(wholeCells(parts), enough);
  const settled: Cell[] = [];
  for (let round = 0; round < MOST_HALVINGS && undecided.length < MOST_CELLS && inside <= enough; round++) {
    const finer: Cell[] = [];
    for (const cell of undecided) {
      const { patch, region, u, v, width, height } = cell;
      if (!region.bound) {
        settled.push(cell);
      } else if (Math.min(width, height) > NARROWEST) {
        const halves = halve(cell);
        inside += halves.inside;
        finer.push(...halves.undecided);
      } else if (region.holds(patch.at(u + width / 2, v + height / 2))) {
        inside += areaOf(cell);
      }
    }
    undecided = finer;
  }
  return inside > enough ? inside : inside + sample(settled.concat(undecided), enough);
}
