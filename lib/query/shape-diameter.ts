import type { RunOptions, SyncRunOptions } from "../engine/job.js";
import { diameterJob, type DiameterRequest } from "../engine/shape-diameter.js";
import { RayfacetError } from "../errors.js";
import { Mesh } from "../geometry/mesh.js";
import { boolean, instance, integer, invalid, oneOf } from "../validate.js";
import { type Coordinates, indexList } from "./input.js";
import { Query } from "./plan.js";
import { pairedCoordinates } from "./ray-input.js";

export interface ShapeDiameterOptions {
  /** Measure at vertices (the default), or at the centroids of faces. */
  at?: "vertices" | "faces" | undefined;
  /** Only these vertices or faces, in this order. */
  indices?: ArrayLike<number> | undefined;
  /** Measure from these points instead, on the surface or inside it. */
  points?: Coordinates | undefined;
  /** For each of `points`, the axis of its cone, pointing into the solid. */
  directions?: Coordinates | undefined;
  /** Default `"weighted"`. `"cgal"` is the raw estimator of CGAL's `sdf_values`. */
  method?: "weighted" | "cgal" | undefined;
  /** Rays in each cone. Default 30, or 25 for `"cgal"`. */
  rays?: number | undefined;
  /** The cone's full opening, in radians. Default 120 degrees. */
  coneAngle?: number | undefined;
  /** Fill gaps from neighbours, then even out noise while keeping steps. */
  smooth?: boolean | undefined;
  /** Scale the values that are returned to [0, 1]. */
  normalize?: boolean | undefined;
}

export interface ShapeDiameters {
  /** In the mesh's units. NaN where no ray was valid. */
  values: Float64Array;
  /** How many rays of each cone reached the surface from inside. */
  validRays: Uint32Array;
}

const OPTION_NAMES = ["at", "indices", "points", "directions", "method", "rays", "coneAngle", "smooth", "normalize"];
const DEFAULT_RAYS = { weighted: 30, cgal: 25 };
const MOST_RAYS = 100_000;

function readCone({ method = "weighted", rays, coneAngle = (2 * Math.PI) / 3 }: ShapeDiameterOptions) {
  oneOf("method", method, ["weighted", "cgal"]);
  // CGAL spreads its rays over a disc, which a cone of half a turn would make endless.
  const isNarrowEnough = () => (method === "cgal" ? coneAngle < Math.PI : coneAngle <= Math.PI);
  if (typeof coneAngle !== "number" || !(coneAngle >= 0 && isNarrowEnough())) {
    throw invalid("coneAngle", `an angle in radians from 0 to ${method === "cgal" ? "below " : ""}pi`, coneAngle);
  }
  return { method, coneAngle, rays: rays === undefined ? DEFAULT_RAYS[method] : integer("rays", rays, 1, MOST_RAYS) };
}

function readPoints(options: ShapeDiameterOptions) {
  const clash = options.smooth ? "smooth" : (["at", "indices"] as const).find((name) => options[name] !== undefined);
  if (clash) throw new RayfacetError("INVALID_ARGUMENT", `"${clash}" is for vertices and faces, not for "points"`);
  const [points, directions] = pairedCoordinates("point", "points", options.points, "directions", options.directions);
  return { points, directions };
}

const query = new Query("shapeDiameter", OPTION_NAMES, (mesh: Mesh, options: ShapeDiameterOptions) => {
  instance("the mesh of shapeDiameter", mesh, Mesh);
  const { at = "vertices", smooth = false, normalize = false } = options;
  const request: DiameterRequest = {
    ...readCone(options),
    at: oneOf("at", at, ["vertices", "faces"]),
    smooth: boolean("smooth", smooth),
    normalize: boolean("normalize", normalize),
  };
  let total = at === "faces" ? mesh.faceCount : mesh.vertexCount;
  if (options.points !== undefined || options.directions !== undefined) {
    total = Object.assign(request, readPoints(options)).points.length / 3;
  } else if (options.indices !== undefined) {
    request.indices = indexList("indices", options.indices, 0, total);
    total = request.indices.length;
  }
  return { total, start: diameterJob(mesh, request), finish: (found: ShapeDiameters) => found };
});

/** The local thickness of a mesh: the typical length of rays cast inward in a cone. */
export function shapeDiameter(mesh: Mesh, options: ShapeDiameterOptions & RunOptions = {}): Promise<ShapeDiameters> {
  return query.run(mesh, options);
}

/** `shapeDiameter` on the calling thread. */
export function shapeDiameterSync(mesh: Mesh, options: ShapeDiameterOptions & SyncRunOptions = {}): ShapeDiameters {
  return query.runSync(mesh, options);
}
