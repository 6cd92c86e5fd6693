import type { Field, FieldType } from "../io/records.js";
import type { AllRayHits } from "../query/cast-all-rays.js";
import type { RayHits } from "../query/hits.js";

export type Hits = RayHits | AllRayHits;

/** Each array of a result, with the names of its columns. */
const layout: readonly (readonly [Exclude<keyof AllRayHits, "offsets">, FieldType, string[]?])[] = [
  ["primId", "i4"],
  ["hitType", "i1"],
  ["distance", "f8"],
  ["ngDotDir", "f8"],
  ["nodeId", "i4"],
  ["crossing", "i1"],
  ["featureId", "i4"],
  ["point", "f8", ["x", "y", "z"]],
  ["normal", "f8", ["nx", "ny", "nz"]],
  ["uv", "f8", ["u", "v"]],
  ["facet", "i4"],
];

/** The ray that each slot of a result belongs to. */
function raysOf(hits: Hits): (slot: number) => number {
  if (!("offsets" in hits)) return (slot) => slot;
  const { offsets } = hits;
  const rays = new Uint32Array(hits.primId.length);
  for (let ray = 0; ray + 1 < offsets.length; ray++) rays.fill(ray, offsets[ray], offsets[ray + 1]);
  return (slot) => rays[slot];
}

/** The columns of a table with a row for each slot of a result. */
export function hitFields(hits: Hits): Field[] {
  const columns = layout.flatMap(([key, type, names = [key]]) => {
    const array = (hits as Partial<AllRayHits>)[key];
    if (!array) return [];
    return names.map((name, part): Field => ({ name, type, valueAt: (slot) => array[names.length * slot + part] }));
  });
  return [{ name: "ray", type: "u4", valueAt: raysOf(hits) }, ...columns];
}

export function raysThatHit(hits: Hits): number {
  if (!("offsets" in hits)) return hits.primId.reduce((count, face) => count + Number(face >= 0), 0);
  return hits.offsets.reduce((count, end, at) => count + Number(at > 0 && end > hits.offsets[at - 1]), 0);
}
