import { Mesh, type MeshOptions } from "../geometry/mesh.js";
import { Spectrum } from "../optics/spectrum.js";
import { Node, type NodeOptions } from "../scene/node.js";
import { Scene, type SceneOptions } from "../scene/scene.js";
import type { Rotation } from "../scene/transform.js";
import { describe, instance } from "../validate.js";
import { type ArrayData, damaged, type FetchBlob, unpackArray } from "./blobs.js";
import { PLAIN_CLASSES } from "./classes.js";
import type { ModelData, PartData } from "./pack.js";

type NodeFields = Omit<NodeOptions, "parent"> & { parent?: number; rotation: Rotation };

/** Scene, mesh, material, component, spectrum and the lists between them come to far fewer. */
const MAX_DEPTH = 32;

function buildScene({ nodes, ...options }: SceneOptions & { nodes: NodeFields[] }): Scene {
  const built: Node[] = [];
  for (const { parent, rotation, ...rest } of nodes) {
    const node = new Node({ ...rest, parent: parent === undefined ? undefined : built[parent] });
    node.restoreRotation(rotation);
    built.push(node);
  }
  return new Scene(built[0], options);
}

/** Only the model's own constructors are called, and they check their input as they would a user's. */
function build(name: string, fields: unknown): object {
  switch (name) {
    case "Scene":
      return buildScene(fields as Parameters<typeof buildScene>[0]);
    case "Spectrum": {
      const { wavelengths, values, steps } = fields as Spectrum;
      return new Spectrum(wavelengths, values, { steps });
    }
    case "Triangles": {
      const { tags, ...rest } = fields as Omit<MeshOptions, "tags"> & { tags: [string, Uint32Array][] };
      return Mesh.adopt({ ...rest, tags: new Map(tags) });
    }
    case "Mesh": {
      const { triangles, ...rest } = fields as { triangles: unknown };
      return instance("the triangles of a mesh", triangles, Mesh).with(rest);
    }
  }
  const type = PLAIN_CLASSES.get(name);
  if (type === undefined) throw damaged(`there is no class ${describe(name)}`);
  return new type(fields as never);
}

/** Rebuilds models. Parts that one shares with the one before are reused, so a sweep builds a mesh's tree once. */
export class Unpacker {
  readonly #fetchBlob: FetchBlob;
  #built = new Map<string, object>();

  constructor(fetchBlob: FetchBlob) {
    this.#fetchBlob = fetchBlob;
  }

  async unpack({ top, parts }: ModelData): Promise<object> {
    const built = (this.#built = new Map([...this.#built].filter(([hash]) => Object.hasOwn(parts, hash))));
    const part = async (hash: string, depth: number): Promise<object> => {
      const data: PartData | undefined = Object.hasOwn(parts, hash) ? parts[hash] : undefined;
      if (data === undefined) throw damaged(`the part ${describe(hash)} is missing`);
      const object = built.get(hash) ?? build(data.class, await decode(data.fields, depth));
      built.set(hash, object);
      return object;
    };
    const decode = async (value: unknown, depth: number): Promise<unknown> => {
      if (typeof value !== "object" || value === null) return value;
      if (depth > MAX_DEPTH) throw damaged("its parts are nested too deeply");
      if (Array.isArray(value) && value.every((entry) => typeof entry === "number")) return value;
      if ("$part" in value) return part(String(value.$part), depth + 1);
      if ("$array" in value) return unpackArray(value as ArrayData, this.#fetchBlob);
      const entries: [string, unknown][] = [];
      for (const [key, entry] of Object.entries(value)) entries.push([key, await decode(entry, depth + 1)]);
      return Array.isArray(value) ? entries.map(([, entry]) => entry) : Object.fromEntries(entries);
    };
    return part(top, 0);
  }
}
