import { checkOptions } from "../../validate.js";
import { checkResponse, type Response } from "../response.js";

export interface MirrorOptions {
  /** Default 1. */
  reflectivity?: Response;
  /** The share of the reflected light that is Lambertian. Default 0. */
  diffuse?: Response;
}

/** Reflects, and absorbs the rest. */
export class Mirror {
  readonly type = "mirror";
  readonly reflectivity: Response;
  readonly diffuse: Response;

  constructor(options: MirrorOptions = {}) {
    checkOptions("Mirror", options, ["reflectivity", "diffuse"]);
    const { reflectivity = 1, diffuse = 0 } = options;
    this.reflectivity = checkResponse("Mirror reflectivity", reflectivity);
    this.diffuse = checkResponse("Mirror diffuse", diffuse);
    Object.freeze(this);
  }
}
