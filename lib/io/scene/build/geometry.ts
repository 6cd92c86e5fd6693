import { Box } from "../../../geometry/box.js";
import { Cylinder } from "../../../geometry/cylinder.js";
import type { Geometry } from "../../../geometry/geometry.js";
import { Mesh } from "../../../geometry/mesh.js";
import { Sphere } from "../../../geometry/sphere.js";
import { readMesh } from "../../mesh/index.js";
import type { SceneAssets } from "../assets.js";
import type { Place } from "../place.js";
import type { MeshSpec, NodeSpec } from "../schema/scene.js";
import { radians } from "../schema/words.js";
import { type Context, refuseKeys } from "./context.js";
import { buildFacets, withFacets } from "./facet.js";
import { buildMaterial } from "./optics.js";
import { recentred } from "./recentre.js";

async function buildMesh(spec: MeshSpec, place: Place, assets: SceneAssets): Promise<Mesh> {
  const { file, format, scale, "weld-tolerance": weldTolerance, vertices = [], faces = [], tags, origin } = spec;
  if (file === undefined) refuseKeys(spec, ["format", "scale", "weld-tolerance"], "vertices", place);
  else refuseKeys(spec, ["faces", "tags"], "file", place);
  const recipe = ["mesh", file, format, scale, weldTolerance, vertices, faces, tags, origin];
  const bare = await assets.once(recipe, async () => {
    const mesh =
      file === undefined
        ? new Mesh({ vertices, faces, tags })
        : await place.at("file").run(() => readMesh(assets.locate(file), { format, scale, weldTolerance }));
    return origin === "file" ? mesh : recentred(mesh);
  });
  const crease = spec["crease-angle"];
  return bare.with({ shading: spec.shading, creaseAngle: crease === undefined ? undefined : radians(crease) });
}

async function buildShape(node: NodeSpec, place: Place, assets: SceneAssets): Promise<Geometry> {
  if (node.box) return new Box({ size: node.box.size });
  if (node.sphere) return new Sphere({ radius: node.sphere.radius });
  if (node.cylinder) return new Cylinder({ radius: node.cylinder.radius, length: node.cylinder.length });
  return buildMesh(node.mesh ?? {}, place, assets);
}

export async function buildGeometry(node: NodeSpec, around: Place, context: Context): Promise<Geometry | undefined> {
  const key = (["box", "sphere", "cylinder", "mesh"] as const).find((shape) => node[shape]);
  if (key === undefined) return undefined;
  const place = around.at(key);
  const spec = node[key];
  return place.run(async () => {
    const shape = await buildShape(node, place, context.assets);
    const material = spec?.material && (await buildMaterial(spec.material, place.at("material"), context));
    const facets = await buildFacets(spec?.facets, place.at("facets"), context);
    const geometry = withFacets(facets, place.at("facets"), () => shape.with({ material, facets }));
    // The bare shape would otherwise keep the native tree alive after the caller disposes of the geometry.
    shape.dispose();
    return geometry;
  });
}
