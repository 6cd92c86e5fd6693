import type { Mesh } from "../../geometry/mesh.js";
import { formatNote } from "./notes.js";
import { partition, tagSets } from "./tag-sets.js";

/** A statement that holds until the next of its kind, such as "usemtl glass". */
interface Statements {
  readonly lines: readonly string[];
  /** For each face, its position in `lines`. */
  readonly lineOf: Int32Array;
}

/** What every reader of OBJ takes for one word. */
const word = String.raw`[^\s\p{C}#\\]+`;
const groupTag = new RegExp(`^group:(?!default$)(${word})$`, "u");

/** A face has one object and one material, so only tags that cover each face once can be written as those. */
function exclusiveStatements(mesh: Mesh, left: Set<string>, kind: string, keyword: string): Statements[] {
  const pattern = new RegExp(`^${kind}:${word}(?: ${word})*$`, "u");
  const names = [...left].filter((name) => pattern.test(name));
  const lineOf = partition(mesh, names);
  if (!lineOf) return [];
  for (const name of names) left.delete(name);
  return [{ lineOf, lines: names.map((name) => `${keyword} ${name.slice(kind.length + 1)}`) }];
}

/** A group for each tag, as like it as a word can be. */
function groupNames(tags: ReadonlySet<string>): Map<string, string> {
  const groups = new Map<string, string>();
  const taken = new Set(["default"]);
  for (const tag of tags) {
    const own = groupTag.exec(tag)?.[1];
    if (own === undefined) continue;
    groups.set(tag, own);
    taken.add(own);
  }
  for (const tag of tags) {
    if (groups.has(tag)) continue;
    let name = tag.replace(/[\s\p{C}#\\]/gu, "_");
    while (taken.has(name)) name += `_${taken.size}`;
    groups.set(tag, name);
    taken.add(name);
  }
  return groups;
}

/** The lines of an OBJ file with the mesh's vertices and faces in their order, and every digit. */
export function* objLines(mesh: Mesh): Generator<string> {
  const left = new Set(mesh.tags.keys());
  const statements = [
    ...exclusiveStatements(mesh, left, "object", "o"),
    ...exclusiveStatements(mesh, left, "material", "usemtl"),
  ];
  if (left.size > 0) {
    const groups = groupNames(left);
    for (const [tag, group] of groups) if (tag !== `group:${group}`) yield `# ${formatNote("tag", group, tag)}`;
    const { setOf, sets } = tagSets(mesh, left);
    const lines = sets.map((set) => `g ${set.map((tag) => groups.get(tag)).join(" ") || "default"}`);
    statements.push({ lines, lineOf: setOf });
  }

  const { vertices, faces } = mesh;
  for (let at = 0; at < vertices.length; at += 3) yield `v ${vertices[at]} ${vertices[at + 1]} ${vertices[at + 2]}`;
  for (let face = 0, at = 0; at < faces.length; face++, at += 3) {
    for (const { lines, lineOf } of statements) {
      if (face === 0 || lineOf[face] !== lineOf[face - 1]) yield lines[lineOf[face]];
    }
    yield `f ${faces[at] + 1} ${faces[at + 1] + 1} ${faces[at + 2] + 1}`;
  }
}
