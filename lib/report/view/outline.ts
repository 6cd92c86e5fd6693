import { Cylinder } from "../../geometry/cylinder.js";
import type { Geometry } from "../../geometry/geometry.js";
import { Mesh } from "../../geometry/mesh.js";
import { Sphere } from "../../geometry/sphere.js";
import { dot, subtract, type Vec3, vectorAt } from "../../vector.js";
import { centreOf, recentred } from "./reduce.js";
import { weld } from "./simplify.js";

const SEGMENTS = 128;
const CREASE_COSINE = Math.cos((35 * Math.PI) / 180);
/** Larger meshes are scans, whose creases are noise. */
const MOST_FACES_OUTLINED = 20_000;

/** Pairs of points round a circle, which `place` puts into space. */
export function circle(radius: number, place: (u: number, v: number) => Vec3): Vec3[] {
  return Array.from({ length: 2 * SEGMENTS }, (_, i) => {
    const angle = (2 * Math.PI * Math.ceil(i / 2)) / SEGMENTS;
    return place(radius * Math.cos(angle), radius * Math.sin(angle));
  });
}

export function greatCircles(radius: number): Vec3[] {
  return [
    ...circle(radius, (u, v) => [u, v, 0]),
    ...circle(radius, (u, v) => [u, 0, v]),
    ...circle(radius, (u, v) => [0, u, v]),
  ];
}

export function boxEdges([x, y, z]: Vec3): Vec3[] {
  const corner = (bits: number): Vec3 => [
    bits & 1 ? x / 2 : -x / 2,
    bits & 2 ? y / 2 : -y / 2,
    bits & 4 ? z / 2 : -z / 2,
  ];
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
    [1, 2, 4].flatMap((axis) => (bits & axis ? [] : [corner(bits), corner(bits | axis)])),
  );
}

async function creases(mesh: Mesh): Promise<Vec3[]> {
  if (mesh.faceCount > MOST_FACES_OUTLINED) return [];
  const positions = recentred(mesh.vertices, centreOf(mesh));
  const welded = await weld(positions);
  const firstNormals = new Map<number, Vec3>();
  const points: Vec3[] = [];
  for (let face = 0; face < mesh.faceCount; face++) {
    const normal = mesh.normalNearest(face);
    for (let side = 0; side < 3; side++) {
      const [a, b] = [welded[mesh.faces[3 * face + side]], welded[mesh.faces[3 * face + ((side + 1) % 3)]]];
      const edge = Math.min(a, b) * mesh.vertexCount + Math.max(a, b);
      const other = firstNormals.get(edge);
      if (!other) firstNormals.set(edge, normal);
      else if (Math.abs(dot(normal, other)) < CREASE_COSINE)
        points.push(vectorAt(positions, a), vectorAt(positions, b));
    }
  }
  return points;
}

/** Lines that let the eye read a translucent shape, about the centre of its bounds. */
export async function outlineOf(geometry: Geometry): Promise<Float32Array> {
  let points: Vec3[];
  if (geometry instanceof Mesh) points = await creases(geometry);
  else if (geometry instanceof Sphere) points = greatCircles(geometry.radius);
  else if (geometry instanceof Cylinder) {
    const { radius, length } = geometry;
    points = [-length / 2, length / 2].flatMap((z) => circle(radius, (x, y) => [x, y, z]));
  } else points = boxEdges(subtract(geometry.bounds.max, geometry.bounds.min));
  return Float32Array.from(points.flat());
}
