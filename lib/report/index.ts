export type { ReportContent } from "./content.js";
export { writeReport } from "./write.js";
