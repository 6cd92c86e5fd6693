/** A list that gives each distinct key one entry, so that what nodes share is described to the addon once. */
export class Catalogue<Key, Entry> {
  readonly entries: Entry[] = [];
  readonly #indices = new Map<Key, number>();

  indexOf(key: Key, describe: () => Entry): number {
    let index = this.#indices.get(key);
    if (index === undefined) {
      index = this.entries.push(describe()) - 1;
      this.#indices.set(key, index);
    }
    return index;
  }
}
