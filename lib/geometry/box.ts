import { coordinates } from "../facets/expression.js";
import type { SurfacePoint } from "../facets/program.js";
import { checkOptions, vector } from "../validate.js";
import { frozen, scale, type Vec3 } from "../vector.js";
import { type Bounds, centredBounds, clamp, dimension, faceNames, Geometry, type GeometryOptions } from "./geometry.js";
import type { Shape } from "./shape.js";

export interface BoxOptions extends GeometryOptions<Box> {
  /** Full widths along x, y and z. */
  size: ArrayLike<number>;
}

/** A box centred on its origin. Its faces are numbered in the order of `Box.normals`. */
export class Box extends Geometry {
  static readonly normals = Object.freeze({
    left: frozen([-1, 0, 0]),
    right: frozen([1, 0, 0]),
    near: frozen([0, -1, 0]),
    far: frozen([0, 1, 0]),
    bottom: frozen([0, 0, -1]),
    top: frozen([0, 0, 1]),
  });
  static readonly coordinate = coordinates();

  readonly type = "Box";
  readonly size: Vec3;

  constructor(options: BoxOptions);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- users must not see `shape`
  constructor(options: BoxOptions, shape: Shape);
  constructor(options: BoxOptions, shape?: Shape) {
    checkOptions("Box", options, ["size", "material", "facets"]);
    super(options, shape);
    this.size = vector("Box size", options.size);
    this.size.forEach((width, axis) => dimension(`Box size[${axis}]`, width));
    this.seal();
  }

  get area(): number {
    const [x, y, z] = this.size;
    return 2 * (x * y + y * z + z * x);
  }
  get bounds(): Bounds {
    return centredBounds(scale(this.size, 0.5));
  }
  get faceCount(): number {
    return 6;
  }
  get tags(): ReadonlyMap<string, Readonly<Uint32Array>> {
    return faceNames(Object.keys(Box.normals));
  }

  /** @internal */
  isCurved(): boolean {
    return false;
  }

  /** @internal */
  normalNearest(face: number): Vec3 {
    return FACE_NORMALS[face];
  }

  /** @internal */
  surfacePoint(face: number, point: Vec3): SurfacePoint {
    const normal = FACE_NORMALS[face];
    const snap = (axis: number): number =>
      (normal[axis] * this.size[axis]) / 2 || clamp(point[axis], this.size[axis] / 2);
    return { face, point: [snap(0), snap(1), snap(2)], normal, radius: 0 };
  }

  /** @internal */
  protected variant(options: GeometryOptions, shape: Shape): this {
    return new Box({ ...options, size: this.size }, shape) as this;
  }
}

const FACE_NORMALS = Object.values(Box.normals);
