import type { Mesh, Vec3 } from "rayfacet";
import { add, dot, length, normalize, scale, subtract } from "../../lib/vector.js";
import { seededRandom } from "../../test/support/random.js";
import { type Field, surfaceOf } from "./surface-nets.js";

const SIZE: Vec3 = [520, 110, 300];
const SOMA = { centre: [215, 55, 150] as Vec3, radius: 21 };
const THINNEST = 1.5;
/** Parts this close together merge smoothly. */
const BLEND = 5;
const FAR = 1000;

function addSegment({ values }: Field, from: Vec3, to: Vec3, radius: number, blend: number): void {
  const reach = radius + BLEND + 2;
  const low = from.map((x, k) => Math.max(2, Math.floor(Math.min(x, to[k]) - reach)));
  const high = from.map((x, k) => Math.min(SIZE[k] - 3, Math.max(x, to[k]) + reach));
  const along = subtract(to, from);
  for (let z = low[2]; z <= high[2]; z++) {
    for (let y = low[1]; y <= high[1]; y++) {
      for (let x = low[0]; x <= high[0]; x++) {
        const offset = subtract([x, y, z], from);
        const share = Math.min(Math.max(dot(offset, along) / (dot(along, along) || 1), 0), 1);
        const distance = length(subtract(offset, scale(along, share))) - radius;
        const at = x + SIZE[0] * (y + SIZE[1] * z);
        const overlap = Math.max(blend - Math.abs(values[at] - distance), 0);
        values[at] = Math.min(values[at], distance) - (overlap && overlap ** 2 / (4 * blend));
      }
    }
  }
}

/** A made-up neuron: a soma with dendrites that thin as they fork. */
export function neuron(): Mesh {
  const field = { size: SIZE, values: new Float32Array(SIZE[0] * SIZE[1] * SIZE[2]).fill(FAR) };
  const random = seededRandom(3);
  const wobble = (): number => 2 * random() - 1;
  const turned = (way: Vec3, by: number): Vec3 => normalize(add(way, scale([wobble(), 0.3 * wobble(), wobble()], by)));

  function grow(start: Vec3, heading: Vec3, firstRadius: number, steps: number): void {
    let [at, way, radius] = [start, heading, firstRadius];
    for (let step = 0; step < steps; step++) {
      const next = add(at, scale(way, 2));
      if (next.some((x, k) => x < 10 || x > SIZE[k] - 10)) return;
      addSegment(field, at, next, radius, 0);
      [at, way, radius] = [next, turned(way, 0.13), Math.max(0.992 * radius, THINNEST)];
    }
    if (radius <= THINNEST) return;
    for (const side of [-1, 1]) {
      const fork = normalize(add(way, scale([-way[2], 0.4 * wobble(), way[0]], side * (0.5 + 0.2 * wobble()))));
      grow(at, fork, Math.max((0.74 + 0.08 * wobble()) * radius, THINNEST), 19 + 7 * wobble());
    }
  }

  grow(SOMA.centre, [1, 0, 0], 10, 52);
  for (const angle of [1.6, 2.6, 3.5, 4.6]) grow(SOMA.centre, [Math.cos(angle), 0, Math.sin(angle)], 5.5, 27);
  addSegment(field, SOMA.centre, SOMA.centre, SOMA.radius, BLEND);
  return surfaceOf(field);
}
