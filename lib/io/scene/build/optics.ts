import { Absorber, type Component, Luminophore, type Phase, Reactor, Scatterer } from "../../../optics/components.js";
import { Light, type LightDirection, type LightPosition } from "../../../optics/light.js";
import { Material } from "../../../optics/material.js";
import { daylight } from "../../../optics/spectra/daylight.js";
import type { Spectrum } from "../../../optics/spectrum.js";
import type { Place } from "../place.js";
import type {
  ComponentSpec,
  DaylightSpec,
  DirectionSpec,
  LightSpec,
  MaterialSpec,
  PhaseSpec,
  PositionSpec,
  ScattererSpec,
} from "../schema/optics.js";
import { radians } from "../schema/words.js";
import { type Context, lookUp } from "./context.js";
import { buildNumberOrSpectrum, buildSpectrum, counted } from "./spectrum.js";

function buildSpread(spec: PhaseSpec | DirectionSpec): Phase & LightDirection {
  if (spec.cone) return { type: "lambertian", halfAngle: radians(spec.cone["half-angle"]) };
  if (spec["uniform-cone"]) return { type: "cone", halfAngle: radians(spec["uniform-cone"]["half-angle"]) };
  if (spec["henyey-greenstein"]) return { type: "henyey-greenstein", ...spec["henyey-greenstein"] };
  return { type: spec.lambertian !== undefined ? "lambertian" : "isotropic" };
}

function radiation(spec: ScattererSpec) {
  const given = spec["phase-function"];
  const phase: Phase | undefined = given?.rayleigh !== undefined ? { type: "rayleigh" } : given && buildSpread(given);
  return {
    phase,
    quantumYield: spec["quantum-yield"],
    lifetime: spec.lifetime,
    nonradiativeLifetime: spec["nonradiative-lifetime"],
  };
}

async function buildCoefficient(spec: ScattererSpec, place: Place, context: Context): Promise<number | Spectrum> {
  const { coefficient, spectrum, hist } = spec;
  if (!spectrum) {
    if (coefficient === undefined) throw place.error("expected a coefficient, a spectrum or both");
    return coefficient;
  }
  const shape = await buildSpectrum(spectrum, place.at("spectrum"), context, { hist });
  return coefficient === undefined ? shape : counted(shape, context).withPeak(coefficient);
}

export async function buildComponent(
  name: string,
  spec: ComponentSpec,
  around: Place,
  context: Context,
): Promise<Component> {
  const place = around.at(Object.keys(spec)[0]);
  if (spec.luminophore) {
    const { absorption, emission, hist } = spec.luminophore;
    const defaults = { curve: "emission", hist: emission.hist ?? hist } as const;
    return new Luminophore({
      name,
      coefficient: await buildCoefficient({ hist, ...absorption }, place.at("absorption"), context),
      emission: await buildSpectrum(emission.spectrum, place.at("emission", "spectrum"), context, defaults),
      ...radiation(emission),
    });
  }
  const given: ScattererSpec = spec.scatterer ?? spec.absorber ?? spec.reactor ?? {};
  const options = { name, coefficient: await buildCoefficient(given, place, context), lifetime: given.lifetime };
  if (spec.scatterer) return new Scatterer({ ...options, ...radiation(given) });
  return spec.reactor ? new Reactor(options) : new Absorber(options);
}

export function namedComponents(names: readonly string[], place: Place, { components }: Context): Component[] {
  return names.map((name, index) => lookUp("component", name, components, place.at(index)));
}

export function buildMaterial(spec: MaterialSpec, place: Place, context: Context): Promise<Material> {
  return place.run(async () => {
    const { "refractive-index": index, components = [] } = spec;
    return new Material({
      refractiveIndex: await buildNumberOrSpectrum(index, place.at("refractive-index"), context),
      components: namedComponents(components, place.at("components"), context),
    });
  });
}

function buildPosition(spec: PositionSpec): LightPosition {
  const doubled = (halves?: number[]): number[] | undefined => halves?.map((half) => 2 * half);
  const rectangle = spec.rectangle ?? doubled(spec.rect);
  if (rectangle) return { type: "rectangle", size: rectangle };
  const box = spec.box ?? doubled(spec.cube);
  if (box) return { type: "box", size: box };
  return spec.sphere === undefined
    ? { type: "disc", radius: spec.circle ?? 0 }
    : { type: "sphere", radius: spec.sphere };
}

async function buildWavelength(
  spec: LightSpec,
  place: Place,
  context: Context,
): Promise<number | Spectrum | undefined> {
  // As in pvtrace, the mask wins.
  const masked = spec.mask?.wavelength;
  if (typeof masked === "number") return masked;
  if (masked?.spectrum) return buildSpectrum(masked.spectrum, place.at("mask", "wavelength", "spectrum"), context);
  const given = masked?.nanometers ?? spec.wavelength;
  return given === undefined ? undefined : buildNumberOrSpectrum(given, place.at("wavelength"), context);
}

export async function buildLight(spec: LightSpec, place: Place, context: Context): Promise<Light> {
  const { position, direction } = spec.mask ?? {};
  return new Light({
    wavelength: await buildWavelength(spec, place, context),
    position: position && buildPosition(position),
    direction: direction && direction.collimated === undefined ? buildSpread(direction) : undefined,
    power: spec.power,
  });
}

export function buildDaylight(spec: DaylightSpec, { lengthUnit }: Context): Light {
  return daylight({ ...spec, position: buildPosition(spec.position), lengthUnit });
}
