import type { Geometry } from "../../geometry/geometry.js";
import type { Mesh } from "../../geometry/mesh.js";
import { add, scale, type Vec3 } from "../../vector.js";
import type { Triangles } from "../page.js";
import { compact, gather, simplify, UNUSED, weld } from "./simplify.js";

/** What a laptop turns smoothly, in a file that can still be mailed. */
export const MOST_TRIANGLES = 400_000;
/** The region of faces that are left out, because they are drawn in pieces. */
export const LEFT_OUT = 0xffffffff;

export const centreOf = ({ bounds }: Geometry): Vec3 => scale(add(bounds.min, bounds.max), 0.5);

/** Subtracts in float64 before rounding, so that coordinates near 1e6 keep their detail. */
export function recentred(points: ArrayLike<number>, centre: Vec3): Float32Array {
  const result = new Float32Array(points.length);
  for (let i = 0; i < result.length; i++) result[i] = points[i] - centre[i % 3];
  return result;
}

/**
 * The faces again, with one vertex for each position and region: the simplifier then closes no gaps and opens none,
 * and keeps the borders between regions as seams. Each new vertex remembers the corner that it came from.
 */
function splitAtRegions(mesh: Mesh, faceIds: Uint32Array, regionOfFace: Uint32Array, welded: Uint32Array) {
  const { faces } = mesh;
  const indices = new Uint32Array(3 * faceIds.length);
  const corners = new Uint32Array(indices.length);
  const firstCopy = new Uint32Array(mesh.vertexCount).fill(UNUSED);
  const nextCopy = new Uint32Array(indices.length);
  let count = 0;
  for (let i = 0; i < indices.length; i++) {
    const face = faceIds[Math.floor(i / 3)];
    const corner = 3 * face + (i % 3);
    const vertex = welded[faces[corner]];
    let copy = firstCopy[vertex];
    while (copy !== UNUSED && regionOfFace[Math.floor(corners[copy] / 3)] !== regionOfFace[face]) copy = nextCopy[copy];
    if (copy === UNUSED) {
      copy = count++;
      corners[copy] = corner;
      nextCopy[copy] = firstCopy[vertex];
      firstCopy[vertex] = copy;
    }
    indices[i] = copy;
  }
  return { indices, corners: corners.slice(0, count) };
}

function facesDrawn(regionOfFace: Uint32Array): Uint32Array {
  const ids = new Uint32Array(regionOfFace.length);
  let count = 0;
  for (let face = 0; face < ids.length; face++) if (regionOfFace[face] !== LEFT_OUT) ids[count++] = face;
  return ids.slice(0, count);
}

export interface MeshValues {
  values: ArrayLike<number>;
  at: "vertices" | "faces";
  /** A value's place on the colour scale, which the simplifier keeps as it keeps the shape. */
  shade: (value: number) => number;
}

/** A mesh's faces as they are, or fewer that stand for them where there are more than `most`. */
export async function displayTriangles(
  mesh: Mesh,
  regionOfFace: Uint32Array,
  most: number,
  measured?: MeshValues,
): Promise<Triangles> {
  const { faces } = mesh;
  const positions = recentred(mesh.vertices, centreOf(mesh));
  const drawn = facesDrawn(regionOfFace);
  if (drawn.length <= most) {
    return {
      positions,
      indices: new Uint32Array(3 * drawn.length).map((_, i) => faces[3 * drawn[Math.floor(i / 3)] + (i % 3)]),
      faceIds: drawn,
      regionIds: drawn.map((face) => regionOfFace[face]),
      values: measured && Float32Array.from(measured.values),
      valuesAt: measured?.at,
      reduced: false,
    };
  }
  const split = splitAtRegions(mesh, drawn, regionOfFace, await weld(positions));
  const vertexIds = split.corners.map((corner) => faces[corner]);
  const nearFaces = split.corners.map((corner) => Math.floor(corner / 3));
  const points = gather(positions, vertexIds, 3);
  const values = measured && gather(measured.values, measured.at === "faces" ? nearFaces : vertexIds, 1);
  const shades = measured && values?.map(measured.shade);
  const fewer = await simplify({ indices: split.indices, positions: points, shades }, most);
  const faceIds = new Uint32Array(fewer.length / 3).map((_, triangle) => nearFaces[fewer[3 * triangle]]);
  const { indices, kept } = compact(fewer, new Uint32Array(vertexIds.length).fill(UNUSED));
  return {
    positions: gather(points, kept, 3),
    indices,
    faceIds,
    regionIds: faceIds.map((face) => regionOfFace[face]),
    values: values && gather(values, kept, 1),
    valuesAt: values && "vertices",
    reduced: true,
  };
}
