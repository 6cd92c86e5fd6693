import { coordinates } from "../facets/expression.js";
import type { SurfacePoint } from "../facets/program.js";
import { checkOptions } from "../validate.js";
import { normalize, scale, type Vec3 } from "../vector.js";
import { type Bounds, centredBounds, dimension, faceNames, Geometry, type GeometryOptions } from "./geometry.js";
import type { Shape } from "./shape.js";

export interface SphereOptions extends GeometryOptions<Sphere> {
  radius: number;
}

/** A sphere centred on its origin, with one face. */
export class Sphere extends Geometry {
  /** `theta` is measured from +z; `phi` is the azimuth, in (-pi, pi]. */
  static readonly coordinate = coordinates("Sphere", ["r", "theta", "phi"]);

  readonly type = "Sphere";
  readonly radius: number;

  constructor(options: SphereOptions);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- users must not see `shape`
  constructor(options: SphereOptions, shape: Shape);
  constructor(options: SphereOptions, shape?: Shape) {
    checkOptions("Sphere", options, ["radius", "material", "facets"]);
    super(options, shape);
    this.radius = dimension("Sphere radius", options.radius);
    this.seal();
  }

  get area(): number {
    return 4 * Math.PI * this.radius ** 2;
  }
  get bounds(): Bounds {
    return centredBounds([this.radius, this.radius, this.radius]);
  }
  get faceCount(): number {
    return 1;
  }
  get tags(): ReadonlyMap<string, Readonly<Uint32Array>> {
    return faceNames([]);
  }

  /** @internal */
  isCurved(): boolean {
    return true;
  }

  /** @internal */
  normalNearest(_face: number, direction: Vec3): Vec3 {
    return direction;
  }

  /** @internal */
  surfacePoint(face: number, point: Vec3): SurfacePoint {
    const normal = normalize(point);
    return { face, point: scale(normal, this.radius), normal, radius: this.radius };
  }

  /** @internal */
  protected variant(options: GeometryOptions, shape: Shape): this {
    return new Sphere({ ...options, radius: this.radius }, shape) as this;
  }
}
