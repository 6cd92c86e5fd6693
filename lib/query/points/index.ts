export {
  type ClosestPointField,
  type ClosestPointOptions,
  type ClosestPoints,
  closestPoints,
  closestPointsSync,
} from "./closest-points.js";
export { contains, containsSync, signedDistance, signedDistanceSync } from "./contains.js";
export { inspectMesh, inspectMeshSync, type MeshInspection } from "./inspect-mesh.js";
export type { Points } from "./points.js";
