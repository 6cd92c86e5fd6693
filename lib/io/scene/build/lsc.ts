import { lsc, type LscOptions } from "../../../devices/lsc.js";
import type { Box } from "../../../geometry/box.js";
import type { Light } from "../../../optics/light.js";
import type { Scene } from "../../../scene/scene.js";
import type { Place } from "../place.js";
import type { LscSpec } from "../schema/lsc.js";
import type { Context } from "./context.js";
import { buildFacets, buildKind, buildResponse, withFacets } from "./facet.js";
import { buildDaylight, buildLight, namedComponents } from "./optics.js";
import { buildNumberOrSpectrum } from "./spectrum.js";

async function buildMirror(
  spec: LscSpec["back-mirror"],
  place: Place,
  context: Context,
): Promise<LscOptions["backMirror"]> {
  if (typeof spec !== "object") return spec;
  const { reflectivity = 1, diffuse = 0 } = spec;
  return {
    reflectivity: await buildResponse(reflectivity, place.at("reflectivity"), context),
    diffuse: await buildResponse(diffuse, place.at("diffuse"), context),
    airGap: spec["air-gap"],
  };
}

async function lightOf({ light, daylight }: LscSpec, place: Place, context: Context): Promise<Light | undefined> {
  if (light) return place.at("light").run(() => buildLight(light, place.at("light"), context));
  return daylight && place.at("daylight").run(() => buildDaylight(daylight, context));
}

export function buildLsc(spec: LscSpec, place: Place, context: Context): Promise<Scene> {
  const { size, dye, cells, cell, components = [] } = spec;
  const { lengthUnit } = context;
  const curve = async (key: "refractive-index" | "host-absorption" | "wavelength") => {
    const given = spec[key];
    return given === undefined ? undefined : buildNumberOrSpectrum(given, place.at(key), context);
  };
  return place.run(async () => {
    const facets = await buildFacets<Box>(spec.facets, place.at("facets"), context);
    const options: LscOptions = {
      size,
      refractiveIndex: await curve("refractive-index"),
      dye: dye && { name: dye.name, coefficient: dye.coefficient, quantumYield: dye["quantum-yield"] },
      hostAbsorption: await curve("host-absorption"),
      components: namedComponents(components, place.at("components"), context),
      cells,
      cell: cell && (await place.at("cell").run(() => buildKind(cell, place.at("cell"), context))),
      backMirror: await buildMirror(spec["back-mirror"], place.at("back-mirror"), context),
      facets,
      wavelength: await curve("wavelength"),
      light: await lightOf(spec, place, context),
      lengthUnit,
    };
    return withFacets(facets, place.at("facets"), () => lsc(options));
  });
}
