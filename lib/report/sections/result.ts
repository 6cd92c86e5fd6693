import type { HistogramAxis, Quantity } from "../../optics/recorder.js";
import { FATES, type Histogram, OUTCOMES, type TraceResult } from "../../trace/result.js";
import { wavelengthScale } from "../colours.js";
import type { SceneReport } from "../content.js";
import { counted, inWords } from "../format.js";
import type { BarChart, BinnedAxis, Chart, Measured, Section, Table } from "../page.js";
import { concentratorSummary, figuresOfMerit, lossChart } from "./device.js";
import { withContent } from "./prune.js";

export const PERCENT_OF_LAUNCHED = "% of launched photons";

/** How a quantity is shown: its name, its unit, and that unit's number for one of the result's. */
function display(quantity: Quantity, lengthUnit: string): { label: string; factor: number } {
  if (quantity === "wavelength") return { label: "Wavelength (nm)", factor: 1 };
  if (quantity === "angle") return { label: "Angle of incidence (°)", factor: 180 / Math.PI };
  if (quantity === "duration") return { label: "Time (ns)", factor: 1e9 };
  return { label: `${quantity === "pathLength" ? "Path length" : quantity} (${lengthUnit})`, factor: 1 };
}

const scaled = (value: number, error: number, factor: number): Measured => ({
  value: value * factor,
  error: error * factor,
});

export const percentOf = ({ photons }: TraceResult, count: number, error: number): Measured =>
  scaled(count, error, 100 / (photons || 1));

function fateChart(result: TraceResult): BarChart {
  const bars = FATES.filter((fate) => result.fates[fate] > 0).map((fate) => ({
    name: inWords(fate),
    ...percentOf(result, result.fates[fate], result.errors.fates[fate]),
  }));
  return { type: "bars", title: "Fates of the photons", label: PERCENT_OF_LAUNCHED, bars };
}

function facetTable(result: TraceResult): Table {
  const counts = ["hits", ...OUTCOMES] as const;
  return {
    type: "table",
    title: "Facets",
    note: "Events per 100 launched photons. A photon can hit a facet many times.",
    columns: ["Node", "Facet", "Hits", "Reflected", "Entered", "Escaped", "Absorbed", "Collected", "Hits from inside"],
    rows: Object.entries(result.facets).flatMap(([node, facets]) =>
      Object.entries(facets).map(([label, tally]) => {
        const error = result.errors.facets[node][label];
        const cells = counts.map((count) => percentOf(result, tally[count], error[count]));
        return [node, label, ...cells, percentOf(result, tally.fromInside.hits, error.fromInside.hits)];
      }),
    ),
  };
}

function recorderTable(result: TraceResult, lengthUnit: string): Table {
  const means = ["wavelength", "angle", "duration", "pathLength"] as const;
  const shown = means.map((quantity) => display(quantity, lengthUnit));
  return {
    type: "table",
    title: "Recorders",
    note: "Each photon counts once. The last four columns are means at its first event.",
    columns: ["Recorder", "Photons", "% of launched", "Crossings", ...shown.map(({ label }) => label)],
    rows: Object.entries(result.recorders).map(([name, { photons, crossings, mean }]) => {
      const error = result.errors.recorders[name];
      const cells = means.map((quantity, i) => {
        const value = mean[quantity];
        return value === null ? null : scaled(value, error.mean[quantity] ?? 0, shown[i].factor);
      });
      return [name, photons, percentOf(result, photons, error.photons), crossings, ...cells];
    }),
  };
}

function mediaTable(result: TraceResult, lengthUnit: string): Table {
  return {
    type: "table",
    title: "Media",
    columns: ["Node", `Mean path per launched photon (${lengthUnit})`, "Component", "Ended there (% of launched)"],
    rows: Object.entries(result.nodes).flatMap(([node, { pathLength, absorbedBy }]) => {
      const error = result.errors.nodes[node];
      const path = scaled(pathLength, error.pathLength, 1);
      const components = Object.entries(absorbedBy);
      if (components.length === 0) return [[node, path, null, null]];
      return components.map(([name, count], i) => {
        return [node, i === 0 ? path : null, name, percentOf(result, count, error.absorbedBy[name])];
      });
    }),
  };
}

function histogramChart(name: string, histogram: Histogram, errors: number[], lengthUnit: string): Chart {
  const { axes, counts, outside } = histogram;
  const [x, y] = axes.map(({ quantity, min, max, bins }: HistogramAxis): BinnedAxis => {
    const { label, factor } = display(quantity, lengthUnit);
    return { label, min: min * factor, max: max * factor, bins };
  });
  const title = `${name}: ${axes.map(({ quantity }) => inWords(quantity)).join(" and ")}`;
  const note = outside > 0 ? `Not shown: ${counted(outside, "photon")} beyond the axes or without the quantity.` : "";
  if (axes.length === 2) {
    const isSpatial = axes.every(({ quantity }) => ["x", "y", "z"].includes(quantity));
    return { type: "heat-map", title, note, x, y, counts: Float64Array.from(counts), isSpatial };
  }
  const isVisible = axes[0].quantity === "wavelength" && x.min >= 300 && x.max <= 900;
  const scale = isVisible ? wavelengthScale(new Float32Array()) : undefined;
  return { type: "histogram", title, note, x, label: "Photons per bin", counts, errors, scale };
}

export function resultSections({ scene, device }: SceneReport, result: TraceResult): Section[] {
  const { lengthUnit } = scene;
  const summary = concentratorSummary(scene, result, device);
  const histograms = Object.entries(result.recorders).flatMap(([name, recorder]) =>
    recorder.histograms.map((histogram, i) =>
      histogramChart(name, histogram, result.errors.recorders[name].histograms[i].counts, lengthUnit),
    ),
  );
  return withContent([
    { title: "Concentrator", blocks: summary ? [figuresOfMerit(summary, lengthUnit)] : [] },
    { title: "Loss budget", blocks: [...(summary ? [lossChart(summary)] : []), fateChart(result)] },
    {
      title: "Tallies",
      blocks: [facetTable(result), recorderTable(result, lengthUnit), mediaTable(result, lengthUnit)],
    },
    { title: "Histograms", blocks: histograms },
  ]);
}
