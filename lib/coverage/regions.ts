import type { Side } from "../facets/facet.js";
import type { SurfacePoint } from "../facets/program.js";
import type { Geometry } from "../geometry/geometry.js";
import { Mesh } from "../geometry/mesh.js";
import { ALWAYS, boundProgram, greater, type Interval, lesser, MAYBE, NEVER, not } from "./interval.js";
import type { Region } from "./measure.js";
import { bundleOf, type Patch, patchesOf } from "./patches.js";

const BUNDLE_SIZE = 64;
const EVERYWHERE: Region = { holds: () => true, bound: () => ALWAYS };

const facesByClass = new WeakMap<Geometry, number[][]>();

function classFaces(geometry: Geometry): number[][] {
  let lists = facesByClass.get(geometry);
  if (!lists) {
    const { classes, faceClass } = geometry.layout;
    lists = classes.map(() => []);
    for (let face = 0; face < geometry.faceCount; face++) lists[faceClass.length > 0 ? faceClass[face] : 0].push(face);
    facesByClass.set(geometry, lists);
  }
  return lists;
}

/** Where a facet's selectors hold and, on at least one side, those of none of that side's `rivals` do. */
function regionOf(geometry: Geometry, index: number, rivals: readonly (readonly number[])[]): Region {
  const { layout, facets } = geometry;
  const hasFunction = (facet: number): boolean => typeof facets[facet].where === "function";
  const bound = (corners: () => readonly SurfacePoint[]): Interval => {
    const covers = (facet: number): Interval => {
      const program = layout.programs[facet];
      return lesser(program ? boundProgram(program, corners()) : ALWAYS, hasFunction(facet) ? MAYBE : ALWAYS);
    };
    const own = covers(index);
    if (own[1] === 0) return NEVER;
    const hidden = rivals.map((earlier) => earlier.map(covers).reduce(greater, NEVER)).reduce(lesser, ALWAYS);
    return lesser(own, not(hidden));
  };
  const onlyFunction = hasFunction(index) && !layout.programs[index];
  return {
    holds: (at) =>
      rivals.some((earlier) => !earlier.some((facet) => layout.covers(facet, at))) && layout.covers(index, at),
    bound: onlyFunction ? undefined : bound,
  };
}

function* faceParts(geometry: Geometry, faces: readonly number[], region: Region): Iterable<[Patch, Region]> {
  for (const face of faces) for (const patch of patchesOf(geometry, face)) yield [patch, region];
}

/** Only the bundles that a boundary may cross are taken apart, which spares nearly all triangles of a large mesh. */
function* bundledParts(mesh: Mesh, faces: readonly number[], region: Region): Iterable<[Patch, Region]> {
  for (let start = 0; start < faces.length; start += BUNDLE_SIZE) {
    const some = faces.slice(start, start + BUNDLE_SIZE);
    const bundle = bundleOf(mesh, some);
    const [least, most] = region.bound?.(() => bundle.corners) ?? MAYBE;
    if (least === 1) yield [bundle, EVERYWHERE];
    else if (!region.bound) yield [bundle, region];
    else if (most === 1) yield* faceParts(mesh, some, region);
  }
}

function* parts(
  geometry: Geometry,
  index: number,
  rivalsAmong: (candidates: readonly number[]) => number[][],
): Iterable<[Patch, Region]> {
  for (const [id, candidates] of geometry.layout.classes.entries()) {
    if (!candidates.includes(index)) continue;
    const region = regionOf(geometry, index, rivalsAmong(candidates));
    const faces = classFaces(geometry)[id];
    yield* geometry instanceof Mesh ? bundledParts(geometry, faces, region) : faceParts(geometry, faces, region);
  }
}

/** Where a facet's selectors hold, whatever the other facets. */
export function selectedParts(geometry: Geometry, index: number): Iterable<[Patch, Region]> {
  return parts(geometry, index, () => [[]]);
}

/** Where a facet acts on light from `side` (for `"both"`, from either). */
export function actingParts(geometry: Geometry, index: number, side: Side = "both"): Iterable<[Patch, Region]> {
  const { facets } = geometry;
  const admits = (wanted: Side, given: Side): boolean => wanted === "both" || wanted === given;
  const sides = (["inside", "outside"] as const).filter((one) => admits(side, one) && admits(facets[index].side, one));
  const hides = (other: number, from: Side): boolean =>
    other < index && !facets[index].isCounter && !facets[other].isCounter && admits(facets[other].side, from);
  return parts(geometry, index, (candidates) => sides.map((from) => candidates.filter((other) => hides(other, from))));
}
