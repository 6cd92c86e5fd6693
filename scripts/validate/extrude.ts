import earcut from "earcut";

/** A closed prism along z, centred on z = 0, from an anticlockwise outline. */
export function extrude(
  outline: readonly (readonly [number, number])[],
  depth: number,
): { vertices: number[]; faces: number[] } {
  const count = outline.length;
  const vertices = [-depth / 2, depth / 2].flatMap((z) => outline.flatMap(([x, y]) => [x, y, z]));
  const cap = earcut(outline.flat());
  const walls = outline.flatMap((_, from) => {
    const to = (from + 1) % count;
    return [from, to, to + count, from, to + count, from + count];
  });
  return { vertices, faces: [...cap.toReversed(), ...cap.map((index) => index + count), ...walls] };
}

/** Five unit cubes in the form of a U that opens towards +y: volume 5, area 22. */
export const U_SHAPE = extrude(
  [
    [-1.5, -1],
    [1.5, -1],
    [1.5, 1],
    [0.5, 1],
    [0.5, 0],
    [-0.5, 0],
    [-0.5, 1],
    [-1.5, 1],
  ],
  1,
);
