// Cuts triangles along the borders between regions. Selectors may be any function, so borders are found by asking.
import { add, scale, subtract, type Vec3 } from "../../vector.js";
import type { Corners } from "./tessellate.js";

/** Stands for a region where a triangle lies in several. */
export const MIXED = -1;

/** Along a border, triangles are this many times smaller than the spacing, so that its corners are sharp. */
const BORDER_REFINEMENT = 4;
const BISECTIONS = 10;

export interface Survey {
  regionAt: (point: Vec3) => number;
  /** No two neighbouring samples are further apart than this along x, y and z. A smaller patch may be missed. */
  spacing: Vec3;
  /** Once true, triangles are no longer divided, and the pieces are of no use. */
  isOverBudget: () => boolean;
  addPiece: (corners: Corners, region: number) => void;
}

interface Sample {
  point: Vec3;
  region: number;
}

const between = (a: Vec3, b: Vec3, share: number): Vec3 => add(a, scale(subtract(b, a), share));

/** The square of a distance, in spacings. */
export const separation = (a: Vec3, b: Vec3, spacing: Vec3): number =>
  ((a[0] - b[0]) / spacing[0]) ** 2 + ((a[1] - b[1]) / spacing[1]) ** 2 + ((a[2] - b[2]) / spacing[2]) ** 2;

/** The share of the way to `to` at which the region of `from` ends; exactly 0 or 1 where the border is at an end. */
function crossing(from: Sample, to: Sample, { regionAt }: Survey): number {
  let [low, high] = [0, 1];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (regionAt(between(from.point, to.point, middle)) === from.region) low = middle;
    else high = middle;
  }
  return low === 0 ? 0 : high === 1 ? 1 : (low + high) / 2;
}

/** Cuts a small triangle straight across, between the corner that differs and the other two. */
function cutAcross(a: Sample, b: Sample, c: Sample, survey: Survey): number {
  if (a.region === b.region) return cutAcross(c, a, b, survey);
  if (a.region === c.region) return cutAcross(b, c, a, survey);
  if (b.region !== c.region) return survey.regionAt(scale(add(add(a.point, b.point), c.point), 1 / 3));
  const [towardsB, towardsC] = [crossing(a, b, survey), crossing(a, c, survey)];
  if (towardsB === 0 || towardsC === 0) return b.region;
  if (towardsB === 1 && towardsC === 1) return a.region;
  const [p, q] = [between(a.point, b.point, towardsB), between(a.point, c.point, towardsC)];
  survey.addPiece([a.point, p, q], a.region);
  if (towardsB < 1) survey.addPiece([p, b.point, c.point], b.region);
  if (towardsC < 1) survey.addPiece([p, c.point, q], b.region);
  return MIXED;
}

/** Halves the longest side, again and again. Halves that lie in one region are joined again. */
function divide(a: Sample, b: Sample, c: Sample, survey: Survey): number {
  const { spacing } = survey;
  const side = separation(a.point, b.point, spacing);
  if (separation(b.point, c.point, spacing) > side || separation(c.point, a.point, spacing) > side) {
    return divide(b, c, a, survey);
  }
  const isAlike = a.region === b.region && b.region === c.region;
  if ((isAlike && side <= 1) || survey.isOverBudget()) return a.region;
  if (side * BORDER_REFINEMENT ** 2 <= 1) return cutAcross(a, b, c, survey);
  const point = between(a.point, b.point, 0.5);
  const middle = { point, region: survey.regionAt(point) };
  const [first, second] = [divide(a, middle, c, survey), divide(middle, b, c, survey)];
  if (first === second) return first;
  if (first !== MIXED) survey.addPiece([a.point, point, c.point], first);
  if (second !== MIXED) survey.addPiece([point, b.point, c.point], second);
  return MIXED;
}

/** The region that the whole triangle lies in; or else MIXED, and its pieces have been added. */
export function cutAtBorders(corners: Corners, survey: Survey): number {
  const [a, b, c] = corners.map((point) => ({ point, region: survey.regionAt(point) }));
  return divide(a, b, c, survey);
}
