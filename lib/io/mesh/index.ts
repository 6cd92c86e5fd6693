export { readMesh, type ReadMeshOptions } from "./read-mesh.js";
export { writeMesh, type WriteMeshOptions } from "./write-mesh.js";
