/** Stopping at a requested relative error. */
import { messageOf, RayfacetError } from "../errors.js";
import { checkOptions, invalid, positive } from "../validate.js";
import type { Tallies } from "./result.js";

export interface TargetError {
  /** The standard error to reach, as a share of the figure. */
  target: number;
  /** Picks one figure, such as `(tallies) => tallies.facets.plate.cell.collected`. It is also used on the errors. */
  of: (tallies: Tallies) => number | null;
}

/** Enough for a first estimate of an error to mean something. */
export const FIRST_CHECKPOINT = 10_000;

function checkShare(name: string, value: number): number {
  if (positive(name, value) < 1) return value;
  throw invalid(name, "a share below 1, such as 0.01 for 1%,", value);
}

export function checkTargetError(value: number | TargetError): Partial<TargetError> & { target: number } {
  if (typeof value !== "object") return { target: checkShare("relativeError", value) };
  checkOptions("relativeError", value, ["target", "of"]);
  if (typeof value.of !== "function") throw invalid("relativeError.of", "a function", value.of);
  return { target: checkShare("relativeError.target", value.target), of: value.of };
}

function pick(of: TargetError["of"], tallies: Tallies): number {
  let figure: unknown;
  try {
    figure = of(tallies);
  } catch (cause) {
    throw new RayfacetError("USER_FUNCTION_FAILED", `relativeError.of threw: ${messageOf(cause)}`, { cause });
  }
  if (typeof figure === "number" || figure === null) return figure ?? 0;
  throw invalid("the result of relativeError.of", "a number", figure);
}

function mainFigures({ fates, recorders }: Tallies): number[] {
  return [fates.collected, ...Object.values(recorders).map(({ photons }) => photons)];
}

/**
 * Of the chosen figure. By default the worst among the collected photons and the recorders' photons, or among the
 * fates where all those are 0. A chosen figure of 0 has no relative error yet, which counts as infinite.
 */
export function relativeErrorOf(tallies: Tallies & { errors: Tallies }, of: TargetError["of"] | undefined): number {
  if (of) {
    const figure = pick(of, tallies);
    return figure === 0 ? Infinity : pick(of, tallies.errors) / Math.abs(figure);
  }
  const figuresOf = mainFigures(tallies).some((figure) => figure > 0)
    ? mainFigures
    : ({ fates }: Tallies) => Object.values(fates);
  const errors = figuresOf(tallies.errors);
  return figuresOf(tallies).reduce((worst, figure, i) => (figure > 0 ? Math.max(worst, errors[i] / figure) : worst), 0);
}

/** Depends on counts alone, so that the stopping point is the same on any machine. */
export function nextCheckpoint(photons: number, error: number, target: number): number {
  const growth = 1.02 * (error / target) ** 2;
  return Math.ceil(photons * Math.min(Math.max(growth, 1.05), 16));
}
