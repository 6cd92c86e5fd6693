import { add, cross, dot, frozen, subtract, type Vec3 } from "../vector.js";

/** A rotation matrix, by rows. */
export type Rotation = readonly [Vec3, Vec3, Vec3];

/** Maps a local point p to `rotation` p + `translation`. */
export interface Transform {
  readonly rotation: Rotation;
  readonly translation: Vec3;
}

export const rows = (a: Vec3, b: Vec3, c: Vec3): Rotation => Object.freeze([frozen(a), frozen(b), frozen(c)] as const);
export const column = (m: Rotation, index: number): Vec3 => [m[0][index], m[1][index], m[2][index]];
export const transpose = (m: Rotation): Rotation => [column(m, 0), column(m, 1), column(m, 2)];
export const rotateVector = (m: Rotation, v: Vec3): Vec3 => [dot(m[0], v), dot(m[1], v), dot(m[2], v)];

export const IDENTITY: Transform = Object.freeze({
  rotation: rows([1, 0, 0], [0, 1, 0], [0, 0, 1]),
  translation: frozen([0, 0, 0]),
});

export function multiply(outer: Rotation, inner: Rotation): Rotation {
  const columns = transpose(inner);
  return rows(rotateVector(columns, outer[0]), rotateVector(columns, outer[1]), rotateVector(columns, outer[2]));
}

export function pointToOuter({ rotation, translation }: Transform, point: Vec3): Vec3 {
  return add(rotateVector(rotation, point), translation);
}

export function pointToInner({ rotation, translation }: Transform, point: Vec3): Vec3 {
  return rotateVector(transpose(rotation), subtract(point, translation));
}

export function compose(outer: Transform, inner: Transform): Transform {
  return Object.freeze({
    rotation: multiply(outer.rotation, inner.rotation),
    translation: frozen(pointToOuter(outer, inner.translation)),
  });
}

/** Rodrigues' formula, for a unit axis. */
function rodrigues([x, y, z]: Vec3, sin: number, cos: number): Rotation {
  const k = 1 - cos;
  return rows(
    [cos + k * x * x, k * x * y - sin * z, k * x * z + sin * y],
    [k * x * y + sin * z, cos + k * y * y, k * y * z - sin * x],
    [k * x * z - sin * y, k * y * z + sin * x, cos + k * z * z],
  );
}

export function rotationAbout(axis: Vec3, angle: number): Rotation {
  // Quarter turns come out exact, although Math.PI is not.
  const exact = Number.isInteger(angle / (Math.PI / 2)) && Math.abs(angle) < 1e3 ? Math.round : Number;
  return rodrigues(axis, exact(Math.sin(angle)), exact(Math.cos(angle)));
}

/** The shortest rotation that turns +z onto a unit vector; for -z, half a turn about y. */
export function rotationFromZ([x, y, z]: Vec3): Rotation {
  const sin = Math.hypot(x, y);
  return rodrigues(sin > 0 ? [-y / sin, x / sin, 0] : [0, 1, 0], sin, z);
}

/** How far a matrix is from being a rotation, as the largest error in its rows' products. */
export function rotationDefect([a, b, c]: Rotation): number {
  const defects = [dot(a, a) - 1, dot(b, b) - 1, dot(a, b), ...subtract(cross(a, b), c)];
  return Math.max(...defects.map(Math.abs));
}

/** Twelve numbers for the addon: the rotation by rows, then the translation. */
export function flattenTransform({ rotation, translation }: Transform): number[] {
  return [...rotation[0], ...rotation[1], ...rotation[2], ...translation];
}
