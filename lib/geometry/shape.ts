interface Resource {
  dispose(): void;
}

/**
 * What the variants of one geometry share: above all its native tree. The model does not know what the engine keeps
 * here, only that it is freed when the last variant is disposed of.
 */
export class Shape {
  readonly #resources = new Map<string, Resource>();
  #holders = 0;

  resource<T extends Resource>(key: string, create: () => T): T {
    if (!this.#resources.has(key)) this.#resources.set(key, create());
    return this.#resources.get(key) as T;
  }

  hold(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders > 0) return;
    for (const resource of this.#resources.values()) resource.dispose();
    this.#resources.clear();
  }
}
