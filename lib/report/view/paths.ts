import type { PhotonPath } from "../../trace/result.js";
import { add, length, scale, subtract, type Vec3 } from "../../vector.js";
import { wavelengthScale } from "../colours.js";
import { counted, formatNumber, inWords } from "../format.js";
import type { View } from "../page.js";

const MOST_PATHS = 2000;
const MOST_SEGMENTS = 100_000;
const MOST_SHOWN_AT_FIRST = 60;
const INK = 70;

/** The part of a segment within a box about the origin. */
function clip(from: Vec3, to: Vec3, half: Vec3): Vec3[] {
  const step = subtract(to, from);
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 3; axis++) {
    const ends = [(-half[axis] - from[axis]) / step[axis], (half[axis] - from[axis]) / step[axis]];
    [enter, leave] = [Math.max(enter, Math.min(...ends)), Math.min(leave, Math.max(...ends))];
  }
  return enter < leave ? [add(from, scale(step, enter)), add(from, scale(step, leave))] : [];
}

/** As many paths as leave the device visible behind them: their length is held in proportion to its area. */
function legibleCount([x, y, z]: Vec3, lengths: readonly number[]): number {
  let allowed = (INK * (x * y + y * z + z * x)) / Math.hypot(x, y, z);
  const tooMany = lengths.findIndex((pathLength) => (allowed -= pathLength) < 0);
  return Math.min(tooMany < 0 ? Infinity : Math.max(tooMany, 2), lengths.length, MOST_SHOWN_AT_FIRST);
}

/** Adds the paths to a view, cut off `margin` beyond it: most run on to a world that is far larger than the device. */
export function addPaths(view: View, paths: readonly PhotonPath[], margin: number): void {
  if (paths.length === 0) return;
  const half = add(view.halfSize, [margin, margin, margin]);
  const [positions, wavelengths, ends, lengths]: number[][] = [[], [], [], []];
  for (const { events, omittedEvents, fate } of paths.slice(0, MOST_PATHS)) {
    if (wavelengths.length >= MOST_SEGMENTS) break;
    const points = events.map(({ position }) => subtract(position, view.origin));
    // Where events were left out, the last two are not joined by a straight flight.
    const flights = events.length - (omittedEvents > 0 ? 2 : 1);
    let drawn = 0;
    for (let i = 0; i < flights; i++) {
      // In a world without bounds a photon exits where it last met something, and flies on from there.
      const fliesOn = fate === "exited" && i === events.length - 2 && points[i].every((x, k) => x === points[i + 1][k]);
      const to = fliesOn ? add(points[i], scale(events[i].direction, 2 * Math.hypot(...half))) : points[i + 1];
      const part = clip(points[i], to, half);
      if (part.length === 0) continue;
      drawn += length(subtract(part[1], part[0]));
      positions.push(...part.flat());
      wavelengths.push(events[i].wavelength);
    }
    ends.push(wavelengths.length);
    lengths.push(drawn);
  }
  view.paths = {
    scale: wavelengthScale(Float32Array.from(wavelengths)),
    fates: ends.map((_, i) => inWords(paths[i].fate)),
    ends: Uint32Array.from(ends),
    positions: Float32Array.from(positions),
    wavelengths: Float32Array.from(wavelengths),
    shownAtFirst: legibleCount(view.halfSize, lengths),
  };
  view.notes.push("Paths are cut off a little way beyond the device.");
  if (ends.length < paths.length) {
    view.notes.push(`The page holds the first ${formatNumber(ends.length)} of ${counted(paths.length, "kept path")}.`);
  }
}
