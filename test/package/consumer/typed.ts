// Compiled both as an ES module and as CommonJS. Each expected error shows that a type has not decayed to `any`.
import { Box, castRays, Facet, Mirror, Node, readMesh, Scene, shapeDiameter, trace } from "rayfacet";

export async function measure(): Promise<[Float64Array, number, number]> {
  const mesh = await readMesh("ball.obj");
  const hits = await castRays(mesh, { origins: new Float32Array(3), directions: Float32Array.of(0, 0, 1) });
  const { values } = await shapeDiameter(mesh, { at: "faces", signal: AbortSignal.timeout(1000) });
  const facets = [new Facet({ label: "back", where: Box.coordinate.z.lt(0), kind: new Mirror() })];
  const scene = new Scene(new Node({ name: "world", geometry: new Box({ size: [1, 1, 1], facets }) }));
  const { fates } = await trace(scene, { photons: 10 });

  // @ts-expect-error: there is no such method
  await shapeDiameter(mesh, { method: "guess" });
  // @ts-expect-error: a size has three numbers
  new Box({ size: "large" });
  // @ts-expect-error: there is no such fate
  console.log(fates.vanished);
  return [hits.distance, values[0], fates.exited];
}
