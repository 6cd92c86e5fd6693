import { inspect } from "node:util";
import { closest, distance } from "fastest-levenshtein";
import { type ErrorCode, RayfacetError } from "./errors.js";
import { frozen, length, normalize, type Vec3 } from "./vector.js";

/** Such an array looks empty, and would otherwise pass for a batch of nothing. */
export function wasTransferred(value: unknown): boolean {
  if (!ArrayBuffer.isView(value) || value instanceof DataView || value.byteLength > 0) return false;
  try {
    (value as Uint8Array).at(0);
    return false;
  } catch {
    return true;
  }
}

/** A short, single-line picture of any value, for messages. */
export function describe(value: unknown): string {
  if (wasTransferred(value)) return "an array whose buffer has been transferred";
  const text = inspect(value, { depth: 1, maxArrayLength: 6, maxStringLength: 60, breakLength: Infinity });
  return text.length > 120 ? `${text.slice(0, 117)}...` : text;
}

/** The one form of argument error: what was expected, for which parameter, and what arrived. */
export function invalid(name: string, expected: string, value: unknown, code?: ErrorCode): RayfacetError {
  return new RayfacetError(code ?? "INVALID_ARGUMENT", `Expected ${expected} for ${name}, got ${describe(value)}`);
}

/** ` Did you mean "x"?` where a known word is close to `word`, otherwise nothing. */
export function suggestion(word: string, known: readonly string[]): string {
  if (known.length === 0 || word.length > 200) return "";
  const nearest = closest(word, known);
  return distance(word, nearest) <= Math.max(2, word.length / 3) ? ` Did you mean "${nearest}"?` : "";
}

/** Refuses unknown keys, since a misspelt option would otherwise be ignored silently. */
export function checkOptions(name: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw invalid(name, "an object", value);
  for (const key of Object.keys(value)) {
    if (known.includes(key)) continue;
    const hint = `${suggestion(key, known)} Known options: ${known.join(", ") || "none"}`;
    throw new RayfacetError("INVALID_ARGUMENT", `Unknown option "${key}" for ${name}.${hint}`);
  }
}

export function finite(name: string, value: unknown): number {
  if (typeof value !== "number" || !Number.isFinite(value)) throw invalid(name, "a finite number", value);
  return value;
}

export function positive(name: string, value: unknown): number {
  if (typeof value !== "number" || !(value > 0 && value < Infinity)) throw invalid(name, "a number above 0", value);
  return value;
}

export function nonNegative(name: string, value: unknown): number {
  if (typeof value !== "number" || !(value >= 0 && value < Infinity)) {
    throw invalid(name, "a number of 0 or more", value);
  }
  return value;
}

export function inRange(name: string, value: unknown, min: number, max: number): number {
  if (typeof value !== "number" || !(value >= min && value <= max)) {
    throw invalid(name, `a number from ${min} to ${max}`, value);
  }
  return value;
}

export function integer(name: string, value: unknown, min: number, max = Number.MAX_SAFE_INTEGER): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < min || value > max) {
    throw invalid(name, `a whole number from ${min} to ${max}`, value);
  }
  return value;
}

export function boolean(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw invalid(name, "true or false", value);
  return value;
}

export function text(name: string, value: unknown): string {
  if (typeof value !== "string" || value === "") throw invalid(name, "a non-empty string", value);
  return value;
}

export function callable<T>(name: string, value: T): T {
  if (typeof value !== "function") throw invalid(name, "a function", value);
  return value;
}

export function oneOf<const T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) throw invalid(name, `one of ${choices.map((c) => `"${c}"`).join(", ")}`, value);
  return value as T;
}

export function instance<T>(name: string, value: unknown, type: abstract new (...args: never[]) => T): T {
  if (!(value instanceof type)) throw invalid(name, `a ${type.name}`, value);
  return value;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView) && !wasTransferred(value));
}

/** A frozen copy of an array, each entry passed through `check`. */
export function listOf<T>(name: string, value: unknown, check: (name: string, entry: unknown) => T): readonly T[] {
  if (!isList(value)) throw invalid(name, "an array", value);
  return Object.freeze(Array.from(value, (entry, index) => check(`${name}[${index}]`, entry)));
}

export function vector(name: string, value: unknown): Vec3 {
  if (!isList(value) || value.length !== 3 || !Array.from(value).every(Number.isFinite)) {
    throw invalid(name, "three finite numbers", value);
  }
  return frozen(value as Vec3);
}

export function unitVector(name: string, value: unknown): Vec3 {
  const given = vector(name, value);
  if (length(given) === 0) throw invalid(name, "a vector that is not zero", value);
  // A unit vector keeps its bits, so that a copy of a model traces exactly as the model does.
  return Math.abs(length(given) - 1) <= 4 * Number.EPSILON ? given : frozen(normalize(given));
}

export function withinLimit(what: string, count: number, limit: number): void {
  if (count > limit) throw new RayfacetError("LIMIT_EXCEEDED", `Too many ${what}: ${count}; the limit is ${limit}`);
}

/** The first name that occurs twice. */
export function firstRepeat(names: Iterable<string>): string | undefined {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) return name;
    seen.add(name);
  }
  return undefined;
}
