import { RayfacetError } from "../../errors.js";
import { allocating } from "../file-errors.js";
import { GrowingList } from "../growing-list.js";
import type { Input } from "../input.js";
import { quoted, Scanner } from "../scanner.js";
import { textBytes } from "../text.js";
import { type Column, findLayout, isComment } from "./text-layout.js";

const [TAB, LF, CR, SPACE, QUOTE, HASH, COMMA] = Buffer.from('\t\n\r "#,');

/** Says what is wrong with the wanted values of one row, if anything is. */
export type RowCheck = (row: Float64Array) => string | undefined;

/**
 * The wanted columns of a CSV or a text table, row by row. With a header, other columns are passed over.
 * A single column may also be written as one row.
 */
export function parseTextTable(input: Input, columns: readonly Column[], check: RowCheck): Float64Array {
  return allocating(input.name, () => new TableParser(input, columns, check).parse());
}

class TableParser {
  private readonly scanner: Scanner;
  private readonly columns: readonly Column[];
  private readonly check: RowCheck;
  private readonly delimiter: number;
  private readonly columnOf: readonly number[] | undefined;
  private readonly row: Float64Array;
  private readonly values = new GrowingList(Float64Array);
  private hadList = false;

  constructor(input: Input, columns: readonly Column[], check: RowCheck) {
    this.scanner = new Scanner(textBytes(input), input.name);
    const { delimiter, columnOf } = findLayout(this.scanner, columns);
    this.scanner.decimalComma = delimiter !== "," && columns.length > 1;
    this.columns = columns;
    this.check = check;
    this.delimiter = delimiter.charCodeAt(0);
    this.columnOf = columnOf;
    this.row = new Float64Array(columns.length);
  }

  parse(): Float64Array {
    const { scanner } = this;
    while (scanner.at < scanner.bytes.length) {
      const start = scanner.at;
      if (!this.restIsEmpty()) {
        scanner.at = start;
        if (this.columns.length === 1 && !this.columnOf) this.readList();
        else this.readRow();
      }
      scanner.skipLine();
    }
    scanner.checkDecimalMarks();
    return this.values.finish();
  }

  private readRow(): void {
    const { scanner, columnOf, columns } = this;
    const start = scanner.at;
    const width = columnOf?.length ?? columns.length;
    for (let cell = 0; cell < width; cell++) {
      const column = columnOf ? columnOf[cell] : cell;
      if (cell > 0 && !this.nextCell()) throw scanner.error(`expected ${width} values, found ${cell}`, start);
      if (column < 0) this.skipCell();
      else this.row[column] = this.number(columns[column].name);
    }
    if (!this.restIsEmpty()) {
      const names = columns.map(({ name }) => name).join(", ");
      const advice = columnOf ? ", as in the header" : `: ${names}; name those in a header to have other columns`;
      throw scanner.error(`expected only ${width} values${advice}`, start);
    }
    this.keepRow(start);
  }

  private readList(): void {
    const { scanner, values } = this;
    const [start, before] = [scanner.at, values.length];
    for (let next = start; !this.restIsEmpty(); next = scanner.at) {
      scanner.at = next;
      if (next > start) this.nextCell();
      this.row[0] = this.number(this.columns[0].name);
      this.keepRow(start);
    }
    this.hadList ||= values.length > before + 1;
    if (this.hadList && before > 0) {
      const advice = `head the right one ${quoted(this.columns[0].name)}`;
      throw new RayfacetError("AMBIGUOUS_FILE", scanner.error(`there are several columns; ${advice}`, start).message);
    }
  }

  private keepRow(start: number): void {
    const problem = this.check(this.row);
    if (problem) throw this.scanner.error(problem, start);
    for (const value of this.row) this.values.push(value);
  }

  private skipBlanks(): void {
    const { scanner, delimiter } = this;
    if (delimiter !== TAB) scanner.hasWord();
    else while (scanner.peek() === SPACE) scanner.at++;
  }

  private atLineEnd(): boolean {
    const byte = this.scanner.peek();
    return byte === LF || byte === CR;
  }

  /** Whether only empty cells, as spreadsheets leave them, and a comment are left. Moves past them. */
  private restIsEmpty(): boolean {
    const { scanner } = this;
    while (scanner.hasWord()) {
      if (scanner.peek() === this.delimiter) scanner.at++;
      else if (scanner.peek() === QUOTE && scanner.peek(scanner.at + 1) === QUOTE) scanner.at += 2;
      else return false;
    }
    if (scanner.peek() !== HASH) return true;
    const startsRow = [LF, CR].includes(scanner.peek(scanner.at - 1));
    return isComment(
      scanner.bytes.toString("utf8", scanner.at, scanner.at + 80),
      startsRow ? this.columnOf : undefined,
    );
  }

  private nextCell(): boolean {
    if (this.delimiter === SPACE) return this.scanner.hasWord();
    if (this.scanner.peek() !== this.delimiter) return false;
    this.scanner.at++;
    return true;
  }

  private atCellEnd(): boolean {
    const { scanner, delimiter } = this;
    return delimiter === SPACE ? scanner.atWordEnd() : scanner.peek() === delimiter || this.atLineEnd();
  }

  private skipCell(): void {
    const { scanner } = this;
    this.skipBlanks();
    const start = scanner.at;
    // A quotation mark within a bare cell is an inch sign or the like. Within a quoted cell, two stand for one.
    while (scanner.peek() === QUOTE) {
      scanner.at = scanner.bytes.indexOf(QUOTE, scanner.at + 1) + 1;
      if (scanner.at === 0) throw scanner.error("a quotation mark is never closed", start);
    }
    while (!this.atCellEnd()) scanner.at++;
  }

  private number(name: string): number {
    const { scanner } = this;
    this.skipBlanks();
    const start = scanner.at;
    const isQuoted = scanner.peek() === QUOTE;
    const value = isQuoted ? this.quotedNumber() : scanner.numberPrefix();
    const endsWord = scanner.atWordEnd();
    this.skipBlanks();
    const ends = this.delimiter === SPACE ? endsWord : this.atCellEnd() || scanner.peek() === HASH;
    if (ends && Number.isFinite(value)) return value;

    scanner.at = start;
    this.skipCell();
    const cell = scanner.bytes.toString("utf8", start, Math.min(scanner.at, start + 100)).trim();
    throw scanner.error(`expected a finite number for ${name}, found ${cell ? quoted(cell) : "nothing"}`, start);
  }

  /** Quotes are how a decimal comma gets into a file parted by commas. */
  private quotedNumber(): number {
    const { scanner } = this;
    const { decimalComma } = scanner;
    scanner.at++;
    scanner.decimalComma ||= this.delimiter === COMMA && this.columns.length > 1;
    const value = scanner.numberPrefix();
    scanner.decimalComma = decimalComma;
    return scanner.peek(scanner.at++) === QUOTE ? value : NaN;
  }
}
