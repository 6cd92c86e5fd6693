import { isAlias, isMap, isScalar, isSeq, LineCounter, type ParsedNode, parseDocument, type YAMLMap } from "yaml";
import { messageOf, RayfacetError } from "../../errors.js";
import { limits } from "../../limits.js";
import { malformed } from "../file-errors.js";

/** A value of a YAML or JSON text, with where it came from. An alias holds the entry that it stands for. */
export class Entry {
  constructor(
    /** Such as "line 12". */
    public origin: string,
    public value: string | number | boolean | null | Entry[] | Map<string, Entry> | Entry,
  ) {}

  /** The value, looking through aliases. */
  get content(): Exclude<Entry["value"], Entry> {
    let { value } = this;
    while (value instanceof Entry) value = value.value;
    return value;
  }

  child(key: PropertyKey): Entry | undefined {
    const { content } = this;
    if (content instanceof Map) return content.get(String(key));
    return Array.isArray(content) && typeof key === "number" ? content[key] : undefined;
  }
}

const MAX_DEPTH = 64;
/** Text counts by its length, since an expression is parsed again at each use. */
const CHARACTERS_PER_VALUE = 16;
const PLAIN_TAGS = /^tag:yaml\.org,2002:(map|seq|str|int|float|bool|null)$/;

const syntaxAdvice: Partial<Record<string, string>> = {
  MULTIPLE_DOCS: "expected one scene, found a second document",
  TAB_AS_INDENT: "expected spaces to indent with, found a tab",
  RESOURCE_EXHAUSTION: "values are nested too deeply",
};

/** What pasting from a page or an editor leaves behind, and the parser would describe obscurely. */
const NO_BREAK_SPACE = /^ *(?:- )?(?:"?[\w.-]+"?:)?\u00a0+\S/m;
const SLIPS = [
  [/^ *```/m, "found the fence of a Markdown code block; remove it"],
  [/^[ \t]*\/[/*]/m, "a comment starts with #"],
] as const;

class TreeReader {
  readonly #lines = new LineCounter();
  readonly #anchors = new Map<string, Entry>();
  /** Of each finished entry: the values that it holds with its aliases written out, and its levels. */
  readonly #extents = new Map<Entry, { size: number; depth: number }>();
  #repeated = 0;

  constructor(readonly file: string) {}

  read(text: string): Entry {
    const options = { lineCounter: this.#lines, prettyErrors: false, uniqueKeys: false, schema: "core", merge: false };
    let document;
    try {
      document = parseDocument(text, options);
    } catch (error) {
      throw malformed(this.file, undefined, `cannot be read as YAML or JSON (${messageOf(error)})`);
    }
    const error = document.errors.at(0);
    const space = NO_BREAK_SPACE.exec(text);
    if (space) this.#fail(space.index, "expected a plain space, found a no-break space (U+00A0)");
    for (const [pattern, problem] of error ? SLIPS : []) {
      const slip = pattern.exec(text);
      if (slip) this.#fail(slip.index, problem);
    }
    if (error) this.#fail(error.pos[0], syntaxAdvice[error.code] ?? `not valid YAML or JSON: ${error.message}`);
    return this.#entry(document.contents, 0, 0);
  }

  #origin(offset: number): string {
    return `line ${Math.max(this.#lines.linePos(offset).line, 1)}`;
  }

  #fail(offset: number, problem: string): never {
    throw malformed(this.file, this.#origin(offset), problem);
  }

  #entry(node: ParsedNode | null, offset: number, level: number): Entry {
    if (level > MAX_DEPTH) this.#fail(offset, "values are nested too deeply");
    if (isAlias(node)) return this.#alias(node.source, offset, level);
    if (node?.tag !== undefined && !PLAIN_TAGS.test(node.tag)) {
      this.#fail(offset, `expected plain data, found the tag ${node.tag}; a scene file never runs code`);
    }
    const entry = new Entry(this.#origin(offset), null);
    if (node?.anchor !== undefined) this.#anchors.set(node.anchor, entry);
    if (isScalar(node)) entry.value = node.value as string | number | boolean | null;
    if (isSeq(node)) entry.value = node.items.map((item) => this.#entry(item, item.range[0], level + 1));
    if (isMap(node)) entry.value = this.#mapping(node, level + 1);

    const { value } = entry;
    const extent = { size: 1 + (typeof value === "string" ? value.length / CHARACTERS_PER_VALUE : 0), depth: 0 };
    for (const child of value instanceof Map || Array.isArray(value) ? value.values() : []) {
      const { size, depth } = this.#extentOf(child) ?? extent;
      extent.size += size;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    this.#extents.set(entry, extent);
    return entry;
  }

  #extentOf(entry: Entry): { size: number; depth: number } | undefined {
    while (entry.value instanceof Entry) entry = entry.value;
    return this.#extents.get(entry);
  }

  #alias(name: string, offset: number, level: number): Entry {
    const target = this.#anchors.get(name) ?? this.#fail(offset, `the alias *${name} has no anchor &${name} before it`);
    const extent = this.#extentOf(target) ?? this.#fail(offset, `the alias *${name} stands inside its own anchor`);
    if (level + extent.depth > MAX_DEPTH) this.#fail(offset, "values are nested too deeply");
    this.#repeated += extent.size;
    if (this.#repeated > limits.aliasedValues) {
      const problem = `aliases repeat more than the limit of ${limits.aliasedValues} values`;
      throw new RayfacetError("LIMIT_EXCEEDED", `${this.file}, ${this.#origin(offset)}: ${problem}`);
    }
    return new Entry(this.#origin(offset), target);
  }

  #mapping(node: YAMLMap.Parsed, level: number): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    const written = new Map<string, string>();
    for (const { key, value } of node.items) {
      const offset = (key ?? node).range[0];
      if (!isScalar(key)) this.#fail(offset, "expected a name as the key");
      // The source keeps a name such as 1.10 as it was typed.
      const name = key.source;
      if (name === "__proto__") this.#fail(offset, '"__proto__" cannot be a key');
      const entry = this.#entry(value, offset, level);
      if (name === "<<" && key.type === "PLAIN") {
        this.#merge(entries, entry, offset);
        continue;
      }
      const first = written.get(name);
      if (first !== undefined) this.#fail(offset, `the key "${name}" is repeated from ${first}`);
      written.set(name, entry.origin);
      entries.set(name, entry);
    }
    return entries;
  }

  /** YAML 1.1's merge key, which PyYAML reads: a mapping's own keys win, then those of the earlier source. */
  #merge(entries: Map<string, Entry>, sources: Entry, offset: number): void {
    for (const { content } of Array.isArray(sources.content) ? sources.content : [sources]) {
      if (!(content instanceof Map)) this.#fail(offset, "expected a mapping or a list of mappings after <<");
      for (const [name, entry] of content) if (!entries.has(name)) entries.set(name, new Entry(entry.origin, entry));
    }
  }
}

/** Parses YAML, of which JSON is a part. `file` is for messages. */
export function parseTree(text: string, file: string): Entry {
  return new TreeReader(file).read(text);
}

/** Plain data, with aliases written out. */
export function toData({ content }: Entry): unknown {
  if (content instanceof Map) return Object.fromEntries([...content].map(([key, entry]) => [key, toData(entry)]));
  return Array.isArray(content) ? content.map(toData) : content;
}
