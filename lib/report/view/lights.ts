import type { Light, LightPosition } from "../../optics/light.js";
import { pointToOuter, rotationFromZ } from "../../scene/transform.js";
import { add, normalize, scale, type Vec3 } from "../../vector.js";
import { boxEdges, circle, greatCircles } from "./outline.js";

const ORIGIN: Vec3 = [0, 0, 0];
const AXIS: Vec3 = [0, 0, 1];
const AROUND = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const EVERY_WAY: Vec3[] = [...AROUND.map(([x, y]): Vec3 => [x, y, 0]), AXIS, [0, 0, -1]];

function arrow(start: Vec3, direction: Vec3, length: number): Vec3[] {
  const tip: Vec3 = [0, 0, length];
  const barbs = AROUND.flatMap(([x, y]) => [tip, scale([0.08 * x, 0.08 * y, 0.75], length)]);
  const frame = { rotation: rotationFromZ(normalize(direction)), translation: start };
  return [ORIGIN, tip, ...barbs].map((point) => pointToOuter(frame, point));
}

/** Pairs of points round where photons start, in the light's frame. */
export function lightOutline(position: LightPosition): Vec3[] {
  if (position.type === "point") return [];
  if (position.type === "disc") return circle(position.radius, (x, y) => [x, y, 0]);
  if (position.type === "sphere") return greatCircles(position.radius);
  return boxEdges([position.size[0], position.size[1], position.type === "box" ? position.size[2] : 0]);
}

/** The outline, an arrow along the beam, and shorter ones along the edge of its cone. */
export function lightLines({ position, direction }: Light, length: number): Vec3[] {
  const outline = lightOutline(position);
  if (position.type === "sphere") {
    const reach = Math.min(length, position.radius / 3);
    return [...outline, ...EVERY_WAY.flatMap((way) => arrow(scale(way, position.radius), scale(way, -1), reach))];
  }
  if (direction.type === "isotropic" || direction.type === "henyey-greenstein")
    return [...outline, ...EVERY_WAY.flatMap((way) => arrow(ORIGIN, way, length / 2))];
  if (direction.type === "collimated") return [...outline, ...arrow(ORIGIN, AXIS, length)];
  const halfAngle = direction.halfAngle ?? Math.PI / 2;
  const edge = AROUND.map(([x, y]) => add(scale([x, y, 0], Math.sin(halfAngle)), scale(AXIS, Math.cos(halfAngle))));
  return [...outline, ...arrow(ORIGIN, AXIS, length), ...edge.flatMap((way) => arrow(ORIGIN, way, 0.6 * length))];
}
