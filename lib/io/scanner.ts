import { RayfacetError } from "../errors.js";
import { malformed } from "./file-errors.js";
import { decodeNarrow } from "./text.js";

const [TAB, LF, CR, SPACE, HASH, PLUS, COMMA, MINUS, DOT, ZERO, BACKSLASH] = Buffer.from("\t\n\r #+,-.0\\");
const LOWER_E = 0x65;
/** OR-ing this into an ASCII letter gives its lower case. */
const LOWER_CASE = 0x20;

/** Powers of ten up to 1e22, and whole numbers below 2^53, are exact; so one operation on them rounds correctly. */
const powersOfTen = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const exactDigits = 15;
const longestNumber = 1100;

/** Drops what old tools leave after the last line: Ctrl-Z, or a few zero bytes. */
function withoutEndMark(bytes: Buffer): Buffer {
  let end = bytes.length;
  while (end > bytes.length - 512 && (bytes[end - 1] === 0 || bytes[end - 1] === 0x1a)) end--;
  return bytes.subarray(0, end);
}

/**
 * Reads words and numbers straight from the bytes of a text file, which may be longer than any string.
 * Lines end in LF, CRLF or CR, `#` starts a comment, and a backslash at the end of a line continues it.
 */
export class Scanner {
  readonly bytes: Buffer;
  readonly file: string;
  at = 0;
  /** Whether "1,5" means 1.5, as exporters in many locales write it. */
  decimalComma = true;

  /** How the last number was printed: its digits from the first that is not 0, ... */
  digits = 0;
  /** ... how many of those are zeros at the end, ... */
  trailingZeros = 0;
  /** ... the place of the last one (2 for hundredths, -1 for tens), ... */
  decimals = 0;
  /** ... and whether it had an exponent. */
  hadExponent = false;

  /** Where a number had a point, where one had a comma, and whether any such comma cannot part thousands. */
  private pointAt = -1;
  private commaAt = -1;
  private commaIsDecimal = false;

  constructor(bytes: Buffer, file: string) {
    this.bytes = withoutEndMark(bytes);
    this.file = file;
  }

  /** The byte at `at`; past the end, a line feed. */
  peek(at = this.at): number {
    return at < this.bytes.length ? this.bytes[at] : LF;
  }

  /** Moves to the next word of this line; false where there is none. */
  hasWord(): boolean {
    for (;;) {
      const byte = this.peek();
      if (byte === SPACE || byte === TAB) this.at++;
      else if (byte === LF || byte === CR || byte === HASH) return false;
      else if (byte > SPACE && byte !== BACKSLASH && byte < 0x80) return true;
      else if (!this.skipRareBlank()) return true;
    }
  }

  /** Moves to the next word, on this line or a later one; false at the end of the file. */
  seekWord(): boolean {
    while (!this.hasWord()) {
      this.skipLine();
      if (this.at >= this.bytes.length) return false;
    }
    return true;
  }

  /** Moves to the start of the next line, ignoring backslashes. */
  skipLine(): void {
    const end = this.lineEnd();
    this.at = Math.min(end + (this.peek(end) === CR && this.peek(end + 1) === LF ? 2 : 1), this.bytes.length);
  }

  /** Moves past the remaining words of this line and of its continuations. */
  skipWords(): void {
    while (this.hasWord()) this.at = this.wordEnd(this.at + 1);
  }

  atWordEnd(at = this.at): boolean {
    const byte = this.peek(at);
    if (byte === SPACE || byte === LF || byte === CR || byte === TAB || byte === HASH) return true;
    return (byte < SPACE || byte === BACKSLASH || byte >= 0x80) && this.rareBlankLength(at) > 0;
  }

  /** Moves past `keyword`, given in lower case, if it is the next word in any case. */
  take(keyword: string): boolean {
    const { at } = this;
    for (let offset = 0; offset < keyword.length; offset++) {
      const byte = this.peek(at + offset);
      if (byte <= SPACE || (byte | LOWER_CASE) !== keyword.charCodeAt(offset)) return false;
    }
    if (!this.atWordEnd(at + keyword.length)) return false;
    this.at += keyword.length;
    return true;
  }

  /** The next word of this line, or "". */
  word(): string {
    if (!this.hasWord()) return "";
    const start = this.at;
    do this.at = this.wordEnd(this.at + 1);
    while (this.peek() === HASH);
    return this.text(start, this.at);
  }

  /** The rest of the line, comment included, without blanks at its ends. */
  restOfLine(): string {
    return this.rawLine().trim();
  }

  rawLine(): string {
    const start = this.at;
    this.at = this.lineEnd();
    return this.text(start, this.at);
  }

  /** The digits at the cursor as a whole number, with a sign if there is one; NaN where there are none. */
  integerPrefix(): number {
    let { at } = this;
    const sign = this.peek(at);
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    let value = 0;
    for (let digit; (digit = this.peek(at) - ZERO) >= 0 && digit <= 9; at++) value = 10 * value + digit;
    if (at === first) return NaN;
    this.at = at;
    return sign === MINUS ? 0 - value : value;
  }

  /** The decimal number at the cursor, correctly rounded; NaN, without moving, where there is none. */
  numberPrefix(): number {
    const start = this.at;
    const sign = this.peek(start);
    const first = sign === MINUS || sign === PLUS ? start + 1 : start;
    let at = first;
    let point = -1;
    let mantissa = 0;
    let digits = 0;
    let zeros = 0;
    for (; ; at++) {
      const byte = this.peek(at);
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        mantissa = 10 * mantissa + digit;
        if (mantissa > 0) digits++;
        zeros = digit === 0 ? zeros + 1 : 0;
      } else if (point < 0 && (byte === DOT || (byte === COMMA && this.isDecimalComma(at)))) point = at;
      else break;
    }
    if (at - first === (point < 0 ? 0 : 1) || at - first > longestNumber) return NaN;

    let decimals = point < 0 ? 0 : at - point - 1;
    if (point >= 0 && this.bytes[point] === DOT) this.pointAt = start;
    else if (point >= 0) {
      if (this.commaAt < 0) this.commaAt = start;
      this.commaIsDecimal ||= decimals !== 3 || point - first > 3 || point === first || this.bytes[first] === ZERO;
    }
    this.at = at;
    this.hadExponent = false;
    if ((this.peek(at) | LOWER_CASE) === LOWER_E) {
      this.at++;
      const exponent = this.integerPrefix();
      this.hadExponent = Math.abs(exponent) < 1e6 && this.at - at < longestNumber;
      if (this.hadExponent) decimals -= exponent;
      else this.at = at;
    }
    this.digits = digits;
    this.trailingZeros = Math.min(zeros, digits);
    this.decimals = decimals;

    if (digits > exactDigits || Math.abs(decimals) >= powersOfTen.length) {
      const text = this.bytes.toString("latin1", start, this.at);
      return Number(this.peek(Math.max(point, start)) === COMMA ? text.replace(",", ".") : text);
    }
    const size = decimals >= 0 ? mantissa / powersOfTen[decimals] : mantissa * powersOfTen[-decimals];
    return sign === MINUS ? -size : size;
  }

  /** The next word of this line, which must be a finite number. `what` names it in the error. */
  number(what: string): number {
    this.hasWord();
    const start = this.at;
    const value = this.numberPrefix();
    if (!Number.isFinite(value) || !this.atWordEnd()) throw this.expected(what, start);
    return value;
  }

  /** The next word of this line, which must be a whole number, though it may be printed as 3.0 or 3e0. */
  integer(what: string): number {
    this.hasWord();
    const start = this.at;
    let value = this.integerPrefix();
    if (!this.atWordEnd()) {
      this.at = start;
      value = this.bytes.subarray(start, this.wordEnd(start)).includes(COMMA) ? NaN : this.number(what);
    }
    if (!Number.isSafeInteger(value)) throw this.expected(what, start);
    return value;
  }

  /** Refuses, once all is read, a file in which "1,250" may mean 1250. */
  checkDecimalMarks(): void {
    if (this.commaAt < 0 || (this.commaIsDecimal && this.pointAt < 0)) return;
    const number = quoted(/^[-+\d,]*\d/.exec(this.text(this.commaAt, this.commaAt + 40))?.[0] ?? "");
    const doubt = this.pointAt < 0 ? "may part decimals or thousands" : "is at odds with the points in other numbers";
    const problem = `the comma in ${number} ${doubt}; write numbers with a point and no other mark`;
    throw new RayfacetError("AMBIGUOUS_FILE", this.error(problem, this.commaAt).message);
  }

  /** An error that says what should have stood at `at`, and what does. */
  expected(what: string, at = this.at): RayfacetError {
    this.at = at;
    const word = this.word();
    if (word !== "") return this.error(`expected ${what}, found ${quoted(word)}`, at);
    const ended = this.seekWord() ? "the line ends" : "the file ends; is it cut short?";
    return this.error(`expected ${what}, but ${ended}`, at);
  }

  /** Lines are counted only here, which keeps that cost out of the parsers' loops. */
  error(problem: string, at = this.at): RayfacetError {
    let line = 1;
    for (let before = 0; before < Math.min(at, this.bytes.length - 1); before++) {
      const byte = this.bytes[before];
      if (byte === LF || (byte === CR && this.bytes[before + 1] !== LF)) line++;
    }
    return malformed(this.file, `line ${line}`, problem);
  }

  private text(start: number, end: number): string {
    if (end - start > 2 ** 20) throw this.error("this line is far too long; is the file text?", start);
    return decodeNarrow(this.bytes.subarray(start, end));
  }

  private lineEnd(): number {
    let { at } = this;
    for (let byte; (byte = this.peek(at)) !== LF && byte !== CR;) at++;
    return at;
  }

  private wordEnd(from: number): number {
    let at = from;
    while (!this.atWordEnd(at)) at++;
    return at;
  }

  private isDecimalComma(at: number): boolean {
    const next = this.peek(at + 1) - ZERO;
    return this.decimalComma && next >= 0 && next <= 9;
  }

  /** The bytes taken by a line continuation, a form feed, or a no-break space from pasted text; otherwise 0. */
  private rareBlankLength(at: number): number {
    const byte = this.peek(at);
    if (byte === 0x0b || byte === 0x0c) return 1;
    if (byte === 0xc2) return this.peek(at + 1) === 0xa0 ? 2 : 0;
    if (byte !== BACKSLASH) return 0;
    let end = at + 1;
    while (this.peek(end) === SPACE || this.peek(end) === TAB) end++;
    if (this.peek(end) === CR && this.peek(end + 1) === LF) end++;
    return this.peek(end) === LF || this.peek(end) === CR ? end + 1 - at : 0;
  }

  private skipRareBlank(): boolean {
    const length = this.rareBlankLength(this.at);
    this.at += length;
    return length > 0;
  }
}

/** A short piece of a file, for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
}
