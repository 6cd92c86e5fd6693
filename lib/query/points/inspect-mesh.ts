import { inspectionJob, type NativeInspection } from "../../engine/inspect-mesh.js";
import type { RunOptions, SyncRunOptions } from "../../engine/job.js";
import type { Bounds } from "../../geometry/geometry.js";
import { Mesh } from "../../geometry/mesh.js";
import { instance } from "../../validate.js";
import { length, vectorAt } from "../../vector.js";
import { Query } from "../plan.js";

/** Where the winding's normals point. `"undetermined"` is for a mesh that encloses nothing, such as a flat sheet. */
export type MeshOrientation = "outward" | "inward" | "inconsistent" | "undetermined";

/**
 * The health of a mesh. Vertices at exactly one position count as one. A list of edges holds two vertex indices for
 * each, the lowest that have those positions, in the direction that most of the edge's faces run it.
 */
export interface MeshInspection {
  vertexCount: number;
  faceCount: number;
  /** There is no open edge. */
  closed: boolean;
  /** Every edge is run as often one way as the other, so the mesh bounds a solid, manifold or not. */
  balanced: boolean;
  orientation: MeshOrientation;
  /** Sets of faces that share no vertex with one another. */
  componentCount: number;
  area: number;
  /** Never negative. Only an estimate unless the mesh is `balanced`. */
  volume: number;
  bounds: Bounds;

  openEdgeCount: number;
  nonManifoldEdgeCount: number;
  inconsistentEdgeCount: number;
  unbalancedEdgeCount: number;
  duplicateFaceCount: number;
  degenerateFaceCount: number;

  /** Edges with only one face: the rims of holes. */
  openEdges: Uint32Array;
  /** Edges with more than two faces. */
  nonManifoldEdges: Uint32Array;
  /** Edges run at least twice more one way than the other, as between a flipped face and its neighbour. */
  inconsistentEdges: Uint32Array;
  /** Edges run more often one way than the other. They include the open and the inconsistent ones. */
  unbalancedEdges: Uint32Array;
  /** Faces with the corners of an earlier face, wound either way. */
  duplicateFaces: Uint32Array;
  /** Faces whose corners lie on one line, to within float64 rounding. */
  degenerateFaces: Uint32Array;
}

const query = new Query("inspectMesh", [], (mesh: Mesh) => ({
  total: instance("the mesh of inspectMesh", mesh, Mesh).faceCount,
  start: inspectionJob(mesh),
  finish: (found: NativeInspection) => summarize(mesh, found),
}));

/** Finds the holes and other faults of a mesh, and measures it. */
export function inspectMesh(mesh: Mesh, options: RunOptions = {}): Promise<MeshInspection> {
  return query.run(mesh, options);
}

/** `inspectMesh` on the calling thread. */
export function inspectMeshSync(mesh: Mesh, options: SyncRunOptions = {}): MeshInspection {
  return query.runSync(mesh, options);
}

function summarize(mesh: Mesh, found: NativeInspection): MeshInspection {
  const { componentCount, area, signedVolume, bounds: corners, ...lists } = found;
  const bounds = { min: vectorAt(corners, 0), max: vectorAt(corners, 1) };
  return {
    vertexCount: mesh.vertexCount,
    faceCount: mesh.faceCount,
    closed: lists.openEdges.length === 0,
    balanced: lists.unbalancedEdges.length === 0,
    orientation: orientationOf(found, bounds),
    componentCount,
    area,
    volume: Math.abs(signedVolume),
    bounds,
    openEdgeCount: lists.openEdges.length / 2,
    nonManifoldEdgeCount: lists.nonManifoldEdges.length / 2,
    inconsistentEdgeCount: lists.inconsistentEdges.length / 2,
    unbalancedEdgeCount: lists.unbalancedEdges.length / 2,
    duplicateFaceCount: lists.duplicateFaces.length,
    degenerateFaceCount: lists.degenerateFaces.length,
    ...lists,
  };
}

function orientationOf(found: NativeInspection, { min, max }: Bounds): MeshOrientation {
  if (found.inconsistentEdges.length > 0) return "inconsistent";
  const rounding = 1e-13 * found.area * (length(min) + length(max));
  if (Math.abs(found.signedVolume) <= rounding) return "undetermined";
  return found.signedVolume > 0 ? "outward" : "inward";
}
