import type { SurfacePoint } from "../facets/program.js";
import { Box } from "../geometry/box.js";
import { Cylinder } from "../geometry/cylinder.js";
import type { Geometry } from "../geometry/geometry.js";
import { areaAndVolume, boundsOf } from "../geometry/mesh-measures.js";
import { Mesh } from "../geometry/mesh.js";
import { add, cross, length, scale, subtract } from "../vector.js";

/**
 * Part of a face, as an equal-area image of the unit square. Every coordinate is monotonic in u and in v, so its
 * extremes on a rectangle lie at the corners. That is why curved faces are cut into quadrants.
 */
export interface Patch {
  readonly area: number;
  at(u: number, v: number): SurfacePoint;
}

const QUADRANTS = [-2, -1, 0, 1];

function around(quadrant: number, u: number, radius: number): [x: number, y: number] {
  const azimuth = ((quadrant + u) * Math.PI) / 2;
  return [radius * Math.cos(azimuth), radius * Math.sin(azimuth)];
}

function boxFace(box: Box, face: number): Patch {
  const [first, second] = [0, 1, 2].filter((axis) => axis !== face >> 1);
  return {
    area: box.size[first] * box.size[second],
    at: (u, v) => {
      const along = (axis: number): number => ((axis === first ? u : v) - 0.5) * box.size[axis];
      return box.surfacePoint(face, [along(0), along(1), along(2)]);
    },
  };
}

function cylinderFace(cylinder: Cylinder, face: number): Patch[] {
  const { radius, length: height } = cylinder;
  const isSide = cylinder.isCurved(face);
  return QUADRANTS.map((quadrant) => ({
    area: (Math.PI * radius * (isSide ? 2 * height : radius)) / 4,
    at: (u, v) =>
      cylinder.surfacePoint(face, [
        ...around(quadrant, u, isSide ? radius : radius * Math.sqrt(v)),
        (v - 0.5) * height,
      ]),
  }));
}

function octants(sphere: Geometry): Patch[] {
  return [-1, 1].flatMap((sign) =>
    QUADRANTS.map((quadrant) => ({
      area: sphere.area / 8,
      at: (u: number, v: number) => sphere.surfacePoint(0, [...around(quadrant, u, Math.sqrt(1 - v * v)), sign * v]),
    })),
  );
}

function triangle(mesh: Mesh, face: number): Patch {
  const [a, b, c] = mesh.corners(face);
  const [ab, bc] = [subtract(b, a), subtract(c, b)];
  let normal: SurfacePoint["normal"] | undefined;
  return {
    area: length(cross(ab, bc)) / 2,
    at: (u, v) => {
      const point = add(a, scale(add(ab, scale(bc, v)), Math.sqrt(u)));
      return { face, point, normal: (normal ??= mesh.normalNearest(face)), radius: 0 };
    },
  };
}

/** Several triangles as one patch, which is not monotonic: it is bounded by `corners`, those of a box round it. */
export interface Bundle extends Patch {
  readonly corners: readonly SurfacePoint[];
}

export function bundleOf(mesh: Mesh, faces: readonly number[]): Bundle {
  const vertices = mesh.vertices as Float64Array;
  const indices = new Uint32Array(3 * faces.length);
  const all = mesh.faces;
  for (let i = 0; i < indices.length; i++) indices[i] = all[3 * faces[Math.floor(i / 3)] + (i % 3)];
  const { min, max } = boundsOf(vertices, indices);
  const { area } = areaAndVolume(vertices, indices);
  let areas: number[] | undefined;
  return {
    area,
    corners: [
      { face: faces[0], point: min, normal: [-1, -1, -1], radius: 0 },
      { face: faces[0], point: max, normal: [1, 1, 1], radius: 0 },
    ],
    at: (u, v) => {
      areas ??= faces.map((_, i) => areaAndVolume(vertices, indices.subarray(3 * i, 3 * i + 3)).area);
      let [rest, i] = [u * area, 0];
      while (i < faces.length - 1 && rest >= areas[i]) rest -= areas[i++];
      return triangle(mesh, faces[i]).at(rest < areas[i] ? rest / areas[i] : 1, v);
    },
  };
}

export function patchesOf(geometry: Geometry, face: number): Patch[] {
  if (geometry instanceof Mesh) return [triangle(geometry, face)];
  if (geometry instanceof Box) return [boxFace(geometry, face)];
  return geometry instanceof Cylinder ? cylinderFace(geometry, face) : octants(geometry);
}
