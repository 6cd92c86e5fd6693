import type { DeviceSummary, Estimate } from "../../devices/summary.js";
import { FATES, OUTCOMES } from "../../trace/result.js";
import type { Run } from "./outcome.js";

/** One number of a run, with its standard error. */
export interface Figure extends Estimate {
  /** Where the result holds it, such as ["facets", "plate", "left", "collected"]. */
  readonly path: readonly string[];
}

export const DEVICE_FIGURES = [
  "externalEfficiency",
  "internalEfficiency",
  "geometricGain",
  "concentrationFactor",
  "shortCircuitCurrent",
] as const;

function deviceFigures(summary: DeviceSummary): Figure[] {
  const losses = Object.entries<Estimate>({ ...summary.losses });
  return [
    ...DEVICE_FIGURES.flatMap((key) => {
      const figure = summary[key];
      if (figure === null) return [];
      return { path: ["summary", key], ...(typeof figure === "number" ? { value: figure, error: 0 } : figure) };
    }),
    ...losses.map(([key, estimate]) => ({ path: ["summary", "losses", key], ...estimate })),
  ];
}

/** The run's counts as shares of the photons launched, and its device's figures of merit. */
export function figuresOf({ result }: Run): Figure[] {
  const { photons, errors } = result;
  if (photons === 0) return [];
  const share = (path: string[], count: number, error: number): Figure => ({
    path,
    value: count / photons,
    error: error / photons,
  });
  return [
    ...(result.summary ? deviceFigures(result.summary) : []),
    ...FATES.map((fate) => share(["fates", fate], result.fates[fate], errors.fates[fate])),
    ...Object.entries(result.facets).flatMap(([node, facets]) =>
      Object.entries(facets).flatMap(([label, counts]) =>
        (["hits", ...OUTCOMES] as const).map((key) =>
          share(["facets", node, label, key], counts[key], errors.facets[node][label][key]),
        ),
      ),
    ),
    ...Object.entries(result.recorders).map(([name, recorder]) =>
      share(["recorders", name], recorder.photons, errors.recorders[name].photons),
    ),
    ...Object.entries(result.nodes).flatMap(([node, { absorbedBy }]) =>
      Object.entries(absorbedBy).map(([name, count]) =>
        share(["nodes", node, "absorbedBy", name], count, errors.nodes[node].absorbedBy[name]),
      ),
    ),
  ];
}
