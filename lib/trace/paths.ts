import type { TraceModel } from "../engine/trace/model.js";
import { frozen, vectorAt } from "../vector.js";
import { type Fate, PATH_EVENTS, type PathEvent, type PhotonPath } from "./result.js";

const NUMBERS_PER_EVENT = 12;

function readEvent({ elements, lightNames }: TraceModel, numbers: Float64Array): PathEvent {
  const event = PATH_EVENTS[numbers[0]];
  const vectors = numbers.subarray(1);
  const [wavelength, duration, place, facetIndex, componentIndex] = numbers.subarray(7);
  const element = event === "launched" ? undefined : elements[place];
  const facet = element?.geometry?.facets.at(facetIndex)?.label;
  const component = element?.material?.componentNames.at(componentIndex);
  return {
    event,
    position: frozen(vectorAt(vectors, 0)),
    direction: frozen(vectorAt(vectors, 1)),
    wavelength,
    duration,
    node: element?.name ?? lightNames[place],
    ...(facet !== undefined && { facet }),
    ...(component !== undefined && { component }),
  };
}

/** Reads what `TraceRun.paths` gives. */
export function readPaths(model: TraceModel, numbers: Float64Array, firstPhoton: number): PhotonPath[] {
  const paths: PhotonPath[] = [];
  for (let at = 0; at < numbers.length;) {
    const [length, omittedEvents] = [numbers[at++], numbers[at++]];
    const events = Array.from({ length }, () => readEvent(model, numbers.subarray(at, (at += NUMBERS_PER_EVENT))));
    paths.push({ photon: firstPhoton + paths.length, fate: events[length - 1].event as Fate, events, omittedEvents });
  }
  return paths;
}
