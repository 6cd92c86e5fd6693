import type { Measured } from "./page.js";

/** Whole numbers keep every digit; others keep `digits` significant ones, and all before the point. */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return Number(value.toPrecision(digits)).toExponential();
  if (Number.isInteger(value) || size >= 10 ** digits) return Math.round(value + 0).toLocaleString("en-US");
  return value.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

/** Two digits of the error, and the value to the same place. */
export function formatMeasured({ value, error }: Measured): [value: string, error: string] {
  if (!(error > 0)) return [formatNumber(value), ""];
  const places = Math.max(0, 1 - Math.floor(Math.log10(error)));
  if (places > 8) return [formatNumber(value, 6), formatNumber(error, 2)];
  const options = { minimumFractionDigits: places, maximumFractionDigits: places };
  return [value.toLocaleString("en-US", options), error.toLocaleString("en-US", options)];
}

export const formatVector = (vector: ArrayLike<number>, separator = ", "): string =>
  Array.from(vector, (part) => formatNumber(part).replaceAll(",", "")).join(separator);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatNumber(count)} ${count === 1 ? one : many}`;

/** "absorbedAtSurface" and "solar-cell" as plain words. */
export const inWords = (name: string): string =>
  name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replaceAll("-", " ");

export function shortList(names: readonly string[], most = 6): string {
  const rest = names.length > most ? ` and ${formatNumber(names.length - most)} more` : "";
  return names.slice(0, most).join(", ") + rest;
}
