export { type CoverageOptions, facetAreas } from "./areas.js";
export { facetAt } from "./facet-at.js";
