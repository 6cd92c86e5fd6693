export type DecimalMark = "." | ",";

const LONGEST_NUMBER = 80;
const EXPONENT = String.raw`(?:[ed][+-]?\d+)?`;
/** Thousands may be set off by the other mark, a space or an apostrophe. Fortran writes its exponents with a D. */
const NUMBER = {
  ".": new RegExp(String.raw`^[+-]?(?:(?:[1-9]\d{0,2}(?:[,\s'’]\d{3})+|\d+)(?:\.\d*)?|\.\d+)${EXPONENT}$`, "i"),
  ",": new RegExp(String.raw`^[+-]?(?:[1-9]\d{0,2}(?:[.\s'’]\d{3})+|\d+)(?:,\d+)?${EXPONENT}$`, "i"),
};
const MISSING = /^(?:[-–—?.*]*|[+-]?(?:nan|inf|infinity|∞)|n\/?a|n\.a\.|null|none|#.*)$/i;

/** Typeset minus signs and the full-width forms of East Asian keyboards become ASCII. */
function asAscii(cell: string): string {
  return cell.replace(/[−–＋-９]/g, (char) => ("−–".includes(char) ? "-" : char.normalize("NFKC")));
}

export function fits(cell: string, mark: DecimalMark): boolean {
  return cell.length <= LONGEST_NUMBER && NUMBER[mark].test(asAscii(cell));
}

/** With either decimal mark. */
export function isNumber(cell: string | undefined): boolean {
  return cell !== undefined && (fits(cell, ".") || fits(cell, ","));
}

/** Empty, or what programs and people write for "no reading". */
export function isMissing(cell: string | undefined): boolean {
  return MISSING.test(cell ?? "");
}

/** NaN where the cell is no number. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (!fits(cell, mark)) return NaN;
  const digits = asAscii(cell).replace(mark === "." ? /[,\s'’]/g : /[.\s'’]/g, "");
  return Number(digits.replace(",", ".").replace(/d/i, "e"));
}

/** Good enough to tell a table's layout by, before its decimal mark is known. */
export function roughNumber(cell = ""): number {
  return parseNumber(cell, fits(cell, ".") && !/^[^,.]*,[^,.]*$/.test(cell) ? "." : ",");
}
