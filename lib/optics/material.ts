import { RayfacetError } from "../errors.js";
import { checkOptions, firstRepeat, inRange, invalid, listOf } from "../validate.js";
import { type Component, isComponent } from "./components.js";
import { Spectrum } from "./spectrum.js";

export interface MaterialOptions {
  /** A spectrum keeps its end values beyond its range. Default 1. */
  refractiveIndex?: number | Spectrum;
  components?: readonly Component[];
}

function nameComponents(components: readonly Component[]): readonly string[] {
  const given = components.flatMap((component) => component.name ?? []);
  const repeated = firstRepeat(given);
  if (repeated !== undefined) {
    throw new RayfacetError("INVALID_ARGUMENT", `Two components of one Material have the name "${repeated}"`);
  }
  const taken = new Set(given);
  return components.map(({ name, type }) => {
    if (name !== undefined) return name;
    let free: string = type;
    for (let count = 2; taken.has(free); count++) free = `${type}-${count}`;
    taken.add(free);
    return free;
  });
}

/** What fills a solid. */
export class Material {
  readonly refractiveIndex: number | Spectrum;
  readonly components: readonly Component[];
  /** Each component's key in results. @internal */
  readonly componentNames: readonly string[];

  constructor(options: MaterialOptions = {}) {
    checkOptions("Material", options, ["refractiveIndex", "components"]);
    const { refractiveIndex = 1, components = [] } = options;
    for (const index of refractiveIndex instanceof Spectrum ? refractiveIndex.values : [refractiveIndex]) {
      inRange("Material refractiveIndex", index, 1e-3, 1e3);
    }
    this.refractiveIndex = refractiveIndex;
    this.components = listOf("Material components", components, (name, component) => {
      if (isComponent(component)) return component;
      throw invalid(name, "an Absorber, Reactor, Scatterer or Luminophore", component);
    });
    this.componentNames = nameComponents(this.components);
    Object.freeze(this);
  }
}
