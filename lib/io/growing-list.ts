/** A typed array that grows, for counts that a file does not state beforehand. */
export class GrowingList<T extends Uint32Array | Float64Array> {
  /** Only the first `length` entries are in use. */
  values: T;
  length = 0;
  private readonly type: new (length: number) => T;

  constructor(type: new (length: number) => T, capacity = 4) {
    this.type = type;
    this.values = new type(capacity);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(Math.max(this.length >>> 1, 12));
    this.values[this.length++] = value;
  }

  /** Makes room for `count` more entries. */
  reserve(count: number): void {
    if (this.length + count <= this.values.length) return;
    const larger = new this.type(this.length + count);
    larger.set(this.values);
    this.values = larger;
  }

  /** The entries in an array of their own size, so that no spare room stays alive. */
  finish(): T {
    return this.length === this.values.length ? this.values : (this.values.slice(0, this.length) as T);
  }
}
