import { parse } from "yaml";
import { messageOf, RayfacetError } from "../../errors.js";
import { tabulateIndex } from "../../optics/spectra/tabulate-index.js";
import { describe } from "../../validate.js";
import { malformed } from "../file-errors.js";
import { COEFFICIENTS, FORMULAS } from "./dispersion-formulas.js";
import { parseNumber } from "./numbers.js";
import type { ReadSpectrumOptions } from "./options.js";
import { ambiguous, type Series } from "./points.js";

type Entry = Partial<Record<string, unknown>> & { type: string };

const DATA_KEY = /^ {0,8}"?DATA"? ?:/m;

export function isRefractiveIndexInfo(text: string): boolean {
  return DATA_KEY.test(text) && /\btype"? ?:\s{1,9}["']?(?:tabulated|formula)/.test(text);
}

function entriesOf(file: string, text: string): Entry[] {
  // The references come first, and free text in a legacy code page need not be valid YAML. Line numbers are kept.
  const start = text.search(DATA_KEY);
  const data = text.slice(0, start).replace(/[^\n]+/g, "") + text.slice(start);
  let page: unknown;
  try {
    page = parse(data, { schema: "failsafe", logLevel: "error", uniqueKeys: true });
  } catch (error) {
    throw malformed(file, undefined, `this is not valid YAML: ${messageOf(error).split("\n")[0]}`);
  }
  const entries = (page as { DATA?: unknown } | null)?.DATA;
  const isEntry = (entry: unknown): entry is Entry => typeof (entry as Partial<Entry> | null)?.type === "string";
  if (Array.isArray(entries) && entries.every(isEntry)) return entries;
  throw malformed(file, undefined, "expected DATA to be a list of entries that each have a type");
}

function numbersIn(file: string, place: string, value: unknown): number[] {
  const words: unknown[] = typeof value === "string" ? value.trim().split(/\s+/) : [value].flat();
  const numbers = words.map((word) => (typeof word === "string" && !word.includes(",") ? parseNumber(word, ".") : NaN));
  if (numbers.every(Number.isFinite)) return numbers;
  throw malformed(file, place, `expected numbers, found ${describe(value)}`);
}

/** What an entry gives, in the order of its columns. */
function quantitiesOf({ type }: Entry): string[] {
  if (type.startsWith("formula")) return ["n"];
  return type === "tabulated nk" ? ["n", "k"] : [type.replace("tabulated ", "")];
}

function readTable(file: string, entry: Entry, wanted: string): Series {
  if (typeof entry.data !== "string") throw malformed(file, entry.type, "expected rows of numbers under data");
  const quantities = quantitiesOf(entry);
  const lines = entry.data.split("\n").filter((line) => line.trim() !== "");
  const points = lines.map((line, row) => {
    const place = `row ${row + 1} of ${entry.type}`;
    const [x, ...values] = numbersIn(file, place, line);
    if (values.length === quantities.length) return { x, y: values[quantities.indexOf(wanted)], place };
    throw malformed(file, place, `expected ${quantities.length + 1} numbers, found ${describe(line)}`);
  });
  return { points, unit: "um" };
}

function readFormula(file: string, entry: Entry, { range }: ReadSpectrumOptions): Series {
  const { type: place } = entry;
  const formula = FORMULAS.get(place);
  if (!formula)
    throw new RayfacetError("UNSUPPORTED_FORMAT", `${file}: ${describe(place)} is not one of formulas 1 to 9`);
  const given = numbersIn(file, `coefficients of ${place}`, entry.coefficients);
  if (given.length > COEFFICIENTS) throw malformed(file, place, `expected at most ${COEFFICIENTS} coefficients`);
  const coefficients = Array.from({ length: COEFFICIENTS }, (_, i) => given.at(i) ?? 0);
  const ends = numbersIn(file, `wavelength_range of ${place}`, entry.wavelength_range ?? entry.range);
  const [from, to] = ends.map((um) => Number((um * 1e3).toPrecision(15)));
  if (ends.length !== 2 || !(from > 0 && to > from && to < Infinity)) {
    throw malformed(file, place, `expected two ascending wavelengths as its range, found ${describe(ends)}`);
  }
  const [min, max] = [Math.max(from, range?.min ?? 0), Math.min(to, range?.max ?? Infinity)];
  if (min >= max) throw malformed(file, place, `it holds from ${from} to ${to} nm, outside the range asked for`);
  const { wavelengths, values } = tabulateIndex({ min, max }, (nm) => {
    const n = formula(coefficients, nm / 1e3);
    if (n > 0 && n < 1e3) return n;
    throw malformed(file, place, `it gives no index at ${nm.toPrecision(5)} nm. The option range narrows it.`);
  });
  return { points: wavelengths.map((x, i) => ({ x, y: values[i], place })), unit: "nm" };
}

/** The index n, or the extinction coefficient k, from a page of the refractiveindex.info database. */
export function parseRefractiveIndexInfo(file: string, text: string, options: ReadSpectrumOptions): Series {
  if (options.wavelengthUnit !== undefined && options.wavelengthUnit !== "um") {
    throw new RayfacetError("INVALID_ARGUMENT", `${file} is in micrometres by its format; leave out wavelengthUnit`);
  }
  const entries = entriesOf(file, text);
  const wanted = String(options.column ?? (options.quantity === "extinction" ? "k" : "n"));
  const holders = entries.filter((entry) => quantitiesOf(entry).includes(wanted));
  if (holders.length > 1 && options.table === undefined) {
    throw ambiguous(file, `${holders.length} entries give ${wanted}. Choose one with the option table.`);
  }
  const entry = holders.at((options.table ?? 1) - 1);
  if (entry === undefined) {
    const known = entries.flatMap(quantitiesOf).map(describe).join(", ");
    const problem = `${file} has no ${describe(wanted)}${holders.length > 0 ? ` in table ${options.table ?? 1}` : ""}`;
    throw new RayfacetError("INVALID_ARGUMENT", `${problem}. The option column chooses among: ${known}`);
  }
  return entry.type.startsWith("formula") ? readFormula(file, entry, options) : readTable(file, entry, wanted);
}
