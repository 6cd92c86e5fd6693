import { checkSide } from "../coverage/areas.js";
import { RayfacetError } from "../errors.js";
import type { Side } from "../facets/facet.js";
import { SolarCell } from "../facets/kinds/solar-cell.js";
import type { Geometry } from "../geometry/geometry.js";
import type { Node } from "../scene/node.js";
import type { Scene } from "../scene/scene.js";
import type { FacetResult, TraceResult } from "../trace/result.js";
import { checkOptions, firstRepeat, invalid, listOf, suggestion, text } from "../validate.js";

export interface CellReference {
  node: string;
  /** The facet's label. */
  facet: string;
  /** Where the light that counts comes from. Default `"inside"`. */
  side?: Side;
}

export interface Cell {
  readonly node: Node;
  readonly geometry: Geometry;
  readonly index: number;
  readonly side: Side;
}

function countsOf(result: TraceResult, node: string, label: string): FacetResult {
  if (Object.hasOwn(result.facets, node) && Object.hasOwn(result.facets[node], label))
    return result.facets[node][label];
  throw new RayfacetError("INVALID_RESULT", `The result is of another scene: it has no facet "${label}" on "${node}"`);
}

export function collectedBy(result: TraceResult, { node, facet, side }: Required<CellReference>): number {
  const counts = countsOf(result, node, facet);
  return { both: counts, inside: counts.fromInside, outside: counts.fromOutside }[side].collected;
}

function resolve(scene: Scene, name: string, reference: unknown): Cell {
  checkOptions(name, reference, ["node", "facet", "side"]);
  const given = reference as CellReference;
  const [node, label] = [scene.node(given.node), text(`${name}.facet`, given.facet)];
  const labels = node.geometry?.facets.map((facet) => facet.label) ?? [];
  if (!node.geometry || !labels.includes(label)) {
    throw new RayfacetError("INVALID_ARGUMENT", `"${node.name}" has no facet "${label}".${suggestion(label, labels)}`);
  }
  const side = checkSide(given.side ?? "inside");
  return { node, geometry: node.geometry, index: labels.indexOf(label), side };
}

/** The cells named, or else every `SolarCell` and every other facet that collected a photon. */
export function findCells(scene: Scene, result: TraceResult, named: readonly CellReference[] | undefined): Cell[] {
  const references =
    named ??
    scene.nodes.flatMap(({ name, geometry }) =>
      (geometry?.facets ?? [])
        .filter(({ kind, label }) => kind instanceof SolarCell || countsOf(result, name, label).collected > 0)
        .map(({ label }) => ({ node: name, facet: label })),
    );
  const cells = listOf("cells", references, (name, reference) => resolve(scene, name, reference));
  if (firstRepeat(cells.map(({ node, index }) => `${index} ${node.name}`)) !== undefined) {
    throw invalid("cells", "each facet once", named);
  }
  return [...cells];
}
