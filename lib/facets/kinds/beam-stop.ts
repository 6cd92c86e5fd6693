import { checkOptions } from "../../validate.js";

/** Absorbs everything. */
export class BeamStop {
  readonly type = "beam-stop";

  constructor(options: Record<string, never> = {}) {
    checkOptions("BeamStop", options, []);
    Object.freeze(this);
  }
}
