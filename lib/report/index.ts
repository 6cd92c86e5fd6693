export type { MeshReport, ReportContent, SceneReport, SweepReport } from "./content.js";
export { writeReport } from "./write.js";
