import { facetArea } from "../coverage/areas.js";
import { RayfacetError } from "../errors.js";
import { ELEMENTARY_CHARGE } from "../optics/constants.js";
import { sceneFingerprint } from "../portable/pack.js";
import { Scene } from "../scene/scene.js";
import { checkResult } from "../shards/check-result.js";
import type { TraceResult } from "../trace/result.js";
import { checkOptions, instance, invalid, positive } from "../validate.js";
import { type Cell, type CellReference, collectedBy, findCells } from "./cells.js";
import { silhouetteArea } from "./silhouette.js";

/** A value and its standard error. */
export interface Estimate {
  value: number;
  error: number;
}

/** What became of the incident photons. The shares sum to 1. */
export interface LossBudget {
  /** By the cells. */
  collected: Estimate;
  /** Off the outside, without ever entering. */
  reflected: Estimate;
  /** Entered and left again, never absorbed by a luminophore. */
  transmitted: Estimate;
  /** Emitted by a luminophore, and then left: the escape cone and bare edges. */
  escaped: Estimate;
  /** Absorbed by a luminophore and not emitted again. */
  nonradiative: Estimate;
  /** Absorbed by any other component. */
  absorbedByHost: Estimate;
  reacted: Estimate;
  /** By mirrors, coatings and cells. */
  absorbedAtSurface: Estimate;
  /** On the back of a cell, or by a facet that is not among `cells`. */
  collectedElsewhere: Estimate;
  /** Killed or leaked. */
  unfinished: Estimate;
}

export interface DeviceSummaryOptions {
  /** By default every facet that collects, for light from inside. */
  cells?: readonly CellReference[];
  /** By default the shadow of the solid that has the cells, along the axis that shows the strongest light most of it. */
  apertureArea?: number;
}

/** Plain data. A figure that the device does not define, such as a gain without cells, is null. */
export interface DeviceSummary {
  /** Photons that met the device: all but those that missed it. */
  incident: number;
  apertureArea: number | null;
  cellArea: number;
  /** Collected over incident photons. */
  externalEfficiency: Estimate | null;
  /** Collected photons over those that a luminophore absorbed. */
  internalEfficiency: Estimate | null;
  /** `apertureArea` over `cellArea`. */
  geometricGain: number | null;
  /** `externalEfficiency` times `geometricGain`. */
  concentrationFactor: Estimate | null;
  /** In amperes, of all cells in parallel, at the power of the scene's lights. */
  shortCircuitCurrent: Estimate;
  losses: LossBudget | null;
}

/** All that a summary needs of the scene, as plain data, so that shards can be summarised where the scene is not. */
export interface Device {
  cells: Required<CellReference>[];
  dyes: { node: string; name: string }[];
  apertureArea: number | null;
  cellArea: number;
  photonRate: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const times = ({ value, error }: Estimate, factor: number): Estimate => ({
  value: value * factor,
  error: error * factor,
});

/** The ratio of two counts of photons, `both` of them being in each count. The error is by the delta method. */
function ratio(count: number, total: number, both = count): Estimate {
  const value = count / total;
  return { value, error: Math.sqrt(Math.max(count - 2 * value * both + value ** 2 * total, 0)) / total };
}

function defaultAperture(scene: Scene, cells: readonly Cell[]): number | null {
  if (new Set(cells.map((cell) => cell.node)).size !== 1 || cells.some((cell) => cell.side === "outside")) return null;
  const [{ node, geometry }] = cells;
  const lamp = scene.nodes.reduce((a, b) => ((b.light?.photonRate ?? 0) > (a.light?.photonRate ?? 0) ? b : a));
  const cosines = node.vectorToLocal(lamp.vectorToWorld([0, 0, 1])).map(Math.abs);
  const areas = cosines.map((cosine, axis) => (cosine > 0 ? silhouetteArea(geometry, axis) : 0));
  // Weighting by area keeps a plate's top as its aperture under a low sun, which lies nearer to an edge's axis.
  const lit = areas.map((area, axis) => area * cosines[axis]);
  return areas[lit.lastIndexOf(Math.max(...lit))];
}

function absorbedByLuminophores({ dyes }: Device, result: TraceResult): number {
  return sum(
    dyes.map(({ node, name }) => {
      const count = Object.hasOwn(result.nodes, node) ? result.nodes[node].absorbedBy[name] : undefined;
      if (typeof count === "number") return count;
      throw invalid("the result", `one of this scene, with "${name}" in "${node}"`, result.nodes, "INVALID_RESULT");
    }),
  );
}

function lossBudget(device: Device, result: TraceResult, collected: number, incident: number): LossBudget {
  const { fates, history } = result;
  const nonradiative = absorbedByLuminophores(device, result);
  const share = (count: number): Estimate => ratio(count, incident);
  return {
    collected: share(collected),
    reflected: share(history.reflected),
    transmitted: share(fates.exited - history.excited.exited - history.missed - history.reflected),
    escaped: share(history.excited.exited),
    nonradiative: share(nonradiative),
    absorbedByHost: share(fates.absorbed - nonradiative),
    reacted: share(fates.reacted),
    absorbedAtSurface: share(fates.absorbedAtSurface),
    collectedElsewhere: share(fates.collected - collected),
    unfinished: share(fates.killed + fates.leaked),
  };
}

/** The figures of merit of a concentrator of any shape, from its scene and a trace of that scene. */
export function deviceSummary(scene: Scene, result: TraceResult, options: DeviceSummaryOptions = {}): DeviceSummary {
  instance("the scene of deviceSummary()", scene, Scene);
  if (!result?.fates) throw invalid("deviceSummary()", "the result of trace(), awaited", result, "INVALID_RESULT");
  checkResult("The result given to deviceSummary()", result);
  if (result.fingerprint !== sceneFingerprint(scene)) {
    throw new RayfacetError(
      "INVALID_RESULT",
      "The result is of another scene, or this one has changed since. Call deviceSummary() before changing a scene.",
    );
  }
  return summarize(deviceOf(scene, result, options), result);
}

export function deviceOf(scene: Scene, result: TraceResult, options: DeviceSummaryOptions = {}): Device {
  checkOptions("the device", options, ["cells", "apertureArea"]);
  const cells = findCells(scene, result, options.cells);
  const cellArea = sum(cells.map(({ geometry, index, side }) => facetArea(geometry, index, side)));
  const apertureArea =
    options.apertureArea === undefined ? defaultAperture(scene, cells) : positive("apertureArea", options.apertureArea);
  const dyes = scene.nodes.flatMap(({ name: node, geometry }) => {
    const { components = [], componentNames = [] } = geometry?.material ?? {};
    return componentNames.filter((_, i) => components[i].type === "luminophore").map((name) => ({ node, name }));
  });
  return {
    cells: cells.map(({ node, geometry, index, side }) => ({
      node: node.name,
      facet: geometry.facets[index].label,
      side,
    })),
    dyes,
    apertureArea,
    cellArea,
    photonRate: sum(scene.nodes.map(({ light }) => light?.photonRate ?? 0)),
  };
}

export function summarize(device: Device, result: TraceResult): DeviceSummary {
  const { apertureArea, cellArea, photonRate } = device;
  const collected = sum(device.cells.map((cell) => collectedBy(result, cell)));
  const geometricGain = apertureArea !== null && cellArea > 0 ? apertureArea / cellArea : null;

  const { photons, history } = result;
  const [incident, excited] = [photons - history.missed, sum(Object.values(history.excited))];
  const external = incident > 0 ? ratio(collected, incident) : null;
  return {
    incident,
    apertureArea,
    cellArea,
    externalEfficiency: external,
    internalEfficiency: excited > 0 ? ratio(collected, excited, Math.min(collected, history.excited.collected)) : null,
    geometricGain,
    concentrationFactor: external && geometricGain !== null ? times(external, geometricGain) : null,
    shortCircuitCurrent: times(ratio(collected, Math.max(photons, 1)), ELEMENTARY_CHARGE * photonRate),
    losses: incident > 0 ? lossBudget(device, result, collected, incident) : null,
  };
}
