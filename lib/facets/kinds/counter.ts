import { checkOptions } from "../../validate.js";

/** Counts what happens on its part of a surface. It changes nothing and hides no other facet. */
export class Counter {
  readonly type = "counter";

  constructor(options: Record<string, never> = {}) {
    checkOptions("Counter", options, []);
    Object.freeze(this);
  }
}
