// Blocks on a grid touch, nest and overlap in every way, and the owner of each unit cell is plain to see.
import { describe, expect, it } from "vitest";
import { Box, Mesh } from "rayfacet";
import { cube, insideOut, subdivide } from "../support/meshes.js";
import { seededRandom } from "../support/random.js";
import { askew, bath, counter, expectBathPaths, hazy, lamp, medium, run, sum } from "./bench-top.js";

const SIDE = 4;
const AXES = [0, 1, 2];
const SHAPES = [
  (size, options) => new Box({ size, ...options }),
  (size, options) => new Mesh({ ...cube(size), ...options }),
  (size, options) => new Mesh({ ...insideOut(subdivide(cube(size))), ...options }),
];

function randomBlocks(random, materialOf) {
  const below = (count) => Math.floor(random() * count);
  const blocks = Array.from({ length: 2 + below(5) }, (_, i) => {
    const size = AXES.map(() => 1 + below(SIDE));
    const location = size.map((width) => below(SIDE - width + 1) + (width - SIDE) / 2);
    const index = 1 + below(8) / 10;
    const geometry = SHAPES[below(SHAPES.length)](size, { material: materialOf(index), facets: [counter("all")] });
    return { size, index, node: { name: `block ${i}`, location, geometry } };
  });
  const holds = ({ size, node }, point) =>
    AXES.every((axis) => Math.abs(point[axis] - node.location[axis]) < size[axis] / 2);
  const place = random() < 0.5 ? askew : (nodes) => nodes;
  return {
    blocks,
    ownerOf: (point) => blocks.findLast((block) => holds(block, point)),
    litBy: (light) => place([...blocks.map(({ node }) => node), light]),
  };
}

const centres = Array.from({ length: SIDE }, (_, i) => i + 0.5 - SIDE / 2);
const cells = centres.flatMap((x) => centres.flatMap((y) => centres.map((z) => [x, y, z])));
const seeds = Array.from({ length: 8 }, (_, i) => i + 1);

describe.each(seeds)("random blocks %d", (seed) => {
  it("share out diagonals through their corners and edges", async () => {
    const random = seededRandom(seed);
    const { blocks, ownerOf, litBy } = randomBlocks(random, () => medium(1));
    for (let ray = 0; ray < 10; ray++) {
      const through = cells[Math.floor(random() * cells.length)];
      const towards = AXES.map((axis) => (axis === ray % 5 ? 0 : Math.sign(random() - 0.5)));
      const pointAt = (step) => through.map((part, axis) => part + step * towards[axis]);
      const owners = Array.from({ length: 2 * SIDE + 1 }, (_, i) => ownerOf(pointAt(i - SIDE)));
      const { nodes } = await run(litBy(lamp({ location: pointAt(-SIDE - 1), towards })), { photons: 1 });
      for (const block of blocks) {
        const chord = Math.hypot(...towards) * owners.filter((owner) => owner === block).length;
        expect(nodes[block.node.name].pathLength).toBeCloseTo(chord, 9);
      }
    }
  });

  it("hold diffuse light by their volumes and indices", async () => {
    const { blocks, ownerOf, litBy } = randomBlocks(seededRandom(seed), hazy);
    const volumeOf = (block) => sum(cells.map((cell) => Number(ownerOf(cell) === block)));
    const visible = blocks.filter((block) => volumeOf(block) > 0);
    const result = await run(litBy(bath(3.5)), { photons: 3e4 });
    expectBathPaths(
      result,
      3.5,
      Object.fromEntries(visible.map((block) => [block.node.name, [block.index, volumeOf(block)]])),
    );
    expect(result.warnings).toEqual([]);
  });
});
