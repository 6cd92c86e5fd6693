/** Tables of numbers on their way to a file, column by column. */

/** As NumPy names them: signed, unsigned or float, and the size in bytes. */
export type FieldType = "i1" | "u1" | "i4" | "u4" | "f4" | "f8";

export interface Field {
  readonly name: string;
  readonly type: FieldType;
  readonly valueAt: (record: number) => number;
}

const recordsPerChunk = 2 ** 14;

function writeColumn(view: DataView, { type, valueAt }: Field, first: number, offset: number, size: number): void {
  for (let record = first, at = offset; at < view.byteLength; record++, at += size) {
    const value = valueAt(record);
    if (type === "f8") view.setFloat64(at, value, true);
    else if (type === "f4") view.setFloat32(at, value, true);
    else if (type === "i4" || type === "u4") view.setInt32(at, value, true);
    else view.setInt8(at, value);
  }
}

/** Packed little-endian records, as both PLY and NumPy store them. */
export function* binaryRecords(fields: readonly Field[], count: number): Generator<Uint8Array> {
  const sizes = fields.map(({ type }) => Number(type[1]));
  const size = sizes.reduce((sum, bytes) => sum + bytes, 0);
  for (let first = 0; first < count; first += recordsPerChunk) {
    const view = new DataView(new ArrayBuffer(size * Math.min(recordsPerChunk, count - first)));
    for (let at = 0, offset = 0; at < fields.length; offset += sizes[at++]) {
      writeColumn(view, fields[at], first, offset, size);
    }
    yield new Uint8Array(view.buffer);
  }
}
