import { describe, expect, it } from "vitest";
import { Box, Cylinder, Facet, Material, Mesh, Mirror, Sphere } from "rayfacet";
import { cube, insideOut, mapVertices, unwelded } from "../support/meshes.js";
import { refusal } from "../support/refusal.js";

describe("geometry", () => {
  it.each([
    [new Box({ size: [1, 2, 3] }), 22, [0.5, 1, 1.5]],
    [new Mesh(cube([1, 2, 3])), 22, [0.5, 1, 1.5]],
    [new Sphere({ radius: 2 }), 16 * Math.PI, [2, 2, 2]],
    [new Cylinder({ radius: 2, length: 3 }), 20 * Math.PI, [2, 2, 1.5]],
  ])("has an area and bounds, and is immutable (%#)", (geometry, area, max) => {
    expect(geometry.area).toBeCloseTo(area, 12);
    expect(geometry.bounds).toEqual({ min: max.map((half) => -half), max });
    expect(() => (geometry.material = new Material())).toThrow(TypeError);
  });

  it.each([
    [() => new Box({ size: [1, 0, 1] }), /size\[1\]/],
    [() => new Box({ size: 1 }), /three finite numbers/],
    [() => new Sphere({ radius: "1" }), /radius/],
    [() => new Cylinder({ radius: 1, height: 1 }), /Unknown option "height"/],
    [() => new Sphere({ radius: 1, material: { refractiveIndex: 1.5 } }), /a Material/],
    [() => new Sphere({ radius: 1, facets: [new Mirror()] }), /a Facet/],
    [() => new Sphere({ radius: 1 }).with({ radius: 2 }), /Unknown option "radius"/],
  ])("refuses bad input (%#)", (make, message) => expect(make).toThrow(refusal("INVALID_ARGUMENT", message)));

  it("makes variants that keep what is not changed, and share a tree until the last is disposed of", () => {
    const facets = [new Facet({ label: "all", kind: new Mirror() })];
    const first = new Mesh({ ...cube(), facets, shading: "smooth" });
    const second = first.with({ material: new Material() });
    expect([second.facets, second.shading, first.material]).toEqual([facets, "smooth", undefined]);
    expect(second.with({ material: undefined }).material).toBeUndefined();

    const [a, b] = [new Sphere({ radius: 1 })].flatMap((ball) => [ball, ball.with({})]);
    let freed = 0;
    a.shape.resource("tree", () => ({ dispose: () => freed++ }));
    a.dispose();
    a.dispose();
    expect(freed).toBe(0);
    b.dispose();
    expect(freed).toBe(1);
    expect(() => a.with({})).toThrow(refusal("DISPOSED"));
  });
});

describe("a mesh", () => {
  const triangle = { vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], faces: [0, 1, 2] };

  it("copies its input, flat or nested", () => {
    const arrays = cube();
    const mesh = new Mesh(arrays);
    arrays.vertices.fill(9);
    arrays.faces.fill(0);
    expect([mesh.vertices, mesh.faces]).toEqual([cube().vertices, cube().faces]);
    const nested = new Mesh({
      vertices: [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ],
      faces: BigInt64Array.of(0n, 1n, 2n),
    });
    expect([[...nested.vertices], [...nested.faces]]).toEqual([triangle.vertices, triangle.faces]);
  });

  it("lists each edge and each tagged face once, in order", () => {
    expect([...new Mesh(triangle).edges]).toEqual([0, 1, 0, 2, 1, 2]);
    expect(new Mesh(cube()).edges).toHaveLength(36);
    expect([...new Mesh({ ...cube(), tags: { a: [5, 1, 5, 3] } }).tags.get("a")]).toEqual([1, 3, 5]);
  });

  it("takes its precision from the type of its vertices", () => {
    expect(new Mesh(triangle).precision.relative).toBe(0);
    expect(new Mesh({ ...triangle, vertices: Float32Array.from(triangle.vertices) }).precision.relative).toBe(2 ** -24);
  });

  it("is inside out only if it is closed, wherever it lies and however it is welded", () => {
    const far = mapVertices(insideOut(cube()), (point) => point.map((value) => value + 1e9));
    const open = { ...insideOut(cube()), faces: insideOut(cube()).faces.slice(3) };
    expect([cube(), far, unwelded(far), open].map((arrays) => new Mesh(arrays).isInsideOut)).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  it.each([
    [{ faces: [0, 1, 3] }, /face 0 refers to vertex 3/],
    [{ faces: [0, 1, 2, 0, -1, 2] }, /face 1 refers to vertex -1/],
    [{ faces: [0, 1, 1.5] }, /vertex 1.5/],
    [{ faces: [[0, 1, 2, 0]] }, /three numbers for face 0/],
    [{ faces: [0, 1] }, /multiple of 3/],
    [{ faces: [] }, /at least one face/],
    [{ vertices: [0, 0, 0, 1, NaN, 0, 0, 1, 0] }, /vertex 1/],
    [{ tags: { lid: [1] } }, /"lid" refers to face 1/],
  ])("refuses %j", (changes, message) => {
    expect(() => new Mesh({ ...triangle, ...changes })).toThrow(refusal("INVALID_MESH", message));
  });
});
