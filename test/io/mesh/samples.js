// A 1 x 2 x 3 box in every format, written without the library's own writers.
import { expect } from "vitest";
import { cube } from "../../support/meshes.js";

export const box = cube([1, 2, 3]);

const triples = (flat) => Array.from({ length: flat.length / 3 }, (_, at) => [...flat.slice(3 * at, 3 * at + 3)]);
export const lines = (...parts) => `${parts.flat().join("\n")}\n`;

/** The coordinates of each face's corners, which do not depend on how vertices are numbered. */
export const cornersOf = ({ vertices, faces }) => [...faces].flatMap((at) => [...vertices.slice(3 * at, 3 * at + 3)]);
export const tagsOf = (mesh) => Object.fromEntries([...mesh.tags].map(([name, faces]) => [name, [...faces]]));

const packers = {
  char: ["Int8", 1],
  uchar: ["Uint8", 1],
  short: ["Int16", 2],
  ushort: ["Uint16", 2],
  int: ["Int32", 4],
  uint: ["Uint32", 4],
  float: ["Float32", 4],
  double: ["Float64", 8],
};

export function pack(type, values, little = true) {
  const [name, size] = packers[type];
  const view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, at) => view[`set${name}`](size * at, value, little));
  return Buffer.from(view.buffer);
}

/** `elements` maps a name to `{ properties: ["float x", "list uchar int vertex_indices"], rows }`. */
export function plyOf(encoding, elements) {
  const header = Object.entries(elements).flatMap(([name, { properties, rows }]) => [
    `element ${name} ${rows.length}`,
    ...properties.map((property) => `property ${property}`),
  ]);
  const little = encoding !== "binary_big_endian";
  const body = Object.values(elements).flatMap(({ properties, rows }) =>
    rows.flatMap((row) => {
      if (encoding === "ascii") {
        return Buffer.from(
          lines(row.flatMap((cell) => (Array.isArray(cell) ? [cell.length, ...cell] : cell)).join(" ")),
        );
      }
      return row.flatMap((cell, at) => {
        const [type, lengthType, itemType] = properties[at].split(" ");
        if (type !== "list") return pack(type, [cell], little);
        return [pack(lengthType, [cell.length], little), pack(itemType, cell, little)];
      });
    }),
  );
  return Buffer.concat([Buffer.from(lines("ply", `format ${encoding} 1.0`, header, "end_header")), ...body]);
}

export const plyEncodings = ["ascii", "binary_little_endian", "binary_big_endian"];

export const plyElements = (mesh = box, type = "float") => ({
  vertex: { properties: ["x", "y", "z"].map((axis) => `${type} ${axis}`), rows: triples(mesh.vertices) },
  face: { properties: ["list uchar int vertex_indices"], rows: triples(mesh.faces).map((face) => [face]) },
});

export const objOf = (mesh = box, format = String) =>
  lines(
    triples(mesh.vertices).map((point) => `v ${point.map((x) => format(x)).join(" ")}`),
    triples(mesh.faces).map((face) => `f ${face.map((vertex) => vertex + 1).join(" ")}`),
  );

export const offOf = (mesh = box) =>
  lines(
    "OFF",
    `${mesh.vertices.length / 3} ${mesh.faces.length / 3} 0`,
    triples(mesh.vertices).map((point) => point.join(" ")),
    triples(mesh.faces).map((face) => `3 ${face.join(" ")}`),
  );

export const textStlOf = (mesh = box, name = "") =>
  lines(
    `solid ${name}`,
    triples(triples(cornersOf(mesh))).flatMap((corners) => [
      "facet normal 0 0 0",
      " outer loop",
      ...corners.map((corner) => `  vertex ${corner.join(" ")}`),
      " endloop",
      "endfacet",
    ]),
    `endsolid ${name}`,
  );

export const binaryStlOf = (mesh = box, header = "") =>
  Buffer.concat([
    Buffer.from(header.padEnd(80)),
    pack("uint", [mesh.faces.length / 3]),
    ...triples(triples(cornersOf(mesh))).flatMap((face) => [pack("float", [0, 0, 0, ...face.flat()]), Buffer.alloc(2)]),
  ]);

export const fragmentOf = ({ vertices, faces } = box) =>
  Buffer.concat([pack("uint", [vertices.length / 3]), pack("float", [...vertices]), pack("uint", [...faces])]);

export const textSamples = {
  "box.obj": objOf(),
  "box.off": offOf(),
  "text.stl": textStlOf(),
  "text.ply": plyOf("ascii", plyElements()).toString(),
};

export const samples = {
  ...Object.fromEntries(Object.entries(textSamples).map(([name, text]) => [name, Buffer.from(text)])),
  "binary.stl": binaryStlOf(),
  "little.ply": plyOf("binary_little_endian", plyElements()),
  "big.ply": plyOf("binary_big_endian", plyElements(box, "double")),
  "box.ngmesh": fragmentOf(),
};

export function expectBox(mesh) {
  expect(cornersOf(mesh)).toEqual(cornersOf(box));
  expect(mesh.vertexCount).toBe(8);
}

export async function expectRefusal(promise, message, code = "MALFORMED_FILE") {
  await expect(promise).rejects.toMatchObject({ name: "RayfacetError", code, message: expect.stringMatching(message) });
}
