import { coordinates } from "../facets/expression.js";
import type { SurfacePoint } from "../facets/program.js";
import { checkOptions, inRange, oneOf } from "../validate.js";
import { cross, dot, normalize, scale, subtract, type Vec3, vectorAt } from "../vector.js";
import { type Bounds, Geometry, type GeometryOptions } from "./geometry.js";
import {
  checkFaces,
  checkPrecision,
  checkSourcePolygon,
  checkTags,
  checkVertices,
  type Precision,
  type Tags,
  type Triples,
} from "./mesh-input.js";
import { areaAndVolume, boundsOf, edgesCancel, edgesOf } from "./mesh-measures.js";
import { Shape } from "./shape.js";

export interface ShadingOptions {
  /** `"smooth"` bends light about normals interpolated across faces, as a tessellated lens needs. Default `"flat"`. */
  shading?: "flat" | "smooth";
  /** Edges sharper than this, in radians, stay sharp under smooth shading. Default 30 degrees. */
  creaseAngle?: number;
}

export interface MeshOptions extends GeometryOptions<Mesh>, ShadingOptions {
  vertices: Triples;
  /** Triangles, anticlockwise when seen from outside. */
  faces: Triples;
  tags?: Tags | undefined;
  /** Per face, the polygon of a file that it was cut from. */
  sourcePolygon?: ArrayLike<number> | undefined;
  /** How the coordinates were rounded, which decides whether faces touch. By default that of the array's type. */
  precision?: Partial<Precision> | undefined;
}

const VARIANT_KEYS = ["material", "facets", "shading", "creaseAngle"];
const MESH_KEYS = ["vertices", "faces", "tags", "sourcePolygon", "precision", ...VARIANT_KEYS];

/** The triangles and what is derived from them, shared by a mesh's variants. */
class MeshShape extends Shape {
  readonly vertices: Float64Array;
  readonly faces: Uint32Array;
  readonly tags: Map<string, Uint32Array>;
  readonly sourcePolygon: Uint32Array | undefined;
  readonly precision: Precision;
  bounds?: Bounds;
  edges?: Uint32Array;
  measures?: { area: number; volume: number };
  insideOut?: boolean;

  constructor({ vertices, faces, tags = {}, sourcePolygon, precision }: MeshOptions, copy: boolean) {
    super();
    this.vertices = checkVertices(vertices, copy);
    this.faces = checkFaces(faces, this.vertices.length / 3, copy);
    this.tags = checkTags(tags, this.faces.length / 3, copy);
    if (sourcePolygon !== undefined)
      this.sourcePolygon = checkSourcePolygon(sourcePolygon, this.faces.length / 3, copy);
    this.precision = checkPrecision(precision, vertices);
  }
}

/** Triangles, kept where and in the order that they were given. The input is copied. */
export class Mesh extends Geometry {
  static readonly coordinate = coordinates();

  readonly type = "Mesh";
  readonly shading: "flat" | "smooth";
  readonly creaseAngle: number;
  readonly #data: MeshShape;

  constructor(options: MeshOptions);
  /** @internal */
  constructor(options: GeometryOptions<Mesh> & ShadingOptions, shape: Shape);
  constructor(options: GeometryOptions<Mesh> & ShadingOptions, shape?: Shape) {
    checkOptions("Mesh", options, MESH_KEYS);
    const data = shape instanceof MeshShape ? shape : new MeshShape(options as MeshOptions, true);
    super(options, data);
    this.#data = data;
    this.shading = oneOf("Mesh shading", options.shading ?? "flat", ["flat", "smooth"]);
    this.creaseAngle = inRange("Mesh creaseAngle (radians)", options.creaseAngle ?? Math.PI / 6, 0, Math.PI / 2);
    this.seal();
  }

  /** Takes a Float64Array and Uint32Arrays as they are, where nothing else holds them. @internal */
  static adopt(options: MeshOptions): Mesh {
    return new Mesh(options, new MeshShape(options, false));
  }

  /** Flat xyz. */
  get vertices(): Readonly<Float64Array> {
    return this.#data.vertices;
  }
  /** Three vertex indices per face. */
  get faces(): Readonly<Uint32Array> {
    return this.#data.faces;
  }
  /** Two vertex indices per edge, the lower first, in ascending order. */
  get edges(): Readonly<Uint32Array> {
    return (this.#data.edges ??= edgesOf(this.#data.faces, this.vertexCount));
  }
  get tags(): ReadonlyMap<string, Readonly<Uint32Array>> {
    return this.#data.tags;
  }
  /** Per face, the polygon of the file that it was cut from; undefined where the file held only triangles. */
  get sourcePolygon(): Readonly<Uint32Array> | undefined {
    return this.#data.sourcePolygon;
  }
  get precision(): Precision {
    return this.#data.precision;
  }
  get vertexCount(): number {
    return this.#data.vertices.length / 3;
  }
  get faceCount(): number {
    return this.#data.faces.length / 3;
  }
  get area(): number {
    return this.#measures.area;
  }
  get bounds(): Bounds {
    return (this.#data.bounds ??= boundsOf(this.#data.vertices, this.#data.faces));
  }

  get #measures(): { area: number; volume: number } {
    return (this.#data.measures ??= areaAndVolume(this.#data.vertices, this.#data.faces));
  }

  override with(changes: GeometryOptions<this> & ShadingOptions): this {
    checkOptions("with()", changes, VARIANT_KEYS);
    return this.variant({ material: this.material, facets: this.facets, ...changes }, this.shape);
  }

  /** Closed, and wound so that its normals point inward. @internal */
  get isInsideOut(): boolean {
    const data = this.#data;
    // A flat sheet with a face on each side is closed too, and its volume is only rounding.
    return (data.insideOut ??=
      this.#measures.volume < -1e-12 * this.area * this.extent && edgesCancel(data.vertices, data.faces));
  }

  /** @internal */
  override get wasTriangulated(): boolean {
    return this.sourcePolygon !== undefined;
  }

  /** @internal */
  corners(face: number): [Vec3, Vec3, Vec3] {
    const { vertices, faces } = this.#data;
    return [
      vectorAt(vertices, faces[3 * face]),
      vectorAt(vertices, faces[3 * face + 1]),
      vectorAt(vertices, faces[3 * face + 2]),
    ];
  }

  /** @internal */
  isCurved(): boolean {
    return false;
  }

  /** @internal */
  normalNearest(face: number): Vec3 {
    const [a, b, c] = this.corners(face);
    return normalize(this.isInsideOut ? cross(subtract(c, a), subtract(b, a)) : cross(subtract(b, a), subtract(c, a)));
  }

  /** @internal */
  surfacePoint(face: number, point: Vec3): SurfacePoint {
    const normal = this.normalNearest(face);
    const [a, b, c] = this.corners(face);
    const projected = subtract(point, scale(normal, dot(subtract(point, a), normal)));
    const snap = (axis: number): number => (a[axis] === b[axis] && a[axis] === c[axis] ? a[axis] : projected[axis]);
    return { face, point: [snap(0), snap(1), snap(2)], normal, radius: 0 };
  }

  /** @internal */
  protected variant(options: GeometryOptions, shape: Shape): this {
    return new Mesh({ shading: this.shading, creaseAngle: this.creaseAngle, ...options }, shape) as this;
  }
}
