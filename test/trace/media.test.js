import { describe, expect, it } from "vitest";
import { Cylinder, Mesh, Mirror, Sphere } from "rayfacet";
import { cube, mapVertices, tube } from "../support/meshes.js";
import { refusal } from "../support/refusal.js";
import {
  askew,
  bath,
  box,
  bulb,
  counter,
  DOWN,
  expectBathPaths,
  expectShare,
  expectTransmitted,
  facet,
  fresnel,
  glass,
  hazy,
  lamp,
  medium,
  run,
  sceneOf,
  screen,
  stackTransmittance,
  stop,
  tinted,
  UP,
} from "./bench-top.js";

const clear = medium(1);
const at = (z, name, geometry, ...children) => ({ name, location: [0, 0, z], geometry, children });
const pathsIn = ({ nodes }, ...names) => names.map((name) => Number(nodes[name].pathLength.toFixed(9)));
const narrowGap = (a, b) => ({ code: "NARROW_GAP", message: expect.stringMatching(`(?=.*"${a}")(?=.*"${b}")`) });

describe("faces that touch", () => {
  it("form one interface between the two real media", async () => {
    const layers = [
      at(1, "a", box([2, 2, 1], medium(1.3))),
      at(0, "b", box([2, 2, 1], medium(2.5))),
      at(-1, "c", box([2, 2, 1], glass)),
    ];
    expectTransmitted(await run(askew([...layers, screen, lamp()])), stackTransmittance([1.3], [2.5], [1.5]));
  });

  it("are consulted on the solids left, innermost first, then on those entered, outermost first", async () => {
    const order = ["left inner", "left outer", "entered outer", "entered inner"];
    for (const [first, winner] of order.entries()) {
      const solid = (name, height, normal) =>
        box(
          [height, height, height],
          clear,
          counter("count", { normal }),
          ...(order.indexOf(name) >= first ? [stop("stop", { normal })] : []),
        );
      const pair = (side, z, normal) =>
        at(
          z,
          `${side} outer`,
          solid(`${side} outer`, 2, normal),
          at(-z / 2, `${side} inner`, solid(`${side} inner`, 1, normal)),
        );
      const { facets } = await run(askew([pair("entered", -1, UP), pair("left", 1, DOWN), lamp()]), { photons: 10 });
      expect(order.filter((name) => facets[name].stop?.hits > 0)).toEqual([winner]);
      expect(order.map((name) => facets[name].count.absorbed)).toEqual([10, 10, 10, 10]);
    }
  });

  it("touch to the precision of their input", async () => {
    const rounded = (size) => ({ ...cube(size), vertices: Float32Array.from(cube(size).vertices) });
    // As a float32, 0.35 is 6e-9 short.
    const pair = (arrays) => [0.35, -0.35].map((z, i) => at(z, `block ${i}`, new Mesh({ ...arrays, material: glass })));
    const transmitted = async (arrays, options) => run(sceneOf([...pair(arrays), screen, lamp()], options));
    const exact = { ...rounded(0.7), vertices: Float64Array.from(rounded(0.7).vertices) };
    expectTransmitted(await transmitted(rounded(0.7)), stackTransmittance([1.5]));
    expectTransmitted(await transmitted(exact), stackTransmittance([1.5], [1], [1.5]));
    expectTransmitted(await transmitted(exact, { contactTolerance: 1e-6 }), stackTransmittance([1.5]));
  });

  it("touch at grazing angles, and when curved", async () => {
    const rod = (length, material) => new Cylinder({ radius: 1, length, material });
    const nodes = [at(0, "sleeve", rod(2, hazy(1.3)), at(0.5, "plug", rod(1, hazy(1.6)))), bath(1.5)];
    expectBathPaths(await run(askew(nodes)), 1.5, { sleeve: [1.3, Math.PI], plug: [1.6, Math.PI] });
  });
});

describe("a warning names both solids", () => {
  const gap = (width) =>
    sceneOf([at(0.5 + width, "upper", box([1, 1, 1], glass)), at(-0.5, "lower", box([1, 1, 1], glass)), lamp()], {
      contactTolerance: 1e-6,
    });

  it("at a gap not much wider than the tolerance", async () => {
    expect((await run(gap(2e-6), { photons: 100 })).warnings).toEqual([narrowGap("upper", "lower")]);
    expect((await run(gap(1e-2), { photons: 100 })).warnings).toEqual([]);
    expect((await run(gap(0), { photons: 100 })).warnings).toEqual([]);
  });

  it("at a gap that tessellation explains", async () => {
    const turned = mapVertices(tube({ length: 2 }), ([x, y, z]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y, z]);
    const hole = at(
      0,
      "bore",
      new Cylinder({ radius: 1, length: 2, material: clear }),
      at(0, "rod", new Mesh({ ...turned, material: glass })),
    );
    const { warnings } = await run([at(0, "block", box([4, 4, 4], glass), hole), bulb()], {
      photons: 1000,
      maxEvents: 20,
    });
    expect(warnings).toContainEqual(narrowGap("rod", "(block|bore)"));
  });
});

describe("where solids overlap", () => {
  const block = (...facets) => box([2, 2, 2], clear, ...facets);

  it("the later one wins", async () => {
    const [upper, lower] = [at(0.5, "upper", block()), at(-0.5, "lower", block())];
    expect(pathsIn(await run([upper, lower, lamp()], { photons: 1 }), "upper", "lower")).toEqual([1, 2]);
    expect(pathsIn(await run([lower, upper, lamp()], { photons: 1 }), "upper", "lower")).toEqual([2, 1]);
  });

  it("the deeper one wins before that", async () => {
    const nodes = [{ name: "group", children: [at(0.5, "deep", block())] }, at(-0.5, "late", block()), lamp()];
    expect(pathsIn(await run(nodes, { photons: 1 }), "deep", "late")).toEqual([2, 1]);
  });

  it("the loser's surface inside the winner is ignored, facets and all", async () => {
    const loser = at(0, "loser", box([1, 1, 1], tinted(3, 100), facet("mirror", new Mirror()), counter("count")));
    const result = await run([loser, at(0, "winner", box([2, 2, 2], glass)), screen, lamp()]);
    expectTransmitted(result, stackTransmittance([1.5]));
    expect([result.facets.loser.mirror.hits, result.facets.loser.count.hits]).toEqual([0, 0]);
  });

  it("a geometry without a material is never hidden, and bends nothing", async () => {
    const surface = at(0, "probe", new Sphere({ radius: 0.5, facets: [counter("count")] }));
    const result = await run([
      surface,
      at(0, "winner", box([2, 2, 2], glass)),
      screen,
      lamp({ location: [0.3, 0, 5] }),
    ]);
    expectTransmitted(result, stackTransmittance([1.5]));
    expect(result.facets.probe.count.reflected).toBe(0);
    expect(result.facets.probe.count.entered).toBeGreaterThan(0.9 * result.photons);
  });

  it("a sheet that lies on a face acts there", async () => {
    const sheet = new Mesh({ vertices: [-1, -1, 0, 2, -1, 0, -1, 2, 0], faces: [0, 1, 2], facets: [stop("black")] });
    const result = await run(askew([at(0, "block", box([2, 2, 2], glass)), at(-1, "sheet", sheet), lamp()]));
    expectShare(result.facets.sheet.black.hits, result.photons, 0.96);
  });
});

describe("the root", () => {
  const inWorld = (geometry, ...nodes) => sceneOf(nodes, { root: { geometry } });

  it("ends photons at its surface, where a counter may count them", async () => {
    const world = new Sphere({ radius: 2, material: tinted(1.5, 0.5), facets: [counter("north", { where: "z > 0" })] });
    const result = await run(inWorld(world, bulb()));
    expectShare(result.fates.exited, result.photons, Math.exp(-1));
    expectShare(result.facets.world.north.escaped, result.photons, Math.exp(-1) / 2);
    expect(result.facets.world.north.reflected).toBe(0);
  });

  it("lends its material to the space between solids", async () => {
    const water = new Sphere({ radius: 30, material: medium(1.33) });
    const result = await run(inWorld(water, at(0, "block", box([1, 1, 1], medium(2.4))), screen, lamp()));
    expectTransmitted(result, (1 - fresnel(1.33, 2.4)) / (1 + fresnel(1.33, 2.4)));
  });

  it("refuses any other facet", async () => {
    const scene = inWorld(new Sphere({ radius: 20, facets: [facet("wall", new Mirror())] }), lamp());
    await expect(run(scene)).rejects.toThrow(/"wall"/);
  });

  it.each([
    ["wholly", lamp({ location: [0, 0, 3] })],
    ["partly", lamp({ location: [0, 0, 0], position: { type: "rectangle", size: [3.5, 3.5] } })],
  ])("refuses a light that is %s outside it", (_, light) =>
    expect(run(inWorld(new Sphere({ radius: 2 }), light))).rejects.toThrow(refusal("INVALID_SCENE", /"lamp"/)),
  );
});
