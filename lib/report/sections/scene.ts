import { facetArea } from "../../coverage/areas.js";
import { Condition } from "../../facets/expression.js";
import type { Facet } from "../../facets/facet.js";
import { isCustomKind } from "../../facets/kinds/kind.js";
import { Box } from "../../geometry/box.js";
import { Cylinder } from "../../geometry/cylinder.js";
import type { Geometry } from "../../geometry/geometry.js";
import { Sphere } from "../../geometry/sphere.js";
import type { Light } from "../../optics/light.js";
import type { Material } from "../../optics/material.js";
import { Spectrum } from "../../optics/spectrum.js";
import type { Node } from "../../scene/node.js";
import type { Scene } from "../../scene/scene.js";
import { counted, formatNumber, formatVector, inWords, shortList } from "../format.js";
import type { CurveChart, Section, Table } from "../page.js";
import { withContent } from "./prune.js";

/** Beyond these, measuring the facets would take longer than the rest of the page. */
const MOST_AREAS = 100;
const MOST_SAMPLED_AREAS = 16;
const MOST_FACES_MEASURED = 100_000;
const MOST_SPECTRA = 8;
const MOST_SPECTRUM_POINTS = 2000;

export const kindName = ({ kind }: Facet): string => (isCustomKind(kind) ? "custom" : inWords(kind.type));

function describeShape(geometry: Geometry): string {
  if (geometry instanceof Box) return `box ${formatVector(geometry.size, " × ")}`;
  if (geometry instanceof Sphere) return `sphere, radius ${formatNumber(geometry.radius)}`;
  if (!(geometry instanceof Cylinder)) return `mesh, ${counted(geometry.faceCount, "face")}`;
  return `cylinder, radius ${formatNumber(geometry.radius)}, length ${formatNumber(geometry.length)}`;
}

function describeMaterial({ refractiveIndex: index, componentNames }: Material): string {
  const n = index instanceof Spectrum ? `${formatNumber(index.at(589))} at 589 nm` : formatNumber(index);
  return [`n = ${n}`, ...componentNames].join(", ");
}

export function describeLight({ wavelength, direction }: Light): string {
  const ends =
    wavelength instanceof Spectrum ? [wavelength.wavelengths[0], wavelength.wavelengths.at(-1)] : [wavelength];
  return `${formatVector(ends as number[], " to ")} nm, ${direction.type}`;
}

function describeSelectors({ normal, where, faces, side }: Facet): string {
  const parts = [
    normal instanceof Condition ? normal.toString() : normal && `normal (${formatVector(normal)})`,
    typeof where === "function" ? "a function" : where?.toString(),
    faces && `faces ${shortList(faces.map(String))}`,
  ].filter((part) => part !== undefined);
  return (parts.join("; ") || "whole surface") + (side === "both" ? "" : `; from ${side}`);
}

function nodeTable({ nodes, lengthUnit }: Scene): Table {
  return {
    type: "table",
    title: "Nodes",
    columns: ["Node", "Parent", `Position in the world (${lengthUnit})`, `Shape (${lengthUnit})`, "Material", "Light"],
    rows: nodes.map(({ name, parent, worldTransform, geometry, light }) => [
      name,
      parent?.name ?? null,
      formatVector(worldTransform.translation),
      geometry ? describeShape(geometry) : null,
      geometry?.material ? describeMaterial(geometry.material) : null,
      light ? describeLight(light) : null,
    ]),
  };
}

/** The nodes that hold each geometry. */
export function nodesByGeometry(nodes: readonly Node[]): Map<Geometry, Node[]> {
  const groups = new Map<Geometry, Node[]>();
  for (const node of nodes) {
    if (node.geometry && !groups.get(node.geometry)?.push(node)) groups.set(node.geometry, [node]);
  }
  return groups;
}

export const nameOfNodes = (nodes: readonly Node[]): string =>
  nodes.length === 1 ? nodes[0].name : `${nodes[0].name} and ${formatNumber(nodes.length - 1)} more`;

function facetTable({ nodes, lengthUnit }: Scene): Table {
  const facets = [...nodesByGeometry(nodes)].flatMap(([geometry, holders]) =>
    geometry.facets.map((facet, index) => ({ geometry, holders, facet, index })),
  );
  return {
    type: "table",
    title: "Where the facets lie",
    columns: ["Node", "Facet", "Kind", "Selects", `Acts on (${lengthUnit}²)`],
    rows: facets.map(({ geometry, holders, facet, index }, row) => [
      nameOfNodes(holders),
      facet.label,
      kindName(facet),
      describeSelectors(facet),
      row < (typeof facet.where === "function" ? MOST_SAMPLED_AREAS : MOST_AREAS) &&
      geometry.faceCount <= MOST_FACES_MEASURED
        ? facetArea(geometry, index, "both")
        : null,
    ]),
  };
}

function spectraChart({ nodes }: Scene): CurveChart {
  const named = new Map<Spectrum, string>();
  const add = (name: string, value: number | Spectrum | undefined): void => {
    if (value instanceof Spectrum && !named.has(value)) named.set(value, name);
  };
  for (const { name, light, geometry } of nodes) {
    add(`${name} (light)`, light?.wavelength);
    const material = geometry?.material;
    material?.components.forEach((component, i) => {
      const prefix = `${name}: ${material.componentNames[i]}`;
      add(`${prefix} ${component.type === "scatterer" ? "scattering" : "absorption"}`, component.coefficient);
      if (component.type === "luminophore") add(`${prefix} emission`, component.emission);
    });
  }
  const series = [...named].slice(0, MOST_SPECTRA).map(([{ wavelengths, values, steps }, name]) => {
    const peak = values.reduce((a, b) => Math.max(a, b), 0) || 1;
    const stride = Math.ceil(values.length / MOST_SPECTRUM_POINTS);
    const points = wavelengths.flatMap((x, i) => {
      if (i % stride !== 0) return [];
      return (steps && i > 0 ? [i - 1, i] : [i]).map((at) => ({ x, value: values[at] / peak }));
    });
    return { name, points };
  });
  return {
    type: "curves",
    title: "Spectra of lights and materials",
    note: named.size > MOST_SPECTRA ? `The first ${MOST_SPECTRA} of ${formatNumber(named.size)}.` : "",
    xLabel: "Wavelength (nm)",
    yLabel: "Relative to the peak",
    series,
    mostDrawn: MOST_SPECTRA,
  };
}

export function sceneSections(scene: Scene): Section[] {
  return withContent([{ title: "Scene", blocks: [facetTable(scene), nodeTable(scene), spectraChart(scene)] }]);
}
