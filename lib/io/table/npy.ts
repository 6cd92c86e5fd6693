/** NumPy's .npy format, as numpy.lib.format describes it. */
import { RayfacetError } from "../../errors.js";
import { allocating, malformed } from "../file-errors.js";
import type { Input } from "../input.js";
import type { Chunk } from "../output.js";
import { binaryRecords, type Field } from "../records.js";

const signature = "\x93NUMPY";

export interface NumpyArray {
  readonly shape: readonly number[];
  /** In C order, whatever the file's. */
  readonly values: Float64Array;
  readonly isBoolean: boolean;
}

const readers: Partial<Record<string, (view: DataView, at: number, little: boolean) => number>> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

/** Whether the data is one array. An archive of several is refused. */
export function isNpy({ bytes, name }: Input): boolean {
  const head = bytes.toString("latin1", 0, 300);
  if (head.startsWith("PK") && head.includes(".npy")) {
    throw new RayfacetError("UNSUPPORTED_FORMAT", `${name} is an .npz archive; save one array with numpy.save`);
  }
  return head.startsWith(signature);
}

export const formatShape = (shape: readonly number[]): string =>
  `(${shape.join(", ")}${shape.length === 1 ? "," : ""})`;

function readHeader({ bytes, name }: Input): { header: string; bodyAt: number } {
  const lengthBytes = bytes[6] === 1 ? 2 : 4;
  const headerAt = 8 + lengthBytes;
  const length = bytes.length < headerAt ? Infinity : bytes.readUIntLE(8, lengthBytes);
  if (headerAt + length > bytes.length) {
    throw malformed(name, `byte ${bytes.length}`, "the file ends within the NumPy header; is it cut short?");
  }
  const header = bytes.toString("latin1", headerAt, headerAt + Math.min(length, 2 ** 14));
  return { header: header.replace(/\s/g, "").replaceAll('"', "'"), bodyAt: headerAt + length };
}

/** An array of plain numbers. The header is matched as text, and pickled objects are refused. */
export function parseNpy(input: Input): NumpyArray {
  const { bytes, name } = input;
  const { header, bodyAt } = readHeader(input);
  const order = /'fortran_order':(True|False)/.exec(header)?.[1];
  const sizes = /'shape':\(((?:\d+L?,)*(?:\d+L?)?)\)/.exec(header)?.[1];
  if (order === undefined || sizes === undefined) throw malformed(name, "byte 8", "the NumPy header is damaged");
  const [, byteOrder, type] = /'descr':'([<>|=]?)([a-z]\d)'/.exec(header) ?? [];
  const read = readers[type];
  if (!read) {
    throw new RayfacetError("UNSUPPORTED_FORMAT", `${name} must hold plain numbers: float32, float64 or integers`);
  }

  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  const count = shape.reduce((product, size) => product * size, 1);
  const size = Number(type[1]);
  const spare = bytes.length - bodyAt - count * size;
  if (spare !== 0) {
    const problem = spare > 0 ? "but more data follows it" : "more than the file can hold; is it cut short?";
    throw malformed(name, `byte ${bodyAt}`, `the header claims the shape ${formatShape(shape)}, ${problem}`);
  }

  const view = new DataView(bytes.buffer, bytes.byteOffset + bodyAt, count * size);
  const values = allocating(name, () => new Float64Array(count));
  const axes = shape.filter((length) => length > 1);
  for (let at = 0; at < count; at++) {
    values[order === "True" ? positionInCOrder(at, axes) : at] = read(view, at * size, byteOrder !== ">");
  }
  return { shape, values, isBoolean: type === "b1" };
}

function positionInCOrder(fortranPosition: number, shape: readonly number[]): number {
  let position = 0;
  let rest = fortranPosition;
  for (const size of shape) {
    position = position * size + (rest % size);
    rest = Math.floor(rest / size);
  }
  return position;
}

/** A one-dimensional array: plain for one field, structured for several. Names must be plain ASCII words. */
export function* npyChunks(fields: readonly Field[], count: number): Generator<Chunk> {
  const described = fields.map(({ name, type }) => `('${name}', '<${type}')`);
  const descr = fields.length === 1 ? `'<${fields[0].type}'` : `[${described.join(", ")}]`;
  const text = `{'descr': ${descr}, 'fortran_order': False, 'shape': (${count},), }`;
  // The data starts at a multiple of 64 bytes, after a line end.
  const header = `${text.padEnd(64 * Math.ceil((text.length + 11) / 64) - 11)}\n`;
  const start = Buffer.from(`${signature}\x01\0\0\0${header}`, "latin1");
  start.writeUInt16LE(header.length, 8);
  yield start;
  yield* binaryRecords(fields, count);
}
