import { GrowingList } from "../growing-list.js";
import { notedTags, readNotes } from "./notes.js";
import { type Element, isInteger, type Property, Scalar } from "./ply-header.js";
import type { Polygons } from "./polygons.js";

/** A property with more values than this, and few faces to each, numbers the faces: tags would only swamp memory. */
export const maxLabelValues = 65_536;
const fewFaces = 16;

/** PLY has no names for faces. `writeMesh` numbers each combination of tags here, and names them in notes. */
export const tagSetProperty = "tag_set";

/** One source of tags: runs of consecutive polygons with the same value. */
class Column {
  private readonly valueIn: (record: Float64Array) => number;
  private readonly namesOf: (value: number) => Iterable<string>;
  private readonly maxValues: number;
  private readonly distinct = new Set<number>();
  /** Pairs of value and first polygon. */
  private readonly runs = new GrowingList(Float64Array);
  private last = NaN;

  constructor(
    valueIn: (record: Float64Array) => number,
    namesOf: (value: number) => Iterable<string>,
    maxValues: number,
  ) {
    this.maxValues = maxValues;
    this.valueIn = valueIn;
    this.namesOf = namesOf;
  }

  add(record: Float64Array, firstPolygon: number): void {
    const value = this.valueIn(record);
    if (value === this.last || this.distinct.size > this.maxValues) return;
    this.last = value;
    this.distinct.add(value);
    this.runs.push(value);
    this.runs.push(firstPolygon);
  }

  apply(polygons: Polygons): void {
    if (this.distinct.size > this.maxValues) return;
    const names = new Map([...this.distinct].map((value) => [value, [...this.namesOf(value)]]));
    const { values, length } = this.runs;
    for (let run = 0; run < length; run += 2) {
      const end = run + 2 < length ? values[run + 3] : polygons.count;
      for (const name of names.get(values[run]) ?? []) polygons.tag(name, values[run + 1], end);
    }
  }
}

export const isLabel = ({ type, lengthType }: Property): boolean => lengthType === undefined && isInteger(type);

/** The tags that an element's integer properties give. A record holds their values, by position. */
export function tagColumns({ properties, count }: Element, comments: readonly string[]): Column[] {
  const labels = new Map(
    properties.flatMap((property, at) => (isLabel(property) ? [[property.name, at] as const] : [])),
  );
  const columns: Column[] = [];
  const maxValues = Math.max(maxLabelValues, count / fewFaces);
  const colorsShowValues = readNotes(comments, "colorMap").length > 0;

  for (const prefix of ["", "diffuse_"]) {
    const channels = ["red", "green", "blue"].map((channel) => labels.get(prefix + channel));
    if (!channels.every((at) => at !== undefined)) continue;
    const [red, green, blue] = channels;
    const shift = properties[red].type === Scalar.Uint16 ? 8 : 0;
    const byte = (value: number): number => (value >> shift) & 0xff;
    const packed = (record: Float64Array): number =>
      (byte(record[red]) << 16) | (byte(record[green]) << 8) | byte(record[blue]);
    const namesOf = (value: number): string[] => [`color:#${value.toString(16).padStart(6, "0")}`];
    if (!colorsShowValues) columns.push(new Column(packed, namesOf, maxValues));
    for (const channel of ["red", "green", "blue", "alpha"]) labels.delete(prefix + channel);
    break;
  }

  const sets = notedTags(comments);
  for (const [name, at] of labels) {
    const isNamed = name === tagSetProperty && sets.size > 0;
    const namesOf = (value: number): Iterable<string> => (isNamed ? (sets.get(value) ?? []) : [`${name}:${value}`]);
    columns.push(new Column((record) => record[at], namesOf, isNamed ? Infinity : maxValues));
  }
  return columns;
}
