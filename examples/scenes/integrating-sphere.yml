# yaml-language-server: $schema=../../scene.schema.json
# A port of 2% of the area in a wall of reflectivity 0.98 gets 0.98 * 0.02 / (1 - 0.98 * 0.98) = 49.5% of the light.
version: "1.0"
nodes:
  world: {}
  sphere:
    sphere:
      radius: 5
      facets:
        - { label: port, where: z > 4.8, kind: beam-stop }
        - { label: wall, kind: { mirror: { reflectivity: 0.98, diffuse: 1 } } }
  beam:
    direction: [1, 0, 0]
    light: { wavelength: 633 }
