import type { Geometry } from "../../geometry/geometry.js";
import type { Vec3 } from "../../vector.js";
import { type TagClasses, tagClasses } from "./tag-classes.js";

/** The facets that light meets from either side, as the tracer decides them, and the class of the tags. */
interface Found {
  outside: number[];
  inside: number[];
  tagClass: number;
}

const isSame = (a: number[], b: number[]): boolean => a.length === b.length && a.every((id, i) => id === b[i]);

/** Whether a facet's selectors can hold on only a part of a face. */
export const isPatch = ({ layout, facets }: Geometry, facet: number): boolean =>
  layout.programs[facet] !== undefined || typeof facets[facet].where === "function";

/** Numbers the parts of a surface that have the same facets and tags, as they are met. */
export class Regions {
  readonly found: Found[] = [];
  readonly tags: TagClasses;
  readonly #geometry: Geometry;
  readonly #ids = new Map<string, number>();
  readonly #hasSides: boolean;
  #last = 0;

  constructor(geometry: Geometry) {
    this.#geometry = geometry;
    this.tags = tagClasses(geometry);
    this.#hasSides = geometry.facets.some(({ side }) => side !== "both");
  }

  varies(face: number): boolean {
    return this.#geometry.layout.candidates(face).some((facet) => isPatch(this.#geometry, facet));
  }

  /** The point need only be near the face, and is ignored where the face does not vary. */
  at(face: number, point: Vec3): number {
    const { layout } = this.#geometry;
    const at = this.varies(face) ? this.#geometry.surfacePoint(face, point) : { face, point, normal: point, radius: 0 };
    const outside = layout.facetsAt(at, "outside");
    const inside = this.#hasSides ? layout.facetsAt(at, "inside") : outside;
    const tagClass = this.tags.classOfFace[face];
    // Most samples are like the one before, and this is far cheaper than a key.
    const last = this.found.at(this.#last);
    if (last?.tagClass === tagClass && isSame(last.outside, outside) && isSame(last.inside, inside)) return this.#last;
    const key = `${outside.join()};${inside.join()};${tagClass}`;
    this.#last = this.#ids.get(key) ?? this.found.push({ outside, inside, tagClass }) - 1;
    this.#ids.set(key, this.#last);
    return this.#last;
  }
}
