import { addon } from "./addon.js";
import type { SceneHandle } from "./geometry.js";
import type { Job, JobTicket } from "./job.js";

/** What most batches do without. In an index list, -1 means none. */
export interface RayDetails {
  /** The directions are the ends of segments. */
  segments: boolean;
  minDistance?: number | Float64Array | undefined;
  maxDistance?: number | Float64Array | undefined;
  fromFaces?: Int32Array | undefined;
  fromVertices?: Int32Array | undefined;
  fromBodies?: Int32Array | undefined;
}

export interface NativeRays {
  origins: Float32Array | Float64Array;
  directions: Float32Array | Float64Array;
  details: RayDetails | undefined;
}

/** Bits that ask for optional columns, as in native/binding/rays.cpp. */
export const columnBits = { featureId: 1, point: 2, normal: 4, uv: 8, crossing: 16 } as const;

export interface NativeHits {
  primId: Int32Array;
  hitType: Int8Array;
  distance: Float64Array;
  ngDotDir: Float64Array;
  /** So far, the index of the body. */
  nodeId: Int32Array;
  /** For an edge of a mesh, so far only which side of the face it is. */
  featureId?: Int32Array;
  point?: Float64Array;
  normal?: Float64Array;
  uv?: Float64Array;
}

interface RayResults {
  castRays: NativeHits;
  castFewRays: Float64Array;
  castAllRays: NativeHits & { offsets: Uint32Array; crossing: Int8Array };
  occluded: Uint8Array;
}

type RayFunctions = {
  [Name in keyof RayResults]: (
    ticket: JobTicket,
    scene: SceneHandle,
    origins: NativeRays["origins"],
    directions: NativeRays["directions"],
    details: RayDetails | undefined,
    columns: number,
  ) => Job<RayResults[Name]>;
};

/** Up to this many numbers, V8 keeps a typed array on its own heap, where it costs far less to make. */
export const FEW_RAYS = 8;

/** The columns of what `castFewRays` returns. */
export function unpackFewHits(rows: Float64Array): NativeHits {
  const count = rows.length / 5;
  const hits = {
    primId: new Int32Array(count),
    hitType: new Int8Array(count),
    distance: new Float64Array(count),
    ngDotDir: new Float64Array(count),
    nodeId: new Int32Array(count),
  };
  for (let i = 0; i < count; i++) {
    hits.primId[i] = rows[5 * i];
    hits.hitType[i] = rows[5 * i + 1];
    hits.distance[i] = rows[5 * i + 2];
    hits.ngDotDir[i] = rows[5 * i + 3];
    hits.nodeId[i] = rows[5 * i + 4];
  }
  return hits;
}

/** The job's progress counts rays. */
export function rayJob<Name extends keyof RayResults>(
  name: Name,
  scene: SceneHandle,
  { origins, directions, details }: NativeRays,
  columns = 0,
): (ticket: JobTicket) => Job<RayResults[Name]> {
  return (ticket) => addon<RayFunctions>()[name](ticket, scene, origins, directions, details, columns);
}
