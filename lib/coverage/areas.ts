import type { Side } from "../facets/facet.js";
import { Geometry } from "../geometry/geometry.js";
import { checkOptions, instance, oneOf } from "../validate.js";
import { measure } from "./measure.js";
import { actingParts } from "./regions.js";

export interface CoverageOptions {
  /** Where the light comes from. By default, either side. */
  side?: Side;
}

export const checkSide = (side: unknown = "both"): Side => oneOf("side", side, ["both", "inside", "outside"]);

export function facetArea(geometry: Geometry, index: number, side: Side): number {
  return measure(actingParts(geometry, index, side));
}

/** By label, the area on which each facet acts: what its selectors cover, less what earlier facets hide. */
export function facetAreas(geometry: Geometry, options: CoverageOptions = {}): Record<string, number> {
  const { facets } = instance("the geometry of facetAreas()", geometry, Geometry);
  checkOptions("facetAreas()", options, ["side"]);
  const side = checkSide(options.side);
  return Object.fromEntries(facets.map(({ label }, index) => [label, facetArea(geometry, index, side)]));
}
