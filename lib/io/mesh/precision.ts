import type { Scanner } from "../scanner.js";

/** How far a coordinate x may lie from what its author meant: `absolute + relative * |x|`. */
export interface Rounding {
  readonly absolute: number;
  readonly relative: number;
}

export const exact: Rounding = { absolute: 0, relative: 0 };
export const float32Rounding: Rounding = { absolute: 0, relative: 2 ** -24 };

/** C's %g and C++ streams print 6 significant digits, and hardly any exporter fewer. */
const exporterDigits = 6;
/** Numbers such as 2.25 are what people type. */
const shortDecimals = 2;
/** More different long numbers than this were computed, not typed. */
const typedNumbers = 8;

const maxDecimals = 330;
const halfUnits = Float64Array.from({ length: 2 * maxDecimals + 1 }, (_, at) => Number(`0.5e${maxDecimals - at}`));
const halfUnit = (decimals: number): number =>
  halfUnits[Math.max(-maxDecimals, Math.min(decimals, maxDecimals)) + maxDecimals];

/** Some programs store as float64 what they held as float32: all values fit that, and some need most of its bits. */
export function roundingOfDoubles(values: Float64Array): Rounding {
  let needsManyBits = false;
  for (const value of values) {
    if (Math.fround(value) !== value) return exact;
    // Veltkamp's split: `high` is the value rounded to 53 - 37 = 16 bits.
    const spread = value * (2 ** 37 + 1);
    const high = spread - (spread - value);
    needsManyBits ||= high !== value;
  }
  return needsManyBits ? float32Rounding : exact;
}

/** The largest value seen, and how often it was reached. */
class Peak {
  value = -Infinity;
  count = 0;

  add(value: number): void {
    if (value === this.value) this.count++;
    else if (value > this.value) [this.value, this.count] = [value, 1];
  }
}

/** Reads the coordinates of a text file, and infers from their digits how its writer rounded them. */
export class CoordinateReader {
  private readonly scanner: Scanner;
  private readonly digits = new Peak();
  private readonly decimals = new Peak();
  /** The same without zeros at the end. */
  private neededDigits = 0;
  private neededDecimals = 0;
  private padded = false;
  private hadExponent = false;
  private fitsFloat32 = true;
  private readonly longNumbers = new Set<number>();

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  next(): number {
    const value = this.scanner.number("a finite coordinate");
    if (value === 0) return value;
    const { digits, decimals, trailingZeros, hadExponent } = this.scanner;
    const size = Math.abs(value);
    this.digits.add(digits);
    this.decimals.add(decimals);
    this.neededDigits = Math.max(this.neededDigits, digits - trailingZeros);
    this.neededDecimals = Math.max(this.neededDecimals, decimals - trailingZeros);
    this.hadExponent ||= hadExponent;
    this.padded ||= trailingZeros > 0 && (hadExponent ? digits >= exporterDigits : decimals > shortDecimals);
    this.fitsFloat32 &&= Math.abs(Math.fround(size) - size) <= halfUnit(decimals) + size * Number.EPSILON;
    if (this.longNumbers.size <= typedNumbers && decimals > shortDecimals && digits > 2) {
      // Halves, quarters and so on are exact however many decimals they take.
      if (!Number.isInteger(size * 1024)) this.longNumbers.add(size);
    }
    return value;
  }

  /** Call once, after the last coordinate. */
  finish(): Rounding {
    this.scanner.checkDecimalMarks();
    if (!this.looksRounded()) return exact;
    const relative = this.fitsFloat32 ? float32Rounding.relative : 0;
    // With fixed decimals most numbers end at the same place; with significant digits most are equally long.
    const lead = this.decimals.count - this.digits.count;
    if (lead > 0 || (lead === 0 && !this.hadExponent)) return { absolute: halfUnit(this.decimals.value), relative };
    return { absolute: 0, relative: Math.max(relative, halfUnit(this.digits.value - 1)) };
  }

  private looksRounded(): boolean {
    if (this.neededDigits >= exporterDigits) return this.neededDecimals > 0 || this.hadExponent;
    if (this.neededDecimals <= shortDecimals) return false;
    return this.padded || this.longNumbers.size > typedNumbers;
  }
}
