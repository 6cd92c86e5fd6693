import { type Scene, type Tallies, trace, type TraceOptions } from "rayfacet";

export const ALLOWED_ERRORS = 4;

export interface Check {
  quantity: string;
  reference: number;
  /** The standard error of a reference that is itself a Monte Carlo result. */
  referenceError?: number;
  /** Takes the place of the standard errors, for a reference that is only roughly known. */
  tolerance?: number;
  /** Picks a total over all photons. Given the result's `errors`, it picks that total's error. */
  total: (tallies: Tallies, photons: number) => number;
}

export interface Case {
  name: string;
  build: () => Scene;
  options: TraceOptions & { photons: number };
  checks: Check[];
}

export interface Row {
  name: string;
  quantity: string;
  value: number;
  error: number;
  reference: number;
  /** In combined standard errors or, with a `tolerance`, as it is. */
  deviation: number;
  tolerance: number | undefined;
  passed: boolean;
}

/** `effort` scales the number of photons. A case that leaks a photon fails in every row. */
export async function runCase({ name, build, options, checks }: Case, effort = 1): Promise<Row[]> {
  const result = await trace(build(), { seed: 1, ...options, photons: Math.round(options.photons * effort) });
  const { photons } = result;
  return checks.map(({ quantity, reference, referenceError = 0, tolerance, total }) => {
    const [value, error] = [total(result, photons) / photons, total(result.errors, photons) / photons];
    const deviation = (value - reference) / (tolerance === undefined ? Math.hypot(error, referenceError) : 1);
    const passed = Math.abs(deviation) <= (tolerance ?? ALLOWED_ERRORS) && result.fates.leaked === 0;
    return { name, quantity, value, error, reference, deviation, tolerance, passed };
  });
}
