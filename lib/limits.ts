/** Sizes past which rayfacet refuses work at once, with the code LIMIT_EXCEEDED. */
export const limits = Object.freeze({
  faces: 500_000_000,
  vertices: 500_000_000,
  raysPerCall: 500_000_000,
  nodes: 1_000_000,
  /** Levels of the node tree. */
  nesting: 256,
  expressionDepth: 256,
  /** Operations in one expression, shared parts counted each time that they are used. */
  expressionSize: 100_000,
  /** Bins in all of a scene's histograms together. */
  histogramBins: 20_000_000,
  keptPaths: 100_000,
  /** Events kept of one path; a longer path keeps its start and its last event. */
  eventsPerPath: 1000,
  /** Events kept of all paths together; each path gets an equal share. */
  keptEvents: 5_000_000,
  /** The highest `maxEvents`. */
  eventsPerPhoton: 1_000_000_000,
  spectrumPoints: 1_000_000,
  sceneBytes: 16_000_000,
  /** Values that the YAML aliases of a scene file repeat, in all. */
  aliasedValues: 1_000_000,
  /** Points in all the spectra that a scene file makes. */
  sceneSpectrumPoints: 4_000_000,
  sweepSteps: 10_000,
  decompressedBytes: 4_000_000_000,
});
