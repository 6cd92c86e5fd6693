/** The arrays that ray queries return. */
import type { Body } from "../engine/geometry.js";
import { columnBits, type NativeHits } from "../engine/rays.js";
import { Mesh } from "../geometry/mesh.js";
import { pointToInner } from "../scene/transform.js";
import { listOf, oneOf } from "../validate.js";
import { vectorAt } from "../vector.js";
import { edgeId } from "./edge-id.js";
import { HitType } from "./hit-type.js";

/** What `include` can add. On a miss, indices are -1 and numbers are NaN. */
export interface HitExtras {
  /** By `hitType`: the index of the vertex, of the edge in `mesh.edges`, or of the face. */
  featureId: Int32Array;
  /** Flat xyz, in the frame of the rays. */
  point: Float64Array;
  /** Flat xyz: the unit geometric normal, by winding. */
  normal: Float64Array;
  /** Two numbers from 0 to 1. On a mesh, the weights of the face's second and third corners. */
  uv: Float64Array;
  /** Index into the geometry's `facets` of the one that light along the ray would meet, or -1. */
  facet: Int32Array;
}

export type HitField = keyof HitExtras;

export interface HitOptions<Field extends HitField = HitField> {
  include?: readonly Field[] | undefined;
}

interface BasicHits {
  /** Index of the face; -1 on a miss. */
  primId: Int32Array;
  /** A `HitType`; -1 on a miss. */
  hitType: Int8Array;
  /** Euclidean; Infinity on a miss. */
  distance: Float64Array;
  /** Unit normal dot unit direction: negative entering, positive leaving; NaN on a miss. */
  ngDotDir: Float64Array;
  /** Index into `scene.nodes`; 0 for a geometry on its own; -1 on a miss. */
  nodeId: Int32Array;
}

/** A slot for each hit or ray, with the fields that were included. */
export type RayHits<Field extends HitField = never> = BasicHits & Partial<HitExtras> & Pick<HitExtras, Field>;

export const hitFieldNames = ["featureId", "point", "normal", "uv", "facet"] as const;
const NO_FIELDS: readonly HitField[] = [];

export function includedFields({ include }: HitOptions): readonly HitField[] {
  return include === undefined
    ? NO_FIELDS
    : listOf("include", include, (name, field) => oneOf(name, field, hitFieldNames));
}

/** The columns that the addon must fill for these fields. */
export function columnsFor(fields: readonly HitField[]): number {
  return fields.reduce((bits, field) => bits | columnBits[field === "facet" ? "point" : field], 0);
}

/** Adds, in place, what only the model knows: edge numbers, facets and node numbers. */
export function completeHits<Found extends NativeHits>(
  found: Found,
  bodies: readonly Body[],
  fields: readonly HitField[],
): Found & RayHits {
  const hits: Found & RayHits = found;
  if (hits.point && fields.includes("facet")) {
    hits.facet = facetsOf(hits, hits.point, bodies);
    if (!fields.includes("point")) delete hits.point;
  }
  numberHits(hits, bodies);
  return hits;
}

type Places = Pick<NativeHits, "hitType" | "primId" | "nodeId" | "featureId">;

/** Turns, in place, the addon's sides of faces into edge numbers and its bodies into node numbers. */
export function numberHits(hits: Places, bodies: readonly Body[]): void {
  if (hits.featureId) numberEdges(hits, hits.featureId, bodies);
  // Node numbers ascend, so they differ from the bodies' only if the last one does.
  if (bodies.length > 0 && bodies[bodies.length - 1].nodeId !== bodies.length - 1) {
    const { nodeId } = hits;
    for (let i = 0; i < nodeId.length; i++) if (nodeId[i] >= 0) nodeId[i] = bodies[nodeId[i]].nodeId;
  }
}

function numberEdges({ hitType, primId, nodeId }: Places, featureId: Int32Array, bodies: readonly Body[]): void {
  for (let i = 0; i < hitType.length; i++) {
    if (hitType[i] !== HitType.Edge) continue;
    const { geometry } = bodies[nodeId[i]];
    if (geometry instanceof Mesh) featureId[i] = edgeId(geometry, primId[i], featureId[i]);
  }
}

function facetsOf({ primId, ngDotDir, nodeId }: NativeHits, points: Float64Array, bodies: readonly Body[]): Int32Array {
  return primId.map((face, i) => {
    if (face < 0) return -1;
    const { geometry, transform } = bodies[nodeId[i]];
    if (geometry.layout.candidates(face).length === 0) return -1;
    const outward = geometry instanceof Mesh && geometry.isInsideOut ? -1 : 1;
    const at = geometry.surfacePoint(face, pointToInner(transform, vectorAt(points, i)));
    return geometry.layout.ownerAt(at, outward * ngDotDir[i] > 0 ? "inside" : "outside");
  });
}
