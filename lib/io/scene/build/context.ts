import type { Component } from "../../../optics/components.js";
import type { LengthUnit } from "../../../optics/constants.js";
import { suggestion } from "../../../validate.js";
import type { SceneAssets } from "../assets.js";
import type { Place } from "../place.js";

/** What the parts of one scene share while it is built. */
export interface Context {
  readonly assets: SceneAssets;
  readonly components: ReadonlyMap<string, Component>;
  readonly lengthUnit: LengthUnit;
  /** In the spectra made so far. */
  spectrumPoints: number;
}

/** What a name in the file refers to. */
export function lookUp<T>(what: string, name: string, known: ReadonlyMap<string, T>, place: Place): T {
  const found = known.get(name);
  if (found !== undefined) return found;
  const names = [...known.keys()];
  const listed = names.slice(0, 20).join(", ") + (names.length > 20 ? " and others" : "");
  throw place.error(`there is no ${what} named "${name}".${suggestion(name, names)} Known: ${listed || "none"}`);
}

/** Refuses keys that would have no effect beside `source`. */
export function refuseKeys(spec: object, keys: readonly string[], source: string, place: Place): void {
  const stray = keys.find((key) => key in spec);
  if (stray !== undefined) throw place.at(stray).error(`has no meaning beside "${source}"`);
}

/** Builds each entry of a list in turn, so that the first error in the file is the one reported. */
export async function buildEach<Spec, Built>(
  specs: readonly Spec[],
  place: Place,
  build: (spec: Spec, place: Place) => Built | Promise<Built>,
): Promise<Built[]> {
  const built: Built[] = [];
  for (const [index, spec] of specs.entries())
    built.push(await place.at(index).run(() => build(spec, place.at(index))));
  return built;
}
