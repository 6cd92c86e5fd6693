export { inspectMesh, inspectMeshSync, type MeshInspection, type MeshOrientation } from "./inspect-mesh.js";
export type { ClosestPoints } from "../../engine/points.js";
export {
  closestPoints,
  closestPointsSync,
  contains,
  containsSync,
  type PointQueryOptions,
  type PointQuerySyncOptions,
  signedDistance,
  signedDistanceSync,
} from "./point-queries.js";
export { HitType } from "../hit-type.js";
