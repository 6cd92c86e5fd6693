export { type CoverageOptions, facetAreas } from "./areas.js";
