/** What a finished trace should tell its user. */
import { coverageWarnings } from "../coverage/warnings.js";
import type { Element, TraceModel } from "../engine/trace/model.js";
import { leastCosineOf } from "../engine/trace/recorders.js";
import type { NativeTally } from "../engine/trace/run.js";
import type { SpectrumUse } from "../engine/trace/spectra.js";
import type { Warning } from "../errors.js";
import { isCustomKind, type Kind } from "../facets/kinds/kind.js";
import type { Geometry } from "../geometry/geometry.js";
import type { Recorder, RecorderEvent } from "../optics/recorder.js";
import { dot } from "../vector.js";
import type { Fates, Tallies } from "./result.js";

/** A spectrum that has fallen to this share of its peak by its end is taken to have ended. */
const NEGLIGIBLE = 1e-3;
const GAPS_NAMED = 20;

/** The warnings that count photons. */
export function fateWarnings({ killed, leaked }: Fates, photons: number, maxEvents: number): Warning[] {
  const warnings: Warning[] = [];
  if (killed > 0) {
    const message =
      `${killed} of ${photons} photons were killed after ${maxEvents} events. Light can be trapped for ever in a ` +
      `clear solid; if these would have ended in time, raise maxEvents.`;
    warnings.push({ code: "PHOTONS_KILLED", message });
  }
  if (leaked > 0) {
    const message = `${leaked} of ${photons} photons leaked: the geometry lost track of them. Check its meshes with inspectMesh.`;
    warnings.push({ code: "PHOTONS_LEAKED", message });
  }
  return warnings;
}

function gapWarnings({ elements }: TraceModel, pairs: Float64Array): Warning[] {
  return Array.from({ length: Math.min(pairs.length / 2, GAPS_NAMED) }, (_, i) => ({
    code: "NARROW_GAP",
    message:
      `Photons crossed a gap between "${elements[pairs[2 * i]].name}" and "${elements[pairs[2 * i + 1]].name}" that ` +
      `rounding or tessellation could explain. If they should touch, set the scene's contactTolerance or overlap them.`,
  }));
}

function overrunWarnings({ spectrum, role, owner }: SpectrumUse, overruns: number): Warning[] {
  const { wavelengths, values } = spectrum;
  const peak = values.reduce((a, b) => Math.max(a, b));
  const ends = [
    { bit: 1, index: 0, side: "below" },
    { bit: 2, index: values.length - 1, side: "above" },
  ];
  return ends.flatMap(({ bit, index, side }) => {
    if ((overruns & bit) === 0) return [];
    if (role === "distribution") {
      const message = `${owner} has nothing at wavelengths as long as some that were absorbed. Those photons were emitted at its long end.`;
      return { code: "OUTSIDE_SPECTRUM", message };
    }
    if (values[index] <= NEGLIGIBLE * peak) return [];
    const taken = role === "coefficient" ? "0" : "that value";
    const end = `${Number(values[index].toPrecision(4))} at ${wavelengths[index]} nm`;
    return { code: "OUTSIDE_SPECTRUM", message: `${owner} ends with ${end}. Photons ${side} that met ${taken}.` };
  });
}

function spectrumWarnings({ spectra }: TraceModel, native: NativeTally): Warning[] {
  const warningsOf = (tables: typeof spectra.curves, overruns: Float64Array): Warning[] =>
    tables.flatMap((table, i) =>
      typeof table === "number" || overruns[i] === 0 ? [] : overrunWarnings(table.use, overruns[i]),
    );
  return [
    ...spectra.warnings,
    ...warningsOf(spectra.curves, native.curveOverruns),
    ...warningsOf(spectra.distributions, native.distributionOverruns),
  ];
}

/** Once for each geometry. A facet that was hit on any of its instances plainly covers something. */
function facetWarnings({ elements }: TraceModel, { facets }: Tallies): Warning[] {
  const unhit = new Map<Geometry, { name: string; indices: number[] }>();
  for (const { name, geometry } of elements) {
    if (!geometry) continue;
    const entry = unhit.get(geometry) ?? { name, indices: [...geometry.facets.keys()] };
    entry.indices = entry.indices.filter((index) => facets[name][geometry.facets[index].label].hits === 0);
    unhit.set(geometry, entry);
  }
  return [...unhit].flatMap(([geometry, { name, indices }]) => [
    ...geometry.layout.warnings,
    ...coverageWarnings(name, geometry, indices),
  ]);
}

const isOneOf = (kind: Kind, types: readonly string[]): boolean => !isCustomKind(kind) && types.includes(kind.type);
const mayCollect = (kind: Kind): boolean => isCustomKind(kind) || kind.type === "solar-cell";

function whyIdleAt(label: string, kind: Kind, event: RecorderEvent): string | undefined {
  if (event === "collected" && !mayCollect(kind) && !isOneOf(kind, ["counter"]))
    return `the facet "${label}" is no cell`;
  if (event !== "entered" && event !== "escaped") return undefined;
  if (isOneOf(kind, ["solar-cell"])) return `no light passes the cell "${label}"; "collected" counts what it takes`;
  return isOneOf(kind, ["mirror", "beam-stop"]) ? `no light passes the facet "${label}"` : undefined;
}

function whyIdle(recorder: Recorder, { nodeId, geometry, material }: Element): string | undefined {
  const { event, facet } = recorder;
  if (event === "exited" && nodeId !== 0)
    return `photons exit only at the root; "escaped" counts those that leave a node`;
  if ((event === "reacted" || event === "killed") && !material) return "its node has no material";
  if (event === "reacted" && !material?.components.some(({ type }) => type === "reactor")) {
    return "its node's material has no Reactor";
  }
  if (event === "collected" && !geometry?.facets.some(({ kind }) => mayCollect(kind))) return "its node has no cell";
  if (facet === undefined) return undefined;
  if (typeof facet === "string") {
    const kind = geometry?.facets.find(({ label }) => label === facet)?.kind;
    return kind && whyIdleAt(facet, kind, event);
  }
  for (let face = 0; face < (geometry?.faceCount ?? 0); face++) {
    if (geometry && dot(geometry.normalNearest(face, facet), facet) >= leastCosineOf(recorder)) return undefined;
  }
  return `no face of its node has the normal [${facet.join(", ")}]`;
}

function recorderWarnings(model: TraceModel, { recorders }: Tallies): Warning[] {
  const idle = ({ name }: Recorder, reason: string | undefined): Warning[] =>
    reason ? [{ code: "RECORDER_NEVER_FIRES", message: `Recorder "${name}" can count nothing: ${reason}.` }] : [];
  return [
    ...model.unplacedRecorders.flatMap((recorder) => idle(recorder, "its node has no geometry")),
    ...model.elements.flatMap((element) =>
      element.recorders.flatMap((each) => (recorders[each.name].photons > 0 ? [] : idle(each, whyIdle(each, element)))),
    ),
  ];
}

/** Light that only a counter or a recorder saw was aimed on purpose. */
function aimWarnings({ elements }: TraceModel, { fates, history, facets, recorders }: Tallies): Warning[] {
  const hasSolid = elements.some(({ nodeId, material }) => nodeId > 0 && material !== undefined);
  const isUnseen =
    history.missed > 0 &&
    history.missed === Object.values(fates).reduce((sum, count) => sum + count) &&
    Object.values(facets).every((labels) => Object.values(labels).every(({ hits }) => hits === 0)) &&
    Object.values(recorders).every(({ photons }) => photons === 0);
  if (!hasSolid || !isUnseen) return [];
  const message =
    "No photon met a solid or a facet. A light shines along its node's +z: check its direction and location.";
  return [{ code: "LIGHT_MISSES", message }];
}

/** The warnings that name parts of the scene. */
export function sceneWarnings(model: TraceModel, native: NativeTally, tallies: Tallies): Warning[] {
  return [
    ...aimWarnings(model, tallies),
    ...gapWarnings(model, native.narrowGaps),
    ...spectrumWarnings(model, native),
    ...facetWarnings(model, tallies),
    ...recorderWarnings(model, tallies),
  ];
}
