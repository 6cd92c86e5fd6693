import { limits } from "../limits.js";
import {
  checkOptions,
  finite,
  inRange,
  integer,
  invalid,
  isList,
  listOf,
  oneOf,
  text,
  unitVector,
  withinLimit,
} from "../validate.js";
import type { Vec3 } from "../vector.js";

// The native enums in native/transport/recorder.hpp have the order of these two lists.
export const RECORDER_EVENTS = [
  "entered",
  "escaped",
  "reflected",
  "absorbed",
  "reacted",
  "collected",
  "killed",
  "exited",
] as const;
export const QUANTITIES = ["wavelength", "angle", "duration", "pathLength", "x", "y", "z"] as const;

export type RecorderEvent = (typeof RECORDER_EVENTS)[number];
/** `angle` is that of incidence, in radians; `x`, `y` and `z` are in the frame of the recorder's node. */
export type Quantity = (typeof QUANTITIES)[number];

/** Equal bins from `min` to `max`. Each includes its lower end, and the last its upper end too. */
export interface HistogramAxis {
  readonly quantity: Quantity;
  readonly min: number;
  readonly max: number;
  readonly bins: number;
}

export interface HistogramAxes {
  /** One or two. */
  readonly axes: readonly HistogramAxis[];
}

export interface RecorderOptions {
  name: string;
  event: RecorderEvent;
  /** Only events at the facet with this label, or where the outward normal, in the node's frame, is this vector. */
  facet?: string | ArrayLike<number>;
  /** Largest angle to a `facet` vector, in radians. Default 1e-3. */
  tolerance?: number;
  /** Only photons launched by the light on the node with this name. */
  source?: string;
  /** Only photons last emitted by the luminophore with this name, or launched by this light and never re-emitted. */
  emitter?: string;
  histograms?: readonly (HistogramAxis | HistogramAxes)[];
}

function checkAxis(name: string, value: unknown): HistogramAxis {
  checkOptions(name, value, ["quantity", "min", "max", "bins"]);
  const axis = value as HistogramAxis;
  const [min, max] = [finite(`${name}.min`, axis.min), finite(`${name}.max`, axis.max)];
  if (!(max > min && max - min < Infinity)) throw invalid(`${name}.max`, `a number above min (${min})`, max);
  const quantity = oneOf(`${name}.quantity`, axis.quantity, QUANTITIES);
  return Object.freeze({ quantity, min, max, bins: integer(`${name}.bins`, axis.bins, 1) });
}

export function binCount({ axes }: HistogramAxes): number {
  return axes.reduce((product, axis) => product * axis.bins, 1);
}

function checkHistogram(name: string, value: unknown): HistogramAxes {
  const hasAxes = typeof value === "object" && value !== null && "axes" in value;
  if (hasAxes) checkOptions(name, value, ["axes"]);
  const axes = hasAxes ? listOf(`${name}.axes`, value.axes, checkAxis) : Object.freeze([checkAxis(name, value)]);
  if (axes.length < 1 || axes.length > 2) throw invalid(`${name}.axes`, "one or two axes", axes);
  withinLimit("histogram bins", binCount({ axes }), limits.histogramBins);
  return Object.freeze({ axes });
}

/** Tallies one kind of event at its node. Means and histograms take each photon once, at its first such event. */
export class Recorder {
  readonly name: string;
  readonly event: RecorderEvent;
  readonly facet: string | Vec3 | undefined;
  readonly tolerance: number;
  readonly source: string | undefined;
  readonly emitter: string | undefined;
  readonly histograms: readonly HistogramAxes[];

  constructor(options: RecorderOptions) {
    checkOptions("Recorder", options, ["name", "event", "facet", "tolerance", "source", "emitter", "histograms"]);
    const { name, event, facet, tolerance = 1e-3, source, emitter, histograms = [] } = options;
    this.name = text("Recorder name", name);
    const field = (key: string): string => `Recorder "${name}" ${key}`;
    this.event = oneOf(field("event"), event, RECORDER_EVENTS);
    if (facet !== undefined)
      this.facet = isList(facet) ? unitVector(field("facet"), facet) : text(field("facet"), facet);
    this.tolerance = inRange(field("tolerance (radians)"), tolerance, 0, Math.PI);
    if (source !== undefined) this.source = text(field("source"), source);
    if (emitter !== undefined) this.emitter = text(field("emitter"), emitter);
    this.histograms = listOf(field("histograms"), histograms, checkHistogram);
    Object.freeze(this);
  }
}
