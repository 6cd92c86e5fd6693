import { boolean, checkOptions, invalid, oneOf } from "../../validate.js";
import { type LengthUnit, METRES_PER_UNIT } from "../constants.js";
import { Light, type LightPosition } from "../light.js";
import type { WavelengthRange } from "./grid.js";
import { solarIrradiance, type SolarPart, wattsToPhotons } from "./sources.js";

export interface DaylightOptions {
  /** The rectangle or disc that the light comes through; or a sphere, for light from all round. */
  position: LightPosition;
  /** Default `"global"`. */
  part?: SolarPart;
  /** Whether the light is Lambertian, like a sky of even brightness. By default only `"sky"` is; the rest are beams. */
  diffuse?: boolean;
  /** Default 280 to 4000 nm. */
  range?: WavelengthRange;
  /** The unit of `position`, which must be the scene's. Default `"cm"`. */
  lengthUnit?: LengthUnit;
}

/** The area that a light shines through; 0 for a point or a volume. */
export function apertureArea(position: LightPosition): number {
  if (position.type === "rectangle") return position.size[0] * position.size[1];
  if (position.type === "disc") return Math.PI * position.radius ** 2;
  return position.type === "sphere" ? 4 * Math.PI * position.radius ** 2 : 0;
}

const units = new WeakMap<Light, LengthUnit>();

/** The unit of length that a light's power was worked out in, if it was. */
export const lengthUnitOf = (light: Light): LengthUnit | undefined => units.get(light);

/** A light with the spectrum of the standard sun or sky, and the power that they send through its area. */
export function daylight(options: DaylightOptions): Light {
  checkOptions("daylight()", options, ["position", "part", "diffuse", "range", "lengthUnit"]);
  const { position, part = "global", diffuse = part === "sky", range, lengthUnit = "cm" } = options;
  const area = apertureArea(new Light({ position }).position);
  if (area === 0) throw invalid("daylight() position", "a rectangle, disc or sphere with an area", position);
  const unit = oneOf("lengthUnit", lengthUnit, Object.keys(METRES_PER_UNIT) as LengthUnit[]);
  const irradiance = solarIrradiance(part, range);
  const light = new Light({
    wavelength: wattsToPhotons(irradiance),
    position,
    direction: { type: boolean("daylight() diffuse", diffuse) ? "lambertian" : "collimated" },
    power: irradiance.integral() * area * METRES_PER_UNIT[unit] ** 2,
  });
  units.set(light, unit);
  return light;
}
