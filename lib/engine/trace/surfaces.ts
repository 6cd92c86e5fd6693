/** A geometry's facets, described for native/binding/trace_model.cpp. */
import type { Facet } from "../../facets/facet.js";
import { type BuiltInKind, isCustomKind } from "../../facets/kinds/kind.js";
import type { Response } from "../../facets/response.js";
import type { Geometry } from "../../geometry/geometry.js";
import { Mesh } from "../../geometry/mesh.js";
import { Spectrum } from "../../optics/spectrum.js";
import { type Answerer, kindAnswerer, responseAnswerer, whereAnswerer } from "./functions.js";
import type { SpectrumTables } from "./spectra.js";

// Kind::Type in native/transport/kinds.hpp has this order.
const KINDS = ["counter", "beam-stop", "mirror", "coating", "solar-cell", "diffuser", "rough", "grating", "custom"];

/** What describing a surface adds to. */
export interface SharedTables {
  readonly spectra: SpectrumTables;
  readonly answerers: Answerer[];
}

/** By name, in the order that the addon expects. */
function responsesOf(kind: BuiltInKind): Record<string, Response | undefined> {
  switch (kind.type) {
    case "mirror":
      return { reflectivity: kind.reflectivity, diffuse: kind.diffuse };
    case "solar-cell":
      return { reflectivity: kind.reflectivity, eqe: kind.eqe };
    case "coating":
    case "diffuser":
      return { reflectivity: kind.reflectivity, transmissivity: kind.transmissivity };
    case "grating":
      return Object.fromEntries(
        kind.orders.flatMap(({ order, reflect, transmit }) => [
          [`reflect of order ${order}`, reflect],
          [`transmit of order ${order}`, transmit],
        ]),
      );
    default:
      return {};
  }
}

function parametersOf(kind: BuiltInKind): object {
  if (kind.type === "coating") return { anglesInAir: kind.angleIn === "air" };
  if (kind.type === "rough") return { sigma: kind.sigma };
  if (kind.type !== "grating") return {};
  return { period: kind.period, axis: kind.axis, orders: Float64Array.from(kind.orders, ({ order }) => order) };
}

function describeResponse(response: Response, title: string, { spectra, answerers }: SharedTables): object {
  if (typeof response === "function") return { function: answerers.push(responseAnswerer(title, response)) - 1 };
  if (typeof response === "number" || response instanceof Spectrum) {
    return { curve: spectra.curve(response, "response", title) };
  }
  return {
    angles: Float64Array.from(response.angles),
    wavelengths: Float64Array.from(response.wavelengths),
    values: Float64Array.from(Array.from(response.values, (row) => Array.from(row)).flat()),
  };
}

function describeKind({ kind, label }: Facet, shared: SharedTables): object {
  if (isCustomKind(kind)) {
    const responses = [{ function: shared.answerers.push(kindAnswerer(label, kind)) - 1 }];
    return { type: KINDS.indexOf("custom"), label, responses };
  }
  const responses = Object.entries(responsesOf(kind)).flatMap(([name, response]) =>
    response === undefined ? [] : [describeResponse(response, `Facet "${label}": ${name}`, shared)],
  );
  return { type: KINDS.indexOf(kind.type), label, responses, ...parametersOf(kind) };
}

function describeFacet(geometry: Geometry, index: number, shared: SharedTables): object {
  const facet = geometry.facets[index];
  const { label, where, side } = facet;
  return {
    kind: describeKind(facet, shared),
    program: Float64Array.from(geometry.layout.programs[index] ?? []),
    where: typeof where === "function" ? shared.answerers.push(whereAnswerer(label, where, geometry)) - 1 : undefined,
    seesInside: side !== "outside",
    seesOutside: side !== "inside",
  };
}

/** `geometry` is absent for an unbounded root. */
export function describeSurface(geometry: Geometry | undefined, shared: SharedTables): object {
  const mesh = geometry instanceof Mesh ? geometry : undefined;
  return {
    facets: geometry?.facets.map((_, index) => describeFacet(geometry, index, shared)) ?? [],
    classes: (geometry?.layout.classes ?? [[]]).map((members) => Uint32Array.from(members)),
    faceClass: geometry?.layout.faceClass ?? new Uint32Array(0),
    insideOut: mesh?.isInsideOut ?? false,
    absolutePrecision: mesh?.precision.absolute ?? 0,
    relativePrecision: mesh?.precision.relative ?? 0,
    creaseAngle: mesh?.shading === "smooth" ? mesh.creaseAngle : 0,
  };
}
