// The cases of the MCML manual (Wang and Jacques 1992), against a deterministic doubling solver. Lengths are in cm.
import { Absorber, Box, Scatterer, type Scene, type Tallies } from "rayfacet";
import type { Case } from "./check.js";
import { counter, inAir, lampAt, medium } from "./parts.js";

type Layer = [absorption: number, scattering: number, g: number, thickness: number];

function stack(index: number, ...layers: Layer[]): Scene {
  let depth = 0;
  const nodes = layers.map(([absorption, coefficient, g, thickness], i) => {
    const scatterer = new Scatterer({ coefficient, phase: { type: "henyey-greenstein", g } });
    const material = medium(index, new Absorber({ coefficient: absorption }), scatterer);
    const facets = ["top", "bottom"].map((face) => counter<Box>(face, { faces: face }));
    depth += thickness;
    const geometry = new Box({ size: [100, 100, thickness], material, facets });
    return { name: `layer ${i + 1}`, location: [0, 0, thickness / 2 - depth], geometry };
  });
  return inAir(...nodes, lampAt(1));
}

const diffuse = ({ facets }: Tallies): number => facets["layer 1"].top.escaped;
const through =
  (layer: number) =>
  ({ facets }: Tallies) =>
    facets[`layer ${layer}`].bottom.escaped;

export const slabs: Case[] = [
  {
    name: "van de Hulst's slab",
    build: () => stack(1, [10, 90, 0.75, 0.02]),
    options: { photons: 4e6 },
    checks: [
      { quantity: "reflected", reference: 0.097395, total: diffuse },
      { quantity: "transmitted", reference: 0.660958, total: through(1) },
    ],
  },
  {
    name: "Giovanelli's half-space",
    // No photon gets through 1000 free paths, so all that exit were reflected.
    build: () => stack(1.5, [10, 90, 0, 10]),
    options: { photons: 4e6 },
    checks: [{ quantity: "reflected in all", reference: 0.259919, total: ({ fates }) => fates.exited }],
  },
  {
    name: "Three touching layers",
    build: () => stack(1.37, [1, 100, 0.9, 0.1], [1, 10, 0, 0.1], [2, 10, 0.7, 0.2]),
    options: { photons: 2e6 },
    checks: [
      { quantity: "reflected diffusely", reference: 0.237856, total: diffuse },
      { quantity: "reflected specularly", reference: 0.024373, total: ({ history }) => history.reflected },
      { quantity: "transmitted", reference: 0.096048, total: through(3) },
    ],
  },
];
