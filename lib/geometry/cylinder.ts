import { coordinates } from "../facets/expression.js";
import type { SurfacePoint } from "../facets/program.js";
import { checkOptions } from "../validate.js";
import { frozen, normalize, type Vec3 } from "../vector.js";
import { type Bounds, centredBounds, clamp, dimension, faceNames, Geometry, type GeometryOptions } from "./geometry.js";
import type { Shape } from "./shape.js";

export interface CylinderOptions extends GeometryOptions<Cylinder> {
  radius: number;
  length: number;
}

/** A cylinder along z, centred on its origin. Its faces are the side (0), the bottom (1) and the top (2). */
export class Cylinder extends Geometry {
  static readonly normals = Object.freeze({ bottom: frozen([0, 0, -1]), top: frozen([0, 0, 1]) });
  /** `r` is measured from the axis; `theta` is the azimuth, in (-pi, pi]. */
  static readonly coordinate = coordinates("Cylinder", ["r", "theta"]);

  readonly type = "Cylinder";
  readonly radius: number;
  readonly length: number;

  constructor(options: CylinderOptions);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- users must not see `shape`
  constructor(options: CylinderOptions, shape: Shape);
  constructor(options: CylinderOptions, shape?: Shape) {
    checkOptions("Cylinder", options, ["radius", "length", "material", "facets"]);
    super(options, shape);
    this.radius = dimension("Cylinder radius", options.radius);
    this.length = dimension("Cylinder length", options.length);
    this.seal();
  }

  get area(): number {
    return 2 * Math.PI * this.radius * (this.radius + this.length);
  }
  get bounds(): Bounds {
    return centredBounds([this.radius, this.radius, this.length / 2]);
  }
  get faceCount(): number {
    return 3;
  }
  get tags(): ReadonlyMap<string, Readonly<Uint32Array>> {
    return faceNames(["side", "bottom", "top"]);
  }

  /** @internal */
  isCurved(face: number): boolean {
    return face === 0;
  }

  /** @internal */
  normalNearest(face: number, [x, y]: Vec3): Vec3 {
    if (face === 0) return normalize([x, y, 0]);
    return face === 1 ? Cylinder.normals.bottom : Cylinder.normals.top;
  }

  /** @internal */
  surfacePoint(face: number, point: Vec3): SurfacePoint {
    const { radius, length } = this;
    const normal = this.normalNearest(face, point);
    if (face === 0) {
      return { face, point: [normal[0] * radius, normal[1] * radius, clamp(point[2], length / 2)], normal, radius };
    }
    const [x, y] = point;
    return { face, point: [x, y, (normal[2] * length) / 2], normal, radius: Math.min(Math.hypot(x, y), radius) };
  }

  /** @internal */
  protected variant(options: GeometryOptions, shape: Shape): this {
    return new Cylinder({ ...options, radius: this.radius, length: this.length }, shape) as this;
  }
}
