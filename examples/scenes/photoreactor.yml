# yaml-language-server: $schema=../../scene.schema.json
# A glass tube of dye solution in a half-round trough, under the direct sun and the sky.
version: "1.0"
nodes:
  world: {}
  tube:
    direction: [0, 1, 0]
    cylinder:
      radius: 0.6
      length: 20
      material:
        refractive-index: # fused silica (Malitson, 1965)
          sellmeier: { b: [0.6961663, 0.4079426, 0.8974794], c: [0.004679148, 0.01351206, 97.934] }
  solution:
    parent: tube
    cylinder:
      radius: 0.5
      length: 20
      material: { refractive-index: 1.333, components: [catalyst] }
  trough:
    location: [0, 0, 0.6]
    rotate: { angle: 90, axis: [1, 0, 0] }
    cylinder:
      radius: 1.5
      length: 20
      facets:
        - { label: foil, faces: side, where: y < 0, kind: { mirror: { reflectivity: 0.9 } } }
  sun:
    location: [0, 0, 0.7]
    direction: [0, 0, -1]
    daylight: &aperture
      part: direct
      position: { rectangle: [3, 20] }
      range: { min: 400, max: 750 }
  sky:
    location: [0, 0, 0.7]
    direction: [0, 0, -1]
    daylight: { <<: *aperture, part: sky }

components:
  catalyst:
    reactor:
      spectrum: # a made-up band, per cm
        wavelengths: [520, 580, 610, 665, 690, 720]
        values: [0, 1.5, 4, 8, 2, 0]

recorders:
  from-sun: { node: solution, event: reacted, source: sun }
  from-sky: { node: solution, event: reacted, source: sky }
