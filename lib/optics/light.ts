import { checkOptions, inRange, invalid, listOf, nonNegative, positive } from "../validate.js";
import { CONES } from "./components.js";
import { photonEnergy } from "./constants.js";
import { checkDistribution, Spectrum, withoutNegatives } from "./spectrum.js";
import { checkVariant } from "./variant.js";

/** Where photons start, in the node's frame. Sizes are full widths. A sphere shines inward from its surface. */
export type LightPosition =
  | { readonly type: "point" }
  | { readonly type: "rectangle"; readonly size: ArrayLike<number> }
  | { readonly type: "disc"; readonly radius: number }
  | { readonly type: "box"; readonly size: ArrayLike<number> }
  | { readonly type: "sphere"; readonly radius: number };

/** How photons spread about the node's +z, or about a sphere's inward normal. A cone is uniform in solid angle. */
export type LightDirection =
  | { readonly type: "collimated" }
  | { readonly type: "cone"; readonly halfAngle: number }
  | { readonly type: "lambertian"; readonly halfAngle?: number }
  | { readonly type: "henyey-greenstein"; readonly g: number }
  | { readonly type: "isotropic" };

export interface LightOptions {
  /** In nm, or a distribution in photons per nm. Default 555. */
  wavelength?: number | Spectrum;
  position?: LightPosition;
  direction?: LightDirection;
  /** In watts. Default 1. */
  power?: number;
}

const widths = (count: number) => (name: string, value: unknown) => {
  const size = listOf(name, value, nonNegative);
  if (size.length !== count) throw invalid(name, `${count} full widths`, value);
  return size;
};

/** A source of photons. By default a pencil from its node's origin along the node's +z. */
export class Light {
  readonly wavelength: number | Spectrum;
  readonly position: LightPosition;
  readonly direction: LightDirection;
  readonly power: number;
  /** Photons per second. Several lights are drawn in proportion to it. */
  readonly photonRate: number;

  constructor(options: LightOptions = {}) {
    checkOptions("Light", options, ["wavelength", "position", "direction", "power"]);
    const { wavelength = 555, position = { type: "point" }, direction = { type: "collimated" }, power = 1 } = options;
    this.position = checkVariant<LightPosition>("Light position", position, {
      point: {},
      rectangle: { size: widths(2) },
      disc: { radius: nonNegative },
      box: { size: widths(3) },
      sphere: { radius: positive },
    });
    this.direction = checkVariant<LightDirection>("Light direction", direction, {
      collimated: {},
      isotropic: {},
      "henyey-greenstein": { g: (name, g) => inRange(name, g, -1, 1) },
      ...CONES,
    });
    this.power = nonNegative("Light power", power);
    if (wavelength instanceof Spectrum) {
      this.wavelength = checkDistribution("Light wavelength", wavelength);
      const photons = withoutNegatives(wavelength);
      this.photonRate = (power * photons.integral()) / photons.integral(photonEnergy);
    } else {
      this.wavelength = positive("Light wavelength (nm, or a Spectrum)", wavelength);
      this.photonRate = power / photonEnergy(wavelength);
    }
    Object.freeze(this);
  }
}
