import {
  type Component,
  Counter,
  Facet,
  type FacetOptions,
  Light,
  type LightOptions,
  Material,
  Node,
  type NodeOptions,
  Scene,
} from "rayfacet";

export const medium = (refractiveIndex: number, ...components: Component[]): Material =>
  new Material({ refractiveIndex, components });

export const counter = <G>(label: string, selectors: Partial<FacetOptions<G>> = {}): Facet<G> =>
  new Facet({ label, kind: new Counter(), ...selectors });

/** A light on the z axis that points down. */
export const lampAt = (z: number, light: LightOptions = {}): NodeOptions => ({
  name: "lamp",
  location: [0, 0, z],
  direction: [0, 0, -1],
  light: new Light(light),
});

export function inAir(...nodes: NodeOptions[]): Scene {
  const parent = new Node({ name: "world" });
  for (const options of nodes) new Node({ ...options, parent });
  return new Scene(parent);
}
