/** Finds where the numbers of a CSV or a text table start, what parts them, and which columns are wanted. */
import { RayfacetError } from "../../errors.js";
import { quoted, type Scanner } from "../scanner.js";

export interface Column {
  /** As messages and the manual call it. */
  readonly name: string;
  /** Headings that mean it, in lower case without punctuation or unit, the most telling first. */
  readonly headings: readonly RegExp[];
}

/** A space stands for any run of blanks. */
const delimiters = [";", ",", "\t", " "] as const;
export type Delimiter = (typeof delimiters)[number];

export interface Layout {
  readonly delimiter: Delimiter;
  /** For each cell of a row, the wanted column that it holds, or -1. Undefined where the file has no header. */
  readonly columnOf: readonly number[] | undefined;
}

/** A title and notes may stand above the header, but not without end. */
const maxTitleLines = 100;

/** Spreadsheets write #N/A, #DIV/0! or #### for a value that failed, and a label such as #12 may start a row. */
export function isComment(text: string, columnOf?: readonly number[]): boolean {
  if (columnOf && columnOf[0] < 0) return /^\s*#(\s|$)/.test(text);
  return /^\s*#(?!(N\/[AD]|NV|[¡¿]?[\p{Lu}/0]+[!?])([,;\s]|$)|#+[,;\t])/u.test(text);
}

function split(line: string, delimiter: Delimiter): string[] {
  const cells = [""];
  let inQuotes = false;
  for (const char of delimiter === " " ? line.trim().replace(/\s+/g, " ") : line) {
    if (char === '"') inQuotes = !inQuotes;
    else if (char === delimiter && !inQuotes) cells.push("");
    else cells[cells.length - 1] += char;
  }
  while (cells.at(-1)?.trim() === "") cells.pop();
  return cells.map((cell) => cell.trim());
}

const isNumber = (cell: string | undefined): boolean =>
  /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$|^[+-]?(nan|inf|infinity)$/i.test(cell ?? "");

function matchHeader(line: string, columns: readonly Column[]): (Layout & { repeated?: string }) | undefined {
  for (const delimiter of delimiters) {
    const cells = split(line, delimiter);
    const words = cells.map((cell) => cell.toLowerCase().replace(/\([^()]*\)$|\[[^[\]]*\]$|[^a-z\d]/g, ""));
    const places = columns.map(({ headings }) => {
      const heading = headings.find((pattern) => words.some((word) => pattern.test(word)));
      return words.flatMap((word, at) => (heading?.test(word) ? [at] : []));
    });
    if (places.some((found) => found.length === 0)) continue;
    const repeated = columns.find((_, at) => places[at].length > 1)?.name;
    return { delimiter, repeated, columnOf: cells.map((_, at) => places.findIndex(([place]) => place === at)) };
  }
  return undefined;
}

/** The layout in which `line` is a row of data, if there is one. A header may be parted otherwise than its rows. */
function fitRow(line: string, header: Layout | undefined): Layout | undefined {
  const columnOf = header?.columnOf;
  if (header && /[,;]/.test(header.delimiter) && line.includes(header.delimiter)) return header;
  const delimiter = [...(header ? [header.delimiter] : []), ...delimiters].find((candidate) => {
    const cells = split(line, candidate);
    if (columnOf) return columnOf.every((column, at) => column < 0 || isNumber(cells[at]));
    return cells.every(isNumber) && (cells.length > 1 || candidate === " " || line.endsWith(candidate));
  });
  return delimiter && { delimiter, columnOf };
}

/** A comment may just mention the columns, in their usual order, among more or fewer words than `row` has cells. */
function isProse(comment: Layout | undefined, row: string): boolean {
  const columnOf = comment?.columnOf ?? [];
  const isInOrder = columnOf.filter((column) => column >= 0).every((column, at) => column === at);
  return isInOrder && delimiters.every((delimiter) => split(row, delimiter).length !== columnOf.length);
}

/** Leaves the scanner at the first row of data, or at the end where there is none. */
export function findLayout(scanner: Scanner, columns: readonly Column[]): Layout {
  let header: Layout | undefined;
  let headerInComment: Layout | undefined;
  const titles: { line: string; at: number }[] = [];
  const names = columns.map(({ name }) => name).join(", ");

  while (scanner.at < scanner.bytes.length && titles.length < maxTitleLines) {
    const { at } = scanner;
    const line = scanner.rawLine();
    scanner.skipLine();
    if (/^[\s,;"]*$|^"?sep=.?"?$/i.test(line)) continue;
    const inComment = isComment(line, header?.columnOf);
    const matched = header ? undefined : matchHeader(line.replace(/^\s*#+(.{0,200}:)?/, ""), columns);
    if (matched?.repeated && !inComment) throw scanner.error(`two columns could be ${matched.repeated}`, at);
    // numpy.savetxt writes its header as a comment.
    if (inComment) headerInComment = matched ?? headerInComment;
    else if (matched) header = matched;
    else {
      const data = line.replace(/\s#.*/s, "");
      const known = header ?? (isProse(headerInComment, data) ? undefined : headerInComment);
      const layout = fitRow(data, known) ?? header;
      if (layout && (header ?? titles.length === 0)) {
        if (!known) refuseNumberedHeader(scanner, split(data, layout.delimiter), columns, names);
        scanner.at = at;
        return layout;
      }
      titles.push({ line, at });
    }
  }
  // Without a header below it, a line that is no row may be a damaged one.
  if (header ?? titles.length === 0) return { delimiter: " ", columnOf: undefined };
  const problem = `expected numbers, or a header that names ${names}; found ${quoted(titles[0].line.trim())}`;
  throw scanner.error(problem, titles[0].at);
}

function refuseNumberedHeader(scanner: Scanner, cells: string[], columns: readonly Column[], names: string): void {
  if (columns.length === 1 || cells.join() !== columns.map((_, at) => at).join()) return;
  throw new RayfacetError(
    "AMBIGUOUS_FILE",
    `${scanner.file} starts with ${cells.join()}, which may be data or the header that pandas writes; ` +
      `start it with the header ${names}`,
  );
}
