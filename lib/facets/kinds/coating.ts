import { checkOptions, oneOf } from "../../validate.js";
import { checkConstantSum, checkResponse, type Response } from "../response.js";

export interface CoatingOptions {
  reflectivity: Response;
  /** Default 1 - reflectivity. */
  transmissivity?: Response;
  /** `"air"` (default) looks responses up at the angle that the ray would have in air; `"incident"` at its own. */
  angleIn?: "air" | "incident";
}

/** Replaces Fresnel's reflectance. Transmitted light refracts, or reflects beyond the critical angle. */
export class Coating {
  readonly type = "coating";
  readonly reflectivity: Response;
  readonly transmissivity: Response | undefined;
  readonly angleIn: "air" | "incident";

  constructor(options: CoatingOptions) {
    checkOptions("Coating", options, ["reflectivity", "transmissivity", "angleIn"]);
    const { reflectivity, transmissivity, angleIn = "air" } = options;
    this.reflectivity = checkResponse("Coating reflectivity", reflectivity);
    if (transmissivity !== undefined) this.transmissivity = checkResponse("Coating transmissivity", transmissivity);
    checkConstantSum("Coating reflectivity and transmissivity", [reflectivity, transmissivity]);
    this.angleIn = oneOf("Coating angleIn", angleIn, ["air", "incident"]);
    Object.freeze(this);
  }
}
