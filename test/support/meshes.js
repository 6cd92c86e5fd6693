// Closed, outward-wound meshes centred on the origin, as arrays for `new Mesh(...)`, and ways to change them.

/** @typedef {{ vertices: Float64Array, faces: Uint32Array }} MeshArrays */
/** @typedef {[number, number, number]} Point */

/** @type {(vertices: number[], faces: number[]) => MeshArrays} */
const arrays = (vertices, faces) => ({ vertices: Float64Array.from(vertices), faces: Uint32Array.from(faces) });

/**
 * Triangles 2k and 2k + 1 make face k of a Box. Bits 0, 1 and 2 of a vertex's index give its side in x, y and z.
 * @param {number | number[]} size
 */
export function cube(size = 1) {
  const sizes = typeof size === "number" ? [size, size, size] : size;
  const vertices = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) => sizes.map((s, axis) => (((bits >> axis) & 1) - 0.5) * s));
  const quads = [
    [0, 4, 6, 2],
    [1, 3, 7, 5],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 2, 3, 1],
    [4, 5, 7, 6],
  ];
  return arrays(
    vertices,
    quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
  );
}

/**
 * A box cut into `cells` along each axis, with two triangles to a cell.
 * @param {number[]} size
 * @param {number[]} cells
 */
export function gridBox(size, cells) {
  /** @type {[number[], number[], Map<string, number>]} */
  const [vertices, faces, known] = [[], [], new Map()];
  const vertexAt = (/** @type {number[]} */ steps) => {
    const index = known.get(steps.join()) ?? known.size;
    if (index === known.size) vertices.push(...steps.map((step, axis) => (step / cells[axis] - 0.5) * size[axis]));
    known.set(steps.join(), index);
    return index;
  };
  for (let face = 0; face < 6; face++) {
    const [axis, upper] = [face >> 1, face & 1];
    const [u, v] = [(axis + 2 - upper) % 3, (axis + 1 + upper) % 3];
    const corner = (/** @type {number} */ i, /** @type {number} */ j) =>
      vertexAt(cells.map((count, each) => (each === u ? i : each === v ? j : upper * count)));
    for (let i = 0; i < cells[u]; i++) {
      for (let j = 0; j < cells[v]; j++) {
        const [a, b, c, d] = [corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)];
        faces.push(a, b, c, a, c, d);
      }
    }
  }
  return arrays(vertices, faces);
}

/** It has 20 * 4 ** subdivisions faces. */
export function icosphere(subdivisions = 3, radius = 1) {
  const g = (1 + Math.sqrt(5)) / 2;
  let mesh = arrays(
    [
      -1,
      g,
      0,
      1,
      g,
      0,
      -1,
      -g,
      0,
      1,
      -g,
      0,
      0,
      -1,
      g,
      0,
      1,
      g,
      0,
      -1,
      -g,
      0,
      1,
      -g,
      g,
      0,
      -1,
      g,
      0,
      1,
      -g,
      0,
      -1,
      -g,
      0,
      1,
    ],
    [
      0, 11, 5, 0, 5, 1, 0, 1, 7, 0, 7, 10, 0, 10, 11, 1, 5, 9, 5, 11, 4, 11, 10, 2, 10, 7, 6, 7, 1, 8, 3, 9, 4, 3, 4,
      2, 3, 2, 6, 3, 6, 8, 3, 8, 9, 4, 9, 5, 2, 4, 11, 6, 2, 10, 8, 6, 7, 9, 8, 1,
    ],
  );
  for (let level = 0; level <= subdivisions; level++) {
    mesh = mapVertices(level === 0 ? mesh : subdivide(mesh), (p) => p.map((x) => (x * radius) / Math.hypot(...p)));
  }
  return mesh;
}

/**
 * Quads between rings of `segments` vertices.
 * @param {number} rings
 * @param {number} segments
 * @param {boolean} wraps whether the last ring joins the first
 * @param {(ring: number, angle: number) => number[]} pointAt
 */
function ringed(rings, segments, wraps, pointAt) {
  const vertices = [];
  const faces = [];
  /** @type {(ring: number, segment: number) => number} */
  const index = (ring, segment) => (ring % rings) * segments + (segment % segments);
  for (let r = 0; r < rings; r++) {
    for (let s = 0; s < segments; s++) {
      vertices.push(...pointAt(r, (2 * Math.PI * s) / segments));
      if (!wraps && r === rings - 1) continue;
      faces.push(index(r, s), index(r, s + 1), index(r + 1, s + 1), index(r, s), index(r + 1, s + 1), index(r + 1, s));
    }
  }
  return { vertices, faces };
}

/** Along z. Vertex `ring * segments + segment` lies on the side, for rings 0 to `slices`; the caps' centres come last. */
export function tube({ radius = 1, length = 10, segments = 48, slices = 10, capped = true } = {}) {
  const { vertices, faces } = ringed(slices + 1, segments, false, (ring, angle) => [
    radius * Math.cos(angle),
    radius * Math.sin(angle),
    (ring / slices - 0.5) * length,
  ]);
  if (capped) {
    const [bottom, lastRing] = [vertices.length / 3, slices * segments];
    vertices.push(0, 0, -length / 2, 0, 0, length / 2);
    for (let s = 0; s < segments; s++) {
      const next = (s + 1) % segments;
      faces.push(bottom, next, s, bottom + 1, lastRing + s, lastRing + next);
    }
  }
  return arrays(vertices, faces);
}

/** About z. */
export function torus({ major = 2, minor = 0.5, segments = 48, sides = 24 } = {}) {
  const { vertices, faces } = ringed(sides, segments, true, (ring, angle) => {
    const turn = (2 * Math.PI * ring) / sides;
    const distance = major + minor * Math.cos(turn);
    return [distance * Math.cos(angle), distance * Math.sin(angle), minor * Math.sin(turn)];
  });
  return arrays(vertices, faces);
}

/**
 * Splits each face in four at the midpoints of its edges.
 * @param {{ vertices: Readonly<Float64Array>, faces: Readonly<Uint32Array> }} mesh
 * @returns {MeshArrays}
 */
export function subdivide({ vertices, faces }) {
  let count = vertices.length / 3;
  const finer = new Float64Array(vertices.length + 3 * faces.length);
  finer.set(vertices);
  // Each vertex heads a linked list of the midpoints of its edges to higher vertices.
  const links = new Int32Array(count + faces.length).fill(-1);
  const farEnd = new Uint32Array(count + faces.length);
  /** @type {(a: number, b: number) => number} */
  const midpoint = (a, b) => {
    let at = Math.min(a, b);
    while (links[at] >= 0) {
      at = links[at];
      if (farEnd[at] === Math.max(a, b)) return at;
    }
    for (let axis = 0; axis < 3; axis++)
      finer[3 * count + axis] = (vertices[3 * a + axis] + vertices[3 * b + axis]) / 2;
    links[at] = count;
    farEnd[count] = Math.max(a, b);
    return count++;
  };
  const split = new Uint32Array(4 * faces.length);
  for (let i = 0; i < faces.length; i += 3) {
    const [a, b, c] = [faces[i], faces[i + 1], faces[i + 2]];
    const [ab, bc, ca] = [midpoint(a, b), midpoint(b, c), midpoint(c, a)];
    split.set([a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca], 4 * i);
  }
  return { vertices: finer.slice(0, 3 * count), faces: split };
}

/**
 * @param {MeshArrays} mesh
 * @param {(point: Point) => readonly number[]} move
 * @returns {MeshArrays}
 */
export function mapVertices({ vertices, faces }, move) {
  const moved = new Float64Array(vertices.length);
  for (let i = 0; i < vertices.length; i += 3) moved.set(move([vertices[i], vertices[i + 1], vertices[i + 2]]), i);
  return { vertices: moved, faces };
}

/** @type {(mesh: MeshArrays) => MeshArrays} */
export const insideOut = ({ vertices, faces }) => ({
  vertices,
  faces: faces.map((_, i) => faces[i + [0, 1, -1][i % 3]]),
});

/**
 * Gives every face vertices of its own, as an STL file does.
 * @type {(mesh: MeshArrays) => MeshArrays}
 */
export const unwelded = ({ vertices, faces }) => ({
  vertices: new Float64Array(3 * faces.length).map((_, i) => vertices[3 * faces[Math.floor(i / 3)] + (i % 3)]),
  faces: faces.map((_, i) => i),
});

/** @param {MeshArrays[]} meshes */
export function merged(...meshes) {
  let first = 0;
  const faces = meshes.flatMap((mesh) => {
    const shifted = Array.from(mesh.faces, (index) => index + first);
    first += mesh.vertices.length / 3;
    return shifted;
  });
  return arrays(
    meshes.flatMap((mesh) => Array.from(mesh.vertices)),
    faces,
  );
}
