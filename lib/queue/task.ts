import type { ErrorCode } from "../errors.js";
import type { Mesh } from "../geometry/mesh.js";
import { type Blobs, hashOf, type RecordData } from "../portable/blobs.js";
import { packModel } from "../portable/pack.js";
import type { Scene } from "../scene/scene.js";

/** All that a job says. It names no path and holds no code. */
export interface Task {
  readonly kind: "trace" | "sdf";
  /** The hash of the blob that holds the scene or the mesh as JSON. */
  readonly model: string;
  readonly options: RecordData;
}

/** Why a job failed, as a worker records it. */
export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
  /** Whether the job can succeed once its data is sent again. */
  readonly lacksData: boolean;
}

/** A scene or a mesh, ready to be sent. */
export interface Parcel {
  readonly model: string;
  readonly blobs: Blobs;
}

export function parcelOf(model: Scene | Mesh): Parcel {
  const { data, blobs } = packModel(model);
  const json = Buffer.from(JSON.stringify(data));
  const hash = hashOf(json);
  return { model: hash, blobs: blobs.set(hash, json) };
}

/** The same work has the same id, which is what lets a command resume. */
export function jobId(queueName: string, { kind, model, options }: Task): string {
  return `${kind}-${hashOf(JSON.stringify([queueName, model, options]))}`;
}
