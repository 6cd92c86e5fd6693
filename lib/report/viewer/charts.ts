import * as Plot from "@observablehq/plot";
import type { Cell } from "../../io/csv-line.js";
import { categoryColour } from "../categories.js";
import { formatMeasured, formatNumber } from "../format.js";
import type { BarChart, BinnedAxis, Chart, CurveChart, HeatMap, HistogramChart } from "../page.js";
import { card } from "./card.js";
import { colouring } from "./colour-scale.js";
import { element, swatch } from "./dom.js";

interface Drawing {
  draw: (width: number) => Element[];
  rows: () => Cell[][];
}

const ACCENT = categoryColour(0);
/** Beyond this many bins, bars are thinner than a pixel and are drawn as one area. */
const MOST_BARS = 300;
const MOST_ERROR_BARS = 120;
/** Keeps the darkest colours visible on the dark theme, and the lightest on the light one. */
const BAR_EDGE = { stroke: "currentColor", strokeOpacity: 0.25, strokeWidth: 0.5 };
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });
/** Of a digit, in pixels, in the widest of the usual fonts. */
const CHARACTER_WIDTH = 7.7;
const FRAME = { height: 290, marginLeft: 56, marginBottom: 42, marginTop: 28, style: { fontSize: "12px" } };

const xAxis = (label: string, width: number): Plot.ScaleOptions => ({
  label,
  labelAnchor: "center",
  labelArrow: "none",
  labelOffset: 37,
  ticks: width / 90,
});
const yAxis = (label: string): Plot.ScaleOptions => ({ label, labelArrow: "none", grid: true });

function edge({ min, max, bins, log }: BinnedAxis, index: number): number {
  return log ? min * (max / min) ** (index / bins) : min + ((max - min) * index) / bins;
}

const edgeNames = ({ label }: BinnedAxis): string[] => [`${label} from`, `${label} to`];

function barChart({ label, bars }: BarChart): Drawing {
  type Bar = (typeof bars)[number];
  const top = ({ value, error }: Bar): number => value + error;
  const caption = (bar: Bar): string => formatMeasured(bar).filter(Boolean).join(" ± ");
  const roomFor = (texts: string[]): number => CHARACTER_WIDTH * Math.max(0, ...texts.map(({ length }) => length));
  const marginRight = 8 + roomFor(bars.map(caption));
  return {
    rows: () => [["Name", label, "Error"], ...bars.map(({ name, value, error }) => [name, value, error])],
    draw: (width) => {
      const marginLeft = Math.min(20 + roomFor(bars.map(({ name }) => name)), 0.4 * width);
      return [
        Plot.plot({
          ...FRAME,
          ...{ width, height: 50 + 32 * bars.length, marginLeft, marginRight, marginTop: 4 },
          x: { ...xAxis(label, width - marginLeft), grid: true },
          y: { domain: bars.map(({ name }) => name), padding: 0.25 },
          marks: [
            Plot.axisY({ label: null, tickSize: 0, lineWidth: (marginLeft - 12) / 13.5 }),
            Plot.barX(bars, { x: "value", y: "name", fill: ACCENT }),
            Plot.ruleY(bars, { y: "name", x1: ({ value, error }: Bar) => value - error, x2: top, strokeWidth: 1.5 }),
            Plot.text(bars, { x: top, y: "name", text: caption, textAnchor: "start", dx: 6 }),
            Plot.ruleX([0]),
          ],
        }),
      ];
    },
  };
}

function histogram({ x, label, counts, errors, scale }: HistogramChart): Drawing {
  const colour = scale ? colouring(scale) : () => ACCENT;
  const bins = counts.map((count, i) => {
    const [from, to, middle, error] = [edge(x, i), edge(x, i + 1), edge(x, i + 0.5), errors?.[i] ?? 0];
    return { from, to, middle, count, error, low: count - error, high: count + error };
  });
  type Bin = (typeof bins)[number];
  const title = ({ from, to, count }: Bin): string =>
    `${formatNumber(from)} to ${formatNumber(to)}: ${formatNumber(count)}`;
  return {
    rows: () => [
      [...edgeNames(x), label, ...(errors ? ["Error"] : [])],
      ...bins.map(({ from, to, count, error }) => [from, to, count, ...(errors ? [error] : [])]),
    ],
    draw: (width) => [
      Plot.plot({
        ...FRAME,
        width,
        x: { ...xAxis(x.label, width), type: x.log ? "log" : "linear", domain: [x.min, x.max] },
        y: {
          ...yAxis(label),
          tickFormat: (count: number) => COMPACT.format(count),
          domain: counts.some(Boolean) ? undefined : [0, 1],
        },
        color: { type: "identity" },
        marks: [
          bins.length > MOST_BARS
            ? Plot.areaY(bins, { x: "middle", y: "count", curve: "step", fill: ACCENT })
            : Plot.rectY(bins, {
                x1: "from",
                x2: "to",
                y: "count",
                fill: (bin: Bin) => colour(bin.middle),
                title,
                ...BAR_EDGE,
              }),
          errors && bins.length <= MOST_ERROR_BARS ? Plot.ruleX(bins, { x: "middle", y1: "low", y2: "high" }) : null,
          Plot.ruleY([0]),
        ],
      }),
    ],
  };
}

function heatMap({ x, y, counts, isSpatial }: HeatMap): Drawing {
  const byRows = counts.map((_, at) => counts[(at % x.bins) * y.bins + Math.floor(at / x.bins)]);
  const highest = counts.reduce((a, b) => Math.max(a, b), 1);
  const bounds = { x1: x.min, x2: x.max, y1: y.min, y2: y.max };
  return {
    rows: () => [
      [...edgeNames(x), ...edgeNames(y), "Photons"],
      ...Array.from(counts, (count, at) => {
        const [i, j] = [Math.floor(at / y.bins), at % y.bins];
        return [edge(x, i), edge(x, i + 1), edge(y, j), edge(y, j + 1), count];
      }),
    ],
    draw: (available) => {
      const [across, down] = [FRAME.marginLeft + 20, FRAME.marginTop + FRAME.marginBottom];
      // True proportions, short of a strip too thin to read.
      const ratio = isSpatial ? Math.min(Math.max((y.max - y.min) / (x.max - x.min), 0.2), 2) : 0.6;
      const inner = Math.min(available - across, 300 / ratio);
      const plot = Plot.plot({
        ...FRAME,
        ...{ width: inner + across, height: inner * ratio + down },
        x: xAxis(x.label, inner),
        y: { ...yAxis(y.label), grid: false },
        color: { scheme: "viridis", domain: [0, highest], label: "Photons per bin" },
        marks: [Plot.raster(byRows, { ...bounds, width: x.bins, height: y.bins, imageRendering: "pixelated" })],
      });
      return [plot, plot.legend("color", { marginLeft: FRAME.marginLeft, width: 280, ticks: 4 }) ?? []].flat();
    },
  };
}

function curves({ xLabel, yLabel, series: all, mostDrawn }: CurveChart): Drawing {
  const series = all.slice(0, mostDrawn);
  const points = series.flatMap(({ name, points }, i) =>
    points.map(({ x, value, error }) => ({ name, x, value, error, colour: categoryColour(i) })),
  );
  type Point = (typeof points)[number];
  const measured = points.filter(({ error }) => error !== undefined);
  const numbers = [...new Set(points.map(({ x }) => x))].filter((x) => typeof x === "number").sort((a, b) => a - b);
  const isNamed = numbers.length === 0;
  // Dye loadings are usually swept in decades.
  const isLog =
    measured.length > 0 && numbers.length > 2 && numbers[0] > 0 && numbers[numbers.length - 1] >= 50 * numbers[0];
  const title = ({ name, x, value, error = 0 }: Point): string =>
    `${name} at ${x}: ${formatMeasured({ value, error }).filter(Boolean).join(" ± ")}`;
  const reach = (sign: number) => (point: Point) => point.value + sign * (point.error ?? 0);
  const place = { x: "x", stroke: "colour" };
  return {
    rows: () => [
      ["Series", xLabel, yLabel, ...(measured.length > 0 ? ["Error"] : [])],
      ...all.flatMap(({ name, points }) =>
        points.map(({ x, value, error }) => [name, x, value, ...(error === undefined ? [] : [error])]),
      ),
    ],
    draw: (width) => [
      Plot.plot({
        ...FRAME,
        width,
        x: isNamed
          ? { ...xAxis(xLabel, width), ticks: undefined, type: "point", domain: new Set(points.map(({ x }) => x)) }
          : { ...xAxis(xLabel, width), type: isLog ? "log" : "linear", inset: measured.length > 0 ? 12 : 0 },
        y: { ...yAxis(yLabel), zero: true, nice: true },
        color: { type: "identity" },
        marks: [
          Plot.ruleY([0]),
          isNamed ? null : Plot.line(points, { ...place, y: "value", z: "name", sort: "x" }),
          Plot.link(measured, { ...place, y1: reach(-1), y2: reach(1), marker: "tick", strokeWidth: 1.5 }),
          Plot.dot(measured, { x: "x", y: "value", fill: "colour", r: 2.5, title }),
        ],
      }),
      element("div", "key", ...series.map(({ name }, i) => element("span", "", swatch(categoryColour(i)), name))),
    ],
  };
}

function drawingOf(chart: Chart): Drawing {
  if (chart.type === "bars") return barChart(chart);
  if (chart.type === "histogram") return histogram(chart);
  return chart.type === "heat-map" ? heatMap(chart) : curves(chart);
}

/** Drawn afresh at each width, so that text keeps its size on a phone. */
export function chartCard(chart: Chart): HTMLElement {
  const { draw, rows } = drawingOf(chart);
  const holder = element("div", "chart");
  let drawnWidth = 0;
  new ResizeObserver(() =>
    requestAnimationFrame(() => {
      if (holder.clientWidth !== drawnWidth) holder.replaceChildren(...draw((drawnWidth = holder.clientWidth)));
    }),
  ).observe(holder);
  return card(chart.title, "note" in chart ? chart.note : undefined, rows, holder);
}
