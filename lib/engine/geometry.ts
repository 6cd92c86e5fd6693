/** The native twins of meshes and scenes, made at first use and kept for as long as they are unchanged. */
import { RayfacetError } from "../errors.js";
import { Box } from "../geometry/box.js";
import { Cylinder } from "../geometry/cylinder.js";
import { Geometry } from "../geometry/geometry.js";
import { Mesh } from "../geometry/mesh.js";
import { Sphere } from "../geometry/sphere.js";
import type { Node } from "../scene/node.js";
import { Scene } from "../scene/scene.js";
import { flattenTransform, IDENTITY, type Transform } from "../scene/transform.js";
import { instance, invalid, wasTransferred } from "../validate.js";
import type { Vec3 } from "../vector.js";
import { addon, disposeHandle, type Handle } from "./addon.js";

export type MeshHandle = Handle<"mesh">;
export type SceneHandle = Handle<"sceneGeometry">;

/** What a query runs against. */
export type Target = Scene | Geometry;

export interface Body {
  readonly geometry: Geometry;
  readonly transform: Transform;
  /** Index into `scene.nodes`; 0 for a geometry on its own. */
  readonly nodeId: number;
}

export interface NativeScene {
  readonly handle: SceneHandle;
  /** The nodes that have a geometry, in the order of `scene.nodes`. */
  readonly bodies: readonly Body[];
}

type ShapeDescription =
  | { type: "Box"; size: Vec3 }
  | { type: "Sphere"; radius: number }
  | { type: "Cylinder"; radius: number; length: number }
  | { type: "Mesh"; mesh: MeshHandle };

interface GeometryFunctions {
  createMesh(vertices: Readonly<Float64Array>, faces: Readonly<Uint32Array>): MeshHandle;
  createSceneGeometry(shapes: ShapeDescription[], shapeOfBody: Uint32Array, transforms: Float64Array): SceneHandle;
}

class NativeMesh {
  readonly handle: MeshHandle;
  /** A scene shares ownership of its meshes, so the latest one to use this mesh is disposed of with it. */
  latestScene: SceneHandle | undefined;

  constructor(mesh: Mesh) {
    if (wasTransferred(mesh.vertices) || wasTransferred(mesh.faces)) {
      throw new RayfacetError("INVALID_MESH", "This mesh's own arrays have been transferred; transfer copies instead");
    }
    this.handle = addon<GeometryFunctions>().createMesh(mesh.vertices, mesh.faces);
  }

  dispose(): void {
    disposeHandle(this.handle);
    if (this.latestScene) disposeHandle(this.latestScene);
  }
}

const nativeMesh = (mesh: Mesh): NativeMesh => mesh.shape.resource("mesh", () => new NativeMesh(mesh));

export const meshHandle = (mesh: Mesh): MeshHandle => nativeMesh(mesh).handle;

/** Refuses anything that is not a Target, and any geometry that has been disposed of. */
export function nativeScene(target: Target): NativeScene {
  if (target instanceof Scene) return ofNodes(target.nodes);
  if (!(target instanceof Geometry)) throw invalid("the target", "a Scene, Mesh, Box, Sphere or Cylinder", target);
  const bodies = [{ geometry: target, transform: IDENTITY, nodeId: 0 }];
  const { handle } = target.shape.resource("alone", () => {
    const handle = createScene([target], bodies);
    return { handle, dispose: () => disposeHandle(handle) };
  });
  return { handle, bodies };
}

const scenes = new WeakMap<readonly Node[], NativeScene & { readonly geometries: readonly Geometry[] }>();

function ofNodes(nodes: readonly Node[]): NativeScene {
  const known = scenes.get(nodes);
  if (known) {
    refuseDisposed(known.geometries);
    return known;
  }
  const bodies = nodes.flatMap(({ geometry, worldTransform }, nodeId) =>
    geometry ? [{ geometry, transform: worldTransform, nodeId }] : [],
  );
  const geometries = [...new Set(bodies.map((body) => body.geometry))];
  refuseDisposed(geometries);
  const scene = { handle: createScene(geometries, bodies), bodies, geometries };
  for (const geometry of geometries) {
    if (geometry instanceof Mesh) nativeMesh(geometry).latestScene = scene.handle;
  }
  scenes.set(nodes, scene);
  return scene;
}

/** Reading the shape of a geometry throws once it has been disposed of. */
function refuseDisposed(geometries: readonly Geometry[]): void {
  geometries.forEach((geometry) => geometry.shape);
}

function createScene(geometries: readonly Geometry[], bodies: readonly Body[]): SceneHandle {
  const indexOf = new Map(geometries.map((geometry, index) => [geometry, index]));
  const transforms = new Float64Array(12 * bodies.length);
  bodies.forEach((body, index) => transforms.set(flattenTransform(body.transform), 12 * index));
  const shapeOfBody = Uint32Array.from(bodies, (body) => indexOf.get(body.geometry) ?? 0);
  return addon<GeometryFunctions>().createSceneGeometry(geometries.map(describeShape), shapeOfBody, transforms);
}

function describeShape(geometry: Geometry): ShapeDescription {
  if (geometry instanceof Box) return { type: "Box", size: geometry.size };
  if (geometry instanceof Sphere) return { type: "Sphere", radius: geometry.radius };
  if (geometry instanceof Cylinder) return { type: "Cylinder", radius: geometry.radius, length: geometry.length };
  return { type: "Mesh", mesh: meshHandle(instance("a geometry", geometry, Mesh)) };
}
