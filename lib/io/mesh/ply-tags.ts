import { GrowingList } from "../growing-list.js";
import { isInteger, type Property, Scalar } from "./ply-header.js";
import type { Polygons } from "./polygons.js";

/** A property with more values than this numbers the faces, and a tag for each would swamp memory. */
const maxValues = 65_536;

/** PLY has no names for faces. `writeMesh` numbers each combination of tags here, and names them in comments. */
export const tagSetProperty = "tag_set";

export function tagSetComment(set: number, tag: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${tagSetProperty} ${set} ${JSON.stringify(tag).replace(/[^ -~]/g, escape)}`;
}

function readTagSets(comments: readonly string[]): Map<number, Set<string>> {
  const sets = new Map<number, Set<string>>();
  const pattern = new RegExp(
    String.raw`^${tagSetProperty} (\d+) ("(?:[ !#-[\]-~]|\\["\\bfnrt]|\\u[\da-f]{4}){1,9999}")$`,
  );
  for (const comment of comments) {
    const [, set, name] = pattern.exec(comment) ?? [];
    if (name) sets.set(Number(set), (sets.get(Number(set)) ?? new Set<string>()).add(JSON.parse(name) as string));
  }
  return sets;
}

/** One source of tags: runs of consecutive polygons with the same value. */
class Column {
  private readonly valueIn: (record: Float64Array) => number;
  private readonly namesOf: (value: number) => Iterable<string>;
  private readonly distinct = new Set<number>();
  /** Pairs of value and first polygon. */
  private readonly runs = new GrowingList(Float64Array);
  private last = NaN;

  constructor(valueIn: (record: Float64Array) => number, namesOf: (value: number) => Iterable<string>) {
    this.valueIn = valueIn;
    this.namesOf = namesOf;
  }

  add(record: Float64Array, firstPolygon: number): void {
    const value = this.valueIn(record);
    if (value === this.last || this.distinct.size > maxValues) return;
    this.last = value;
    this.distinct.add(value);
    this.runs.push(value);
    this.runs.push(firstPolygon);
  }

  apply(polygons: Polygons): void {
    if (this.distinct.size > maxValues) return;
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
export function tagColumns(properties: readonly Property[], comments: readonly string[]): Column[] {
  const labels = new Map(
    properties.flatMap((property, at) => (isLabel(property) ? [[property.name, at] as const] : [])),
  );
  const columns: Column[] = [];

  for (const prefix of ["", "diffuse_"]) {
    const channels = ["red", "green", "blue"].map((channel) => labels.get(prefix + channel));
    if (!channels.every((at) => at !== undefined)) continue;
    const [red, green, blue] = channels;
    const shift = properties[red].type === Scalar.Uint16 ? 8 : 0;
    const byte = (value: number): number => (value >> shift) & 0xff;
    const packed = (record: Float64Array): number =>
      (byte(record[red]) << 16) | (byte(record[green]) << 8) | byte(record[blue]);
    columns.push(new Column(packed, (value) => [`color:#${value.toString(16).padStart(6, "0")}`]));
    for (const channel of ["red", "green", "blue", "alpha"]) labels.delete(prefix + channel);
    break;
  }

  const sets = readTagSets(comments);
  for (const [name, at] of labels) {
    const isNamed = name === tagSetProperty && sets.size > 0;
    const namesOf = (value: number): Iterable<string> => (isNamed ? (sets.get(value) ?? []) : [`${name}:${value}`]);
    columns.push(new Column((record) => record[at], namesOf));
  }
  return columns;
}
