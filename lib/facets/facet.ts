import { RayfacetError } from "../errors.js";
import type { Geometry } from "../geometry/geometry.js";
import { checkOptions, inRange, integer, invalid, isList, listOf, oneOf, text, unitVector } from "../validate.js";
import type { Vec3 } from "../vector.js";
import { Condition } from "./expression.js";
import { checkKind, isCustomKind, type Kind } from "./kinds/kind.js";
import { parseCondition } from "./parse-expression.js";

export type Side = "both" | "inside" | "outside";

/** Declared through a method, so that a function written for one kind of geometry fits any list of facets. */
export type WhereFunction<G = Geometry> = { where(point: Vec3, geometry: G): boolean }["where"];

export interface FacetOptions<G = Geometry> {
  label: string;
  kind: Kind;
  /** An outward vector, or a condition on `nx`, `ny` and `nz`. */
  normal?: ArrayLike<number> | Condition | string;
  /** Largest angle to a `normal` vector, in radians. Default 1e-3. */
  tolerance?: number;
  where?: WhereFunction<G> | Condition | string;
  /** Face indices, a tag, or several tags. */
  faces?: ArrayLike<number> | string | readonly string[];
  /** Where the light comes from. Default `"both"`. */
  side?: Side;
}

const SELECTORS = ["normal", "where", "faces"] as const;
const FACE_NAME = /^(left|right|near|far|bottom|top|side)$/;

/** Runs `work`, naming the facet in any error of ours that it throws. */
export function inFacet<T>(label: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RayfacetError)) throw error;
    throw new RayfacetError(error.code, `Facet "${label}": ${error.message}`);
  }
}

function checkCondition(name: string, value: unknown, alternative: string): Condition {
  if (typeof value === "string" && FACE_NAME.test(value)) {
    throw new RayfacetError("INVALID_FACET", `${name} does not take the name of a face. Write faces: "${value}".`);
  }
  if (typeof value === "string") return parseCondition(value);
  if (value instanceof Condition) return value;
  throw invalid(name, `${alternative}, a condition such as x.gt(0), or text such as "x > 0"`, value, "INVALID_FACET");
}

function checkFaces(faces: unknown): readonly number[] | readonly string[] {
  const list = typeof faces === "string" ? [faces] : faces;
  if (!isList(list)) throw invalid("faces", "face indices, a tag or several tags", faces, "INVALID_FACET");
  if (typeof list[0] === "string") return listOf("faces", list, text);
  return listOf("faces", list, (name, face) => integer(name, face, 0));
}

/** Gives part of a surface a behaviour. Selectors work in the geometry's own frame and combine by AND. */
export class Facet<G = Geometry> {
  readonly label: string;
  readonly kind: Kind;
  readonly normal: Vec3 | Condition | undefined;
  readonly tolerance: number;
  readonly where: WhereFunction<G> | Condition | undefined;
  readonly faces: readonly number[] | readonly string[] | undefined;
  readonly side: Side;
  readonly #undefinedSelector: string | undefined;

  constructor(options: FacetOptions<G>) {
    checkOptions("Facet", options, ["label", "kind", "normal", "tolerance", "where", "faces", "side"]);
    const { label, kind, normal, tolerance = 1e-3, where, faces, side = "both" } = options;
    this.label = text("Facet label", label);
    const checked = <T>(work: () => T): T => inFacet(label, work);
    this.kind = checked(() => checkKind("kind", kind));
    this.side = checked(() => oneOf("side", side, ["both", "inside", "outside"]));
    this.tolerance = checked(() => inRange("tolerance (radians)", tolerance, 0, Math.PI));
    if (normal !== undefined) {
      this.normal = checked(() =>
        isList(normal) ? unitVector("normal", normal) : checkCondition("normal", normal, "a vector"),
      );
    }
    if (where !== undefined) {
      this.where = typeof where === "function" ? where : checked(() => checkCondition("where", where, "a function"));
    }
    if (faces !== undefined) this.faces = checked(() => checkFaces(faces));
    if (SELECTORS.every((key) => options[key] === undefined)) {
      this.#undefinedSelector = SELECTORS.find((key) => key in options);
    }
    Object.freeze(this);
  }

  /** A selector that was given as undefined, as a misspelt `Box.normals.front` is, with no other beside it. @internal */
  get undefinedSelector(): string | undefined {
    return this.#undefinedSelector;
  }

  /** @internal */
  get isCounter(): boolean {
    return !isCustomKind(this.kind) && this.kind.type === "counter";
  }
}
