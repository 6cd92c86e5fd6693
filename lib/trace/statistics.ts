/** Standard errors from what photons added, each on its own, to a tally. */

/** A variance below this share of the mean square is only the rounding of the squares. */
const ROUNDING = 8 * Number.EPSILON;

/** Of a sum over `photons`, from that sum and the sum of the squares of each photon's part. */
export function errorOfSum(sum: number, squares: number, photons: number): number {
  const spread = squares - (sum * sum) / photons;
  return spread > ROUNDING * squares ? Math.sqrt(spread) : 0;
}

/** Of a count to which a photon adds 1 at most. */
export const errorOfCount = (count: number, photons: number): number => errorOfSum(count, count, photons);
