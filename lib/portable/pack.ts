/**
 * The model as plain data. Each object becomes a part that names its own parts by their hashes, so the hash of the
 * topmost stands for all of it, whichever objects were shared and however they were made.
 */
import { RayfacetError } from "../errors.js";
import { Condition } from "../facets/expression.js";
import { isCustomKind } from "../facets/kinds/kind.js";
import { Mesh } from "../geometry/mesh.js";
import { Spectrum } from "../optics/spectrum.js";
import { Scene } from "../scene/scene.js";
import { type Blobs, hashOf, isNumberArray, type Json, packArray } from "./blobs.js";
import { DERIVED_FIELDS, PLAIN_CLASSES } from "./classes.js";

export interface PartData {
  readonly class: string;
  readonly fields: Json;
}

/** Survives JSON. Long arrays are named by the hashes of their blobs. */
export interface ModelData {
  readonly top: string;
  readonly parts: Readonly<Record<string, PartData>>;
}

interface Part {
  readonly hash: string;
  readonly data: PartData;
  readonly parts: ReadonlySet<Part>;
  readonly blobs: Blobs;
  readonly holdsFunction: boolean;
}

/** The model is immutable but for its nodes, and `scene.nodes` is a new array after any change to those. */
const known = new WeakMap<object, Part>();

function cached(key: object, name: string, fields: () => object): Part {
  const part = known.get(key) ?? makePart(name, fields());
  known.set(key, part);
  return part;
}

/** Marks a mesh's triangles, which its variants share. */
class Triangles {
  readonly mesh: Mesh;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
  }
}

function sceneFields({ nodes, lengthUnit, contactTolerance }: Scene): object {
  const indices = new Map(nodes.map((node, index) => [node, index]));
  const described = nodes.map(({ name, parent, geometry, light, recorders, location, rotation }) => {
    return { name, parent: parent && indices.get(parent), geometry, light, recorders, location, rotation };
  });
  return { nodes: described, lengthUnit, contactTolerance };
}

function partOf(value: object): Part | undefined {
  if (value instanceof Scene) return cached(value.nodes, "Scene", () => sceneFields(value));
  if (value instanceof Spectrum) {
    const { wavelengths, values, steps } = value;
    return cached(value, "Spectrum", () => ({ wavelengths, values, steps }));
  }
  if (value instanceof Triangles) {
    const { shape, vertices, faces, tags, sourcePolygon, precision } = value.mesh;
    return cached(shape, "Triangles", () => ({ vertices, faces, tags: [...tags], sourcePolygon, precision }));
  }
  if (value instanceof Mesh) {
    const { material, facets, shading, creaseAngle } = value;
    return cached(value, "Mesh", () => ({ triangles: new Triangles(value), material, facets, shading, creaseAngle }));
  }
  for (const [name, type] of PLAIN_CLASSES) {
    if (!(value instanceof type)) continue;
    return cached(value, name, () =>
      Object.fromEntries(Object.entries(value).filter(([key]) => !DERIVED_FIELDS.has(key))),
    );
  }
  return undefined;
}

function makePart(name: string, fields: object): Part {
  const parts = new Set<Part>();
  const blobs: Blobs = new Map();
  let holdsFunction = false;
  const encode = (value: unknown): Json => {
    if (typeof value === "function") {
      holdsFunction = true;
      // Only the source is the same from run to run. Git may have changed its line ends.
      return { $function: Function.prototype.toString.call(value).replaceAll("\r\n", "\n") };
    }
    if (typeof value !== "object" || value === null) return value as Json;
    if (Array.isArray(value)) return value.map(encode);
    if (isNumberArray(value)) return packArray(value, blobs);
    if (value instanceof Condition) return value.toString();
    if (isCustomKind(value)) return encode(Reflect.get(value, "interact"));
    const part = Object.getPrototypeOf(value) === Object.prototype ? undefined : partOf(value);
    if (part) {
      parts.add(part);
      return { $part: part.hash };
    }
    const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, entry]) => [key, encode(entry)]));
  };
  const data = { class: name, fields: encode(fields) };
  holdsFunction ||= [...parts].some((part) => part.holdsFunction);
  return { hash: hashOf(JSON.stringify(data)), data, parts, blobs, holdsFunction };
}

/**
 * Equal for scenes that are made alike, in any process. A JavaScript function counts by its source alone.
 * A mesh is hashed once, whatever variants and scenes it is in.
 */
export function sceneFingerprint(scene: Scene): string {
  return (partOf(scene) as Part).hash;
}

function functionError(model: Scene | Mesh): RayfacetError {
  const geometries = model instanceof Scene ? model.nodes.flatMap((node) => node.geometry ?? []) : [model];
  const facet = geometries.flatMap(({ facets }) => facets).find((each) => partOf(each)?.holdsFunction);
  return new RayfacetError(
    "INVALID_SCENE",
    `${facet ? `Facet "${facet.label}"` : "The scene"} holds a JavaScript function, which cannot be ` +
      `sent to another machine. Write where as an expression such as "x > 0", and a response or a custom kind as a ` +
      `built-in kind with a Spectrum or a table { angles, wavelengths, values }.`,
  );
}

export function packModel(model: Scene | Mesh): { data: ModelData; blobs: Blobs } {
  const top = partOf(model) as Part;
  if (top.holdsFunction) throw functionError(model);
  const all = new Set([top]);
  for (const part of all) for (const inner of part.parts) all.add(inner);
  return {
    data: { top: top.hash, parts: Object.fromEntries([...all].map(({ hash, data }) => [hash, data])) },
    blobs: new Map([...all].flatMap(({ blobs }) => [...blobs])),
  };
}
