import { type ErrorCode, RayfacetError } from "../../errors.js";
import type { Entry } from "./tree.js";

export function formatPath(path: readonly PropertyKey[]): string {
  return path.map((key, at) => (typeof key === "number" ? `[${key}]` : `${at > 0 ? "." : ""}${String(key)}`)).join("");
}

/** An error that already names its file and line. */
class PlacedError extends RayfacetError {}

/** A key of a scene file, for messages that name its line. */
export class Place {
  constructor(
    readonly file: string,
    readonly root: Entry,
    readonly path: readonly PropertyKey[] = [],
  ) {}

  at(...keys: readonly PropertyKey[]): Place {
    return new Place(this.file, this.root, [...this.path, ...keys]);
  }

  get entry(): Entry | undefined {
    return this.path.reduce<Entry | undefined>((entry, key) => entry?.child(key), this.root);
  }

  /** Of the key or, where that is missing, of the nearest one around it. */
  get origin(): string {
    let entry = this.root;
    for (const key of this.path) {
      const child = entry.child(key);
      if (!child) break;
      entry = child;
    }
    return entry.origin;
  }

  /** The entries of the mapping that was read from here, in the file's order, which objects lose for keys like "2". */
  entriesOf<T>(mapping: Readonly<Record<string, T>> | null | undefined): [string, T][] {
    const content = this.entry?.content;
    return mapping && content instanceof Map ? [...content.keys()].map((key) => [key, mapping[key]]) : [];
  }

  error(problem: string, code: ErrorCode = "INVALID_SCENE", options?: ErrorOptions): RayfacetError {
    const key = this.path.length > 0 ? `${formatPath(this.path)}: ` : "";
    return new PlacedError(code, `${this.file}, ${this.origin}: ${key}${problem}`, options);
  }

  /** Gives an error of the model or of another reader this place, unless it has a closer one. */
  claim(error: unknown): unknown {
    if (!(error instanceof RayfacetError) || error instanceof PlacedError) return error;
    return this.error(error.message, error.code === "INVALID_ARGUMENT" ? undefined : error.code, { cause: error });
  }

  async run<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw this.claim(error);
    }
  }
}
