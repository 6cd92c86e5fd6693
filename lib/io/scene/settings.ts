import { RayfacetError } from "../../errors.js";
import { invalid, isList, suggestion } from "../../validate.js";
import { formatPath } from "./place.js";
import { Entry } from "./tree.js";

type Path = readonly (string | number)[];

const MAX_DEPTH = 32;
const MAX_LISTED = 6;

function toEntry(key: string, value: unknown, depth = 0): Entry {
  const origin = `as set for "${key}"`;
  const inner = (item: unknown): Entry => toEntry(key, item, depth + 1);
  if (value === null || typeof value === "string" || typeof value === "number" || typeof value === "boolean") {
    return new Entry(origin, value);
  }
  if (depth < MAX_DEPTH && isList(value)) return new Entry(origin, Array.from(value, inner));
  if (depth < MAX_DEPTH && typeof value === "object" && Object.getPrototypeOf(value) === Object.prototype) {
    return new Entry(origin, new Map(Object.entries(value).map(([name, item]) => [name, inner(item)])));
  }
  throw invalid(`the setting "${key}"`, "plain data such as a scene file holds", value);
}

/** Each child with the names that a key may call it by. A facet goes by its index or its label. */
function childrenOf({ content }: Entry): { step: string | number; names: string[]; entry: Entry }[] {
  if (content instanceof Map) return [...content].map(([step, entry]) => ({ step, names: [step], entry }));
  if (!Array.isArray(content)) return [];
  return content.map((entry, step) => {
    const label = entry.child("label")?.content;
    return { step, names: typeof label === "string" ? [String(step), label] : [String(step)], entry };
  });
}

/** What is left of `key` after the longest of `names` that starts it. Names may hold dots themselves. */
function after(key: string, names: readonly string[]): string | undefined {
  const rests = names.filter((name) => `${key}.`.startsWith(`${name}.`)).map((name) => key.slice(name.length + 1));
  return rests.sort((a, b) => a.length - b.length).at(0);
}

/** Follows a key from the top for as long as the file has its parts. */
function follow(entry: Entry, key: string): { path: Path; entry: Entry; rest: string } {
  const steps = childrenOf(entry).flatMap((child) => {
    const rest = after(key, child.names);
    return rest === undefined ? [] : [{ ...child, rest }];
  });
  const next = steps.sort((a, b) => a.rest.length - b.rest.length).at(0);
  if (!next || key === "") return { path: [], entry, rest: key };
  const end = follow(next.entry, next.rest);
  return { ...end, path: [next.step, ...end.path] };
}

/** The paths that end like `key` and hold its other parts in order. Aliases are entered only by name. */
function* abbreviated(entry: Entry, keys: ReadonlySet<string>, path: Path): Generator<Path> {
  for (const child of childrenOf(entry)) {
    const rests = [...keys].flatMap((key) => after(key, child.names) ?? []);
    if (rests.includes("")) yield [...path, child.step];
    const open = new Set([...keys, ...rests.filter((rest) => rest !== "")]);
    if (open.size > 1 || !(child.entry.value instanceof Entry))
      yield* abbreviated(child.entry, open, [...path, child.step]);
  }
}

function allNames(entry: Entry): string[] {
  if (entry.value instanceof Entry) return [];
  return childrenOf(entry).flatMap((child) => [...child.names, ...allNames(child.entry)]);
}

function resolve(root: Entry, given: string, file: string, topKeys: readonly string[]): Path {
  const refuse = (problem: string): RayfacetError =>
    new RayfacetError("INVALID_ARGUMENT", `Cannot set "${given}" in ${file}: ${problem}`);
  const key = given.replace(/\[(\d+)\]/g, ".$1");
  const parts = key.split(".");
  if (parts.includes("") || parts.includes("__proto__") || parts.length > MAX_DEPTH) {
    throw refuse("expected names joined by dots");
  }
  const exact = follow(root, key);
  if (exact.rest === "") return exact.path;
  if (topKeys.includes(parts[0])) {
    // Only the last part may be new, and not as a node or the like, so that a misspelt name adds nothing unseen.
    const { content } = exact.entry;
    const isName = exact.path.length === 1 && (exact.path[0] === "definitions" || exact.path[0] === "nodes");
    if ((content instanceof Map || content === null) && !exact.rest.includes(".") && !isName) {
      return [...exact.path, exact.rest];
    }
    const missing = exact.rest.split(".")[0];
    const known = childrenOf(exact.entry).flatMap((child) => child.names);
    throw refuse(`${formatPath(exact.path) || "the file"} has no "${missing}".${suggestion(missing, known)}`);
  }
  const matches = [...abbreviated(root, new Set([key]), [])];
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const listed = matches.slice(0, MAX_LISTED).map(formatPath).join(", ");
    throw refuse(`it could mean ${listed}${matches.length > MAX_LISTED ? " and others" : ""}`);
  }
  const known = allNames(root);
  const unknown = parts.find((part) => !known.includes(part));
  const hint = unknown === undefined ? "" : suggestion(unknown, known);
  throw refuse(`the file has no such key.${hint} To add a key, give its full path, such as nodes.plate.location`);
}

/** Makes an alias a collection of its own, so that a change inside it leaves the anchor alone. */
function detach(entry: Entry): void {
  if (!(entry.value instanceof Entry)) return;
  const { content } = entry;
  const alias = (child: Entry): Entry => new Entry(child.origin, child);
  if (content instanceof Map) entry.value = new Map([...content].map(([name, child]) => [name, alias(child)]));
  else entry.value = Array.isArray(content) ? content.map(alias) : content;
}

/** Changes values of a parsed file in place. A change to an anchored value reaches all of its aliases. */
export function applySettings(
  root: Entry,
  settings: Readonly<Record<string, unknown>>,
  { file, topKeys }: { file: string; topKeys: readonly string[] },
): void {
  const keysByPath = new Map<string, string>();
  for (const [key, value] of Object.entries(settings)) {
    const path = resolve(root, key, file, topKeys);
    const earlier = keysByPath.get(formatPath(path));
    if (earlier !== undefined) {
      throw new RayfacetError("INVALID_ARGUMENT", `"${earlier}" and "${key}" both set ${formatPath(path)} in ${file}`);
    }
    keysByPath.set(formatPath(path), key);
    let entry = root;
    for (const step of path) {
      detach(entry);
      entry.value ??= new Map();
      const child = entry.child(step) ?? new Entry(entry.origin, null);
      if (entry.value instanceof Map) entry.value.set(String(step), child);
      entry = child;
    }
    Object.assign(entry, toEntry(key, value));
  }
}
