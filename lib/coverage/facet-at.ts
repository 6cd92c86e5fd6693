import type { Facet } from "../facets/facet.js";
import { Geometry } from "../geometry/geometry.js";
import { closestPointsSync } from "../query/points/closest-points.js";
import { checkOptions, instance, vector } from "../validate.js";
import { vectorAt } from "../vector.js";
import { checkSide, type CoverageOptions } from "./areas.js";

/**
 * The facet that acts at the point of the surface nearest to `point`, which is in the geometry's own frame. Where
 * none does, the first counter there; on a bare surface, undefined.
 */
export function facetAt(
  geometry: Geometry,
  point: ArrayLike<number>,
  options: CoverageOptions = {},
): Facet | undefined {
  instance("the geometry of facetAt()", geometry, Geometry);
  checkOptions("facetAt()", options, ["side"]);
  const side = checkSide(options.side);
  const nearest = closestPointsSync(geometry, { points: vector("the point of facetAt()", point) });
  const at = geometry.surfacePoint(nearest.primId[0], vectorAt(nearest.point, 0));
  const owner = geometry.layout.ownerAt(at, side === "both" ? undefined : side);
  return owner < 0 ? undefined : geometry.facets[owner];
}
