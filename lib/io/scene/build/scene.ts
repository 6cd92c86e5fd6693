import type { Component } from "../../../optics/components.js";
import { Node } from "../../../scene/node.js";
import { Scene } from "../../../scene/scene.js";
import type { SceneAssets } from "../assets.js";
import type { Place } from "../place.js";
import type { NodeSpec, SceneSpec } from "../schema/scene.js";
import { radians } from "../schema/words.js";
import { type Context, lookUp } from "./context.js";
import { buildGeometry } from "./geometry.js";
import { buildLsc } from "./lsc.js";
import { buildComponent, buildDaylight, buildLight } from "./optics.js";
import { buildRecorder, defaultRecorders } from "./recorder.js";

const ROOT = "world";

async function buildNode(name: string, spec: NodeSpec, place: Place, context: Context): Promise<Node> {
  const { location, direction, "look-at": target, rotation, rotate = [], light, daylight } = spec;
  const node = new Node({ name, location, geometry: await buildGeometry(spec, place, context) });
  if (direction) await place.at("direction").run(() => (node.direction = direction));
  if (target) await place.at("look-at").run(() => node.lookAt(target));
  if (rotation) await place.at("rotation").run(() => (node.rotation = rotation));
  for (const { angle, axis } of [rotate].flat()) await place.at("rotate").run(() => node.rotate(radians(angle), axis));
  if (light !== undefined) {
    node.light = await place.at("light").run(() => buildLight(light ?? {}, place.at("light"), context));
  }
  if (daylight) node.light = await place.at("daylight").run(() => buildDaylight(daylight, context));
  return node;
}

async function buildNodes(scene: SceneSpec, top: Place, context: Context): Promise<Map<string, Node>> {
  const place = top.at("nodes");
  const entries = place.entriesOf(scene.nodes);
  if (!scene.lsc) lookUp("root node", ROOT, new Map(entries), place);
  const device = scene.lsc && (await buildLsc(scene.lsc, top.at("lsc"), context));
  const nodes = new Map(device?.nodes.map((node) => [node.name, node]));
  for (const [name, spec] of entries) {
    if (nodes.has(name)) throw place.at(name).error(`"lsc" already makes a node of this name`);
    nodes.set(name, await place.at(name).run(() => buildNode(name, spec, place.at(name), context)));
  }
  for (const [name, { parent }] of entries) {
    const node = lookUp("node", name, nodes, place);
    const at = place.at(name, "parent");
    if (name !== ROOT) await at.run(() => (node.parent = lookUp("node", parent ?? ROOT, nodes, at)));
    else if (parent) throw at.error(`"${ROOT}" is the root and cannot have a parent`);
  }
  return nodes;
}

async function addRecorders(spec: SceneSpec, top: Place, nodes: ReadonlyMap<string, Node>): Promise<void> {
  const written = new Map(top.at("recorders").entriesOf(spec.recorders));
  for (const [name, recorder] of written) {
    const place = top.at("recorders", name);
    const node = lookUp("node", recorder.node, nodes, place.at("node"));
    node.recorders = [...node.recorders, await place.run(() => buildRecorder(name, recorder, node, place))];
  }
  for (const [name, node] of nodes) {
    if (!(spec.nodes?.[name]?.record ?? (name === "plate" && spec.lsc?.record))) continue;
    node.recorders = [...node.recorders, ...defaultRecorders(node).filter((added) => !written.has(added.name))];
  }
}

export async function buildScene(spec: SceneSpec, top: Place, assets: SceneAssets): Promise<Scene> {
  const { "length-unit": lengthUnit = "cm", "contact-tolerance": contactTolerance } = spec;
  const components = new Map<string, Component>();
  const context = { assets, components, lengthUnit, spectrumPoints: 0 };
  for (const [name, component] of top.at("components").entriesOf(spec.components)) {
    const place = top.at("components", name);
    components.set(name, await place.run(() => buildComponent(name, component, place, context)));
  }
  const nodes = await buildNodes(spec, top, context);
  const root = lookUp("node", ROOT, nodes, top);
  const scene = await top.at("nodes").run(() => new Scene(root, { lengthUnit, contactTolerance }));
  await addRecorders(spec, top, nodes);
  return scene;
}
