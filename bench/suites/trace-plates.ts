// What facets, functions and meshes cost, on the Lumogen plate.
import { Box, Coating, Counter, Facet, type Geometry, Mesh, Mirror, SolarCell, Spectrum, trace } from "rayfacet";
import { gridBox, mapVertices, type MeshArrays } from "../../test/support/meshes.js";
import type { Bench } from "../harness/bench.js";
import { changedPlate, tracing } from "../tracing.js";

const unit = "photons";
const { top, bottom, ...edges } = Box.normals;

const withFacets = (facets: Facet[]) => (plate: Geometry) => plate.with({ facets });

const counters = Object.entries(Box.normals).map(
  ([label, normal]) => new Facet({ label, normal, kind: new Counter() }),
);

const device = [
  ...Object.entries(edges).map(([label, normal]) => new Facet({ label, normal, kind: new SolarCell() })),
  new Facet({ label: "mirror", normal: bottom, kind: new Mirror({ reflectivity: 0.95 }) }),
  new Facet({ label: "filter", normal: top, kind: new Coating({ reflectivity: new Spectrum([590, 610], [0, 0.9]) }) }),
];

const asking = [new Facet({ label: "half", where: (point) => point[0] > 0, kind: new Counter() })];

const finePlate = gridBox([10, 10, 0.5], [150, 150, 8]);

const meshOf =
  (arrays: MeshArrays) =>
  ({ material }: Geometry) =>
    new Mesh({ ...arrays, material });

/** A ripple of a micrometre leaves the light much as it was, but no shortcut for flat sides applies. */
const rippled = (arrays: MeshArrays): MeshArrays =>
  mapVertices(arrays, ([x, y, z]) => [x, y, z + 1e-4 * Math.sin(x) * Math.sin(y)]);

const VARIANTS = [
  { name: "six counters", change: withFacets(counters), photons: 2e6, target: 0.85 },
  { name: "four cells, a mirror and a coating", change: withFacets(device), photons: 2e6, target: 0.85 },
  { name: "a where function at every hit", change: withFacets(asking), photons: 5e5, target: 0.2, isNative: false },
  { name: "a mesh of 100k faces", change: meshOf(finePlate), photons: 1e6, target: 0.1 },
  { name: "a rippled mesh of 100k faces", change: meshOf(rippled(finePlate)), photons: 2e5 },
];

export default async function (bench: Bench): Promise<void> {
  const bare = await changedPlate(bench, (plate) => plate);
  for (const { name, change, photons, isNative = true, ...goal } of VARIANTS) {
    const scene = await changedPlate(bench, change);
    await trace(scene, { photons: 1e4 });
    const rates = await bench.rates({
      bare: tracing(bare, 2e6),
      one: tracing(scene, photons),
      two: isNative ? tracing(scene, photons, { threads: 2 }) : { items: 1, run: undefined },
    });
    const work = `trace, plate with ${name}`;
    bench.compare({ work, unit, ours: rates.one, beside: "the bare Box", theirs: rates.bare, ...goal });
    if (isNative) bench.compareThreads(work, unit, rates);
  }
}
