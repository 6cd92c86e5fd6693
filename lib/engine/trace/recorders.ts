/** Recorders, described for native/binding/trace_model.cpp. */
import { RayfacetError } from "../../errors.js";
import type { Geometry } from "../../geometry/geometry.js";
import { QUANTITIES, type Recorder, RECORDER_EVENTS } from "../../optics/recorder.js";
import { suggestion } from "../../validate.js";
import type { NameNumber } from "./optics.js";

/** Room for the rounding of a normal, in cosine. */
const COSINE_SLACK = 4 * Number.EPSILON;

/** The names that a recorder's filters may use. */
export interface KnownNames {
  readonly lights: readonly string[];
  readonly emitters: readonly string[];
  readonly numberOf: NameNumber;
}

function known(recorder: Recorder, what: string, name: string, choices: readonly string[], advice = ""): string {
  if (choices.includes(name)) return name;
  const hint = `${suggestion(name, choices)} Known: ${choices.slice(0, 40).join(", ") || "none"}${advice}`;
  throw new RayfacetError("INVALID_SCENE", `Recorder "${recorder.name}" names the unknown ${what} "${name}".${hint}`);
}

export const leastCosineOf = (recorder: Recorder): number => Math.cos(recorder.tolerance) - COSINE_SLACK;

export function describeRecorder(recorder: Recorder, geometry: Geometry | undefined, names: KnownNames): object {
  const { facet, source, emitter } = recorder;
  const facetIndex = (label: string): number => {
    const labels = geometry?.facets.map((each) => each.label) ?? [];
    const advice = geometry?.tags.has(label) ? `. For those faces, add a Counter with faces: "${label}"` : "";
    return labels.indexOf(known(recorder, "facet", label, labels, advice));
  };
  return {
    event: RECORDER_EVENTS.indexOf(recorder.event),
    ...(typeof facet === "string" ? { facet: facetIndex(facet) } : { normal: facet }),
    leastCosine: leastCosineOf(recorder),
    source: source === undefined ? undefined : names.numberOf(known(recorder, "light", source, names.lights)),
    emitter:
      emitter === undefined
        ? undefined
        : names.numberOf(known(recorder, "light or luminophore", emitter, names.emitters)),
    histograms: recorder.histograms.map(({ axes }) =>
      axes.map((axis) => ({ ...axis, quantity: QUANTITIES.indexOf(axis.quantity) })),
    ),
  };
}
