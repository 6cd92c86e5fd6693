import { Box } from "../geometry/box.js";
import { Cylinder } from "../geometry/cylinder.js";
import type { Geometry } from "../geometry/geometry.js";
import { Mesh } from "../geometry/mesh.js";

const SCAN_LINES = 1024;

type Flat = readonly [along: number, across: number];
type Chord = readonly [from: number, to: number];

function chordAt(corners: readonly Flat[], level: number): Chord {
  let [from, to] = [Infinity, -Infinity];
  for (let i = 0; i < 3; i++) {
    const start = corners[i];
    const end = corners[(i + 1) % 3];
    if (start[1] <= level === end[1] <= level) continue;
    const crossing = start[0] + ((end[0] - start[0]) * (level - start[1])) / (end[1] - start[1]);
    from = Math.min(from, crossing);
    to = Math.max(to, crossing);
  }
  return from <= to ? [from, to] : [0, 0];
}

/** The faces' projected area is exact; scan lines only find the share of it that lies behind other faces. */
function meshSilhouette(mesh: Mesh, first: number, second: number): number {
  const bottom = mesh.bounds.min[second];
  const step = (mesh.bounds.max[second] - bottom) / SCAN_LINES;
  const lines = Array.from({ length: SCAN_LINES }, (): Chord[] => []);
  const { vertices, faces } = mesh;
  const flat = (corner: number): Flat => [vertices[3 * faces[corner] + first], vertices[3 * faces[corner] + second]];
  let projected = 0;
  for (let corner = 0; corner < faces.length; corner += 3) {
    const corners = [flat(corner), flat(corner + 1), flat(corner + 2)];
    const [[ax, ay], [bx, by], [cx, cy]] = corners;
    const area = Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
    if (area === 0) continue;
    projected += area;
    const low = Math.round((Math.min(ay, by, cy) - bottom) / step);
    const high = Math.round((Math.max(ay, by, cy) - bottom) / step);
    for (let line = low; line < high; line++) lines[line].push(chordAt(corners, bottom + (line + 0.5) * step));
  }
  let [summed, united] = [0, 0];
  for (const chords of lines) {
    let reached = -Infinity;
    for (const [from, to] of chords.sort((a, b) => a[0] - b[0])) {
      summed += to - from;
      united += Math.max(to - Math.max(from, reached), 0);
      reached = Math.max(reached, to);
    }
  }
  return summed > 0 ? (projected * united) / summed : 0;
}

/** The area of a geometry's shadow along one of its own axes. */
export function silhouetteArea(geometry: Geometry, axis: number): number {
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
  if (geometry instanceof Mesh) return meshSilhouette(geometry, first, second);
  const { min, max } = geometry.bounds;
  const rectangle = (max[first] - min[first]) * (max[second] - min[second]);
  const isRectangular = geometry instanceof Box || (geometry instanceof Cylinder && axis !== 2);
  return isRectangular ? rectangle : (rectangle * Math.PI) / 4;
}
