export { lsc, type LscOptions } from "./lsc.js";
export { type DeviceSummary, deviceSummary, type DeviceSummaryOptions, type Estimate } from "./summary.js";
