import type { Warning } from "../errors.js";
import type { Geometry } from "../geometry/geometry.js";
import { measure } from "./measure.js";
import { actingParts, selectedParts } from "./regions.js";

type Finding = "acts" | "empty" | "hidden";

// Geometries are immutable, so a finding holds for good.
const findings = new WeakMap<Geometry, Finding[]>();

function examine(geometry: Geometry, index: number): Finding {
  if (measure(actingParts(geometry, index), 0) > 0) return "acts";
  return measure(selectedParts(geometry, index), 0) > 0 ? "hidden" : "empty";
}

/** Warnings for those of the given facets that cover nothing, or that earlier facets hide wholly. */
export function coverageWarnings(nodeName: string, geometry: Geometry, facetIndices: Iterable<number>): Warning[] {
  const known = findings.get(geometry) ?? [];
  findings.set(geometry, known);
  return [...facetIndices].flatMap((index) => {
    const finding = (known[index] ??= examine(geometry, index));
    if (finding === "acts") return [];
    const { label, where } = geometry.facets[index];
    const facet = `Facet "${label}" of "${nodeName}"`;
    if (finding === "hidden") {
      const message = `${facet} is wholly hidden by earlier facets. The first facet that matches acts: list it before them.`;
      return { code: "FACET_HIDDEN", message };
    }
    const extent = typeof where === "function" ? "nothing, or too little to find by sampling" : "nothing";
    const message = `${facet} covers ${extent}. Selectors work in the geometry's own frame and combine by AND.`;
    return { code: "FACET_COVERS_NOTHING", message };
  });
}
