import { describe, expect, it } from "vitest";
import { Absorber, limits, Luminophore, Mesh, Mirror, Reactor, Recorder, SolarCell, Spectrum, Sphere } from "rayfacet";
import { U_SHAPE } from "../../scripts/validate/extrude.js";
import {
  about,
  askew,
  box,
  bulb,
  counter,
  DOWN,
  expectShare,
  facet,
  glass,
  lamp,
  medium,
  oneSurface,
  run,
  sceneOf,
  stop,
  sum,
  UP,
} from "./bench-top.js";

const recorder = (name, event, more) => new Recorder({ name, event, ...more });
const axis = (quantity, min, max, bins) => ({ quantity, min, max, bins });
const photonsOf = ({ recorders }) =>
  Object.fromEntries(Object.entries(recorders).map(([name, { photons }]) => [name, photons]));
const band = (from, to, value = 1) => new Spectrum([from, to], [value, value]);

describe("recorders", () => {
  it("agree with the fates and with a counter", async () => {
    const material = medium(1.5, new Absorber({ coefficient: 0.01 }), new Reactor({ coefficient: 0.02 }));
    const geometry = box(
      [1, 1, 1],
      material,
      counter("all"),
      facet("cell", new SolarCell(), { normal: UP, where: "x > 0.4" }),
    );
    const recorders = ["entered", "escaped", "reflected", "absorbed", "reacted", "collected", "killed"].map((event) =>
      recorder(event, event),
    );
    const nodes = [{ name: "cube", geometry, recorders }, bulb(), lamp({ name: "beam" })];
    const result = await run(sceneOf(nodes, { root: { recorders: [recorder("exited", "exited")] } }), {
      maxEvents: 30,
    });
    const { exited, absorbed, reacted, collected, killed } = result.fates;
    const { entered, escaped, fromOutside } = result.facets.cube.all;
    expect(photonsOf(result)).toEqual({
      exited,
      absorbed,
      reacted,
      collected,
      killed,
      entered,
      escaped,
      reflected: fromOutside.reflected,
    });
    expect(Math.min(...Object.values(photonsOf(result)))).toBeGreaterThan(0);
  });

  it("count a photon once and its crossings each time, with means at the first", async () => {
    const recorders = [recorder("in", "entered", { histograms: [axis("x", -2, 2, 4)] }), recorder("never", "reacted")];
    const u = { geometry: new Mesh({ ...U_SHAPE, material: medium(1) }), recorders };
    const result = await run(askew([u, lamp({ location: [-4, 0.5, 0], towards: [1, 0, 0], wavelength: 600 })]), {
      photons: 10,
    });
    expect(result.recorders.in).toMatchObject({
      photons: 10,
      crossings: 20,
      histograms: [{ counts: [10, 0, 0, 0], outside: 0 }],
    });
    const { wavelength, pathLength, duration, angle } = result.recorders.in.mean;
    expect([wavelength, pathLength, duration * 29_979_245_800, angle]).toEqual(about([600, 2.5, 2.5, 0], 6));
    expect(result.recorders.never.mean).toEqual({ wavelength: null, angle: null, duration: null, pathLength: null });
  });

  it("take the angle of incidence", async () => {
    const [block, light] = oneSurface(undefined, { angle: 0.7 });
    const result = await run([{ ...block, recorders: [recorder("in", "entered")] }, light], { photons: 100 });
    expect(result.recorders.in.mean.angle).toBeCloseTo(0.7, 9);
  });

  it("fill histograms of one and two axes, in the node's frame", async () => {
    const histograms = [
      axis("x", 0, 2, 2),
      { axes: [axis("x", -1, 3, 2), axis("y", -3, 3, 3)] },
      axis("wavelength", 400, 555, 2),
      axis("wavelength", 555, 600, 2),
      axis("pathLength", 0, 20, 2),
      axis("duration", 0, 4e-10, 4),
    ];
    const target = { geometry: box([9, 9, 2], medium(1)), recorders: [recorder("in", "entered", { histograms })] };
    const beam = lamp({ location: [1, 1, 10], position: { type: "rectangle", size: [4, 2] } });
    const { photons, recorders } = await run(askew([target, beam]));
    const [line, map, ...sharp] = recorders.in.histograms;
    [...line.counts, line.outside].forEach((count, bin) => expectShare(count, photons, [0.25, 0.25, 0.5][bin]));
    map.counts.forEach((count, bin) => expectShare(count, photons, bin % 3 === 0 ? 0 : 0.25));
    expect(sum(map.counts)).toBe(photons);
    expect(map.axes).toEqual(histograms[1].axes);
    expect(sharp.map(({ counts }) => counts.indexOf(photons))).toEqual([1, 0, 0, 3]);
  });

  it("filter by a facet's label or by a normal in the node's frame", async () => {
    const geometry = box([1, 1, 1], medium(1), counter("half", { normal: UP, where: "x > 0" }));
    const recorders = [recorder("label", "escaped", { facet: "half" }), recorder("normal", "escaped", { facet: UP })];
    const result = await run(askew([{ name: "cube", geometry, recorders }, bulb()]));
    expect(result.recorders.label.photons).toBe(result.facets.cube.half.escaped);
    expectShare(result.recorders.normal.photons, result.photons, 1 / 6);
  });

  it("filter by source and by last emitter", async () => {
    const dye = new Luminophore({ name: "dye", coefficient: band(400, 500, Math.LN2), emission: band(600, 700) });
    const filters = {
      blue: { source: "blue" },
      dye: { emitter: "dye" },
      direct: { emitter: "blue" },
      none: { source: "red", emitter: "dye" },
    };
    const recorders = Object.entries(filters).map(([name, filter]) => recorder(name, "escaped", filter));
    const ball = { geometry: new Sphere({ radius: 1, material: medium(1, dye) }), recorders };
    const result = await run([ball, bulb({ name: "blue", wavelength: 450 }), bulb({ name: "red", wavelength: 650 })]);
    const { blue, dye: emitted, direct, none } = photonsOf(result);
    expect([blue, emitted + direct, none]).toEqual([result.lights.blue, result.lights.blue, 0]);
    expectShare(emitted, blue, 0.5);
  });

  it("warn where they can count nothing", async () => {
    const recorders = [
      recorder("a", "exited"),
      recorder("b", "entered", { facet: [1, 1, 0] }),
      recorder("c", "entered", { facet: DOWN }),
    ];
    const { warnings } = await run([{ geometry: box([1, 1, 1], glass), recorders }, lamp()], { photons: 10 });
    expect(warnings).toEqual(
      ['"a"', '"b"'].map((name) => ({ code: "RECORDER_NEVER_FIRES", message: expect.stringContaining(name) })),
    );
  });

  it.each([
    [[recorder("a", "entered", { facet: "lid" })], /"lid"/],
    [[recorder("a", "entered", { source: "lamb" })], /"lamb"/],
    [[recorder("a", "entered", { emitter: "dye" })], /"dye"/],
    [[recorder("twin", "entered"), recorder("twin", "escaped")], /"twin"/],
  ])("reject a name that is unknown or repeated (%#)", (recorders, message) =>
    expect(run([{ geometry: box([1, 1, 1], glass), recorders }, lamp()])).rejects.toThrow(message),
  );
});

describe("paths", () => {
  it("tell each kept photon's story", async () => {
    const dye = new Luminophore({
      name: "dye",
      coefficient: band(400, 500, 1e12),
      emission: band(600, 601),
      phase: { type: "cone", halfAngle: 0 },
    });
    const geometry = box([1, 1, 1], medium(1, dye), facet("back", new Mirror(), { normal: DOWN }));
    const scene = sceneOf([{ name: "cube", geometry }, lamp({ wavelength: 450 })], {
      root: { geometry: new Sphere({ radius: 12 }) },
    });
    const { paths } = await run(scene, { photons: 100, firstPhoton: 40, keepPaths: 2 });
    expect(paths.map(({ photon, fate, omittedEvents }) => [photon, fate, omittedEvents])).toEqual([
      [40, "exited", 0],
      [41, "exited", 0],
    ]);
    const at = (z) => about([0, 0, z]);
    expect(paths[0].events).toMatchObject([
      { event: "launched", node: "lamp", position: at(10), direction: at(-1), wavelength: 450, duration: 0 },
      { event: "entered", node: "cube", position: at(0.5) },
      { event: "emitted", node: "cube", component: "dye", wavelength: expect.closeTo(600.5, 0) },
      { event: "reflected", node: "cube", facet: "back", position: at(-0.5), direction: at(1) },
      { event: "escaped", node: "cube", position: at(0.5) },
      { event: "exited", node: "world", position: at(12) },
    ]);
  });

  it("keep the start and the end of a very long one", async () => {
    const geometry = box([1, 1, 1], undefined, facet("wall", new Mirror()));
    const { paths } = await run([{ geometry }, bulb()], { photons: 1, keepPaths: 5, maxEvents: 3000 });
    const [{ events, omittedEvents }] = paths;
    expect([paths.length, events.length, events.at(-1).event]).toEqual([1, limits.eventsPerPath, "killed"]);
    expect(omittedEvents).toBeGreaterThan(1990);
  });

  it("are not kept unless asked for", async () => {
    expect((await run([{ geometry: box([1, 1, 1], glass, stop("all")) }, lamp()], { photons: 9 })).paths).toEqual([]);
  });
});
