import { RayfacetError } from "../errors.js";
import { Facet } from "../facets/facet.js";
import { FacetLayout } from "../facets/layout.js";
import type { SurfacePoint } from "../facets/program.js";
import { Material } from "../optics/material.js";
import { checkOptions, inRange, instance, listOf, positive, suggestion } from "../validate.js";
import { frozen, scale, subtract, type Vec3 } from "../vector.js";
import { Shape } from "./shape.js";

export interface GeometryOptions<G = Geometry> {
  /** Without one the geometry is only a surface: light passes unchanged except at its facets. */
  material?: Material | undefined;
  facets?: readonly Facet<G>[];
}

export interface Bounds {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** Bounds of a shape that is centred on its origin. */
export function centredBounds(half: Vec3): Bounds {
  return Object.freeze({ min: frozen(scale(half, -1)), max: frozen(half) });
}

/** The range keeps squares and cubes of lengths clear of overflow and underflow. */
export function dimension(name: string, value: unknown): number {
  return inRange(name, positive(name, value), 1e-30, 1e30);
}

export const clamp = (value: number, half: number): number => Math.min(Math.max(value, -half), half);

/** An immutable shape with its material and facets. */
export abstract class Geometry {
  abstract readonly type: "Box" | "Sphere" | "Cylinder" | "Mesh";
  readonly material: Material | undefined;
  readonly facets: readonly Facet[];
  readonly #shape: Shape;
  #layout: FacetLayout | undefined;
  #disposed = false;

  /** @internal */
  constructor({ material, facets = [] }: GeometryOptions<never>, shape = new Shape()) {
    if (material !== undefined) this.material = instance("material", material, Material);
    this.facets = listOf("facets", facets, (name, facet) => instance<Facet>(name, facet, Facet));
    this.#shape = shape;
  }

  /** Subclasses call this last, once their dimensions are set. @internal */
  protected seal(): void {
    this.#layout = new FacetLayout(this);
    this.#shape.hold();
    Object.freeze(this);
  }

  abstract get area(): number;
  abstract get bounds(): Bounds;
  abstract get faceCount(): number;

  /** Names of sets of faces, for a facet's `faces`. */
  abstract get tags(): ReadonlyMap<string, Readonly<Uint32Array>>;

  /** A variant with another material or other facets. It shares this geometry's native tree. */
  with(changes: GeometryOptions<this>): this {
    checkOptions("with()", changes, ["material", "facets"]);
    return this.variant({ material: this.material, facets: this.facets, ...changes }, this.shape);
  }

  /** Frees native memory without waiting for collection, once all variants are disposed of. Running jobs finish. */
  dispose(): void {
    if (!this.#disposed) this.#shape.release();
    this.#disposed = true;
  }

  /** @internal */
  get shape(): Shape {
    if (this.#disposed) throw new RayfacetError("DISPOSED", `This ${this.type} has been disposed of`);
    return this.#shape;
  }

  /** @internal */
  get layout(): FacetLayout {
    return (this.#layout ??= new FacetLayout(this));
  }

  /** The longest side of the bounds. @internal */
  get extent(): number {
    return Math.max(...subtract(this.bounds.max, this.bounds.min));
  }

  /** @internal */
  get wasTriangulated(): boolean {
    return false;
  }

  /** Faces by a tag's full name, or by its bare name where that is unambiguous. @internal */
  facesTagged(name: string): Readonly<Uint32Array> {
    const exact = this.tags.get(name);
    if (exact) return exact;
    const bare = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
    const matches = [...this.tags].filter(([tag]) => bare(tag) === name);
    const sets = matches.map(([, faces]) => faces);
    const sameAsFirst = (faces: Readonly<Uint32Array>): boolean =>
      faces.length === sets[0].length && faces.every((face, i) => face === sets[0][i]);
    if (sets.length > 0 && sets.every(sameAsFirst)) return sets[0];
    const known = [...this.tags.keys()];
    const listed = known.slice(0, 40).join(", ") + (known.length > 40 ? ` and ${known.length - 40} more` : "");
    throw new RayfacetError(
      "INVALID_FACET",
      matches.length > 0
        ? `the tag "${name}" is ambiguous: write one of ${matches.map(([tag]) => tag).join(", ")}`
        : `unknown tag "${name}".${suggestion(name, [...known, ...known.map(bare)])} Known tags: ${listed || "none"}`,
    );
  }

  /** @internal */
  abstract isCurved(face: number): boolean;

  /** Of the outward normals on a face, the one nearest to a unit vector. @internal */
  abstract normalNearest(face: number, direction: Vec3): Vec3;

  /** A point near a face, snapped onto it, as selectors see it. @internal */
  abstract surfacePoint(face: number, point: Vec3): SurfacePoint;

  /** @internal */
  protected abstract variant(options: GeometryOptions, shape: Shape): this;
}

/** Tags that name the faces of an analytic shape in order. */
export function faceNames(names: readonly string[]): Map<string, Uint32Array> {
  return new Map(names.map((name, face) => [name, Uint32Array.of(face)]));
}
