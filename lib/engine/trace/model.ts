/** Turns a scene into the tables that native/binding/trace_model.cpp reads, and keeps the key to what comes back. */
import type { Geometry } from "../../geometry/geometry.js";
import { BOLTZMANN, METRES_PER_UNIT, photonEnergy, SPEED_OF_LIGHT } from "../../optics/constants.js";
import type { Light } from "../../optics/light.js";
import { Material } from "../../optics/material.js";
import type { Recorder } from "../../optics/recorder.js";
import type { Node } from "../../scene/node.js";
import type { Scene } from "../../scene/scene.js";
import { flattenTransform } from "../../scene/transform.js";
import type { Emission } from "../../trace/result.js";
import { length } from "../../vector.js";
import { nativeScene } from "../geometry.js";
import { Catalogue } from "./catalogue.js";
import type { Answerer } from "./functions.js";
import { describeMedium, describeSource } from "./optics.js";
import { describeRecorder, type KnownNames } from "./recorders.js";
import { SpectrumTables } from "./spectra.js";
import { describeSurface } from "./surfaces.js";

const ROOM_TEMPERATURE = 300; // K
const VACUUM = new Material();

/** The most energy that a luminophore may add to a photon, in 1/nm. */
const EMISSION_GAINS: Record<Emission, number> = {
  kT: (1.5 * BOLTZMANN * ROOM_TEMPERATURE) / photonEnergy(1),
  redshift: 0,
  full: Infinity,
};

export interface ModelOptions {
  readonly emission: Emission;
  readonly maxEvents: number;
  /** Off only in tests, which show that the counts are the same. */
  readonly shortcuts: boolean;
}

/** The root, or a node that light can tell is there, as it was when the trace began. */
export interface Element {
  readonly name: string;
  /** Index into `scene.nodes`. */
  readonly nodeId: number;
  readonly geometry: Geometry | undefined;
  /** Never absent at the root. */
  readonly material: Material | undefined;
  readonly recorders: readonly Recorder[];
}

export interface TraceModel {
  readonly description: object;
  /** In the addon's order: by precedence where solids overlap, so the root comes first. */
  readonly elements: readonly Element[];
  /** Those on nodes without a geometry, which nothing can reach. */
  readonly unplacedRecorders: readonly Recorder[];
  readonly lightNames: readonly string[];
  readonly spectra: SpectrumTables;
  readonly answerers: readonly Answerer[];
}

interface Placement {
  readonly depth: number;
  /** The sum of the offsets that put the node in place, which sets the size of its rounding errors. */
  readonly magnitude: number;
}

function placementsOf(nodes: readonly Node[]): Placement[] {
  const found = new Map<Node | undefined, Placement>();
  return nodes.map((node) => {
    const { depth, magnitude } = found.get(node.parent) ?? { depth: -1, magnitude: 0 };
    const placement = { depth: depth + 1, magnitude: magnitude + length(node.location) };
    found.set(node, placement);
    return placement;
  });
}

function elementsOf(nodes: readonly Node[], placements: readonly Placement[]): Element[] {
  return nodes
    .flatMap(({ name, geometry, recorders }, nodeId) => {
      const material = geometry?.material ?? (nodeId === 0 ? VACUUM : undefined);
      const matters = material !== undefined || (geometry && geometry.facets.length + recorders.length > 0);
      return matters ? [{ name, nodeId, geometry, material, recorders }] : [];
    })
    .sort((a, b) => placements[a.nodeId].depth - placements[b.nodeId].depth || a.nodeId - b.nodeId);
}

function namesIn(elements: readonly Element[], lights: readonly string[]): KnownNames {
  const luminophores = [...new Set(elements.map(({ material }) => material))].flatMap(
    (material) => material?.componentNames.filter((_, i) => material.components[i].type === "luminophore") ?? [],
  );
  const numbers = new Catalogue<string, string>();
  return {
    lights,
    emitters: [...new Set([...lights, ...luminophores])],
    numberOf: (name) => numbers.indexOf(name, () => name),
  };
}

function describeSources(lights: readonly [Node, Light][], spectra: SpectrumTables, names: KnownNames): object[] {
  const totalRate = lights.reduce((sum, [, light]) => sum + light.photonRate, 0);
  let rate = 0;
  return lights.map(([node, light]) => ({
    ...describeSource(light, node, spectra),
    name: names.numberOf(node.name),
    shareUpToHere: (rate += light.photonRate) / totalRate,
  }));
}

export function compileModel(scene: Scene, { emission, maxEvents, shortcuts }: ModelOptions): TraceModel {
  const { nodes } = scene;
  const { handle, bodies } = nativeScene(scene);
  const bodyOfNode = new Map(bodies.map(({ nodeId }, index) => [nodeId, index]));
  const placements = placementsOf(nodes);
  const elements = elementsOf(nodes, placements);
  const lights = nodes.flatMap((node): [Node, Light][] => (node.light ? [[node, node.light]] : []));
  const lightNames = lights.map(([node]) => node.name);
  const names = namesIn(elements, lightNames);

  const spectra = new SpectrumTables();
  const answerers: Answerer[] = [];
  const media = new Catalogue<Material, object>();
  const surfaces = new Catalogue<Geometry | undefined, object>();
  const described = elements.map(({ nodeId, geometry, material, recorders }) => ({
    body: bodyOfNode.get(nodeId),
    transform: geometry ? undefined : Float64Array.from(flattenTransform(nodes[nodeId].worldTransform)),
    magnitude: placements[nodeId].magnitude,
    surface: surfaces.indexOf(geometry, () => describeSurface(geometry, { spectra, answerers })),
    medium: material && media.indexOf(material, () => describeMedium(material, nodes[nodeId], spectra, names.numberOf)),
    recorders: recorders.map((recorder) => describeRecorder(recorder, geometry, names)),
  }));

  const description = {
    geometry: handle,
    elements: described,
    sources: describeSources(lights, spectra, names),
    media: media.entries,
    surfaces: surfaces.entries,
    curves: spectra.curves,
    distributions: spectra.distributions,
    contactTolerance: scene.contactTolerance ?? -1,
    secondsPerLength: METRES_PER_UNIT[scene.lengthUnit] / SPEED_OF_LIGHT,
    emissionGain: EMISSION_GAINS[emission],
    maxEvents,
    shortcuts,
  };
  const unplacedRecorders = nodes.slice(1).flatMap((node) => (node.geometry ? [] : node.recorders));
  return { description, elements, unplacedRecorders, lightNames, spectra, answerers };
}
