/** A little of everything that runs natively, with whichever copy of the library it is given. */
module.exports = async function work(rayfacet) {
  const { Box, castRays, Facet, Light, Luminophore, Material, Node, readMesh, Scene, shapeDiameter } = rayfacet;
  const { SolarCell, Spectrum, Sphere, trace } = rayfacet;

  const ball = await readMesh("ball.obj");
  const hits = await castRays(ball, { origins: [0, 0, 0], directions: ball.vertices.slice(0, 3) });
  const { values } = await shapeDiameter(ball, { indices: [0] });

  const dye = new Luminophore({
    coefficient: new Spectrum([400, 550, 620], [4, 4, 0]),
    emission: new Spectrum([580, 620, 700], [0, 1, 0]),
    quantumYield: 0.9,
  });
  const plate = new Box({
    size: [4, 4, 0.5],
    material: new Material({ refractiveIndex: 1.5, components: [dye] }),
    facets: [new Facet({ label: "cell", normal: Box.normals.left, kind: new SolarCell() })],
  });
  const world = new Node({ name: "world", geometry: new Sphere({ radius: 20 }) });
  new Node({ name: "plate", parent: world, geometry: plate });
  const lens = ball.with({ material: new Material({ refractiveIndex: 1.4 }) });
  const light = new Light({ wavelength: 500 });
  new Node({ name: "sun", parent: world, location: [0, 0, 5], direction: [0, 0, -1], light });
  const run = async () => {
    const { fates, nodes } = await trace(new Scene(world), { photons: 5000, seed: 1 });
    return { fates, nodes };
  };
  // Without the mesh, photons go through SIMD lanes.
  const traces = [await run()];
  new Node({ name: "lens", parent: world, location: [0.3, 0, 2], geometry: lens });
  traces.push(await run());

  const libraries = process.report.getReport().sharedObjects.filter((path) => /embree|tbb|\.node$/.test(path));
  return { answers: { hitType: hits.hitType[0], distance: hits.distance[0], diameter: values[0], traces }, libraries };
};
