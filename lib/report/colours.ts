import type { ColourScale } from "./page.js";

/** Roughly what the eye sees, every 20 nm from 400 to 700, kept bright enough to show on either theme. */
const SPECTRUM = [
  ...["#8a3ffc", "#6a4bff", "#3f5bff", "#1e7fff", "#00aaf0", "#00c2a8", "#12bd3c", "#52c000"],
  ...["#94c400", "#e0bc00", "#ff8a00", "#ff4d12", "#f01e1e", "#d6142c", "#bd1038", "#a31045"],
];

/** Light that is mostly invisible gets the same colours, stretched over its own range. */
export function wavelengthScale(wavelengths: Float32Array): ColourScale {
  const scale = { label: "Wavelength (nm)", min: 400, max: 700, log: false, colours: SPECTRUM };
  const visible = wavelengths.filter((nm) => nm >= 380 && nm <= 780).length;
  if (visible >= 0.7 * wavelengths.length) return scale;
  const sorted = wavelengths.toSorted();
  const [min, max] = [50 * Math.ceil(sorted[0] / 50 - 1), 50 * Math.floor(sorted[sorted.length - 1] / 50 + 1)];
  return { ...scale, label: "Wavelength (nm), in false colour", min, max };
}

export function quantile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

/** From the 1st to the 99th percentile, so that a few outliers do not flatten the rest; logarithmic where wide. */
export async function diameterScale(sorted: Float64Array, normalized: boolean): Promise<ColourScale> {
  const { interpolateViridis } = await import("d3-scale-chromatic");
  const colours = Array.from({ length: 256 }, (_, step) => interpolateViridis(step / 255));
  const label = `Shape diameter (${normalized ? "normalised" : "mesh units"})`;
  if (normalized || sorted.length === 0) return { label, min: 0, max: 1, log: false, colours };
  const [low, high] = [quantile(sorted, 0.01), quantile(sorted, 0.99)];
  // Values that are all but equal should look it.
  const margin = Math.max(0, 0.05 * (Math.abs(high) || 1) - (high - low)) / 2;
  return { label, min: low - margin, max: high + margin, log: low > 0 && high > 10 * low, colours };
}
