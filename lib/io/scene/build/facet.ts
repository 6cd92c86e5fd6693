import { RayfacetError } from "../../../errors.js";
import { Facet } from "../../../facets/facet.js";
import { BeamStop } from "../../../facets/kinds/beam-stop.js";
import { Coating } from "../../../facets/kinds/coating.js";
import { Counter } from "../../../facets/kinds/counter.js";
import { Diffuser } from "../../../facets/kinds/diffuser.js";
import { Grating } from "../../../facets/kinds/grating.js";
import type { Kind } from "../../../facets/kinds/kind.js";
import { Mirror } from "../../../facets/kinds/mirror.js";
import { Rough } from "../../../facets/kinds/rough.js";
import { SolarCell } from "../../../facets/kinds/solar-cell.js";
import type { Response } from "../../../facets/response.js";
import { Box } from "../../../geometry/box.js";
import type { Geometry } from "../../../geometry/geometry.js";
import type { Place } from "../place.js";
import type { FacetSpec, KindSpec, ResponseSpec } from "../schema/facet.js";
import type { SpectrumSpec } from "../schema/spectrum.js";
import { radians } from "../schema/words.js";
import { buildEach, type Context, lookUp, refuseKeys } from "./context.js";
import { buildSpectrum } from "./spectrum.js";

const SIDES = new Map(Object.entries(Box.normals));

export async function buildResponse(spec: ResponseSpec, place: Place, context: Context): Promise<Response> {
  if (typeof spec === "number") return spec;
  const { angles, wavelengths = [], values = [], ...others } = spec;
  if (angles === undefined) {
    if (values.some(Array.isArray)) throw place.at("angles").error("missing; expected an angle for each row of values");
    return buildSpectrum(spec as SpectrumSpec, place, context);
  }
  refuseKeys(others, Object.keys(others), "angles", place);
  if (!values.every(Array.isArray)) throw place.at("values").error("expected a row of numbers for each angle");
  return { angles: angles.map(radians), wavelengths, values: values as number[][] };
}

export async function buildKind(spec: KindSpec, kindPlace: Place, context: Context): Promise<Kind> {
  const place = kindPlace.at(Object.keys(spec)[0]);
  const responses = async <T extends Record<string, ResponseSpec | undefined>>(given: T | null, at = place) => {
    const built: Record<string, Response> = {};
    for (const [key, value] of Object.entries(given ?? {})) {
      if (value !== undefined) built[key] = await buildResponse(value, at.at(key), context);
    }
    return built as { [Key in keyof T]: Response };
  };
  if (spec.mirror !== undefined) return new Mirror(await responses(spec.mirror));
  if (spec["solar-cell"] !== undefined) return new SolarCell(await responses(spec["solar-cell"]));
  if (spec.diffuser !== undefined) return new Diffuser(await responses(spec.diffuser));
  if (spec.rough) return new Rough({ sigma: radians(spec.rough.sigma) });
  if (spec.coating) {
    const { "angle-in": angleIn, ...shares } = spec.coating;
    return new Coating({ ...(await responses(shares)), angleIn });
  }
  if (spec.grating) {
    const orders = await buildEach(spec.grating.orders, place.at("orders"), async ({ order, ...shares }, at) => ({
      order,
      ...(await responses(shares, at)),
    }));
    return new Grating({ ...spec.grating, orders });
  }
  return spec.counter !== undefined ? new Counter() : new BeamStop();
}

export function buildFacets<G = Geometry>(
  specs: readonly FacetSpec[] = [],
  place: Place,
  context: Context,
): Promise<Facet<G>[]> {
  return buildEach(specs, place, async ({ kind, normal, tolerance, ...selectors }, at) => {
    const isWord = typeof normal === "string" && /^[a-z]+$/i.test(normal);
    return new Facet<G>({
      ...selectors,
      kind: await at.at("kind").run(() => buildKind(kind, at.at("kind"), context)),
      ...(normal !== undefined && { normal: isWord ? lookUp("side", normal, SIDES, at.at("normal")) : normal }),
      tolerance: tolerance === undefined ? undefined : radians(tolerance),
    });
  });
}

/** Runs `attach`, which puts the facets on a geometry, and gives its errors the line of the facet that they name. */
export function withFacets<T>(facets: readonly { label: string }[], place: Place, attach: () => T): T {
  try {
    return attach();
  } catch (error) {
    if (!(error instanceof RayfacetError)) throw error;
    const index = facets.findLastIndex(({ label }) =>
      error.message.toLowerCase().includes(`facet "${label}"`.toLowerCase()),
    );
    throw index < 0 ? error : place.at(index).claim(error);
  }
}
