export { inspectMesh, inspectMeshSync, type MeshInspection, type MeshOrientation } from "./inspect-mesh.js";
