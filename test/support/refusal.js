import { expect } from "vitest";

/** Matches a RayfacetError, for `toThrow` and `rejects.toThrow`. */
export const refusal = (code, message = /./) =>
  expect.objectContaining({ name: "RayfacetError", code, message: expect.stringMatching(message) });
