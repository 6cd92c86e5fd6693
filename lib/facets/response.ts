import { Spectrum } from "../optics/spectrum.js";
import { checkOptions, finite, inRange, invalid, listOf } from "../validate.js";

/** A row of `values` per angle (radians), a column per wavelength (nm). Bilinear, and held at its edges. */
export interface ResponseTable {
  readonly angles: ArrayLike<number>;
  readonly wavelengths: ArrayLike<number>;
  readonly values: ArrayLike<ArrayLike<number>>;
}

export type ResponseFunction = (angle: number, wavelength: number) => number;

/** A share from 0 to 1 that may depend on the angle to the normal and on the wavelength. */
export type Response = number | Spectrum | ResponseTable | ResponseFunction;

export const share = (name: string, value: unknown): number => inRange(name, value, 0, 1);

function ascending(name: string, value: unknown): readonly number[] {
  const axis = listOf(name, value, finite);
  if (axis.length === 0 || axis.some((entry, i) => i > 0 && entry <= axis[i - 1])) {
    throw invalid(name, "numbers in ascending order", value);
  }
  return axis;
}

function checkTable(name: string, table: ResponseTable): ResponseTable {
  checkOptions(name, table, ["angles", "wavelengths", "values"]);
  const angles = ascending(`${name}.angles`, table.angles);
  // The slack admits a right angle that was rounded up, such as 1.571 or 1.6.
  if (angles[0] < 0 || angles[angles.length - 1] > 1.6) {
    throw invalid(`${name}.angles`, "radians from 0 to pi / 2", table.angles);
  }
  const wavelengths = ascending(`${name}.wavelengths`, table.wavelengths);
  const values = listOf(`${name}.values`, table.values, (rowName, row) => {
    const entries = listOf(rowName, row, share);
    if (entries.length !== wavelengths.length)
      throw invalid(rowName, `${wavelengths.length} values, one per wavelength`, row);
    return entries;
  });
  if (values.length !== angles.length) throw invalid(`${name}.values`, `${angles.length} rows, one per angle`, values);
  return Object.freeze({ angles, wavelengths, values });
}

/** Spectra and functions are checked when traced, where the error can name the facet. */
export function checkResponse(name: string, value: unknown): Response {
  if (typeof value === "function" || value instanceof Spectrum) return value as Response;
  if (typeof value === "number") return share(name, value);
  if (typeof value === "object" && value !== null && "values" in value && !Array.isArray(value)) {
    return checkTable(name, value as ResponseTable);
  }
  throw invalid(name, "a number, a Spectrum, a table { angles, wavelengths, values } or a function", value);
}

/** Shares may exceed 1 by this much in sum: the rounding of decimal fractions. Also in native/transport/kinds.hpp. */
export const SHARE_SLACK = 1e-9;

export function checkConstantSum(name: string, responses: readonly (Response | undefined)[]): void {
  const sum = responses.reduce<number>((total, entry) => total + (typeof entry === "number" ? entry : 0), 0);
  if (sum > 1 + SHARE_SLACK) throw invalid(name, "a sum of 1 at most", sum);
}
