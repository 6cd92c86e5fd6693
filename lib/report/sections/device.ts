import {
  deviceOf,
  type DeviceSummary,
  type DeviceSummaryOptions,
  type Estimate,
  type LossBudget,
  summarize,
} from "../../devices/summary.js";
import type { Scene } from "../../scene/scene.js";
import type { TraceResult } from "../../trace/result.js";
import type { BarChart, Figures, Measured } from "../page.js";

export const PERCENT_OF_INCIDENT = "% of incident photons";

const LOSS_NAMES: Record<keyof LossBudget, string> = {
  collected: "collected by the cells",
  reflected: "reflected, never entered",
  transmitted: "not absorbed",
  escaped: "emitted, then escaped",
  nonradiative: "lost in the dye",
  absorbedByHost: "absorbed by the host",
  reacted: "reacted",
  absorbedAtSurface: "absorbed at a surface",
  collectedElsewhere: "collected elsewhere",
  unfinished: "killed or leaked",
};

const times = ({ value, error }: Estimate, factor: number): Measured => ({
  value: value * factor,
  error: error * factor,
});
export const inPercent = (share: Estimate): Measured => times(share, 100);

/** Undefined for a scene that is no concentrator: it has no luminophore, and no cell collected light from inside. */
export function concentratorSummary(
  scene: Scene,
  result: TraceResult,
  options: DeviceSummaryOptions | undefined,
): DeviceSummary | undefined {
  const hasDye = scene.nodes.some(({ geometry }) =>
    geometry?.material?.components.some(({ type }) => type === "luminophore"),
  );
  const collects = Object.values(result.facets).some((facets) =>
    Object.values(facets).some(({ fromInside }) => fromInside.collected > 0),
  );
  return options !== undefined || hasDye || collects ? summarize(deviceOf(scene, result, options), result) : undefined;
}

export function losses({ losses: budget }: DeviceSummary): [name: string, percent: Measured][] {
  const keys = Object.keys(LOSS_NAMES) as (keyof LossBudget)[];
  return budget ? keys.map((key) => [LOSS_NAMES[key], inPercent(budget[key])]) : [];
}

export function lossChart(summary: DeviceSummary): BarChart {
  const bars = losses(summary).flatMap(([name, percent]) => (percent.value > 0 ? { name, ...percent } : []));
  return { type: "bars", title: "Where the incident light goes", label: PERCENT_OF_INCIDENT, bars };
}

function current(amperes: Estimate): { value: Measured; unit: string } {
  const thousands = amperes.value > 0 ? Math.min(Math.max(-Math.floor(Math.log10(amperes.value) / 3), 0), 3) : 0;
  return { value: times(amperes, 1000 ** thousands), unit: ["A", "mA", "µA", "nA"][thousands] };
}

export function figuresOfMerit(summary: DeviceSummary, lengthUnit: string): Figures {
  const { externalEfficiency: external, internalEfficiency: internal } = summary;
  const figures = [
    { label: "External efficiency", value: external && inPercent(external), unit: "%" },
    { label: "Internal efficiency", value: internal && inPercent(internal), unit: "%" },
    { label: "Geometric gain", value: summary.geometricGain },
    { label: "Concentration factor", value: summary.concentrationFactor },
    { label: "Short-circuit current", ...current(summary.shortCircuitCurrent) },
    { label: "Aperture", value: summary.apertureArea, unit: `${lengthUnit}²` },
    { label: "Cells", value: summary.cellArea, unit: `${lengthUnit}²` },
  ];
  return { type: "figures", figures: summary.cellArea > 0 ? figures.filter(({ value }) => value !== null) : [] };
}
