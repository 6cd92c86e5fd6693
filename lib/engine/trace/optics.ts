/** Materials and lights, described for native/binding/trace_model.cpp. */
import type { Component, Phase } from "../../optics/components.js";
import type { Light, LightDirection, LightPosition } from "../../optics/light.js";
import type { Material } from "../../optics/material.js";
import type { Node } from "../../scene/node.js";
import { flattenTransform } from "../../scene/transform.js";
import type { Vec3 } from "../../vector.js";
import type { SpectrumTables } from "./spectra.js";

// The enums in native/transport/spread.hpp and source.hpp have the order of these lists.
const SPREADS = ["collimated", "isotropic", "cone", "lambertian", "rayleigh", "henyey-greenstein"];
const EXTENTS = ["box", "disc", "sphere"];

/** Numbers the names of lights and luminophores, by which recorders choose photons. */
export type NameNumber = (name: string) => number;

function describeSpread(spread: Phase | LightDirection): object {
  const parameter = "g" in spread ? spread.g : "halfAngle" in spread ? spread.halfAngle : 0;
  return { type: SPREADS.indexOf(spread.type), parameter };
}

function describeComponent(component: Component, title: string, spectra: SpectrumTables): object {
  const common = {
    coefficient: spectra.curve(component.coefficient, "coefficient", `The coefficient of ${title}`),
    reacts: component.type === "reactor",
    lifetime: component.lifetime,
  };
  if (component.type === "absorber" || component.type === "reactor") {
    const phase = describeSpread({ type: "isotropic" });
    return { ...common, quantumYield: 0, phase, nonradiativeLifetime: component.lifetime };
  }
  const { quantumYield, phase, nonradiativeLifetime } = component;
  const emission =
    component.type === "luminophore" ? spectra.distribution(component.emission, `The emission of ${title}`) : undefined;
  return { ...common, quantumYield, phase: describeSpread(phase), nonradiativeLifetime, emission };
}

export function describeMedium(material: Material, node: Node, spectra: SpectrumTables, numberOf: NameNumber): object {
  return {
    refractiveIndex: spectra.curve(material.refractiveIndex, "index", `The refractive index of "${node.name}"`),
    components: material.components.map((component, index) => {
      const name = material.componentNames[index];
      return { ...describeComponent(component, `"${name}" in "${node.name}"`, spectra), name: numberOf(name) };
    }),
  };
}

function describeExtent(position: LightPosition): { extent: number; half: Vec3 } {
  if (position.type === "disc" || position.type === "sphere") {
    const { type, radius } = position;
    return { extent: EXTENTS.indexOf(type), half: [radius, radius, type === "disc" ? 0 : radius] };
  }
  const [x = 0, y = 0, z = 0] = position.type === "point" ? [] : Array.from(position.size);
  return { extent: EXTENTS.indexOf("box"), half: [x / 2, y / 2, z / 2] };
}

export function describeSource(light: Light, node: Node, spectra: SpectrumTables): object {
  const { wavelength } = light;
  return {
    label: node.name,
    transform: Float64Array.from(flattenTransform(node.worldTransform)),
    ...describeExtent(light.position),
    spread: describeSpread(light.direction),
    ...(typeof wavelength === "number"
      ? { wavelength }
      : { wavelength: 0, spectrum: spectra.distribution(wavelength, `The spectrum of the light "${node.name}"`) }),
  };
}
