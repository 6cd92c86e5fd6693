import { facetArea } from "../coverage/areas.js";
import { coverageWarnings } from "../coverage/warnings.js";
import { isCustomKind } from "../facets/kinds/kind.js";
import { Box } from "../geometry/box.js";
import { Cylinder } from "../geometry/cylinder.js";
import type { Geometry } from "../geometry/geometry.js";
import { Sphere } from "../geometry/sphere.js";
import { readScene } from "../io/scene/index.js";
import type { Light } from "../optics/light.js";
import type { Spectrum } from "../optics/spectrum.js";
import type { Node } from "../scene/node.js";
import type { Scene } from "../scene/scene.js";
import { formatNumber, formatTable, print, printJson, printWarnings } from "./print.js";

function spanOf(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

const spanOr = (given: number | Spectrum, part: "wavelengths" | "values"): number | [number, number] =>
  typeof given === "number" ? given : spanOf(given[part]);

function dimensionsOf(geometry: Geometry): Record<string, number | readonly number[]> {
  if (geometry instanceof Box) return { size: geometry.size };
  if (geometry instanceof Sphere) return { radius: geometry.radius };
  if (geometry instanceof Cylinder) return { radius: geometry.radius, length: geometry.length };
  return { faces: geometry.faceCount };
}

function describeGeometry(geometry: Geometry) {
  const { type, area, bounds, material } = geometry;
  return {
    type,
    dimensions: dimensionsOf(geometry),
    area,
    bounds,
    material: material
      ? { refractiveIndex: spanOr(material.refractiveIndex, "values"), components: material.componentNames }
      : null,
    facets: geometry.facets.map(({ label, kind, side }, index) => ({
      label,
      kind: isCustomKind(kind) ? "custom" : kind.type,
      side,
      area: facetArea(geometry, index, "both"),
    })),
  };
}

function describeLight({ wavelength, position, direction, power }: Light) {
  return { wavelength: spanOr(wavelength, "wavelengths"), position, direction, power };
}

function describeNode(node: Node) {
  return {
    name: node.name,
    parent: node.parent?.name ?? null,
    location: node.pointToWorld([0, 0, 0]),
    direction: node.vectorToWorld([0, 0, 1]),
    geometry: node.geometry ? describeGeometry(node.geometry) : null,
    light: node.light ? describeLight(node.light) : null,
    recorders: node.recorders.map(({ name, event }) => ({ name, event })),
  };
}

type NodeDescription = ReturnType<typeof describeNode>;

const list = (values: number | readonly number[], separator: string): string =>
  [values]
    .flat()
    .map((value) => formatNumber(value, 4))
    .join(separator);

function contentOf({ geometry, light }: NodeDescription): string {
  const parts: string[] = [];
  if (geometry) {
    const { type, dimensions, material } = geometry;
    parts.push(type.toLowerCase(), ...Object.entries(dimensions).map(([key, value]) => `${key} ${list(value, " x ")}`));
    parts.push(
      material ? `n ${list(material.refractiveIndex, " to ")}` : "surface only",
      ...(material?.components ?? []),
    );
  }
  if (light) parts.push("light", `${list(light.wavelength, " to ")} nm`, `${formatNumber(light.power, 4)} W`);
  return parts.join(", ");
}

function formatNodes(nodes: readonly NodeDescription[], unit: string): string {
  const nodeRows = nodes.map((node) => [
    ...[node.name, node.parent ?? "", contentOf(node)],
    ...[node.location, node.direction].map(
      (vector) =>
        `(${list(
          vector.map((part) => Number(part.toFixed(12))),
          ", ",
        )})`,
    ),
  ]);
  const facetRows = nodes.flatMap(({ name, geometry }) =>
    (geometry?.facets ?? []).map(({ label, kind, side, area }) => [name, label, kind, side, formatNumber(area, 4)]),
  );
  const recorderRows = nodes.flatMap((node) => node.recorders.map(({ name, event }) => [node.name, name, event]));
  const tables: [string[], string[][]][] = [
    [["Node", "parent", "holds", `in the world, ${unit}`, "+z"], nodeRows],
    [["Node", "facet", "kind", "side", `area, ${unit}²`], facetRows],
    [["Node", "recorder", "event"], recorderRows],
  ];
  return tables.flatMap(([header, rows]) => (rows.length > 0 ? formatTable(header, rows) : [])).join("\n\n");
}

/** Prints a scene's nodes, facets and recorders. */
export async function inspectScene(
  path: string,
  flags: { json?: boolean },
  onRead: (scene: Scene) => Promise<void>,
): Promise<void> {
  const scene = await readScene(path);
  await onRead(scene);
  const nodes = scene.nodes.map(describeNode);
  const warnings = scene.nodes.flatMap(({ name, geometry }) =>
    geometry ? [...geometry.layout.warnings, ...coverageWarnings(name, geometry, geometry.facets.keys())] : [],
  );
  if (flags.json) printJson({ file: path, lengthUnit: scene.lengthUnit, nodes, warnings });
  else print(formatNodes(nodes, scene.lengthUnit));
  printWarnings(warnings);
}
