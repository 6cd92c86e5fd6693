/** Meshes as nested arrays, which are easy to damage and to search by brute force. */

export function random(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];

/** From -1 to 1, with its sides in the order of a Box's. */
export function cube() {
  const vertices = Array.from({ length: 8 }, (_, i) => [1, 2, 4].map((bit) => (i & bit ? 1 : -1)));
  const sides = ["0462", "1375", "0154", "2673", "0231", "4576"];
  return { vertices, faces: sides.flatMap((side) => quad(...[...side].map(Number))) };
}

/** About the z axis, with radii 2 and 1. */
export function torus(around, across) {
  const shape = { vertices: [], faces: [] };
  const index = (i, j) => (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      shape.vertices.push([(2 + Math.cos(v)) * Math.cos(u), (2 + Math.cos(v)) * Math.sin(u), Math.sin(v)]);
      shape.faces.push(...quad(index(i, j), index(i + 1, j), index(i + 1, j + 1), index(i, j + 1)));
    }
  }
  return shape;
}

export const mapped = (shape, move) => ({ ...shape, vertices: shape.vertices.map(move) });
export const moved = (shape, offset) => mapped(shape, (vertex) => vertex.map((value, axis) => value + offset[axis]));
export const flipped = (shape) => ({ ...shape, faces: shape.faces.map((face) => face.toReversed()) });
export const without = (shape, drop) => ({ ...shape, faces: shape.faces.filter((_, face) => !drop(face)) });
export const trianglesOf = ({ vertices, faces }) => faces.map((face) => face.map((vertex) => vertices[vertex]));

export function soup(shape) {
  return { vertices: trianglesOf(shape).flat(), faces: shape.faces.map((_, i) => [3 * i, 3 * i + 1, 3 * i + 2]) };
}

export function joined(...shapes) {
  return shapes.reduce((all, shape) => ({
    vertices: [...all.vertices, ...shape.vertices],
    faces: [...all.faces, ...shape.faces.map((face) => face.map((vertex) => vertex + all.vertices.length))],
  }));
}

/** From the flat arrays of test/support/meshes.js. */
export function nested({ vertices, faces }) {
  const triples = (flat) => Array.from({ length: flat.length / 3 }, (_, i) => [...flat.subarray(3 * i, 3 * i + 3)]);
  return { vertices: triples(vertices), faces: triples(faces) };
}

/** Points uniform in the shape's bounds, then as many within `near` of its vertices. */
export function pointsAround({ vertices }, count, near, next) {
  const columns = [0, 1, 2].map((axis) => vertices.map((vertex) => vertex[axis]));
  const ranges = columns.map((values) => [Math.min(...values), Math.max(...values)]);
  const anywhere = () => ranges.map(([low, high]) => low + next() * (high - low));
  const close = () => vertices[Math.floor(next() * vertices.length)].map((value) => value + (2 * next() - 1) * near);
  return [...Array.from({ length: count }, anywhere), ...Array.from({ length: count }, close)];
}

/** A rough torus with a neuron's faults: coordinates near 1e6, holes, fins, and back-to-back and repeated faces. */
export function neuronLike() {
  const next = random(9);
  const body = mapped(torus(24, 10), (vertex) => vertex.map((value) => Math.fround(1e6 + 300 * value + 40 * next())));
  const some = (first, step) => body.faces.filter((_, face) => face % step === first);
  const fins = some(3, 41).map(([a, b]) => [a, b, (a + 25) % body.vertices.length]);
  const backToBack = [...fins.slice(4), ...some(7, 31)].map((face) => face.toReversed());
  const holed = without(body, (face) => face % 53 === 0 || (face > 100 && face < 112));
  return { ...body, faces: [...holed.faces, ...fins, ...backToBack, ...some(7, 31), ...some(11, 97)] };
}
