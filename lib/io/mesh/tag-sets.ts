import type { Mesh } from "../../geometry/mesh.js";

/** For each face, the position in `names` of the one tag that it has; undefined if any face has none, or two. */
export function partition(mesh: Mesh, names: readonly string[]): Int32Array | undefined {
  const lists = names.map((name) => mesh.tags.get(name) ?? []);
  if (lists.reduce((sum, faces) => sum + faces.length, 0) !== mesh.faceCount) return undefined;
  const owner = new Int32Array(mesh.faceCount).fill(-1);
  lists.forEach((faces, at) => {
    for (const face of faces) owner[face] = at;
  });
  return owner.includes(-1) ? undefined : owner;
}

/** Numbers each combination of the named tags that some face has. */
export function tagSets(mesh: Mesh, names: Iterable<string>): { setOf: Int32Array; sets: string[][] } {
  const setOf = new Int32Array(mesh.faceCount);
  // A tree in which each combination is its parent with one more tag. The root has none.
  const tree = [{ parent: 0, name: "" }];
  for (const name of names) {
    const children = new Map<number, number>();
    for (const face of mesh.tags.get(name) ?? []) {
      const parent = setOf[face];
      setOf[face] = children.get(parent) ?? tree.push({ parent, name }) - 1;
      children.set(parent, setOf[face]);
    }
  }

  const sets: string[][] = [];
  const renumbered = new Int32Array(tree.length).fill(-1);
  setOf.forEach((leaf, face) => {
    if (renumbered[leaf] < 0) {
      const set: string[] = [];
      for (let node = leaf; node !== 0; node = tree[node].parent) set.push(tree[node].name);
      renumbered[leaf] = sets.push(set.reverse()) - 1;
    }
    setOf[face] = renumbered[leaf];
  });
  return { setOf, sets };
}
