import type { Mesh } from "../geometry/mesh.js";
import { addon } from "./addon.js";
import { meshHandle, type MeshHandle } from "./geometry.js";
import type { Job, JobTicket } from "./job.js";

export interface DiameterRequest {
  at: "vertices" | "faces";
  method: "weighted" | "cgal";
  rays: number;
  coneAngle: number;
  smooth: boolean;
  normalize: boolean;
  indices?: Int32Array;
  points?: Float32Array | Float64Array;
  directions?: Float32Array | Float64Array;
}

interface NativeDiameters {
  values: Float64Array;
  validRays: Uint32Array;
}

interface DiameterFunctions {
  shapeDiameter(ticket: JobTicket, mesh: MeshHandle, request: DiameterRequest): Job<NativeDiameters>;
}

/** The job's progress counts values. */
export function diameterJob(mesh: Mesh, request: DiameterRequest): (ticket: JobTicket) => Job<NativeDiameters> {
  return (ticket) => addon<DiameterFunctions>().shapeDiameter(ticket, meshHandle(mesh), request);
}
