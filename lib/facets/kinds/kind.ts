import { invalid } from "../../validate.js";
import { BeamStop } from "./beam-stop.js";
import { Coating } from "./coating.js";
import { Counter } from "./counter.js";
import { Diffuser } from "./diffuser.js";
import { Grating } from "./grating.js";
import { Mirror } from "./mirror.js";
import { Rough } from "./rough.js";
import { SolarCell } from "./solar-cell.js";

/** Probabilities; what remains of 1 is absorbed. Beyond the critical angle `transmit` reflects. */
export interface Interaction {
  reflect: number;
  transmit: number;
  collect?: number;
}

export interface CustomKind {
  /** `angle` is to the normal, in radians, on the side that the light comes from; `wavelength` is in nm. */
  interact(angle: number, wavelength: number): Interaction;
}

export type BuiltInKind = Mirror | Coating | SolarCell | Counter | Diffuser | Rough | Grating | BeamStop;
export type Kind = BuiltInKind | CustomKind;

const BUILT_IN = [Mirror, Coating, SolarCell, Counter, Diffuser, Rough, Grating, BeamStop];

export function isCustomKind(kind: unknown): kind is CustomKind {
  return typeof kind === "object" && kind !== null && "interact" in kind && typeof kind.interact === "function";
}

export function checkKind(name: string, kind: unknown): Kind {
  if (isCustomKind(kind) || BUILT_IN.some((type) => kind instanceof type)) return kind as Kind;
  throw invalid(
    name,
    "a kind such as new Mirror(), or an object with interact(angle, wavelength)",
    kind,
    "INVALID_FACET",
  );
}
