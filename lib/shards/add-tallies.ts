import type { Tallies, TraceResult } from "../trace/result.js";
import { errorOfSum } from "../trace/statistics.js";
import { talliesOf } from "./check-result.js";

/** One place in the tallies of one shard. */
interface Sample<T> {
  readonly value: T;
  readonly error: T;
  /** How many photons it was summed over. */
  readonly photons: number;
}

type Samples<T> = readonly Sample<T>[];
type Total<T> = Omit<Sample<T>, "photons">;

function field<T, K extends keyof T>(samples: Samples<T>, key: K): Samples<T[K]> {
  return samples.map(({ value, error, photons }) => ({ value: value[key], error: error[key], photons }));
}

/** The sum of squares behind a count's error is a whole number, so rounding recovers it and the total is exact. */
function addCounts(samples: Samples<number>): Total<number> {
  let [sum, squares, photons] = [0, 0, 0];
  for (const sample of samples) {
    if (sample.photons === 0) continue;
    sum += sample.value;
    squares += Math.round(sample.error ** 2 + sample.value ** 2 / sample.photons);
    photons += sample.photons;
  }
  return { value: sum, error: errorOfSum(sum, squares, photons) };
}

/** The variance within the shards, and that between them (Chan, Golub and LeVeque's pairwise update). */
function poolMeans(samples: Samples<number | null>): Total<number | null> {
  const present = samples.filter((sample): sample is Sample<number> => sample.value !== null && sample.photons > 0);
  if (present.length <= 1) return present.at(0) ?? samples[0];
  const total = (term: (sample: Sample<number>) => number): number =>
    present.reduce((sum, each) => sum + term(each), 0);
  const photons = total((sample) => sample.photons);
  // Measured from the first, so that equal means give exactly that mean.
  const origin = present[0].value;
  const mean = origin + total((sample) => sample.photons * (sample.value - origin)) / photons;
  const spread = total((sample) => (sample.photons * sample.error) ** 2 + sample.photons * (sample.value - mean) ** 2);
  return { value: mean, error: errorOfSum(mean * photons, spread + mean ** 2 * photons, photons) / photons };
}

/** Totals each field of an object by its rule, and any field without one as counts. */
function byField<T extends object>(
  samples: Samples<T>,
  ruleOf: (key: keyof T) => Total<unknown> | undefined = () => undefined,
): Total<T> {
  const keys = Object.keys(samples[0].value) as (keyof T)[];
  const totals = keys.map((key) => [key, ruleOf(key) ?? addAll(field(samples, key))] as const);
  const side = (name: "value" | "error"): T =>
    (Array.isArray(samples[0].value)
      ? totals.map(([, total]) => total[name])
      : Object.fromEntries(totals.map(([key, total]) => [key, total[name]]))) as T;
  return { value: side("value"), error: side("error") };
}

function addAll(samples: Samples<unknown>): Total<unknown> {
  return typeof samples[0].value === "number"
    ? addCounts(samples as Samples<number>)
    : byField(samples as Samples<object>);
}

function addBins(samples: Samples<number[]>): Total<number[]> {
  const total = { value: new Array<number>(), error: new Array<number>() };
  for (let bin = 0; bin < samples[0].value.length; bin++) {
    ({ value: total.value[bin], error: total.error[bin] } = addCounts(field(samples, bin)));
  }
  return total;
}

function addRecorder(samples: Samples<Tallies["recorders"][string]>): Total<unknown> {
  // A recorder's means are over the photons that it saw.
  const means = field(
    samples.map((sample) => ({ ...sample, photons: sample.value.photons })),
    "mean",
  );
  const histograms = field(samples, "histograms");
  const addHistogram = (index: number): Total<unknown> => {
    const histogram = field(histograms, index);
    return byField(histogram, (key) => {
      if (key === "axes") return structuredClone(field(histogram, key)[0]);
      return key === "counts" ? addBins(field(histogram, key)) : undefined;
    });
  };
  return byField(samples, (key) => {
    if (key === "mean") return byField(means, (quantity) => poolMeans(field(means, quantity)));
    return key === "histograms" ? byField(histograms, (index) => addHistogram(Number(index))) : undefined;
  });
}

function addNode(samples: Samples<Tallies["nodes"][string]>): Total<unknown> {
  return byField(samples, (key) => (key === "pathLength" ? poolMeans(field(samples, key)) : undefined));
}

/** The tallies and errors of one run over the photons of all the results, which have one shape. */
export function addTallies(results: readonly TraceResult[]): Tallies & { errors: Tallies } {
  const samples = results.map((result) => ({
    value: talliesOf(result),
    error: result.errors,
    photons: result.photons,
  }));
  const [nodes, recorders] = [field(samples, "nodes"), field(samples, "recorders")];
  const { value, error } = byField<Tallies>(samples, (key) => {
    if (key === "nodes") return byField(nodes, (name) => addNode(field(nodes, name)));
    return key === "recorders" ? byField(recorders, (name) => addRecorder(field(recorders, name))) : undefined;
  });
  return { ...value, errors: error };
}
