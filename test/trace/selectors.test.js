import { describe, expect, it } from "vitest";
import { Box, Cylinder, Mesh, Mirror, Sphere } from "rayfacet";
import { cube, icosphere, insideOut } from "../support/meshes.js";
import { refusal } from "../support/refusal.js";
import {
  askew,
  box,
  bulb,
  counter,
  DOWN,
  eventsOf,
  expectShare,
  facet,
  glass,
  lamp,
  oneSurface,
  run,
  stop,
  sum,
  UP,
  warningCodes,
} from "./bench-top.js";

const photons = 2e4;

describe("selectors take their solid angle of a central bulb", () => {
  const tags = { "group:lid": [10, 11], "group:floor": [8, 9] };
  const shapes = {
    box: new Box({ size: [2, 2, 2] }),
    mesh: new Mesh({ ...cube(2), tags }),
    "inside-out mesh": new Mesh(insideOut(cube(2))),
    ball: new Sphere({ radius: 2 }),
    rod: new Cylinder({ radius: 4, length: 6 }),
  };
  const { theta, z } = Cylinder.coordinate;

  // A cap of the rod takes (1 - 3/5) / 2 of all directions.
  it.each([
    ["box", {}, 1],
    ["box", { normal: Box.normals.near }, 1 / 6],
    ["box", { faces: [0, 5] }, 1 / 3],
    ["box", { faces: "top", where: "x > 0 and y > 0" }, 1 / 24],
    ["box", { where: "z >= 1" }, 1 / 6],
    ["box", { where: ([, , z], { size }) => z === size[2] / 2 }, 1 / 6],
    ["box", { normal: "abs(nz) < 0.5" }, 2 / 3],
    ["mesh", { faces: "lid" }, 1 / 6],
    ["mesh", { faces: ["lid", "group:floor"], where: ([x]) => x > 0 }, 1 / 6],
    ["mesh", { faces: [3] }, 1 / 12],
    ["mesh", { where: Mesh.coordinate.z.near(-1) }, 1 / 6],
    ["inside-out mesh", { normal: UP, where: "z > 0 and nz > 0", side: "inside" }, 1 / 6],
    ["ball", { where: "theta < 60deg" }, 1 / 4],
    ["ball", { where: "between(phi, 135deg, -135deg) and z > 0" }, 1 / 8],
    ["ball", { where: "r >= 2 and r <= 2" }, 1],
    ["ball", { normal: [1, 1, 0], tolerance: Math.acos(0.8) }, 0.1],
    ["ball", { normal: Sphere.coordinate.nx.gt(0.5) }, 1 / 4],
    ["rod", { normal: Cylinder.normals.top }, 0.2],
    ["rod", { where: z.lt(3) }, 0.8],
    ["rod", { faces: "side", where: theta.between(0, Math.PI) }, 0.3],
    ["rod", { where: "r < 3" }, 1 - Math.SQRT1_2],
    ["rod", { where: ([, , z], { length }) => z > -length / 2 }, 0.8],
  ])("%s %j", async (shape, selectors, share) => {
    const geometry = shapes[shape].with({ facets: [stop("part", selectors)] });
    const result = await run(askew([{ name: "shape", geometry }, bulb()]), { photons });
    expectShare(result.facets.shape.part.fromInside.absorbed, photons, share);
    expect(result.warnings).toEqual([]);
  });

  it("in the geometry's own frame, for each node that shares it", async () => {
    const geometry = box([1, 1, 1], undefined, stop("top", { normal: UP }));
    const nodes = [
      { name: "flipped", geometry, direction: DOWN },
      { name: "upright", geometry, location: [0, 0, -3] },
    ];
    const { facets } = await run([...nodes, lamp()], { photons: 10 });
    expect([facets.flipped.top.fromInside.hits, facets.upright.top.hits]).toEqual([10, 0]);
  });

  it("and a function agrees with every operator of an expression", async () => {
    const where =
      "mod(x^2 / 2 - y, 0.7) < 0.3 * abs(sin(3 * phi)) or not max(hypot(x, z), -y) >= sqrt(2 + cos(theta)) + min(nx, 0)";
    const plain = ([x, y, z]) => {
      const stripe = x ** 2 / 2 - y;
      if (stripe - 0.7 * Math.floor(stripe / 0.7) < 0.3 * Math.abs(Math.sin(3 * Math.atan2(y, x)))) return true;
      return Math.max(Math.hypot(x, z), -y) < Math.sqrt(2 + z / 2) + Math.min(x / 2, 0);
    };
    const facets = [counter("text", { where }), counter("function", { where: plain })];
    const result = await run([{ name: "ball", geometry: shapes.ball.with({ facets }) }, bulb()], { photons });
    expect(result.facets.ball.text.hits).toBeGreaterThan(photons / 10);
    expect(result.facets.ball.text).toEqual(result.facets.ball.function);
  });
});

describe("facets", () => {
  it("act in the order of their list, while counters count wherever they stand", async () => {
    const facets = [counter("before"), stop("east", { where: "x > 0" }), facet("all", new Mirror()), counter("after")];
    const light = lamp({ position: { type: "disc", radius: 0.5 } });
    const { before, east, all, after } = (
      await run([{ name: "a", geometry: box([2, 2, 2], glass, ...facets) }, light], { photons })
    ).facets.a;
    expectShare(east.absorbed, photons, 0.5);
    expect(before).toMatchObject({ hits: photons, absorbed: east.hits, reflected: all.hits });
    expect(after).toEqual(before);
  });

  it.each([
    ["outside", "outside", photons],
    ["outside", "inside", 0],
    ["inside", "inside", photons],
    ["inside", "outside", 0],
  ])("for the %s act on light from the %s or leave it be", async (side, from, hits) => {
    const result = await run(oneSurface(new Mirror(), { side, from }), { photons });
    expect(result.facets.block.top.hits).toBe(hits);
    if (hits === 0) expectShare(result.fates.exited, photons, from === "inside" ? 0.96 : 0.04);
  });

  it("on an open mesh take the side of the winding's normal as outside", async () => {
    const facets = [facet("front", new Mirror(), { side: "outside" }), stop("back")];
    const geometry = new Mesh({ vertices: [-1, -1, 0, 2, -1, 0, -1, 2, 0], faces: [0, 1, 2], facets });
    const lamps = [lamp(), lamp({ name: "below", location: [0, 0, -1], towards: UP })];
    const result = await run([{ name: "sheet", geometry }, ...lamps], { photons: 1000 });
    expect(result.facets.sheet.front.fromOutside.reflected).toBe(result.lights.lamp);
    expect(result.facets.sheet.back.fromInside.absorbed).toBe(result.lights.below);
  });

  it("warn where they cover nothing or are hidden, but not where no light came", async () => {
    const facets = [
      stop("top", { normal: UP }),
      stop("under", { normal: UP }),
      stop("none", { where: "x > 9" }),
      stop("dark"),
    ];
    const result = await run([{ name: "a", geometry: box([1, 1, 1], glass, ...facets) }, lamp()], { photons: 10 });
    expect(warningCodes(result)).toEqual(["FACET_HIDDEN", "FACET_COVERS_NOTHING"]);
  });

  it("pass on the warning about ids of triangulated polygons", async () => {
    const geometry = new Mesh({ ...cube(), sourcePolygon: new Uint32Array(12), facets: [stop("a", { faces: [1] })] });
    expect(warningCodes(await run([{ geometry }, lamp()], { photons: 1 }))).toEqual(["FACE_IDS_ARE_TRIANGLES"]);
  });

  it.each([
    [(point) => point.x.y, "USER_FUNCTION_FAILED"],
    [() => {}, "INVALID_RESPONSE"],
    [() => Box.coordinate.x.gt(0), "INVALID_RESPONSE"],
  ])("reject, by name, a where that fails (%#)", async (where, code) => {
    const nodes = [{ geometry: box([1, 1, 1], glass, stop("spot", { where })) }, lamp()];
    await expect(run(nodes)).rejects.toThrow(refusal(code, /"spot"/));
  });
});

describe("smooth shading", () => {
  const lens = (shading) => new Mesh({ ...icosphere(3), material: glass, shading, facets: [counter("all")] });

  /** Of the rays that go straight through a ball lens, the mean error in their deflection. */
  async function aberration(geometry) {
    const paths = await eventsOf([{ geometry }, lamp({ position: { type: "disc", radius: 0.7 } })], 1000);
    const errors = paths
      .filter((events) => events[2].event === "escaped")
      .map(
        ([
          {
            position: [x, y],
          },
          ,
          { direction },
        ]) => {
          const height = Math.hypot(x, y);
          return Math.abs(Math.acos(-direction[2]) - 2 * (Math.asin(height) - Math.asin(height / 1.5)));
        },
      );
    return sum(errors) / errors.length;
  }

  it("makes a tessellated ball focus like a sphere", async () => {
    expect(await aberration(new Sphere({ radius: 1, material: glass }))).toBeLessThan(1e-9);
    expect(await aberration(lens("smooth"))).toBeLessThan((await aberration(lens("flat"))) / 4);
  });

  it("loses no photon, even at the rim", async () => {
    const { facets, fates } = await run([
      { name: "lens", geometry: lens("smooth") },
      lamp({ position: { type: "disc", radius: 1 } }),
    ]);
    expect(facets.lens.all.escaped + fates.killed).toBe(facets.lens.all.entered);
  });

  it("keeps a cube's edges sharp", async () => {
    const geometry = new Mesh({ ...cube(2), material: glass, shading: "smooth" });
    const paths = await eventsOf([{ geometry }, lamp({ position: { type: "disc", radius: 0.9 } })], 100);
    for (const { direction } of paths.flat()) expect(Math.abs(direction[2])).toBeCloseTo(1, 9);
  });
});
