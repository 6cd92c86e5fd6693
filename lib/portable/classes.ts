import { Facet } from "../facets/facet.js";
import { BeamStop } from "../facets/kinds/beam-stop.js";
import { Coating } from "../facets/kinds/coating.js";
import { Counter } from "../facets/kinds/counter.js";
import { Diffuser } from "../facets/kinds/diffuser.js";
import { Grating } from "../facets/kinds/grating.js";
import { Mirror } from "../facets/kinds/mirror.js";
import { Rough } from "../facets/kinds/rough.js";
import { SolarCell } from "../facets/kinds/solar-cell.js";
import { Box } from "../geometry/box.js";
import { Cylinder } from "../geometry/cylinder.js";
import { Sphere } from "../geometry/sphere.js";
import { Absorber, Luminophore, Reactor, Scatterer } from "../optics/components.js";
import { Light } from "../optics/light.js";
import { Material } from "../optics/material.js";
import { Recorder } from "../optics/recorder.js";

/** The model's classes whose public fields, but for `DERIVED_FIELDS`, are the options of their constructor. */
export const PLAIN_CLASSES: ReadonlyMap<string, new (options: never) => object> = new Map(
  Object.entries({
    ...{ Box, Cylinder, Sphere, Facet, Material, Light, Recorder },
    ...{ Absorber, Luminophore, Reactor, Scatterer },
    ...{ BeamStop, Coating, Counter, Diffuser, Grating, Mirror, Rough, SolarCell },
  }),
);

export const DERIVED_FIELDS: ReadonlySet<string> = new Set(["type", "componentNames", "photonRate"]);
