# yaml-language-server: $schema=../../scene.schema.json
# An LED shines into an acrylic bar. The facets name groups of the OBJ file, which `rayfacet inspect` lists.
version: "1.0"
length-unit: mm
nodes:
  world: {}
  guide:
    mesh:
      file: light-guide.obj
      origin: file
      material: { refractive-index: 1.49 }
      facets:
        - { label: bevel, faces: bevel, kind: { mirror: { reflectivity: 0.92 } } }
        - { label: window, faces: window, kind: counter }
        - { label: walls, faces: walls, kind: counter }
  led:
    location: [-0.2, 0, 0]
    direction: [1, 0, 0]
    light:
      wavelength: 630
      mask:
        position: { rectangle: [1, 1] }
        direction: lambertian

recorders:
  output:
    node: guide
    event: escaped
    facet: window
    histograms:
      position: [x, y, [36, 40, 8], [-2, 2, 8]]
