import { quoted, type Scanner } from "../scanner.js";
import { readNotes } from "./notes.js";
import type { Rounding } from "./precision.js";

export enum Scalar {
  Int8,
  Uint8,
  Int16,
  Uint16,
  Int32,
  Uint32,
  Int64,
  Uint64,
  Float32,
  Float64,
}

export const scalarBytes: readonly number[] = [1, 1, 2, 2, 4, 4, 8, 8, 4, 8];
export const isInteger = (type: Scalar): boolean => type < Scalar.Float32;

const scalarNames = new Map<string, Scalar>([
  ["char", Scalar.Int8],
  ["int8", Scalar.Int8],
  ["uchar", Scalar.Uint8],
  ["uint8", Scalar.Uint8],
  ["short", Scalar.Int16],
  ["int16", Scalar.Int16],
  ["ushort", Scalar.Uint16],
  ["uint16", Scalar.Uint16],
  ["int", Scalar.Int32],
  ["int32", Scalar.Int32],
  ["uint", Scalar.Uint32],
  ["uint32", Scalar.Uint32],
  ["int64", Scalar.Int64],
  ["uint64", Scalar.Uint64],
  ["float", Scalar.Float32],
  ["float32", Scalar.Float32],
  ["double", Scalar.Float64],
  ["float64", Scalar.Float64],
]);

const encodings = ["ascii", "binary_little_endian", "binary_big_endian"] as const;
const axes = ["x", "y", "z"];
const cornerLists = ["vertex_indices", "vertex_index", "vertex_ids"];

export interface Property {
  readonly name: string;
  readonly type: Scalar;
  /** The type of a list's length; undefined for a single value. */
  readonly lengthType: Scalar | undefined;
}

export interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
  /** Where the header declares it. */
  readonly at: number;
}

export interface Header {
  readonly encoding: (typeof encodings)[number];
  readonly elements: readonly Element[];
  readonly comments: readonly string[];
  readonly bodyAt: number;
}

export function readHeader(scanner: Scanner): Header {
  if (!(scanner.seekWord() && scanner.take("ply"))) throw scanner.expected('"ply"');
  let encoding: Header["encoding"] | undefined;
  const elements: Element[] = [];
  const comments: string[] = [];
  for (;;) {
    scanner.seekWord();
    const { at } = scanner;
    const keyword = scanner.word().toLowerCase();
    if (keyword === "end_header") {
      if (encoding === undefined) throw scanner.error('the header has no "format" line');
      return { encoding, elements, comments, bodyAt: bodyStart(scanner, at) };
    }
    if (keyword === "format") encoding = readEncoding(scanner);
    else if (keyword === "element") elements.push(readElement(scanner, at));
    else if (keyword === "property") addProperty(scanner, elements.at(-1));
    else if (keyword === "comment") comments.push(scanner.restOfLine());
    // Besides obj_info, some exporters write a line such as "Created by ..." without marking it as a comment.
    else if (keyword !== "obj_info" && (elements.length > 0 || !/^[a-z]/.test(keyword))) {
      throw scanner.expected('"element", "property" or "end_header"', at);
    }
    scanner.skipLine();
  }
}

/** Exactly one line end follows the header: binary data may well start with the byte of a line feed. */
function bodyStart(scanner: Scanner, keywordAt: number): number {
  const linesEndInCr = scanner.peek(keywordAt - 1) === 0x0d;
  scanner.restOfLine();
  const isCrLf = scanner.peek() === 0x0d && scanner.peek(scanner.at + 1) === 0x0a;
  return scanner.at + (isCrLf && !linesEndInCr ? 2 : 1);
}

function readEncoding(scanner: Scanner): Header["encoding"] {
  const { at } = scanner;
  const word = scanner.word().toLowerCase();
  const encoding = encodings.find((known) => known === word);
  if (encoding === undefined) throw scanner.expected(`one of ${encodings.join(", ")}`, at);
  return encoding;
}

function readElement(scanner: Scanner, at: number): Element {
  const name = scanner.word().toLowerCase();
  const count = scanner.integer(`the number of ${quoted(name)} elements`);
  if (count < 0) throw scanner.error(`the number of ${quoted(name)} elements is negative`);
  return { name, count, properties: [], at };
}

function readType(scanner: Scanner): Scalar {
  const { at } = scanner;
  const type = scalarNames.get(scanner.word().toLowerCase());
  if (type === undefined) throw scanner.expected('a type such as "float" or "int"', at);
  return type;
}

function addProperty(scanner: Scanner, element: Element | undefined): void {
  if (element === undefined) throw scanner.error("a property comes before any element");
  const lengthType = scanner.hasWord() && scanner.take("list") ? readType(scanner) : undefined;
  const type = readType(scanner);
  const name = scanner.word();
  if (name === "") throw scanner.expected("the property's name");
  element.properties.push({ name, type, lengthType });
}

/** For each property, the axis that it holds, or -1. */
export function axesOf({ properties }: Element): number[] {
  return properties.map(({ name, lengthType }) => (lengthType === undefined ? axes.indexOf(name.toLowerCase()) : -1));
}

export function cornerListOf({ properties }: Element): number {
  return properties.findIndex(
    ({ name, lengthType }) => lengthType !== undefined && cornerLists.includes(name.toLowerCase()),
  );
}

export function notedPrecision({ comments }: Header): Rounding | undefined {
  const isSize = (value: unknown): value is number => Number.isFinite(value) && Number(value) >= 0;
  const [absolute, relative] = readNotes(comments, "precision").at(0) ?? [];
  return isSize(absolute) && isSize(relative) ? { absolute, relative } : undefined;
}
