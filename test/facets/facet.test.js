import { describe, expect, it } from "vitest";
import { BeamStop, Box, Coating, Counter, Diffuser, Facet, Grating, Mesh, Mirror, Rough, SolarCell } from "rayfacet";
import { cube, insideOut } from "../support/meshes.js";
import { refusal } from "../support/refusal.js";

const facet = (options, label = "spot") => new Facet({ label, kind: new Mirror(), ...options });
const facesOf = (geometry) =>
  Array.from({ length: geometry.faceCount }, (_, face) => face).filter(
    (face) => geometry.layout.candidates(face).length,
  );

describe("a facet", () => {
  const tags = { "group:lid": [10, 11], "material:lid": [10, 11], "group:wall": [0], "object:wall": [1, 2] };
  const tagged = (selectors, more) => new Mesh({ ...cube(), tags, facets: [facet(selectors)], ...more });

  it("selects faces by id, tag, bare tag and normal, all combined by AND", () => {
    expect(facesOf(tagged({ faces: Uint32Array.of(3, 1, 3) }))).toEqual([1, 3]);
    expect(facesOf(tagged({ faces: ["lid", "object:wall"] }))).toEqual([1, 2, 10, 11]);
    expect(facesOf(tagged({ faces: "object:wall", normal: [-2, 0, 0] }))).toEqual([1]);
    expect(facesOf(tagged({ normal: [1, 0, 1], tolerance: 0.8 }))).toEqual([2, 3, 10, 11]);
  });

  it("takes outward normals on an inside-out mesh too", () => {
    expect(facesOf(tagged({ normal: [0, 0, 1] }, insideOut(cube())))).toEqual([10, 11]);
  });

  it.each([
    [{ faces: "lidd" }, /"spot".*unknown tag.*Did you mean "lid".*group:lid, material:lid/],
    [{ faces: "wall" }, /ambiguous.*group:wall, object:wall/],
    [{ faces: [12] }, /from 0 to 11/],
    [{ normal: [1, 1, 0] }, /no face of the Mesh has the outward normal/],
    [{ faces: "lid", normal: [1, 0, 0] }, /none of its faces/],
    [{ where: Box.coordinate.x }, /a condition such as/],
    [{ where: true }, /a condition such as/],
    [{ kind: Mirror }, /new Mirror\(\)/],
  ])("refuses %o", (selectors, message) => expect(() => tagged(selectors)).toThrow(refusal("INVALID_FACET", message)));

  it("refuses a repeated label and a misspelt option", () => {
    expect(() => new Box({ size: [1, 1, 1], facets: [facet(), facet()] })).toThrow(refusal("INVALID_FACET", /"spot"/));
    expect(() => facet({ normals: [0, 0, 1] })).toThrow(/Did you mean "normal"/);
  });

  it("warns of numeric ids where polygons were triangulated", () => {
    const sourcePolygon = Array.from({ length: 12 }, (_, face) => face >> 1);
    expect(tagged({ faces: [1] }, { sourcePolygon }).layout.warnings).toMatchObject([
      { code: "FACE_IDS_ARE_TRIANGLES" },
    ]);
    expect(tagged({ faces: "lid" }, { sourcePolygon }).layout.warnings).toEqual([]);
  });
});

describe("a kind", () => {
  const table = (changes) => ({ angles: [0, 1], wavelengths: [500], values: [[0], [1]], ...changes });
  const grating = (changes) => new Grating({ period: 1000, axis: [1, 0, 0], orders: [{ order: 0 }], ...changes });

  it.each([
    ["a percentage", () => new Mirror({ reflectivity: 95 }), /from 0 to 1 for Mirror reflectivity/],
    ["NaN", () => new SolarCell({ eqe: NaN }), /SolarCell eqe/],
    ["text", () => new Mirror({ diffuse: "0.5" }), /a number, a Spectrum, a table/],
    ["shares above 1 in sum", () => new Coating({ reflectivity: 0.6, transmissivity: 0.6 }), /sum of 1/],
    ["the same on a diffuser", () => new Diffuser({ reflectivity: 0.6, transmissivity: 0.6 }), /sum of 1/],
    ["a table in degrees", () => new Coating({ reflectivity: table({ angles: [0, 90] }) }), /radians/],
    ["a table out of order", () => new Coating({ reflectivity: table({ angles: [1, 0] }) }), /ascending/],
    ["a transposed table", () => new Coating({ reflectivity: table({ values: [[0, 1]] }) }), /one per wavelength/],
    ["roughness in degrees", () => new Rough({ sigma: 5 }), /radians/],
    ["a period in cm", () => grating({ period: 1e-4 }), /nanometres/],
    ["an order twice", () => grating({ orders: [{ order: 1 }, { order: 1 }] }), /each listed once/],
    ["a facet's option on a counter", () => new Counter({ side: "inside" }), /Unknown option "side"/],
    ["a share on a beam stop", () => new BeamStop({ reflectivity: 0.1 }), /Unknown option "reflectivity"/],
  ])("refuses %s", (_, make, message) => expect(make).toThrow(refusal("INVALID_ARGUMENT", message)));
});
