version: "1.0"
nodes:
  world:
    sphere: { radius: 10, material: { refractive-index: 1 } }
  ball:
    sphere: { radius: 1, material: { refractive-index: 1.5 } }
  lamp:
    location: [0, 0, -3]
    light: { wavelength: 555 }
