import { edgesCancel } from "../../../geometry/mesh-measures.js";
import { Mesh } from "../../../geometry/mesh.js";
import { add, cross, dot, length, scale, subtract, type Vec3 } from "../../../vector.js";

/** Of the solid where the mesh encloses one, otherwise of its surface. */
function centreOfMass(mesh: Mesh): Vec3 {
  // Moments are taken about the middle, so that distance from the origin costs no digits.
  const middle = scale(add(mesh.bounds.min, mesh.bounds.max), 0.5);
  let [volume, area] = [0, 0];
  let volumeMoment: Vec3 = [0, 0, 0];
  let areaMoment: Vec3 = [0, 0, 0];
  for (let face = 0; face < mesh.faceCount; face++) {
    const [a, b, c] = mesh.corners(face).map((corner) => subtract(corner, middle));
    const normal = cross(subtract(b, a), subtract(c, a));
    const sum = add(add(a, b), c);
    const [tetrahedron, triangle] = [dot(a, normal) / 6, length(normal) / 2];
    volume += tetrahedron;
    area += triangle;
    volumeMoment = add(volumeMoment, scale(sum, tetrahedron / 4));
    areaMoment = add(areaMoment, scale(sum, triangle / 3));
  }
  const isSolid = Math.abs(volume) > 1e-12 * area * mesh.extent && edgesCancel(mesh.vertices, mesh.faces);
  if (isSolid) return add(middle, scale(volumeMoment, 1 / volume));
  return area > 0 ? add(middle, scale(areaMoment, 1 / area)) : middle;
}

/** The mesh with its centre of mass at the origin, where pvtrace puts it. */
export function recentred(mesh: Mesh): Mesh {
  const centre = centreOfMass(mesh);
  const { absolute, relative } = mesh.precision;
  const reach = Math.max(...[...mesh.bounds.min, ...mesh.bounds.max].map(Math.abs));
  return Mesh.adopt({
    vertices: mesh.vertices.map((value, at) => value - centre[at % 3]),
    faces: mesh.faces,
    tags: mesh.tags,
    sourcePolygon: mesh.sourcePolygon,
    // The coordinates keep the rounding that they had where the file put them.
    precision: { absolute: absolute + (relative + Number.EPSILON) * reach, relative: 0 },
  });
}
