import { Box, Facet, Light, lsc, Mirror, type Scene } from "rayfacet";

/** A dyed plate under a spot of green light, with two cells, a mirrored edge and a white patch underneath. */
export function plate(): Scene {
  const { x, y } = Box.coordinate;
  const patch = new Mirror({ reflectivity: 0.97, diffuse: 1 });
  const scene = lsc({
    size: [10, 10, 1],
    dye: { name: "lumogen-f-red-305", coefficient: 4, quantumYield: 0.95 },
    hostAbsorption: 0.02,
    cells: ["left", "right"],
    facets: [
      new Facet({ label: "mirror", normal: Box.normals.far, kind: new Mirror({ reflectivity: 0.95 }) }),
      new Facet({ label: "white", normal: Box.normals.bottom, where: x.mul(x).add(y.mul(y)).lt(6), kind: patch }),
    ],
    light: new Light({ wavelength: 525, position: { type: "disc", radius: 1.5 } }),
  });
  scene.node("light").location = [0, 0, 3.5];
  return scene;
}
