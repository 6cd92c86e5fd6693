import { BeamStop, Box, Facet, type Geometry, Mesh, Mirror, Scatterer, Sphere, type Tallies } from "rayfacet";
import type { Case } from "./check.js";
import { U_SHAPE } from "./extrude.js";
import { counter, inAir, lampAt, medium } from "./parts.js";

const N = 1.5;
const material = medium(N);
const critical = Math.sqrt(1 - 1 / N ** 2); // The cosine of the critical angle.
const bulb = lampAt(0, { direction: { type: "isotropic" } });
const black = <G>(label: string, normal: string): Facet<G> => new Facet({ label, normal, kind: new BeamStop() });
const slab = (...facets: Facet<Box>[]) => ({
  name: "slab",
  geometry: new Box({ size: [100, 100, 1], material, facets }),
});

function diffuseReflectance(side: "outside" | "inside", reference: number): Case {
  // A light on a surface meets it from the side that it comes from.
  const lamp = { ...lampAt(0.5, { direction: { type: "lambertian" } }), direction: [0, 0, side === "inside" ? 1 : -1] };
  return {
    name: `Diffuse light from ${side}`,
    build: () => inAir(slab(counter("top", { faces: "top" }), black("rest", "nz < 0.5")), lamp),
    options: { photons: 4e6 },
    checks: [{ quantity: "reflected", reference, total: ({ facets }) => facets.slab.top.reflected }],
  };
}

/** Blanco and Fournier (2003): the mean path is n^2 4V/S, whatever the shape and the scattering. */
function meanPath(name: string, shape: Geometry, volume: number, radius: number): Case {
  const geometry = shape.with({ material: medium(N, new Scatterer({ coefficient: 2 })), facets: [counter("all")] });
  const bath = lampAt(0, { position: { type: "sphere", radius }, direction: { type: "lambertian" } });
  // Per photon launched. Light that leaves a concave shape and meets it again is incident twice.
  const incidences = shape.area / (4 * Math.PI * radius ** 2);
  const path = ({ nodes }: Tallies, photons: number): number => (nodes.body.pathLength * photons) / incidences;
  return {
    name: `Scattering ${name}`,
    build: () => inAir({ name: "body", geometry }, bath),
    options: { photons: 2e6 },
    checks: [
      { quantity: "mean path", reference: (N ** 2 * 4 * volume) / shape.area, total: path },
      { quantity: "incidences", reference: incidences, total: ({ facets }) => facets.body.all.fromOutside.hits },
    ],
  };
}

function integratingSphere(wall: number, port: number): Case {
  const facets: Facet<Sphere>[] = [
    black("port", `nz > ${1 - 2 * port}`),
    new Facet({ label: "wall", kind: new Mirror({ reflectivity: wall, diffuse: 1 }) }),
  ];
  const reference = (wall * port) / (1 - wall * (1 - port));
  return {
    name: "Integrating sphere",
    build: () => inAir({ name: "sphere", geometry: new Sphere({ radius: 1, facets }) }, lampAt(0)),
    options: { photons: 1e6 },
    checks: [{ quantity: "reaches the port", reference, total: ({ facets }) => facets.sphere.port.hits }],
  };
}

export const closedForms: Case[] = [
  {
    name: "Clear slab",
    build: () => inAir(slab(counter("bottom", { faces: "bottom" })), lampAt(2)),
    options: { photons: 4e6 },
    checks: [
      { quantity: "transmitted", reference: (2 * N) / (N ** 2 + 1), total: ({ facets }) => facets.slab.bottom.escaped },
    ],
  },
  {
    name: "Bulb in a wide slab",
    build: () => inAir(slab(black("edges", "abs(nz) < 0.5")), bulb),
    options: { photons: 1e6 },
    checks: [{ quantity: "trapped", reference: critical, total: ({ facets }) => facets.slab.edges.hits }],
  },
  {
    name: "Bulb in a clear box",
    build: () => inAir({ geometry: new Box({ size: [1, 1, 1], material }) }, bulb),
    options: { photons: 1e6, maxEvents: 200 },
    checks: [{ quantity: "trapped for ever", reference: 3 * critical - 2, total: ({ fates }) => fates.killed }],
  },
  diffuseReflectance("outside", 0.091778),
  diffuseReflectance("inside", 0.596346),
  integratingSphere(0.98, 0.02),
  meanPath("unit cube", new Box({ size: [1, 1, 1] }), 1, 0.9),
  meanPath("unit sphere", new Sphere({ radius: 1 }), (4 * Math.PI) / 3, 1.1),
  meanPath("U-shaped mesh", new Mesh(U_SHAPE), 5, 1.9),
];
