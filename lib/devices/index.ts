export type { CellReference } from "./cells.js";
export { lsc, type LscDye, type LscMirror, type LscOptions } from "./lsc.js";
export {
  type DeviceSummary,
  deviceSummary,
  type DeviceSummaryOptions,
  type Estimate,
  type LossBudget,
} from "./summary.js";
