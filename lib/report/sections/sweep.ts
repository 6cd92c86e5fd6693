import type { DeviceSummary } from "../../devices/summary.js";
import { FATES } from "../../trace/result.js";
import type { SweepReport } from "../content.js";
import { formatNumber, inWords } from "../format.js";
import type { CurveChart, Measured, Section, Table } from "../page.js";
import { concentratorSummary, inPercent, losses, PERCENT_OF_INCIDENT } from "./device.js";
import { withContent } from "./prune.js";
import { PERCENT_OF_LAUNCHED, percentOf } from "./result.js";

type Sweep = SweepReport["sweep"];
type Run = Sweep["runs"][number];
type Measure = (run: Run) => [name: string, value: Measured][];

const MOST_CURVES = 12;

const fates: Measure = ({ result }) =>
  FATES.map((fate) => [inWords(fate), percentOf(result, result.fates[fate], result.errors.fates[fate])]);

const recorders: Measure = ({ result }) =>
  Object.entries(result.recorders).map(([name, { photons }]) => [
    name,
    percentOf(result, photons, result.errors.recorders[name].photons),
  ]);

const facets =
  (count: "hits" | "collected"): Measure =>
  ({ result }) =>
    Object.entries(result.facets).flatMap(([node, labels]) =>
      Object.entries(labels).map(([label, tally]): [string, Measured] => [
        `${node}: ${label}`,
        percentOf(result, tally[count], result.errors.facets[node][label][count]),
      ]),
    );

/** A curve for each name that is ever above zero; where there are too many to tell apart, the highest. */
function curves({ parameter, runs }: Sweep, title: string, yLabel: string, measure: Measure): CurveChart {
  const isNumeric = runs.every(({ value }) => typeof value === "number");
  const byName = new Map<string, CurveChart["series"][number]["points"]>();
  for (const run of runs) {
    for (const [quantity, measured] of measure(run)) {
      const name = run.series === undefined ? quantity : `${quantity}, ${run.series}`;
      const point = { x: isNumeric ? run.value : String(run.value), ...measured };
      if (!byName.get(name)?.push(point)) byName.set(name, [point]);
    }
  }
  const peak = ({ points }: CurveChart["series"][number]): number => Math.max(...points.map(({ value }) => value));
  const all = [...byName].map(([name, points]) => ({ name, points })).filter((series) => peak(series) > 0);
  const isCut = all.length > MOST_CURVES;
  const series = isCut ? all.sort((a, b) => peak(b) - peak(a)) : all;
  const note = isCut ? `The highest ${MOST_CURVES} of ${formatNumber(all.length)}. The CSV holds them all.` : "";
  return { type: "curves", title, note, xLabel: parameter, yLabel, series, mostDrawn: MOST_CURVES };
}

function runTable({ parameter, runs }: Sweep): Table {
  const hasSeries = runs.some(({ series }) => series !== undefined);
  const met = FATES.filter((fate) => runs.some(({ result }) => result.fates[fate] > 0));
  return {
    type: "table",
    title: "Runs",
    columns: [
      parameter,
      ...(hasSeries ? ["Series"] : []),
      "Photons",
      "Seed",
      ...met.map((fate) => `${inWords(fate)} (%)`),
    ],
    rows: runs.map(({ value, series, result }) => [
      value,
      ...(hasSeries ? [series ?? null] : []),
      result.photons,
      String(result.seed),
      ...met.map((fate) => percentOf(result, result.fates[fate], result.errors.fates[fate])),
    ]),
  };
}

function concentratorCurves({ sweep, device }: SweepReport): CurveChart[] {
  const summaries = new Map(sweep.runs.map((run) => [run, concentratorSummary(run.scene, run.result, device)]));
  const of =
    (measure: (summary: DeviceSummary) => [string, Measured | null][]): Measure =>
    (run) => {
      const summary = summaries.get(run);
      return summary ? measure(summary).filter((entry): entry is [string, Measured] => entry[1] !== null) : [];
    };
  const efficiencies = of(({ externalEfficiency: external, internalEfficiency: internal }) => [
    ["external", external && inPercent(external)],
    ["internal", internal && inPercent(internal)],
  ]);
  const concentration = of(({ concentrationFactor }) => [["concentration factor", concentrationFactor]]);
  return [
    curves(sweep, "Efficiency", "Collected (%)", efficiencies),
    curves(sweep, "Concentration", "Concentration factor", concentration),
    curves(sweep, "Where the incident light goes", PERCENT_OF_INCIDENT, of(losses)),
  ];
}

export function sweepSections(content: SweepReport): Section[] {
  const { sweep } = content;
  const blocks = [
    curves(sweep, "Fates of the photons", PERCENT_OF_LAUNCHED, fates),
    curves(sweep, "Collected by each facet", PERCENT_OF_LAUNCHED, facets("collected")),
    curves(sweep, "Hits on each facet", "Hits per 100 launched photons", facets("hits")),
    curves(sweep, "Recorders", PERCENT_OF_LAUNCHED, recorders),
    runTable(sweep),
  ];
  return withContent([
    { title: "Concentrator", blocks: concentratorCurves(content) },
    { title: "Tallies", blocks },
  ]);
}
