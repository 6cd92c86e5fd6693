import type { ColourScale } from "./page.js";

/** From 0 at the scale's `min` to 1 at its `max`, and held there. */
export function placeOnScale({ min, max, log }: ColourScale, value: number): number {
  const place = log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  return Math.min(Math.max(place, 0), 1);
}
