import type { Geometry } from "../../geometry/geometry.js";
import { Mesh } from "../../geometry/mesh.js";
import { add, cross, length, scale, subtract, type Vec3, vectorAt } from "../../vector.js";
import { shortList } from "../format.js";
import type { Region, Triangles } from "../page.js";
import { kindName } from "../sections/scene.js";
import { cutAtBorders, MIXED, separation, type Survey } from "./pieces.js";
import { centreOf, displayTriangles, LEFT_OUT, recentred } from "./reduce.js";
import { isPatch, Regions } from "./regions.js";
import { type Corners, tessellate } from "./tessellate.js";

/** Selectors are sampled at this share of the geometry's size, and at a quarter of it where one is not found. */
const SPACING = 1 / 90;
const SAMPLES_PER_TRIANGLE = 4;
const ANYWHERE: Vec3 = [0, 0, 0];

interface Cut {
  /** For the faces of a mesh that are drawn whole. */
  regionOfFace: Uint32Array;
  points: number[];
  faceIds: number[];
  regionIds: number[];
  /** The samples were much further apart than usual. */
  isCoarse: boolean;
}

/** Samples more closely on the faces where a `sought` facet may lie. Undefined if that takes too much. */
function cutSurface(
  geometry: Geometry,
  regions: Regions,
  share: number,
  most: number,
  sought?: Set<number>,
): Cut | undefined {
  const { faceCount, bounds, extent, layout } = geometry;
  const cut: Cut = {
    regionOfFace: new Uint32Array(faceCount).fill(LEFT_OUT),
    points: [],
    faceIds: [],
    regionIds: [],
    isCoarse: false,
  };
  const [x, y, z] = subtract(bounds.max, bounds.min).map((size) => share * (size || extent || 1));
  const spacing: Vec3 = [x, y, z];
  const closer = scale(spacing, 1 / 4);
  // Larger than any triangle, even along a border: nothing is divided, so the budget cannot be kept any better.
  const isLastTry = share > 16;
  // Half of the budget is left for the cuts.
  const roundness = geometry.facets.some((_, facet) => isPatch(geometry, facet)) ? most / 2 : most;
  let [face, samples] = [0, 0];
  const survey: Survey = {
    spacing,
    regionAt: (point) => {
      samples++;
      return regions.at(face, point);
    },
    isOverBudget: () =>
      !isLastTry && (samples > SAMPLES_PER_TRIANGLE * most + 3 * faceCount || cut.faceIds.length > most),
    addPiece: (corners, region) => {
      cut.points.push(...corners.flat());
      cut.faceIds.push(face);
      cut.regionIds.push(region);
    },
  };
  const regionOfMeshFace = (corners: Corners): number => {
    // A small face of a mesh that will be reduced is not worth cutting.
    const isSmall = faceCount > most && corners.every((a, i) => separation(a, corners[(i + 1) % 3], spacing) <= 1);
    return isSmall ? regions.at(face, scale(corners.reduce(add), 1 / 3)) : cutAtBorders(corners, survey);
  };
  for (; face < faceCount; face++) {
    const whole = regions.varies(face) ? undefined : regions.at(face, ANYWHERE);
    survey.spacing = sought && layout.candidates(face).some((id) => sought.has(id)) ? closer : spacing;
    if (geometry instanceof Mesh) {
      const region = whole ?? regionOfMeshFace(geometry.corners(face));
      if (region !== MIXED) cut.regionOfFace[face] = region;
    } else {
      for (const corners of tessellate(geometry, face, roundness)) {
        const region = whole ?? cutAtBorders(corners, survey);
        if (region !== MIXED) survey.addPiece(corners, region);
      }
    }
    if (survey.isOverBudget()) return undefined;
  }
  return { ...cut, isCoarse: samples > 0 && share > 2 * SPACING };
}

function finestCut(geometry: Geometry, regions: Regions, most: number): Cut {
  // A face takes about one sample for each square of the spacing, so a closer one could only fail.
  for (let share = Math.max(SPACING, 1 / Math.sqrt(SAMPLES_PER_TRIANGLE * most)); ; share *= 2) {
    const cut = cutSurface(geometry, regions, share, most);
    if (!cut) continue;
    const sought = new Set(geometry.facets.keys());
    for (const { outside, inside } of regions.found) for (const id of [...outside, ...inside]) sought.delete(id);
    return (sought.size > 0 && share === SPACING && cutSurface(geometry, regions, share, most, sought)) || cut;
  }
}

async function trianglesOf(geometry: Geometry, cut: Cut, most: number): Promise<Triangles> {
  const whole = geometry instanceof Mesh ? await displayTriangles(geometry, cut.regionOfFace, most) : undefined;
  const first = (whole?.positions.length ?? 0) / 3;
  const join = (start: Iterable<number> = [], end: number[]): Uint32Array => Uint32Array.from([...start, ...end]);
  return {
    positions: Float32Array.from([...(whole?.positions ?? []), ...recentred(cut.points, centreOf(geometry))]),
    indices: join(
      whole?.indices,
      Array.from({ length: cut.points.length / 3 }, (_, i) => first + i),
    ),
    faceIds: join(whole?.faceIds, cut.faceIds),
    regionIds: join(whole?.regionIds, cut.regionIds),
    reduced: whole?.reduced ?? false,
  };
}

function facetAreas({ positions, indices, regionIds }: Triangles, { found }: Regions, count: number): number[] {
  const byRegion = found.map(() => 0);
  regionIds.forEach((region, triangle) => {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, indices[3 * triangle + corner]));
    byRegion[region] += length(cross(subtract(b, a), subtract(c, a))) / 2;
  });
  const areas = new Array<number>(count).fill(0);
  found.forEach(({ outside, inside }, region) => {
    for (const facet of new Set([...outside, ...inside])) areas[facet] += byRegion[region];
  });
  return areas;
}

/**
 * A geometry's surface, cut where its facets begin and end. `entries` holds each facet's place in the legend, and
 * `areas` the area on which each is drawn.
 */
export async function facetedSurface(
  geometry: Geometry,
  entries: number[],
  most: number,
): Promise<{ surface: Triangles & { regions: Region[] }; areas: number[]; isCoarse: boolean }> {
  const { facets } = geometry;
  const met = new Regions(geometry);
  const cut = finestCut(geometry, met, most);
  const triangles = await trianglesOf(geometry, cut, most);
  const areas = facetAreas(triangles, met, facets.length);
  // A counter shares its place with other facets. The smallest shows, so that none is wholly covered.
  const shown = (ids: number[]): number[] => ids.toSorted((a, b) => areas[a] - areas[b]).map((id) => entries[id]);
  const isInsideOut = geometry instanceof Mesh && facets.some(({ side }) => side !== "both") && geometry.isInsideOut;
  const regions = met.found.map(({ outside, inside, tagClass }) => ({
    front: shown(isInsideOut ? inside : outside),
    back: shown(isInsideOut ? outside : inside),
    text: [
      ...[...new Set([...outside, ...inside])].map((id) => `Facet: ${facets[id].label} (${kindName(facets[id])})`),
      ...(tagClass > 0 ? [`Tags: ${shortList(met.tags.tagsOf(tagClass))}`] : []),
    ],
  }));
  return { surface: { ...triangles, regions }, areas, isCoarse: cut.isCoarse };
}
