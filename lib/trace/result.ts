import type { Warning } from "../errors.js";
import type { HistogramAxis } from "../optics/recorder.js";
import type { Vec3 } from "../vector.js";

export const RESULT_FORMAT_VERSION = 1;

// The native enums in native/transport/photon.hpp have the order of these three lists.
export const FATES = ["exited", "absorbed", "reacted", "collected", "absorbedAtSurface", "killed", "leaked"] as const;
export const OUTCOMES = ["reflected", "entered", "escaped", "absorbed", "collected"] as const;
export const PATH_EVENTS = [...FATES, "launched", "reflected", "entered", "escaped", "scattered", "emitted"] as const;

export type Fate = (typeof FATES)[number];
export type Fates = Record<Fate, number>;

/** Where a luminophore's emission spectrum is cut: 1.5 kT above the absorbed photon's energy, at it, or nowhere. */
export type Emission = "kT" | "redshift" | "full";

/** `hits` is the sum of the other five. */
export type FacetCounts = Record<"hits" | (typeof OUTCOMES)[number], number>;

export interface FacetResult extends FacetCounts {
  fromInside: FacetCounts;
  fromOutside: FacetCounts;
}

export interface NodeResult {
  /** Mean path in this node's own material per launched photon; paths in solids nested in it are theirs. */
  pathLength: number;
  /** Photons that ended in each component, as `absorbed` or `reacted`. */
  absorbedBy: Record<string, number>;
}

export interface Histogram {
  axes: HistogramAxis[];
  /** With two axes, bin (i, j) is at `i * axes[1].bins + j`. */
  counts: number[];
  /** Photons beyond the axes, or without the quantity (an angle in a volume). */
  outside: number;
}

export interface RecorderResult {
  /** Each photon counts once. */
  photons: number;
  crossings: number;
  /** At each photon's first event; null where there is none. */
  mean: Record<"wavelength" | "angle" | "duration" | "pathLength", number | null>;
  histograms: Histogram[];
}

/** What tells a device's losses apart. */
export interface History {
  /** The fates of the photons that a luminophore absorbed at least once. */
  excited: Fates;
  /** Of the other photons that exited, those that met no solid and no facet but a counter, */
  missed: number;
  /** and those that did, but only ever reflected off the outside. */
  reflected: number;
}

export interface Tallies {
  /** They sum to `photons`. */
  fates: Fates;
  /** By node, then by label. */
  facets: Record<string, Record<string, FacetResult>>;
  /** The root, and every node with a material. */
  nodes: Record<string, NodeResult>;
  recorders: Record<string, RecorderResult>;
  /** Photons launched, by the light's node. */
  lights: Record<string, number>;
  history: History;
}

export interface PathEvent {
  event: (typeof PATH_EVENTS)[number];
  /** In the world's frame. */
  position: Vec3;
  /** Direction and wavelength are those after the event. */
  direction: Vec3;
  wavelength: number;
  /** Seconds since launch. */
  duration: number;
  node: string;
  facet?: string;
  component?: string;
}

export interface PhotonPath {
  /** The photon's index in the run. */
  photon: number;
  fate: Fate;
  events: PathEvent[];
  /** Events left out before the last one, on a path longer than the limit. */
  omittedEvents: number;
}

/** One of `count` equal parts of a run. */
export interface Shard {
  /** From 1. */
  index: number;
  count: number;
  /** Of the whole run. */
  photons: number;
}

/** Plain data, which survives JSON. */
export interface TraceResult extends Tallies {
  formatVersion: number;
  /** A hash of the scene, equal for scenes that are made alike. A JavaScript function counts by its source. */
  fingerprint: string;
  /** Set by `rayfacet trace --shard`. */
  shard?: Shard;
  /** Photons traced: those with the indices from `firstPhoton` on. */
  photons: number;
  firstPhoton: number;
  seed: number;
  emission: Emission;
  maxEvents: number;
  /** Whether `stop` ended the run early. */
  partial: boolean;
  warnings: Warning[];
  /** Standard errors of the counts and means above, in their shape and their units. */
  errors: Tallies;
  paths: PhotonPath[];
}
