export type { ReadSpectrumOptions } from "./options.js";
export { readSpectrum } from "./read-spectrum.js";
