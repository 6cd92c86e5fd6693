import type { Mesh } from "../../geometry/mesh.js";
import { type Chunk, inChunks } from "../output.js";
import { binaryRecords, type Field } from "../records.js";
import { type Coloring, colorScale, meansAtVertices } from "./coloring.js";
import { formatNote } from "./notes.js";
import { maxLabelValues, tagSetProperty } from "./ply-tags.js";
import { float32Rounding } from "./precision.js";
import { partition, tagSets } from "./tag-sets.js";

const typeNames = { u1: "uchar", i1: "char", i4: "int", u4: "uint", f4: "float", f8: "double" };

/** Names that mean something else on a face, to us or to MeshLab. */
const reserved = new RegExp(`^(?:(?:diffuse_)?(?:red|green|blue|alpha)|vertex_.*|quality|${tagSetProperty})$`, "i");

function colorFields(colorOf: (record: number) => number): Field[] {
  return ["red", "green", "blue"].map((name, at) => {
    return { name, type: "u1", valueAt: (record) => (colorOf(record) >> (16 - 8 * at)) & 0xff };
  });
}

/** MeshLab shows and filters by the property "quality". */
function valueFields(values: Float64Array, coloring: Coloring): Field[] {
  const colors = new Uint32Array(values.length);
  const colorOf = colorScale(coloring);
  values.forEach((value, at) => (colors[at] = colorOf(value)));
  return [...colorFields((at) => colors[at]), { name: "quality", type: "f4", valueAt: (at) => values[at] }];
}

/** Tags such as "label:3" and "color:#ff0000", by the property that they could be values of. */
function propertyTags(mesh: Mesh, withColors: boolean): Map<string, Map<string, number>> {
  const properties = new Map<string, Map<string, number>>();
  for (const tag of mesh.tags.keys()) {
    const [, name, text] = /^([a-z]\w{0,60}):(0|-?[1-9]\d{0,8}|#[\da-f]{6})$/i.exec(tag) ?? [];
    if (!name || reserved.test(name)) continue;
    const isColor = text.startsWith("#");
    if (isColor !== (name === "color") || (isColor && (!withColors || text !== text.toLowerCase()))) continue;
    const value = isColor ? parseInt(text.slice(1), 16) : Number(text);
    properties.set(name, (properties.get(name) ?? new Map<string, number>()).set(tag, value));
  }
  return properties;
}

/** Where tags give each face one value of a property, other programs can use them. The rest are named in notes. */
function tagFields(mesh: Mesh, withColors: boolean): { fields: Field[]; notes: string[] } {
  const fields: Field[] = [];
  const left = new Set(mesh.tags.keys());
  for (const [name, tags] of propertyTags(mesh, withColors)) {
    const owner = tags.size <= maxLabelValues ? partition(mesh, [...tags.keys()]) : undefined;
    if (!owner) continue;
    const values = [...tags.values()];
    const valueAt = (face: number): number => values[owner[face]];
    fields.push(...(name === "color" ? colorFields(valueAt) : [{ name, type: "i4", valueAt } as const]));
    for (const tag of tags.keys()) left.delete(tag);
  }
  const { setOf, sets } = left.size > 0 ? tagSets(mesh, left) : { setOf: [], sets: [] };
  const notes = sets.flatMap((set, number) => set.map((tag) => formatNote("tag", number, tag)));
  if (notes.length > 0) fields.push({ name: tagSetProperty, type: "i4", valueAt: (face) => setOf[face] });
  return { fields, notes };
}

function* textRecords(fields: readonly Field[], count: number): Generator<string> {
  // C's scanf, which most readers use, knows these spellings.
  const format = (value: number): string =>
    Number.isFinite(value) ? String(value) : String(value).toLowerCase().replace("infinity", "inf");
  for (let record = 0; record < count; record++) yield fields.map(({ valueAt }) => format(valueAt(record))).join(" ");
}

/** A PLY file with the mesh's vertices and faces in their order, and its coordinates unrounded. */
export function* plyChunks(mesh: Mesh, encoding: "binary" | "ascii", coloring?: Coloring): Generator<Chunk> {
  const { vertices, faces, precision } = mesh;
  const isFloat32 = precision.relative >= float32Rounding.relative && vertices.every((x) => Math.fround(x) === x);
  const vertexFields = ["x", "y", "z"].map((name, axis): Field => {
    return { name, type: isFloat32 ? "f4" : "f8", valueAt: (vertex) => vertices[3 * vertex + axis] };
  });
  const { fields: faceFields, notes } = tagFields(mesh, coloring === undefined);
  notes.push(formatNote("precision", precision.absolute, precision.relative));
  if (coloring) {
    const { values, at, colorMap, range } = coloring;
    notes.push(formatNote("colorMap", colorMap, ...range));
    // Blender takes colours from vertices only, so values on faces go to both.
    vertexFields.push(...valueFields(at === "faces" ? meansAtVertices(mesh, values) : values, coloring));
    if (at === "faces") faceFields.push(...valueFields(values, coloring));
  }

  const declare = ({ name, type }: Field): string => `property ${typeNames[type]} ${name}`;
  yield* inChunks([
    "ply",
    `format ${encoding === "ascii" ? "ascii" : "binary_little_endian"} 1.0`,
    ...notes.map((note) => `comment ${note}`),
    `element vertex ${mesh.vertexCount}`,
    ...vertexFields.map(declare),
    `element face ${mesh.faceCount}`,
    "property list uchar int vertex_indices",
    ...faceFields.map(declare),
    "end_header",
  ]);

  const cornerFields: Field[] = [
    { name: "length", type: "u1", valueAt: () => 3 },
    ...[0, 1, 2].map((at): Field => ({ name: "corner", type: "i4", valueAt: (face) => faces[3 * face + at] })),
  ];
  const encode = (fields: readonly Field[], count: number): Iterable<Chunk> =>
    encoding === "ascii" ? inChunks(textRecords(fields, count)) : binaryRecords(fields, count);
  yield* encode(vertexFields, mesh.vertexCount);
  yield* encode([...cornerFields, ...faceFields], mesh.faceCount);
}
