import type { Mesh } from "../geometry/mesh.js";
import { addon } from "./addon.js";
import { meshHandle, type MeshHandle } from "./geometry.js";
import type { Job, JobTicket } from "./job.js";

export interface NativeInspection {
  openEdges: Uint32Array;
  nonManifoldEdges: Uint32Array;
  inconsistentEdges: Uint32Array;
  unbalancedEdges: Uint32Array;
  duplicateFaces: Uint32Array;
  degenerateFaces: Uint32Array;
  componentCount: number;
  area: number;
  signedVolume: number;
  /** The lowest corner, then the highest. */
  bounds: Float64Array;
}

interface InspectionFunctions {
  inspectMesh(ticket: JobTicket, mesh: MeshHandle): Job<NativeInspection>;
}

/** The job's progress counts faces. */
export function inspectionJob(mesh: Mesh): (ticket: JobTicket) => Job<NativeInspection> {
  return (ticket) => addon<InspectionFunctions>().inspectMesh(ticket, meshHandle(mesh));
}
