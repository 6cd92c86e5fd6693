import { type Cell, csvChunks } from "../../io/csv.js";
import type { HistogramAxis } from "../../optics/recorder.js";
import { figuresOf } from "./figures.js";
import { type Outcome, type Run, sweptValues } from "./outcome.js";

/** The rows of all runs, each after the values of its step. */
function ofRuns({ sweep, runs }: Outcome, header: string[], rowsOf: (run: Run) => Iterable<Cell[]>): Iterable<string> {
  function* rows(): Generator<Cell[]> {
    for (const run of runs) {
      const step = sweptValues(sweep, run.settings);
      for (const row of rowsOf(run)) yield [...step, ...row];
    }
  }
  return csvChunks([...sweep, ...header], rows());
}

export function figuresCsv(outcome: Outcome): Iterable<string> {
  const byRun = new Map(
    outcome.runs.map((run) => [run, new Map(figuresOf(run).map((figure) => [JSON.stringify(figure.path), figure]))]),
  );
  const columns = [...new Map([...byRun.values()].flatMap((figures) => [...figures]))];
  const names = columns.flatMap(([, { path }]) => [path.join("."), `${path.join(".")}.error`]);
  return ofRuns(outcome, ["photons", "seed", "partial", ...names], (run) => {
    const { photons, seed, partial } = run.result;
    const figures = columns.map(([key]) => byRun.get(run)?.get(key));
    return [[photons, seed, partial, ...figures.flatMap((figure) => [figure?.value, figure?.error])]];
  });
}

function binCells(axis: HistogramAxis | undefined, bin: number): Cell[] {
  if (!axis) return [null, null, null];
  const { quantity, min, max, bins } = axis;
  // Fifteen digits hide the rounding in edges such as 0.30000000000000004.
  const edge = (index: number): number => Number(((min * (bins - index) + max * index) / bins).toPrecision(15));
  return [quantity, edge(bin), edge(bin + 1)];
}

export function histogramsCsv(outcome: Outcome): Iterable<string> {
  const header = [
    "recorder",
    "histogram",
    "quantity",
    "from",
    "to",
    "quantity2",
    "from2",
    "to2",
    "count",
    "error",
    "share",
  ];
  return ofRuns(outcome, header, function* ({ result }) {
    for (const [name, { histograms }] of Object.entries(result.recorders)) {
      for (const [index, { axes, counts }] of histograms.entries()) {
        const errors = result.errors.recorders[name].histograms[index].counts;
        const inner = axes.at(1)?.bins ?? 1;
        for (const [bin, count] of counts.entries()) {
          const place = [...binCells(axes[0], Math.floor(bin / inner)), ...binCells(axes.at(1), bin % inner)];
          yield [name, index, ...place, count, errors[bin], count / Math.max(result.photons, 1)];
        }
      }
    }
  });
}

export function pathsCsv(outcome: Outcome): Iterable<string> {
  const header = "photon,fate,step,event,x,y,z,dx,dy,dz,wavelength,duration,node,facet,component".split(",");
  return ofRuns(outcome, header, function* ({ result }) {
    for (const { photon, fate, events, omittedEvents } of result.paths) {
      for (const [index, entry] of events.entries()) {
        const { event, position, direction, wavelength, duration, node, facet, component } = entry;
        const step = index === events.length - 1 ? index + omittedEvents : index;
        yield [photon, fate, step, event, ...position, ...direction, wavelength, duration, node, facet, component];
      }
    }
  });
}
