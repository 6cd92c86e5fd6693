import { interpolateCividis, interpolateMagma, interpolateTurbo, interpolateViridis } from "d3-scale-chromatic";
import type { Mesh } from "../../geometry/mesh.js";

export type ColorMap = "viridis" | "magma" | "cividis" | "turbo";

const interpolators: Record<ColorMap, (share: number) => string> = {
  viridis: interpolateViridis,
  magma: interpolateMagma,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
};

export const colorMaps = Object.keys(interpolators) as ColorMap[];

/** Values on a mesh, and how to show them. */
export interface Coloring {
  readonly values: Float64Array;
  readonly at: "vertices" | "faces";
  readonly colorMap: ColorMap;
  readonly range: readonly [number, number];
}

const grey = 0x808080;

/** D3 gives "#rrggbb" for some maps and "rgb(r, g, b)" for others. */
function packed(color: string): number {
  if (color.startsWith("#")) return parseInt(color.slice(1), 16);
  return (color.match(/\d+/g) ?? []).reduce((rgb, channel) => 256 * rgb + Number(channel), 0);
}

/** From a value to its colour as 0xrrggbb. NaN is grey, and values beyond the range take the colour of its end. */
export function colorScale({ colorMap, range: [low, high] }: Coloring): (value: number) => number {
  const steps = 256;
  const table = Array.from({ length: steps }, (_, step) => packed(interpolators[colorMap](step / (steps - 1))));
  return (value) => {
    const share = value === low && low === high ? 0.5 : (value - low) / (high - low);
    return Number.isNaN(share) ? grey : table[Math.max(0, Math.min(Math.floor(share * steps), steps - 1))];
  };
}

export function finiteRange(values: Float64Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : [0, 1];
}

/** At each vertex, the mean of the finite values of its faces. */
export function meansAtVertices({ faces, vertexCount }: Mesh, values: Float64Array): Float64Array {
  const sums = new Float64Array(vertexCount);
  const counts = new Uint32Array(vertexCount);
  faces.forEach((vertex, corner) => {
    const value = values[Math.floor(corner / 3)];
    if (!Number.isFinite(value)) return;
    sums[vertex] += value;
    counts[vertex]++;
  });
  return sums.map((sum, vertex) => sum / counts[vertex]);
}
