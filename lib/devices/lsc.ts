import { Facet } from "../facets/facet.js";
import type { Kind } from "../facets/kinds/kind.js";
import { Mirror, type MirrorOptions } from "../facets/kinds/mirror.js";
import { SolarCell } from "../facets/kinds/solar-cell.js";
import { Box } from "../geometry/box.js";
import { Mesh } from "../geometry/mesh.js";
import { Absorber, type Component, Luminophore } from "../optics/components.js";
import type { LengthUnit } from "../optics/constants.js";
import { Light } from "../optics/light.js";
import { Material } from "../optics/material.js";
import type { Recorder } from "../optics/recorder.js";
import { daylight } from "../optics/spectra/daylight.js";
import { dye, type DyeName } from "../optics/spectra/dyes.js";
import type { Spectrum } from "../optics/spectrum.js";
import { Node } from "../scene/node.js";
import { Scene } from "../scene/scene.js";
import { checkOptions, instance, invalid, listOf, nonNegative, oneOf } from "../validate.js";
import type { Vec3 } from "../vector.js";

const EDGES = ["left", "right", "near", "far"] as const;

export interface LscDye {
  name: DyeName;
  /** The absorption coefficient at its peak. */
  coefficient: number;
  /** Default 1. */
  quantumYield?: number;
}

export interface LscMirror extends MirrorOptions {
  /** Distance below the plate. Default 0: the mirror lies on the plate, and takes the place of total reflection. */
  airGap?: number;
}

export interface LscOptions {
  /** Full widths; the third is the thickness. */
  size: ArrayLike<number>;
  /** Default 1.5. */
  refractiveIndex?: number | Spectrum;
  /** A built-in dye, named `dye` in results; or your own. */
  dye?: LscDye | Luminophore;
  /** The host's absorption coefficient, named `host` in results. */
  hostAbsorption?: number | Spectrum;
  components?: readonly Component[];
  /** The edges that carry a cell, each a facet with that label. Default all four. */
  cells?: readonly (typeof EDGES)[number][];
  /** Default `new SolarCell()`. */
  cell?: Kind;
  backMirror?: boolean | LscMirror | Mirror;
  /** More facets for the plate. They come first, so they win. */
  facets?: readonly Facet<Box>[];
  recorders?: readonly Recorder[];
  /** For an even beam of 1 W over the top, in place of the default AM1.5G sunlight. */
  wavelength?: number | Spectrum;
  /** Any other light. It is put at the centre of the top, pointing down. */
  light?: Light;
  /** Default `"cm"`. */
  lengthUnit?: LengthUnit;
}

function dyeOf(options: LscDye | Luminophore): Luminophore {
  if (options instanceof Luminophore) return options;
  if (typeof options !== "object") throw invalid("lsc() dye", "{ name, coefficient } or a Luminophore", options);
  checkOptions("lsc() dye", options, ["name", "coefficient", "quantumYield"]);
  const { absorption, emission } = dye(options.name);
  const coefficient = absorption.withPeak(nonNegative("lsc() dye.coefficient", options.coefficient));
  return new Luminophore({ name: "dye", coefficient, emission, quantumYield: options.quantumYield ?? 1 });
}

function materialOf({ refractiveIndex = 1.5, dye: named, hostAbsorption, components = [] }: LscOptions): Material {
  return new Material({
    refractiveIndex,
    components: [
      ...(named === undefined ? [] : [dyeOf(named)]),
      ...(hostAbsorption === undefined ? [] : [new Absorber({ name: "host", coefficient: hostAbsorption })]),
      ...new Material({ components }).components,
    ],
  });
}

function lightOf({ light, wavelength, lengthUnit = "cm" }: LscOptions, [x, y]: Vec3): Light {
  if (light !== undefined && wavelength !== undefined) throw invalid("lsc()", "a light or a wavelength", "both");
  if (light !== undefined) return instance("lsc() light", light, Light);
  const position = { type: "rectangle", size: [x, y] } as const;
  return wavelength === undefined ? daylight({ position, lengthUnit }) : new Light({ wavelength, position });
}

function mirrorOf({ backMirror = false }: LscOptions): { kind: Mirror; airGap: number } | undefined {
  if (backMirror === false) return undefined;
  if (backMirror instanceof Mirror) return { kind: backMirror, airGap: 0 };
  const given = backMirror === true ? {} : backMirror;
  checkOptions("lsc() backMirror", given, ["reflectivity", "diffuse", "airGap"]);
  const { airGap = 0, ...options } = given;
  return { kind: new Mirror(options), airGap: nonNegative("lsc() backMirror.airGap", airGap) };
}

function mirrorSheet([width, depth]: Vec3, kind: Mirror): Mesh {
  const [x, y] = [width / 2, depth / 2];
  const vertices = [-x, -y, 0, x, -y, 0, x, y, 0, -x, y, 0];
  return new Mesh({ vertices, faces: [0, 1, 2, 0, 2, 3], facets: [new Facet({ label: "mirror", kind })] });
}

/** The usual luminescent solar concentrator: the nodes `world`, `plate`, `light` and, across an air gap, `mirror`. */
export function lsc(options: LscOptions): Scene {
  checkOptions("lsc()", options, [
    ...["size", "refractiveIndex", "dye", "hostAbsorption", "components", "cells", "cell", "backMirror", "facets"],
    ...["recorders", "wavelength", "light", "lengthUnit"],
  ]);
  const { cells = EDGES, cell = new SolarCell(), facets = [], recorders = [], lengthUnit = "cm" } = options;
  const bare = new Box({ size: options.size, facets });
  const mirror = mirrorOf(options);
  const added = listOf("lsc() cells", cells, (name, edge) => oneOf(name, edge, EDGES)).map(
    (edge) => new Facet({ label: edge, normal: Box.normals[edge], kind: cell }),
  );
  if (mirror?.airGap === 0) added.push(new Facet({ label: "mirror", normal: Box.normals.bottom, kind: mirror.kind }));

  const parent = new Node({ name: "world" });
  const top = bare.size[2] / 2;
  const plate = new Box({ size: bare.size, material: materialOf(options), facets: [...bare.facets, ...added] });
  new Node({ name: "plate", parent, geometry: plate, recorders });
  if (mirror && mirror.airGap > 0) {
    const geometry = mirrorSheet(bare.size, mirror.kind);
    new Node({ name: "mirror", parent, geometry, location: [0, 0, -top - mirror.airGap] });
  }
  new Node({ name: "light", parent, light: lightOf(options, bare.size), location: [0, 0, top], direction: [0, 0, -1] });
  return new Scene(parent, { lengthUnit });
}
