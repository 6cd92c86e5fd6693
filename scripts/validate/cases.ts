import type { Case } from "./check.js";
import { closedForms } from "./closed-forms.js";
import { concentratorComparison, pvtraceScenes } from "./peers.js";
import { slabs } from "./slabs.js";

/** By heading. */
export const cases: Record<string, Case[]> = {
  "Closed forms": closedForms,
  "Scattering slabs": slabs,
  "Concentrator comparison": [concentratorComparison],
  "pvtrace scenes": pvtraceScenes,
};
