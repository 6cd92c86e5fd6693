import { checkOptions } from "../../validate.js";
import { checkResponse, type Response } from "../response.js";

export interface SolarCellOptions {
  /** The share of the light not reflected that is collected. Default 1. */
  eqe?: Response;
  /** Default 0. */
  reflectivity?: Response;
}

/** A cell bonded to the surface, so that there is no total reflection. */
export class SolarCell {
  readonly type = "solar-cell";
  readonly eqe: Response;
  readonly reflectivity: Response;

  constructor(options: SolarCellOptions = {}) {
    checkOptions("SolarCell", options, ["eqe", "reflectivity"]);
    const { eqe = 1, reflectivity = 0 } = options;
    this.eqe = checkResponse("SolarCell eqe", eqe);
    this.reflectivity = checkResponse("SolarCell reflectivity", reflectivity);
    Object.freeze(this);
  }
}
