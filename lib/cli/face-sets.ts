/** Describes sets of faces in terms that let people recognise them on their part. */
import type { Mesh } from "../geometry/mesh.js";
import { length, normalize, scale, type Vec3, vectorAt } from "../vector.js";

export interface FaceSet {
  readonly faceCount: number;
  readonly area: number;
  /** Of the area; null where there is none. */
  readonly center: Vec3 | null;
  /** By the winding; null unless all faces share it. */
  readonly normal: Vec3 | null;
  readonly faces: Readonly<Uint32Array>;
}

/** In radians: the default tolerance of a facet's `normal`, so that the normal shown selects these faces. */
const flatness = 1e-3;
/** Faces lie in one plane to within this share of the mesh's size, plus the rounding of its file. */
const thickness = 1e-6;
/** A curved surface has a plane for each face, so the search must end somewhere. */
const seedsPerPlane = 10;

export class FaceMeasures {
  private readonly mesh: Mesh;
  private readonly areas: Float64Array;
  private readonly normals: Float64Array;

  constructor(mesh: Mesh) {
    const { vertices, faces, faceCount } = mesh;
    this.mesh = mesh;
    this.areas = new Float64Array(faceCount);
    this.normals = new Float64Array(3 * faceCount);
    const side = (face: number, corner: number, axis: number): number =>
      vertices[3 * faces[3 * face + corner] + (axis % 3)] - vertices[3 * faces[3 * face] + (axis % 3)];
    const product = (face: number, axis: number): number =>
      side(face, 1, axis + 1) * side(face, 2, axis + 2) - side(face, 1, axis + 2) * side(face, 2, axis + 1);
    for (let face = 0; face < faceCount; face++) {
      const normal: Vec3 = [product(face, 0), product(face, 1), product(face, 2)];
      const size = length(normal);
      this.areas[face] = size / 2;
      if (size > 0) for (let axis = 0; axis < 3; axis++) this.normals[3 * face + axis] = normal[axis] / size;
    }
  }

  describe(faces: Readonly<Uint32Array>): FaceSet {
    const { areas, normals } = this;
    const moment: [number, number, number] = [0, 0, 0];
    const direction: [number, number, number] = [0, 0, 0];
    let area = 0;
    for (const face of faces) {
      area += areas[face];
      for (let axis = 0; axis < 3; axis++) {
        moment[axis] += areas[face] * centroid(this.mesh, face, axis);
        direction[axis] += areas[face] * normals[3 * face + axis];
      }
    }
    const mean = length(direction) > 0 ? normalize(direction) : null;
    const isFlat = mean !== null && faces.every((face) => areas[face] === 0 || this.pointsAlong(face, mean));
    const center = area > 0 ? scale(moment, 1 / area) : null;
    return { faceCount: faces.length, area, center, normal: isFlat ? mean : null, faces };
  }

  /** Sets of faces that lie in one plane and face one way, by falling area. They are sought from the largest faces. */
  planes(count: number): FaceSet[] {
    const { mesh, areas } = this;
    const { bounds, precision, extent } = mesh;
    const reach = Math.max(length(bounds.min), length(bounds.max));
    const tolerance = thickness * extent + 4 * (precision.absolute + precision.relative * reach);
    const found: FaceSet[] = [];
    let left = Uint32Array.from(areas.keys()).filter((face) => areas[face] > 0);
    while (left.length > 0 && found.length < seedsPerPlane * count) {
      const seed = left.reduce((largest, face) => (areas[face] > areas[largest] ? face : largest));
      const normal = vectorAt(this.normals, seed);
      const height = (face: number): number =>
        normal.reduce((sum, part, axis) => sum + part * centroid(mesh, face, axis), 0);
      const level = height(seed);
      const isInPlane = (face: number): boolean =>
        this.pointsAlong(face, normal) && Math.abs(height(face) - level) <= tolerance;
      found.push(this.describe(left.filter(isInPlane)));
      left = left.filter((face) => !isInPlane(face));
    }
    return found.sort((a, b) => b.area - a.area).slice(0, count);
  }

  private pointsAlong(face: number, [x, y, z]: Vec3): boolean {
    const { normals } = this;
    return normals[3 * face] * x + normals[3 * face + 1] * y + normals[3 * face + 2] * z >= Math.cos(flatness);
  }
}

export function centroid({ vertices, faces }: Mesh, face: number, axis: number): number {
  const at = 3 * face;
  return (vertices[3 * faces[at] + axis] + vertices[3 * faces[at + 1] + axis] + vertices[3 * faces[at + 2] + axis]) / 3;
}
