/** Gives the addon's flat tallies their names and their standard errors. */
import type { Element, TraceModel } from "../engine/trace/model.js";
import type { NativeTally } from "../engine/trace/run.js";
import { binCount, type Recorder } from "../optics/recorder.js";
import {
  type FacetCounts,
  type FacetResult,
  FATES,
  type Fates,
  type NodeResult,
  OUTCOMES,
  type RecorderResult,
  type Tallies,
} from "./result.js";
import { errorOfSum } from "./statistics.js";

/** Makes a figure from a sum over photons and the sum of squares: either the sum itself, or its error. */
type Figure = (sum: number, squares: number, photons: number) => number;

const SURFACE_EVENTS: readonly string[] = ["entered", "escaped", "reflected", "collected"];
const FACET_COUNTS = ["hits", ...OUTCOMES] as const;

/** Reads a flat list from its start. Past the end it gives zeros. */
class Cursor {
  readonly #numbers: Float64Array;
  #at = 0;

  constructor(numbers: Float64Array) {
    this.#numbers = numbers;
  }

  next(): number {
    return this.#numbers.at(this.#at++) ?? 0;
  }
}

class TallyReader {
  readonly #figure: Figure;
  readonly #photons: number;
  readonly #lists: Record<"facets" | "mediumPaths" | "absorbedBy" | "recorders" | "bins", Cursor>;

  constructor({ facets, mediumPaths, absorbedBy, recorders, bins }: NativeTally, photons: number, figure: Figure) {
    this.#figure = figure;
    this.#photons = photons;
    this.#lists = {
      facets: new Cursor(facets),
      mediumPaths: new Cursor(mediumPaths),
      absorbedBy: new Cursor(absorbedBy),
      recorders: new Cursor(recorders),
      bins: new Cursor(bins),
    };
  }

  /** For a tally to which a photon adds 1 at most. */
  count(sum: number): number {
    return this.#figure(sum, sum, this.#photons);
  }

  fates(counts: Float64Array): Fates {
    return Object.fromEntries(FATES.map((fate, i) => [fate, this.count(counts[i])])) as Fates;
  }

  nextFacet(): FacetResult {
    const side = (): FacetCounts =>
      Object.fromEntries(FACET_COUNTS.map((name) => [name, this.#pair(this.#lists.facets)])) as FacetCounts;
    return { ...side(), fromInside: side(), fromOutside: side() };
  }

  nextNode({ material }: Element): NodeResult {
    const pathLength = this.#pair(this.#lists.mediumPaths) / Math.max(this.#photons, 1);
    const names = material?.componentNames ?? [];
    const absorbedBy = Object.fromEntries(names.map((name) => [name, this.count(this.#lists.absorbedBy.next())]));
    return { pathLength, absorbedBy };
  }

  nextRecorder(recorder: Recorder, hasSurface: boolean): RecorderResult {
    const { recorders, bins } = this.#lists;
    const photons = recorders.next();
    const crossings = this.#pair(recorders);
    const nextMean = (exists = true): number | null => {
      const sum = this.#pair(recorders, photons);
      return exists && photons > 0 ? sum / photons : null;
    };
    const { event, facet } = recorder;
    const hasAngle = hasSurface && (SURFACE_EVENTS.includes(event) || event === "exited" || facet !== undefined);
    const mean = { wavelength: nextMean(), angle: nextMean(hasAngle), duration: nextMean(), pathLength: nextMean() };
    const histograms = recorder.histograms.map((histogram) => {
      let outside = photons;
      const counts = Array.from({ length: binCount(histogram) }, () => {
        const count = bins.next();
        outside -= count;
        return this.count(count);
      });
      return { axes: histogram.axes.map((axis) => ({ ...axis })), counts, outside: this.count(outside) };
    });
    return { photons: this.count(photons), crossings, mean, histograms };
  }

  #pair(list: Cursor, photons = this.#photons): number {
    return this.#figure(list.next(), list.next(), photons);
  }
}

function readTallies(model: TraceModel, native: NativeTally, photons: number, figure: Figure): Tallies {
  const reader = new TallyReader(native, photons, figure);
  const read = model.elements
    .map((element) => ({
      element,
      facets: element.geometry?.facets.map(({ label }) => [label, reader.nextFacet()] as const) ?? [],
      node: reader.nextNode(element),
      recorders: element.recorders.map((each) => [each.name, reader.nextRecorder(each, !!element.geometry)] as const),
    }))
    .sort((a, b) => a.element.nodeId - b.element.nodeId);
  const unplaced = model.unplacedRecorders.map((each) => [each.name, reader.nextRecorder(each, false)] as const);

  // fromEntries, unlike assignment, keeps a name such as "__proto__" an ordinary key.
  return {
    fates: reader.fates(native.fates),
    facets: Object.fromEntries(
      read.flatMap(({ element, facets }) => (facets.length > 0 ? [[element.name, Object.fromEntries(facets)]] : [])),
    ),
    nodes: Object.fromEntries(read.flatMap(({ element, node }) => (element.material ? [[element.name, node]] : []))),
    recorders: Object.fromEntries([...read.flatMap(({ recorders }) => recorders), ...unplaced]),
    lights: Object.fromEntries(model.lightNames.map((name, i) => [name, reader.count(native.launched[i])])),
    history: {
      excited: reader.fates(native.excitedFates),
      missed: reader.count(native.missed),
      reflected: reader.count(native.reflected),
    },
  };
}

export function talliesOf(model: TraceModel, native: NativeTally, photons: number): Tallies & { errors: Tallies } {
  return {
    ...readTallies(model, native, photons, (sum) => sum),
    errors: readTallies(model, native, photons, errorOfSum),
  };
}
