# yaml-language-server: $schema=../../scene.schema.json
# The usual concentrator in a few lines: cells on all four edges, a mirror across an air gap, AM1.5G sunlight.
version: "1.0"
lsc:
  size: [10, 10, 0.5]
  dye: { name: lumogen-f-red-305, coefficient: 8, quantum-yield: 0.95 }
  host-absorption: 0.02
  back-mirror: { reflectivity: 0.95, air-gap: 0.05 }
