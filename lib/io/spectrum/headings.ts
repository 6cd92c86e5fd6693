import type { Delimiter, WavelengthUnit } from "./options.js";
import type { Row } from "./rows.js";

/** Instruments put a sample's name, a quantity and a unit on up to this many lines. */
const HEADING_LINES = 3;
const LONGEST_HEADING = 300;

const UNITS: readonly (readonly [WavelengthUnit, string])[] = [
  ["cm-1", String.raw`cm\^?\(?[-−⁻][1¹]\)?|1/cm`],
  ["nm", "nm|nanomet(?:er|re)s?"],
  ["um", "[uµμ]m|microns?|micromet(?:er|re)s?"],
  ["eV", "ev"],
  ["angstrom", String.raw`å|[aå]ngstr[oö]e?ms?|(?<=[(\[])a(?=[)\]])`],
  ["m", String.raw`(?<=[(\[/] ?)m|met(?:er|re)s`],
];
const unitPatterns = UNITS.map(([unit, words]) => ({
  unit,
  within: new RegExp(String.raw`(?<!\p{L})(?:${words})(?!\p{L})`, "iu"),
  alone: new RegExp(String.raw`^[(\[]?(?:${words})[)\]]?\.?$`, "iu"),
}));
const AXIS =
  /^(?:wave(?:[ _]?(?:length|number)s?)?|wl|wvl|wvlgth|lambda|λ|wellenlänge|longueur d.onde|longitud de onda|波[長长]|(?:photon[ _])?energy\W+ev)(?!\p{L})/iu;

export function unitIn(heading: string): WavelengthUnit | undefined {
  return unitPatterns.find(({ within }) => within.test(heading))?.unit;
}

export function namesWavelength(heading: string): boolean {
  return AXIS.test(heading);
}

export function isUnit(heading: string): boolean {
  return unitPatterns.some(({ alone }) => alone.test(heading));
}

export function namesRowNumber(heading: string): boolean {
  return /^(?:index|idx|pixels?|row|no\.?|nr\.?|#|unnamed: 0)$/i.test(heading);
}

/** The unit on a line such as "XUNITS NANOMETERS", which JASCO and JCAMP-DX headers have. */
export function declaredUnit(above: readonly Row[]): WavelengthUnit | undefined {
  const line = above.findLast(({ text }) => /^"?x[ _]?(?:axis[ _])?units?\b/i.test(text));
  return line && unitIn(line.text.slice(0, LONGEST_HEADING));
}

/** Between blanks a heading may hold blanks itself, so ways of splitting are tried until one fits the table. */
function splitAtBlanks({ text, cells }: Row, width: number): readonly string[] | undefined {
  const line = text.trim();
  const ways = [cells, line.split(/\t| {2,}/).filter(Boolean), line.split(/(?<!\s)\s+(?![\s([])/), line.split(/[,;]/)];
  return ways.find((way) => way.length === width)?.map((cell) => cell.trim());
}

/** The lines of headings over a table, the nearest first, each with a cell for a column. */
export function headingLines(
  above: readonly Row[],
  delimiter: Delimiter,
  width: number,
  hasRowNumbers: boolean,
): (readonly string[])[] {
  const lines: (readonly string[])[] = [];
  const worded = above.filter(({ text }) => /[^\s\-=_+*,;|]/.test(text));
  for (const row of worded.slice(-HEADING_LINES).reverse()) {
    const isSplit = delimiter !== " " && row.text.includes(delimiter);
    // Further up, a line without the delimiter is prose, however many words it has.
    const mayBeHeading = delimiter === " " || lines.length === 0;
    let cells = isSplit ? row.cells : mayBeHeading ? splitAtBlanks(row, width) : undefined;
    // R gives its column of row numbers no heading at all.
    const isShort = row.cells.length === width - 1 && row.cells[0] !== "" && !namesRowNumber(row.cells[0]);
    if (hasRowNumbers && isShort) cells = ["", ...row.cells];
    if (cells === undefined) break;
    lines.push(cells.map((cell) => cell.slice(0, LONGEST_HEADING).normalize()));
  }
  return lines;
}
