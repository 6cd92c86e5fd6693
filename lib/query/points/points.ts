import type { Coordinates } from "../input.js";

export interface Points {
  /** Flat xyz, or an array of `[x, y, z]`. For a Scene they are in the world's frame. */
  points: Coordinates;
}
