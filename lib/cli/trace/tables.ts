import type { DeviceSummary, Estimate } from "../../devices/summary.js";
import { FATES, OUTCOMES, type TraceResult } from "../../trace/result.js";
import { formatNumber, formatTable } from "../print.js";
import { DEVICE_FIGURES, type Figure, figuresOf } from "./figures.js";
import { type Outcome, type Run, sweptValues } from "./outcome.js";

type Row = (string | number)[];

const LIT_FROM_OUTSIDE =
  "The cells collected mostly from outside their own solid, which the concentrator's figures leave out.\n" +
  "To count that light, make each cell a facet of the solid that the light comes through.";

const words = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
const table = (header: string[], rows: Row[]): string[] => (rows.length > 0 ? [formatTable(header, rows)] : []);

/** To the digits that its error justifies: two of the error's own. */
function formatEstimate({ value, error }: Estimate, factor = 1): string {
  if (!(error > 0)) return formatNumber(value * factor, 4);
  const decimals = Math.min(Math.max(1 - Math.floor(Math.log10(error * factor)), 0), 20);
  return `${(value * factor).toFixed(decimals)} ± ${(error * factor).toFixed(decimals)}`;
}

/** Formats counts as percentages, all with the decimals that the largest possible error of one justifies. */
function percentOf(photons: number): (count: number, error: number) => string {
  const decimals = Math.max(1 - Math.floor(Math.log10(50 / Math.sqrt(photons))), 1);
  const percent = (count: number): string => ((100 * count) / photons).toFixed(decimals);
  return (count, error) => (count === 0 ? "0" : `${percent(count)} ± ${percent(error)}`);
}

function tallyTables(result: TraceResult): string[] {
  const { errors } = result;
  const percent = percentOf(result.photons);
  const fates = FATES.map((fate) => [words(fate), result.fates[fate], percent(result.fates[fate], errors.fates[fate])]);
  const components = Object.entries(result.nodes).flatMap(([node, { absorbedBy }]) =>
    Object.entries(absorbedBy).map(([name, count]) => [
      node,
      name,
      count,
      percent(count, errors.nodes[node].absorbedBy[name]),
    ]),
  );
  const facets = Object.entries(result.facets).flatMap(([node, byLabel]) =>
    Object.entries(byLabel).map(([label, counts]) => ({ node, label, counts })),
  );
  const outcomes = OUTCOMES.filter((key) => facets.some(({ counts }) => counts[key] > 0));
  const facetRows = facets.map(({ node, label, counts }) => [
    ...[node, label, counts.hits],
    ...outcomes.map((key) => percent(counts[key], errors.facets[node][label][key])),
  ]);
  const recorders = Object.entries(result.recorders).map(([name, { photons, crossings, mean }]) => [
    ...[name, photons, percent(photons, errors.recorders[name].photons), crossings],
    mean.wavelength?.toFixed(1) ?? "",
  ]);
  return [
    ...table(["Fate", "photons", "% of launched"], fates),
    ...table(["Node", "ended in", "photons", "% of launched"], components),
    ...table(["Node", "facet", "hits", ...outcomes.map((key) => `${key} %`)], facetRows),
    ...table(["Recorder", "photons", "% of launched", "crossings", "mean nm"], recorders),
  ];
}

/** A figure's heading, and the factor that gives its unit. */
function unitOf(path: readonly string[]): { heading: string; factor: number } {
  const [group, ...rest] = path;
  if (group === "recorders" || group === "facets") return { heading: `${rest.join(" ")} %`, factor: 100 };
  const heading = words(rest.join(" "));
  if (rest[0] === "shortCircuitCurrent") return { heading: "short-circuit current, mA", factor: 1000 };
  const isRatio = rest[0] === "geometricGain" || rest[0] === "concentrationFactor";
  return isRatio ? { heading, factor: 1 } : { heading: `${heading} %`, factor: 100 };
}

function deviceTables(summary: DeviceSummary): string[] {
  const figures = DEVICE_FIGURES.flatMap((key) => {
    const figure = summary[key];
    if (figure === null) return [];
    const { heading, factor } = unitOf(["summary", key]);
    return [[heading, typeof figure === "number" ? formatNumber(figure, 4) : formatEstimate(figure, factor)]];
  });
  const { incident } = summary;
  const losses = Object.entries<Estimate>({ ...summary.losses })
    .filter(([, { value }]) => value > 0)
    .map(([key, { value, error }]) => [words(key), percentOf(incident)(value * incident, error * incident)]);
  const isLitFromOutside = summary.losses && summary.losses.collectedElsewhere.value > summary.losses.collected.value;
  const notes = isLitFromOutside ? [LIT_FROM_OUTSIDE] : [];
  return [...table(["Concentrator", ""], figures), ...table(["Incident photons", "%"], losses), ...notes];
}

function isHeadline({ path, value }: Figure): boolean {
  const [group, name] = path;
  if (group === "summary") return name !== "losses";
  if (group === "facets") return value > 0 && ["collected", "escaped", "entered", "absorbed"].includes(path[3]);
  return group === "recorders" || (group === "fates" && value > 0);
}

/** A row for each step, in as many tables as it takes to fit a terminal. */
function sweepTables({ sweep, runs }: Outcome): string[] {
  const figures = runs.map((run) => new Map(figuresOf(run).map((figure) => [JSON.stringify(figure.path), figure])));
  const columns = new Map(figures.flatMap((byPath) => [...byPath].filter(([, figure]) => isHeadline(figure))));
  const build = (shown: [string, Figure][]): string =>
    formatTable(
      [...sweep, ...shown.map(([, { path }]) => unitOf(path).heading)],
      runs.map((run, step) => [
        ...sweptValues(sweep, run.settings).map(String),
        ...shown.map(([key]) => {
          const figure = figures[step].get(key);
          return figure ? formatEstimate(figure, unitOf(figure.path).factor) : "";
        }),
      ]),
    );
  const width = process.stdout.columns || 120;
  const groups: [string, Figure][][] = [];
  for (const column of columns) {
    const last = groups.at(-1);
    const fits = last?.[0][1].path[0] === column[1].path[0] && build([...last, column]).indexOf("\n") <= width;
    if (fits) last.push(column);
    else groups.push([column]);
  }
  return groups.map(build);
}

function headline({ sweep, runs, partial }: Outcome): string {
  const counts = runs.map(({ result }) => result.photons);
  const [{ result }] = runs;
  const range = [...new Set([Math.min(...counts), Math.max(...counts)])].map((count) => formatNumber(count));
  const traced = `${range.join(" to ")} photons${sweep.length > 0 ? " for each step" : ""}`;
  const note = partial ? "Partial result, stopped early: " : "";
  const shard = result.shard ? `Shard ${result.shard.index}/${result.shard.count}: ` : "";
  return `${note}${shard}${traced}, seed ${result.seed}, emission ${result.emission}. ± is one standard error.`;
}

function runTables({ result }: Run): string[] {
  if (result.photons === 0) return [];
  return [...tallyTables(result), ...(result.summary ? deviceTables(result.summary) : [])];
}

export function formatOutcome(outcome: Outcome): string {
  const tables = outcome.sweep.length > 0 ? sweepTables(outcome) : runTables(outcome.runs[0]);
  return [headline(outcome), ...tables].join("\n\n");
}
