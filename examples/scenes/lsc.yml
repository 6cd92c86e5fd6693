# yaml-language-server: $schema=../../scene.schema.json
# A dyed plate in sunlight, with cells on two edges, mirrors on the other two and a white sheet below.
#   rayfacet trace lsc.yml --sweep dye.coefficient=2,4,8,16
#   rayfacet trace lsc.yml --sweep width=5,10,20
version: "1.0"
definitions:
  width: &width 10

nodes:
  world: {}
  plate:
    box:
      size: [*width, *width, 0.5]
      material: { refractive-index: 1.5, components: [dye, host] }
      facets:
        - { label: cells, faces: [left, right], kind: { solar-cell: { eqe: 0.95 } } }
        - { label: mirrors, faces: [near, far], kind: { mirror: { reflectivity: 0.95 } } }
  backing:
    location: [0, 0, -0.35]
    box:
      size: [*width, *width, 0.1]
      facets:
        - { label: white, kind: { mirror: { reflectivity: 0.97, diffuse: 1 } } }
  sun:
    location: [0, 0, 1]
    direction: [0, 0, -1]
    daylight:
      position: { rectangle: [*width, *width] }
      range: { min: 350, max: 800 }

components:
  dye:
    luminophore:
      absorption: { coefficient: 8, spectrum: { name: lumogen-f-red-305 } }
      emission: { quantum-yield: 0.95, spectrum: { name: lumogen-f-red-305 } }
  host:
    absorber: { coefficient: 0.02 }

recorders:
  at-cells:
    node: plate
    event: collected
    histograms: { wavelength: [500, 750, 50] }
