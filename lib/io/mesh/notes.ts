/** Comments in which `writeMesh` keeps what a format has no place for. Saved files depend on their form. */

export type NoteKind = "tag" | "precision" | "colorMap";

export const notePrefix = "rayfacet ";

/** The fields are JSON in plain ASCII, so that no name can end the comment, or a PLY header. */
export function formatNote(kind: NoteKind, ...fields: (string | number)[]): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${notePrefix}${kind} ${JSON.stringify(fields).replace(/[^ -~]|(?<=end)_(?=header)|(?<= ) /g, escape)}`;
}

/** The fields of each note of one kind. A comment that only resembles a note is a comment like any other. */
export function readNotes(comments: readonly string[], kind: NoteKind): unknown[][] {
  const start = `${notePrefix}${kind} `;
  return comments.flatMap((comment) => {
    if (!comment.startsWith(`${start}[`)) return [];
    try {
      return [JSON.parse(comment.slice(start.length)) as unknown[]];
    } catch {
      return [];
    }
  });
}

/** The tags that each key stands for: a number of a PLY face property, or the name of an OBJ group. */
export function notedTags(comments: readonly string[]): Map<unknown, Set<string>> {
  const tags = new Map<unknown, Set<string>>();
  for (const [key, name] of readNotes(comments, "tag")) {
    if (typeof name === "string" && name !== "") tags.set(key, (tags.get(key) ?? new Set<string>()).add(name));
  }
  return tags;
}
