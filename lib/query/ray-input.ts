/** The rays that users hand to queries. */
import type { NativeScene, Target } from "../engine/geometry.js";
import type { NativeRays } from "../engine/rays.js";
import { RayfacetError } from "../errors.js";
import { Box } from "../geometry/box.js";
import type { Geometry } from "../geometry/geometry.js";
import { Mesh } from "../geometry/mesh.js";
import { Scene } from "../scene/scene.js";
import { inRange, invalid, isList } from "../validate.js";
import { type Coordinates, flatCoordinates, type FlatCoordinates, indexList, numbers } from "./input.js";

/** What each ray starts on, so that it is not hit again. One entry for each ray; -1 means nothing. */
export interface RayStarts {
  fromFaces?: ArrayLike<number> | undefined;
  fromVertices?: ArrayLike<number> | undefined;
  /** In a Scene, whose face or vertex it is. Without this, a ray passes over whatever lies exactly at its origin. */
  fromNodes?: ArrayLike<number> | undefined;
}

export interface Rays extends RayStarts {
  origins: Coordinates;
  /** They need not be of unit length. */
  directions: Coordinates;
  /** Nearer hits are passed over. One number, or one for each ray. Default 0. */
  minDistance?: number | ArrayLike<number> | undefined;
  /** Farther hits are passed over. One number, or one for each ray. Default Infinity. */
  maxDistance?: number | ArrayLike<number> | undefined;
}

export interface Segments extends RayStarts {
  starts: Coordinates;
  ends: Coordinates;
}

const startNames = ["fromFaces", "fromVertices", "fromNodes"];
export const rayNames = ["origins", "directions", "minDistance", "maxDistance", ...startNames];
export const segmentNames = ["starts", "ends", ...startNames];

export function readRays(target: Target, scene: NativeScene, rays: Rays): NativeRays {
  const [origins, directions] = pairedCoordinates("ray", "origins", rays.origins, "directions", rays.directions);
  const count = origins.length / 3;
  const minDistance = distanceLimit("minDistance", rays.minDistance, count);
  const maxDistance = distanceLimit("maxDistance", rays.maxDistance, count);
  const starts = readStarts(target, scene, rays, count);
  const isPlain = (minDistance ?? maxDistance ?? starts) === undefined;
  return {
    origins,
    directions,
    details: isPlain ? undefined : { segments: false, minDistance, maxDistance, ...starts },
  };
}

export function readSegments(target: Target, scene: NativeScene, segments: Segments): NativeRays {
  const [origins, directions] = pairedCoordinates("segment", "starts", segments.starts, "ends", segments.ends);
  const starts = readStarts(target, scene, segments, origins.length / 3);
  return { origins, directions, details: { segments: true, ...starts } };
}

/** Two lists of coordinates with an entry each for every `item`. */
export function pairedCoordinates(
  item: string,
  firstName: string,
  first: unknown,
  secondName: string,
  second: unknown,
): [FlatCoordinates, FlatCoordinates] {
  const pair: [FlatCoordinates, FlatCoordinates] = [
    flatCoordinates(firstName, first),
    flatCoordinates(secondName, second),
  ];
  checkCount(secondName, pair[1].length / 3, pair[0].length / 3, item);
  return pair;
}

function checkCount(name: string, given: number, wanted: number, item = "ray"): void {
  if (given === wanted) return;
  const fault = given < wanted ? `${item} ${given} has none` : `there is no ${item} ${wanted}`;
  const message = `Expected ${wanted} entries in ${name}, one for each ${item}, got ${given}: ${fault}`;
  throw new RayfacetError("INVALID_ARGUMENT", message);
}

function distanceLimit(name: string, value: unknown, count: number): number | Float64Array | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "number") return inRange(name, value, 0, Infinity);
  if (!isList(value)) throw invalid(name, "a number, or one for each ray", value);
  checkCount(name, value.length, count);
  return numbers(name, value);
}

const vertexCountOf = (geometry: Geometry): number =>
  geometry instanceof Mesh ? geometry.vertexCount : geometry instanceof Box ? 8 : 0;

function readStarts(target: Target, { bodies }: NativeScene, starts: RayStarts, count: number) {
  if (starts.fromFaces === undefined && starts.fromVertices === undefined) {
    if (starts.fromNodes === undefined) return undefined;
    throw new RayfacetError("INVALID_ARGUMENT", "fromNodes needs fromFaces or fromVertices beside it");
  }
  const list = (name: keyof RayStarts, limit: () => number): Int32Array | undefined => {
    if (starts[name] === undefined) return undefined;
    const indices = indexList(name, starts[name], -1, limit());
    checkCount(name, indices.length, count);
    return indices;
  };
  const most = (countOf: (geometry: Geometry) => number) => () =>
    bodies.reduce((largest, { geometry }) => Math.max(largest, countOf(geometry)), 0);
  const fromNodes = list("fromNodes", () => (target instanceof Scene ? target.nodes.length : 1));
  return {
    fromFaces: list(
      "fromFaces",
      most((geometry) => geometry.faceCount),
    ),
    fromVertices: list("fromVertices", most(vertexCountOf)),
    fromBodies: fromNodes?.map((nodeId, ray) => (nodeId < 0 ? -1 : bodyOfNode(bodies, nodeId, ray))),
  };
}

function bodyOfNode(bodies: NativeScene["bodies"], nodeId: number, ray: number): number {
  let [first, last] = [0, bodies.length];
  while (first < last) {
    const middle = (first + last) >>> 1;
    if (bodies[middle].nodeId < nodeId) first = middle + 1;
    else last = middle;
  }
  if (bodies.at(first)?.nodeId === nodeId) return first;
  throw invalid(`fromNodes[${ray}]`, "a node that has a geometry", nodeId);
}
