import { z } from "zod";
import { SOLAR_PARTS } from "../../../optics/spectra/sources.js";
import { numberOrSpectrum, range, spectrum } from "./spectrum.js";
import { choice, degrees, flag, mapping, name, nonNegative, number, numbers, positive, share } from "./values.js";

/** pvtrace takes a half-angle in quotes too. */
const halfAngle = (max: number) => {
  const error = `degrees from 0 to ${max}`;
  const quoted = z
    .string()
    .regex(/^\s*(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?\s*$/, { error })
    .transform(Number);
  return z.union([degrees(max), quoted], { error });
};

const spreadKeys = {
  isotropic: mapping({}).nullable(),
  lambertian: mapping({}).nullable(),
  cone: mapping({ "half-angle": halfAngle(90) }).describe("Cosine-weighted"),
  "uniform-cone": mapping({ "half-angle": halfAngle(180) }).describe("Uniform in solid angle"),
  "henyey-greenstein": mapping({ g: number.min(-1).max(1) }),
};
const phases = choice({ ...spreadKeys, rayleigh: mapping({}).nullable() });
const directions = choice({ ...spreadKeys, collimated: mapping({}).nullable() });
export type PhaseSpec = z.output<typeof phases>;
export type DirectionSpec = z.output<typeof directions>;

const phase = z
  .union([z.enum(["isotropic", "lambertian", "rayleigh"]).transform((word): PhaseSpec => ({ [word]: null })), phases], {
    error: "a phase function such as isotropic, or {henyey-greenstein: {g: 0.9}}",
  })
  .meta({ id: "phase-function" });

const direction = z.union(
  [
    z.enum(["isotropic", "lambertian", "collimated"]).transform((word): DirectionSpec => ({ [word]: null })),
    directions,
  ],
  { error: "a spread such as isotropic or {cone: {half-angle: 20}} (the node's direction aims a light)" },
);

const position = choice({
  rect: numbers(2, nonNegative).describe("Half widths"),
  cube: numbers(3, nonNegative).describe("Half widths"),
  circle: nonNegative.describe("Radius"),
  rectangle: numbers(2, nonNegative).describe("Full widths"),
  box: numbers(3, nonNegative).describe("Full widths"),
  sphere: positive.describe("Radius of a sphere that shines inward"),
}).meta({ id: "position" });
export type PositionSpec = z.output<typeof position>;

const positionMask = z.union([position, z.never()], {
  error: "a shape such as {circle: 1} (the node's location places a light)",
});

const wavelengthMask = z.union([positive, choice({ nanometers: positive, spectrum })], {
  error: "a number, or a mapping with nanometers or spectrum",
});

export const light = mapping(
  {
    wavelength: numberOrSpectrum(positive).describe("In nm. Default 555"),
    power: nonNegative.describe("In watts. Default 1"),
    mask: mapping({ wavelength: wavelengthMask, position: positionMask, direction }).partial(),
  },
  { position: "belongs under the light's mask", direction: "belongs to the node, or under the light's mask" },
).partial();
export type LightSpec = z.output<typeof light>;

export const daylight = mapping({
  position,
  part: z.enum(SOLAR_PARTS).optional(),
  diffuse: flag.optional(),
  range: range.optional(),
}).describe("The standard sun or sky, with the power that it sends through the area");
export type DaylightSpec = z.output<typeof daylight>;

const attenuation = {
  coefficient: nonNegative.describe("Per unit length; beside a spectrum, the peak that it is scaled to"),
  spectrum,
  hist: flag,
};
const lifetime = nonNegative.describe("In seconds");
const radiation = { "quantum-yield": share, "phase-function": phase, lifetime, "nonradiative-lifetime": lifetime };

const absorber = mapping({ ...attenuation, lifetime }).partial();
const scatterer = mapping({ ...attenuation, ...radiation }).partial();
export type ScattererSpec = z.output<typeof scatterer>;

export const component = choice({
  absorber,
  reactor: absorber,
  scatterer,
  luminophore: mapping({
    hist: flag.optional(),
    absorption: mapping(attenuation).partial(),
    emission: mapping({ ...radiation, spectrum, hist: flag })
      .partial()
      .required({ spectrum: true }),
  }),
}).meta({ id: "component" });
export type ComponentSpec = z.output<typeof component>;

export const material = mapping({
  "refractive-index": numberOrSpectrum(positive),
  components: z.array(name).describe("Names from the file's components").optional(),
}).meta({ id: "material" });
export type MaterialSpec = z.output<typeof material>;
