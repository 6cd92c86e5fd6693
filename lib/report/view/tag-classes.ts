import type { Geometry } from "../../geometry/geometry.js";

export interface TagClasses {
  classOfFace: Uint32Array;
  /** The tags that the faces of a class have, those with the fewest faces first. */
  tagsOf: (id: number) => string[];
}

/** Groups faces that have the same tags. A class is its parent's tags and one more, so the cost is that of the tags. */
export function tagClasses({ tags, faceCount }: Geometry): TagClasses {
  const classOfFace = new Uint32Array(faceCount);
  const classes = [{ parent: 0, tag: "" }];
  for (const [tag, faces] of [...tags].sort((a, b) => b[1].length - a[1].length)) {
    const children = new Map<number, number>();
    const firstNew = classes.length;
    for (const face of faces) {
      const parent = classOfFace[face];
      if (parent >= firstNew) continue;
      const child = children.get(parent) ?? classes.push({ parent, tag }) - 1;
      children.set(parent, child);
      classOfFace[face] = child;
    }
  }
  const tagsOf = (id: number): string[] => {
    const names: string[] = [];
    for (let at = id; at !== 0; at = classes[at].parent) names.push(classes[at].tag);
    return names;
  };
  return { classOfFace, tagsOf };
}
