// What both the schema and the builders need. It is apart so that the builders do not load the schema library.

/** The options of `readSpectrum`, with hyphens. */
export const FILE_KEYS = [
  "column",
  "wavelength-column",
  "table",
  "transposed",
  "wavelength-unit",
  "quantity",
  "thickness",
  "min-transmittance",
  "skip-missing",
  "average-repeats",
  "delimiter",
  "decimal",
  "encoding",
] as const;

/** The keys that each source of a spectrum's values takes beside its own. */
export const SPECTRUM_SOURCES = {
  file: ["range", ...FILE_KEYS],
  name: ["range", "curve"],
  values: ["wavelengths"],
  sun: ["range"],
  "black-body": ["range"],
  sellmeier: ["range"],
} as const;

export const PVTRACE_EVENTS = { entering: "entered", escaping: "escaped", lost: "absorbed", exit: "exited" } as const;

/** Scene files give angles in degrees. */
export const radians = (degrees: number): number => (degrees / 180) * Math.PI;
