import { fileURLToPath } from "node:url";
import { readScene } from "rayfacet";

export const fixture = (name) => fileURLToPath(new URL(`../../fixtures/scenes/${name}`, import.meta.url));

export const fromText = (text, options) => readScene(Buffer.from(text), options);

/** A scene whose node "a" is written as `node`, in flow style, followed by `rest`. */
export const withNode = (node, rest = "", options = {}) =>
  fromText(`nodes:\n  world: {}\n  a: ${node}\n${rest}`, options);

export async function failureOf(reading) {
  const outcome = await reading.catch((error) => error);
  if (outcome?.name !== "RayfacetError") throw new Error("Expected a RayfacetError", { cause: outcome });
  return outcome;
}
