import { checkOptions } from "../../validate.js";
import { checkConstantSum, checkResponse, type Response } from "../response.js";

export interface DiffuserOptions {
  /** Default 0. */
  reflectivity?: Response;
  /** Default 1 - reflectivity. */
  transmissivity?: Response;
}

/** Reflects and transmits with Lambert's cosine law, and absorbs the rest. */
export class Diffuser {
  readonly type = "diffuser";
  readonly reflectivity: Response;
  readonly transmissivity: Response | undefined;

  constructor(options: DiffuserOptions = {}) {
    checkOptions("Diffuser", options, ["reflectivity", "transmissivity"]);
    const { reflectivity = 0, transmissivity } = options;
    this.reflectivity = checkResponse("Diffuser reflectivity", reflectivity);
    if (transmissivity !== undefined) this.transmissivity = checkResponse("Diffuser transmissivity", transmissivity);
    checkConstantSum("Diffuser reflectivity and transmissivity", [reflectivity, transmissivity]);
    Object.freeze(this);
  }
}
