export { type AllRayHits, castAllRays, castAllRaysSync } from "./cast-all-rays.js";
export { type CastOptions, castRays, castRaysSync } from "./cast-rays.js";
export { HitType } from "./hit-type.js";
export type { HitField, RayHits } from "./hits.js";
export {
  intersectSegments,
  intersectSegmentsSync,
  type SegmentHits,
  type SegmentOptions,
} from "./intersect-segments.js";
export { occluded, occludedSync } from "./occluded.js";
export type { Rays } from "./ray-input.js";
export { shapeDiameter, type ShapeDiameterOptions, type ShapeDiameters, shapeDiameterSync } from "./shape-diameter.js";
