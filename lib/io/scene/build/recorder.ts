import { Box } from "../../../geometry/box.js";
import {
  type HistogramAxes,
  type HistogramAxis,
  type Quantity,
  Recorder,
  type RecorderEvent,
} from "../../../optics/recorder.js";
import type { Node } from "../../../scene/node.js";
import type { Place } from "../place.js";
import type { HistogramsSpec, RecorderSpec } from "../schema/recorder.js";
import { PVTRACE_EVENTS, radians } from "../schema/words.js";
import { lookUp } from "./context.js";

function axis(name: string, [min, max, bins]: readonly number[]): HistogramAxis {
  return { quantity: name === "pathlength" ? "pathLength" : (name as Quantity), min, max, bins };
}

function buildHistograms(spec: HistogramsSpec, place: Place): HistogramAxes[] {
  const { position } = spec;
  return place.entriesOf<unknown>(spec).map(([key, bins]) => ({
    axes:
      key === "position" && position
        ? [axis(position[0], position[2]), axis(position[1], position[3])]
        : [axis(key, bins as number[])],
  }));
}

function toleranceOf({ atol, tolerance }: RecorderSpec): number | undefined {
  if (atol !== undefined) return 2 * Math.asin(Math.min(atol / 2, 1));
  return tolerance === undefined ? undefined : radians(tolerance);
}

/** Once `node` has its final place, since a facet vector is given in the world's frame. */
export function buildRecorder(name: string, spec: RecorderSpec, node: Node, place: Place): Recorder {
  const { event, facet, histograms = [], source, emitter } = spec;
  if (typeof facet === "string") {
    lookUp("facet", facet, new Map(node.geometry?.facets.map(({ label }) => [label, label])), place.at("facet"));
  }
  const renamed: Partial<Record<string, RecorderEvent>> = PVTRACE_EVENTS;
  return new Recorder({
    name,
    event: renamed[event] ?? (event as RecorderEvent),
    facet: Array.isArray(facet) && spec.frame !== "node" ? node.vectorToLocal(facet) : facet,
    tolerance: toleranceOf(spec),
    source,
    emitter,
    histograms: Array.isArray(histograms)
      ? histograms.flatMap((entry, index) => buildHistograms(entry, place.at("histograms", index)))
      : buildHistograms(histograms, place.at("histograms")),
  });
}

// The names and bins below are pvtrace's, so that results compare bin for bin.
const WAVELENGTHS = axis("wavelength", [300, 1000, 100]);
const ANGLES = axis("angle", [0, 1.5708, 18]);
const { top, bottom, right, left, far, near } = Box.normals;
const BOX_FACES = Object.entries({ top, bottom, east: right, west: left, north: far, south: near });

/** What `record: true` adds. */
export function defaultRecorders({ name, geometry }: Node): Recorder[] {
  const lost = new Recorder({ name: `${name}-lost`, event: "absorbed", histograms: [WAVELENGTHS] });
  if (!(geometry instanceof Box)) {
    return [lost, new Recorder({ name: `${name}-escaping`, event: "escaped", histograms: [WAVELENGTHS, ANGLES] })];
  }
  const across = geometry.size.map((width, index) =>
    axis("xyz"[index], [-width / 2, width / 2, Math.max(10, Math.min(60, Math.floor(width * 10)))]),
  );
  const faces = BOX_FACES.map(([label, facet]) => {
    const map = { axes: across.filter((_, index) => facet[index] === 0) };
    return new Recorder({ name: `${name}-${label}`, event: "escaped", facet, histograms: [WAVELENGTHS, ANGLES, map] });
  });
  return [lost, ...faces];
}
