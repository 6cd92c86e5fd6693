export { mergeResults } from "./merge.js";
