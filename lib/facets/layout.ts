import { messageOf, RayfacetError, type Warning } from "../errors.js";
import type { Geometry } from "../geometry/geometry.js";
import { firstRepeat, invalid } from "../validate.js";
import { dot, type Vec3 } from "../vector.js";
import { Condition, coordinates } from "./expression.js";
import { type Facet, inFacet, type WhereFunction } from "./facet.js";
import { compileTerm, type Program, runProgram, type SurfacePoint } from "./program.js";

/** The normal of a flat face is compared once, here, so a rounded normal needs this much room (in cosine). */
const COSINE_SLACK = 4 * Number.EPSILON;

/** Calls a user's `where`, so that a failure or a forgotten `return` names the facet. */
export function askWhere(label: string, where: WhereFunction, point: Vec3, geometry: Geometry): boolean {
  let answer: unknown;
  try {
    answer = where(point, geometry);
  } catch (cause) {
    throw new RayfacetError("USER_FUNCTION_FAILED", `Facet "${label}": where threw: ${messageOf(cause)}`, { cause });
  }
  if (typeof answer === "boolean") return answer;
  throw invalid(`the result of where in facet "${label}"`, "true or false", answer, "INVALID_RESPONSE");
}

function checkFaceIds(ids: readonly number[], geometry: Geometry): readonly number[] {
  const stray = ids.find((id) => id >= geometry.faceCount);
  if (stray === undefined) return ids;
  throw invalid("faces", `indices from 0 to ${geometry.faceCount - 1}`, stray, "INVALID_FACET");
}

/**
 * Which facets can lie on each face of a geometry, and what is left to test at a point. Faces with the same
 * candidates share a class, so that a hit costs the same with a thousand tags as with one.
 */
export class FacetLayout {
  /** Per face; empty while all faces are in class 0. */
  faceClass = new Uint32Array(0);
  /** Per class, indices of facets in ascending order. */
  readonly classes: number[][] = [[]];
  /** Per facet, the part of its selectors that varies within a face, short of a function. */
  readonly programs: (Program | undefined)[] = [];
  readonly warnings: Warning[] = [];
  readonly #geometry: Geometry;

  constructor(geometry: Geometry) {
    this.#geometry = geometry;
    const repeated = firstRepeat(geometry.facets.map((facet) => facet.label));
    if (repeated !== undefined) {
      throw new RayfacetError("INVALID_FACET", `Two facets of one geometry have the label "${repeated}"`);
    }
    geometry.facets.forEach((facet, index) => {
      inFacet(facet.label, () => {
        this.#add(facet, index);
      });
    });
  }

  candidates(face: number): readonly number[] {
    return this.classes[this.faceClass.length > 0 ? this.faceClass[face] : 0];
  }

  /** Whether the selectors of a candidate hold at a point, whatever the side. */
  covers(index: number, at: SurfacePoint): boolean {
    const program = this.programs[index];
    if (program && runProgram(program, at) === 0) return false;
    const { label, where } = this.#geometry.facets[index];
    return typeof where !== "function" || askWhere(label, where, [...at.point], this.#geometry);
  }

  /** Indices of the facets that light meets at a point: every counter there, and the first facet of another kind. */
  facetsAt(at: SurfacePoint, side?: "inside" | "outside"): number[] {
    let found = false;
    return this.candidates(at.face).filter((index) => {
      const facet = this.#geometry.facets[index];
      if ((found && !facet.isCounter) || (side && facet.side !== "both" && facet.side !== side)) return false;
      if (!this.covers(index, at)) return false;
      found ||= !facet.isCounter;
      return true;
    });
  }

  /** The facet that acts at a point, or else the first counter there, or else -1. */
  ownerAt(at: SurfacePoint, side?: "inside" | "outside"): number {
    const met = this.facetsAt(at, side);
    return met.find((index) => !this.#geometry.facets[index].isCounter) ?? met.at(0) ?? -1;
  }

  #add(facet: Facet, index: number): void {
    if (facet.undefinedSelector) {
      this.warnings.push({
        code: "SELECTOR_UNDEFINED",
        message:
          `Facet "${facet.label}" covers the whole surface, since its ${facet.undefinedSelector} is undefined. ` +
          `Check the name that it was looked up by; to mean the whole surface, leave it out.`,
      });
    }
    const conditions = [facet.normal, facet.where].filter((selector) => selector instanceof Condition);
    let faces = this.#listedFaces(facet);
    if (facet.normal && !(facet.normal instanceof Condition)) {
      const [normal, leastCosine] = [facet.normal, Math.cos(facet.tolerance) - COSINE_SLACK];
      const facing = this.#facesFacing(normal, leastCosine, faces);
      if (facing.some((face) => this.#geometry.isCurved(face))) {
        const { nx, ny, nz } = coordinates();
        conditions.unshift(nx.mul(normal[0]).add(ny.mul(normal[1])).add(nz.mul(normal[2])).ge(leastCosine));
      }
      faces = facing;
    }
    const condition = conditions.length > 1 ? conditions[0].and(conditions[1]) : conditions.at(0);
    this.programs.push(condition && compileTerm(condition.term, this.#geometry));
    if (faces) this.#refineClasses(faces, index);
    else for (const members of this.classes) members.push(index);
  }

  #listedFaces({ faces, label }: Facet): readonly number[] | undefined {
    if (!faces) return undefined;
    if (typeof faces[0] === "string") {
      return (faces as readonly string[]).flatMap((tag) => Array.from(this.#geometry.facesTagged(tag)));
    }
    if (this.#geometry.wasTriangulated) {
      this.warnings.push({
        code: "FACE_IDS_ARE_TRIANGLES",
        message:
          `Facet "${label}" gives numeric face ids, but its mesh's polygons were split into triangles, so these are ` +
          `not the file's face numbers. Use tags, or look the triangles up in mesh.sourcePolygon.`,
      });
    }
    return checkFaceIds(faces as readonly number[], this.#geometry);
  }

  #facesFacing(normal: Vec3, leastCosine: number, among: readonly number[] | undefined): number[] {
    const facing: number[] = [];
    for (let i = 0; i < (among?.length ?? this.#geometry.faceCount); i++) {
      const face = among ? among[i] : i;
      if (dot(this.#geometry.normalNearest(face, normal), normal) >= leastCosine) facing.push(face);
    }
    if (facing.length > 0) return facing;
    const which = among ? "none of its faces" : `no face of the ${this.#geometry.type}`;
    throw new RayfacetError(
      "INVALID_FACET",
      `${which} has the outward normal [${normal.join(", ")}]. Normals are in the geometry's own frame; tolerance widens the match.`,
    );
  }

  #refineClasses(faces: readonly number[], index: number): void {
    if (this.faceClass.length === 0) this.faceClass = new Uint32Array(this.#geometry.faceCount);
    const firstNew = this.classes.length;
    const refined = new Map<number, number>();
    for (const face of faces) {
      const old = this.faceClass[face];
      if (old >= firstNew) continue;
      const next = refined.get(old) ?? this.classes.push([...this.classes[old], index]) - 1;
      refined.set(old, next);
      this.faceClass[face] = next;
    }
  }
}
