import type { RayfacetError } from "../../errors.js";
import { malformed } from "../file-errors.js";
import type { Scanner } from "../scanner.js";
import { type Element, isInteger, type Property, Scalar, scalarBytes } from "./ply-header.js";
import { CoordinateReader, exact, float32Rounding, type Rounding, roundingOfDoubles } from "./precision.js";

/** The values after a PLY header, in text or binary. */
export interface Body {
  /** The fewest bytes that one record of the element can take. */
  leastBytes(element: Element): number;
  bytesLeft(): number;
  beginRecord(): void;
  endRecord(): void;
  value(type: Scalar): number;
  coordinate(type: Scalar): number;
  skip(type: Scalar): void;
  /** Whether what is left looks like more records, as opposed to stray bytes. */
  continues(): boolean;
  rounding(types: readonly Scalar[], vertices: Float64Array): Rounding;
  /** An error at the current record. */
  error(problem: string): RayfacetError;
}

export function listLength(body: Body, lengthType: Scalar): number {
  const length = body.value(lengthType);
  if (!Number.isInteger(length) || length < 0) throw body.error(`a list has the length ${length}`);
  if (length > body.bytesLeft()) throw body.error(`the file ends within a list of ${length} values; is it cut short?`);
  return length;
}

export function skipProperty(body: Body, { type, lengthType }: Property): void {
  for (let left = lengthType === undefined ? 1 : listLength(body, lengthType); left > 0; left--) body.skip(type);
}

export function binaryRounding(types: readonly Scalar[], vertices: Float64Array): Rounding {
  if (types.includes(Scalar.Float32)) return float32Rounding;
  return types.includes(Scalar.Float64) ? roundingOfDoubles(vertices) : exact;
}

export class TextBody implements Body {
  private readonly scanner: Scanner;
  private readonly coordinates: CoordinateReader;
  private recordAt = 0;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
    this.coordinates = new CoordinateReader(scanner);
  }

  leastBytes(element: Element): number {
    return 2 * element.properties.length;
  }

  /** One more than there are, as the last line end may be missing. */
  bytesLeft(): number {
    return this.scanner.bytes.length - this.scanner.at + 1;
  }

  beginRecord(): void {
    this.scanner.seekWord();
    this.recordAt = this.scanner.at;
  }

  /** A record may run over several lines, but must end with one: otherwise a missing value would shift all others. */
  endRecord(): void {
    if (this.scanner.hasWord()) throw this.error("this line does not have the values that the header lists");
  }

  value(type: Scalar): number {
    this.scanner.seekWord();
    return isInteger(type) ? this.scanner.integer("a whole number") : this.scanner.number("a number");
  }

  coordinate(): number {
    this.scanner.seekWord();
    return this.coordinates.next();
  }

  skip(): void {
    const { scanner } = this;
    if (!scanner.seekWord()) throw scanner.expected("a value");
    do scanner.at++;
    while (!scanner.atWordEnd());
  }

  continues(): boolean {
    this.beginRecord();
    return !Number.isNaN(this.scanner.numberPrefix()) && this.scanner.atWordEnd() && this.scanner.hasWord();
  }

  rounding(): Rounding {
    return this.coordinates.finish();
  }

  error(problem: string): RayfacetError {
    return this.scanner.error(problem, this.recordAt);
  }
}

export class BinaryBody implements Body {
  private readonly view: DataView;
  private readonly size: number;
  private readonly little: boolean;
  private readonly file: string;
  private at: number;
  private recordAt: number;

  constructor(bytes: Buffer, file: string, bodyAt: number, littleEndian: boolean) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.size = bytes.length;
    this.little = littleEndian;
    this.file = file;
    this.at = bodyAt;
    this.recordAt = bodyAt;
  }

  leastBytes(element: Element): number {
    return element.properties.reduce((sum, { type, lengthType }) => sum + scalarBytes[lengthType ?? type], 0);
  }

  bytesLeft(): number {
    return this.size - this.at;
  }

  beginRecord(): void {
    this.recordAt = this.at;
  }

  endRecord(): void {
    // Binary records have no end mark.
  }

  value(type: Scalar): number {
    const { view, at, little } = this;
    this.skip(type);
    switch (type) {
      case Scalar.Int32:
        return view.getInt32(at, little);
      case Scalar.Float32:
        return view.getFloat32(at, little);
      case Scalar.Uint8:
        return view.getUint8(at);
      case Scalar.Uint32:
        return view.getUint32(at, little);
      case Scalar.Float64:
        return view.getFloat64(at, little);
      default:
        return this.rareValue(type, at);
    }
  }

  coordinate(type: Scalar): number {
    const value = this.value(type);
    if (!Number.isFinite(value)) throw this.error(`a coordinate is ${value}`);
    return value;
  }

  skip(type: Scalar): void {
    this.at += scalarBytes[type];
    if (this.at > this.size) throw this.error("the file ends within this record; is it cut short?");
  }

  continues(): boolean {
    const { view, at, recordAt } = this;
    const left = this.bytesLeft();
    const isWholeRecords = left > 0 && left % (at - recordAt) === 0;
    this.beginRecord();
    return isWholeRecords && view.getUint8(at) !== 0 && view.getUint8(at) === view.getUint8(recordAt);
  }

  rounding(types: readonly Scalar[], vertices: Float64Array): Rounding {
    return binaryRounding(types, vertices);
  }

  error(problem: string): RayfacetError {
    return malformed(this.file, `byte ${this.recordAt}`, problem);
  }

  private rareValue(type: Scalar, at: number): number {
    const { view, little } = this;
    if (type === Scalar.Int8) return view.getInt8(at);
    if (type === Scalar.Int16) return view.getInt16(at, little);
    if (type === Scalar.Uint16) return view.getUint16(at, little);
    const value = type === Scalar.Int64 ? view.getBigInt64(at, little) : view.getBigUint64(at, little);
    if (!Number.isSafeInteger(Number(value))) throw this.error(`the value ${value} is too large to hold exactly`);
    return Number(value);
  }
}
