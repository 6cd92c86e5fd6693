import { checkOptions, inRange } from "../../validate.js";

export interface RoughOptions {
  /** Standard deviation of the micro-facets' slope along any one axis; for small values, their tilt in radians. */
  sigma: number;
}

/** Fresnel's laws on micro-facets with Gaussian slopes (Beckmann's surface). */
export class Rough {
  readonly type = "rough";
  readonly sigma: number;

  constructor(options: RoughOptions) {
    checkOptions("Rough", options, ["sigma"]);
    this.sigma = inRange("Rough sigma (radians)", options.sigma, 0, Math.PI / 2);
    Object.freeze(this);
  }
}
