import { type Command, InvalidArgumentError } from "commander";

/** Flags that do not go together, or the like: the command exits with 2. */
export class UsageError extends Error {}

/** A parser for a flag's number, written as 2500, 2.5e3 or 2_500. */
export function numberFlag(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const digits = text.trim().replace(/(?<=\d)_(?=\d)/g, "");
    const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

export const parseCount = numberFlag("a whole number above 0", (n) => Number.isSafeInteger(n) && n > 0);
export const parseWhole = numberFlag("a whole number of 0 or more", (n) => Number.isSafeInteger(n) && n >= 0);
export const parsePositive = numberFlag("a number above 0", (n) => n > 0);
export const parseNonNegative = numberFlag("a number of 0 or more", (n) => n >= 0);

/** For a flag that may be given several times. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export interface RunFlags {
  readonly threads?: number;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly progress?: boolean;
}

/** Adds the flags of `RunFlags`. */
export function addRunOptions(command: Command): Command {
  return command
    .option("--threads <count>", "threads to use (default: all cores)", parseCount)
    .option("--json", "print the result alone on stdout, as JSON")
    .option("--progress", "show progress even where stderr is not a terminal")
    .option("-q, --quiet", "show no progress");
}
