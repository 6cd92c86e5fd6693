import { share } from "../facets/response.js";
import { checkOptions, inRange, nonNegative, text } from "../validate.js";
import { checkDistribution, Spectrum } from "./spectrum.js";
import { checkVariant } from "./variant.js";

/** The distribution of new directions, about the direction of travel. */
export type Phase =
  | { readonly type: "isotropic" }
  | { readonly type: "rayleigh" }
  | { readonly type: "henyey-greenstein"; readonly g: number }
  | { readonly type: "cone"; readonly halfAngle: number }
  | { readonly type: "lambertian"; readonly halfAngle?: number };

export const CONES = {
  cone: { halfAngle: (name: string, angle: unknown) => inRange(`${name} (radians)`, angle, 0, Math.PI) },
  lambertian: {
    halfAngle: (name: string, angle: unknown = Math.PI / 2) => inRange(`${name} (radians)`, angle, 0, Math.PI / 2),
  },
};

function checkPhase(name: string, phase: Phase = { type: "isotropic" }): Phase {
  const asymmetry = { g: (field: string, g: unknown) => inRange(field, g, -1, 1) };
  return checkVariant(name, phase, { isotropic: {}, rayleigh: {}, "henyey-greenstein": asymmetry, ...CONES });
}

export interface ComponentOptions {
  /** Probability of meeting this component per unit length. A spectrum is 0 beyond its range. */
  coefficient: number | Spectrum;
  /** Its key in results. By default its type, numbered from the second of a type in one material. */
  name?: string;
  /** Mean of an exponential delay, in seconds, between absorption and what follows. Default 0. */
  lifetime?: number;
}

export interface ScattererOptions extends ComponentOptions {
  /** Default isotropic. */
  phase?: Phase;
  /** The share of photons that go on; the rest are absorbed. Default 1. */
  quantumYield?: number;
  /** The delay for the photons that do not go on. Default `lifetime`. */
  nonradiativeLifetime?: number;
}

export interface LuminophoreOptions extends ScattererOptions {
  /** In photons per nm, to any scale. */
  emission: Spectrum;
}

abstract class BaseComponent {
  readonly coefficient: number | Spectrum;
  readonly name: string | undefined;
  readonly lifetime: number;

  /** @internal */
  constructor(title: string, options: ComponentOptions, otherKeys: readonly string[] = []) {
    checkOptions(title, options, ["coefficient", "name", "lifetime", ...otherKeys]);
    const { coefficient, name, lifetime = 0 } = options;
    this.coefficient =
      coefficient instanceof Spectrum ? coefficient : nonNegative(`${title} coefficient (or a Spectrum)`, coefficient);
    if (name !== undefined) this.name = text(`${title} name`, name);
    this.lifetime = nonNegative(`${title} lifetime`, lifetime);
  }
}

abstract class RadiatingComponent extends BaseComponent {
  readonly phase: Phase;
  readonly quantumYield: number;
  readonly nonradiativeLifetime: number;

  /** @internal */
  constructor(title: string, options: ScattererOptions, otherKeys: readonly string[] = []) {
    super(title, options, ["phase", "quantumYield", "nonradiativeLifetime", ...otherKeys]);
    const { phase, quantumYield = 1, nonradiativeLifetime = this.lifetime } = options;
    this.phase = checkPhase(`${title} phase`, phase);
    this.quantumYield = share(`${title} quantumYield`, quantumYield);
    this.nonradiativeLifetime = nonNegative(`${title} nonradiativeLifetime`, nonradiativeLifetime);
  }
}

/** Ends photons as `absorbed`. */
export class Absorber extends BaseComponent {
  readonly type = "absorber";

  constructor(options: ComponentOptions) {
    super("Absorber", options);
    Object.freeze(this);
  }
}

/** Ends photons as `reacted`. */
export class Reactor extends BaseComponent {
  readonly type = "reactor";

  constructor(options: ComponentOptions) {
    super("Reactor", options);
    Object.freeze(this);
  }
}

/** Turns photons and keeps their wavelength. */
export class Scatterer extends RadiatingComponent {
  readonly type = "scatterer";

  constructor(options: ScattererOptions) {
    super("Scatterer", options);
    Object.freeze(this);
  }
}

/** Absorbs photons and emits `quantumYield` of them again at a new wavelength. */
export class Luminophore extends RadiatingComponent {
  readonly type = "luminophore";
  readonly emission: Spectrum;

  constructor(options: LuminophoreOptions) {
    super("Luminophore", options, ["emission"]);
    this.emission = checkDistribution("Luminophore emission", options.emission);
    Object.freeze(this);
  }
}

export type Component = Absorber | Reactor | Scatterer | Luminophore;

export function isComponent(value: unknown): value is Component {
  return value instanceof BaseComponent;
}
