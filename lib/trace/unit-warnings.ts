/** Numbers that are valid, but far likelier to be in another unit than the one that they are taken in. */
import type { TraceModel } from "../engine/trace/model.js";
import type { Warning } from "../errors.js";
import { Condition, type Term } from "../facets/expression.js";
import type { Facet } from "../facets/facet.js";
import { isCustomKind } from "../facets/kinds/kind.js";
import type { ResponseTable } from "../facets/response.js";
import type { Recorder } from "../optics/recorder.js";
import type { Node } from "../scene/node.js";

/** Optical wavelengths in micrometres, electronvolts or metres lie below this, and in nanometres above it. */
const SHORTEST_NM = 50;
/** A span of azimuths may start within the first turn and run half a turn beyond it. */
const LARGEST_RADIANS = 3 * Math.PI;
const COMPARISONS = new Set(["gt", "lt", "ge", "le", "between", "near"]);
const IN_NM = "Wavelengths are in nanometres, whatever the scene's unit.";

function lightFaults({ name, light }: Node): string[] {
  const nm = light?.wavelength;
  return typeof nm === "number" && nm < SHORTEST_NM
    ? [`The light "${name}" has the wavelength ${nm} nm. ${IN_NM}`]
    : [];
}

function rangeFaults(owner: string, wavelengths: ArrayLike<number>): string[] {
  const last = wavelengths[wavelengths.length - 1];
  return last < SHORTEST_NM ? [`${owner} runs from ${wavelengths[0]} to ${last} nm. ${IN_NM}`] : [];
}

function spectrumFaults({ spectra }: TraceModel): string[] {
  return [...spectra.curves, ...spectra.distributions].flatMap((table) =>
    typeof table === "number" ? [] : rangeFaults(table.use.owner, table.wavelengths),
  );
}

function recorderFaults({ name, histograms }: Recorder): string[] {
  const axis = histograms.flatMap(({ axes }) => axes).find((a) => a.quantity === "angle" && a.max > LARGEST_RADIANS);
  return axis ? [`Recorder "${name}" bins angles up to ${axis.max} radians. A right angle is 1.5708.`] : [];
}

/** The numbers that `theta` or `phi` is compared with. */
function anglesIn(term: Term): number[] {
  if (!("args" in term)) return [];
  const hasAngle = term.args.some((arg) => arg.op === "coordinate" && (arg.name === "theta" || arg.name === "phi"));
  if (!hasAngle || !COMPARISONS.has(term.op)) return term.args.flatMap(anglesIn);
  const unsigned = term.args.map((arg) => (arg.op === "neg" ? arg.args[0] : arg));
  return unsigned.flatMap((arg) => (arg.op === "number" ? Math.abs(arg.value) : []));
}

function tableFaults({ label, kind }: Facet): string[] {
  if (isCustomKind(kind)) return [];
  const holders: readonly object[] = kind.type === "grating" ? kind.orders : [kind];
  return holders.flatMap<unknown>(Object.values).flatMap((response) => {
    if (typeof response !== "object" || response === null || !("angles" in response)) return [];
    const { wavelengths } = response as ResponseTable;
    // A table of one column does not depend on the wavelength.
    return wavelengths.length > 1 ? rangeFaults(`The table of facet "${label}"`, wavelengths) : [];
  });
}

function selectorFaults({ label, normal, where }: Facet): string[] {
  const angles = [normal, where].flatMap((selector) => (selector instanceof Condition ? anglesIn(selector.term) : []));
  const angle = angles.find((radians) => radians > LARGEST_RADIANS);
  if (angle === undefined) return [];
  return [`Facet "${label}" compares an angle with ${angle} radians. For degrees, write the text ${angle}deg.`];
}

export function unitWarnings(nodes: readonly Node[], model: TraceModel): Warning[] {
  const facets = new Set(model.elements.flatMap(({ geometry }) => geometry?.facets ?? []));
  const messages = [
    ...nodes.flatMap(lightFaults),
    ...spectrumFaults(model),
    ...nodes.flatMap(({ recorders }) => recorders.flatMap(recorderFaults)),
    ...[...facets].flatMap((facet) => [...tableFaults(facet), ...selectorFaults(facet)]),
  ];
  return [...new Set(messages)].map((message) => ({ code: "UNLIKELY_UNIT", message }));
}
