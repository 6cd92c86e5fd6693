import { readScene } from "rayfacet";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../support/scratch.js";
import { fromText, withNode } from "./support.js";

const scratch = scratchFolder();
const near = (values) => values.map((value) => expect.closeTo(value, 12));
const lightOf = async (light) => (await withNode(`{light: ${light}}`)).node("a").light;
const SOLID = "{sphere: {radius: 1, material: {refractive-index: 1.5, components: [c]}}}";

async function componentOf(component) {
  const scene = await withNode(SOLID, `components:\n  c: ${component}`, { folder: scratch("") });
  return scene.node("a").geometry.material.components[0];
}

describe("nodes", () => {
  test("hang from world unless they name a parent, which may come later", async () => {
    const scene = await fromText(`
      version: "1.0"
      nodes:
        core: {parent: block, location: [0, 0, 1], cylinder: {radius: 0.5, length: 2, material: {refractive-index: 1.3}}}
        block: {parent: null, direction: [1, 0, 0], box: {size: [3, 4, 5], material: {refractive-index: 1.5}}}
        world: {sphere: {radius: 10, material: {refractive-index: 1}}}`);
    expect(scene.nodes.map((node) => node.name)).toEqual(["world", "block", "core"]);
    expect(scene.node("core").pointToWorld([0, 0, 0])).toEqual([1, 0, 0]);
    expect(scene.node("core").geometry).toMatchObject({ radius: 0.5, length: 2, material: { refractiveIndex: 1.3 } });
    expect(scene.node("block").geometry.size).toEqual([3, 4, 5]);
  });

  test("keep the file's order and spelling when named by numbers", async () => {
    const scene = await fromText("nodes: {world: {}, 10: {}, 2: {}, 1.10: {}, constructor: {}}");
    expect(scene.nodes.map((node) => node.name)).toEqual(["world", "10", "2", "1.10", "constructor"]);
  });

  test("a mesh has its centre of mass at the node's origin, unless its origin is the file's", async () => {
    const corners = "v 10 0 0\nv 14 0 0\nv 14 4 0\nv 10 4 0\nv 12 2 8\n";
    scratch("pyramid.obj", `${corners}f 1 4 3 2\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n`);
    const path = scratch(
      "mesh.yml",
      "nodes: {world: {}, a: {mesh: {file: pyramid.obj}}, b: {mesh: {file: '.\\pyramid.obj', origin: file}}}",
    );
    const scene = await readScene(path);
    // A pyramid's centre of mass is a quarter of the way up.
    expect(scene.node("a").geometry.bounds).toEqual({ min: near([-2, -2, -2]), max: near([2, 2, 6]) });
    expect(scene.node("b").geometry.bounds).toEqual({ min: [10, 0, 0], max: [14, 4, 8] });
  });

  test("an open mesh is centred on its surface", async () => {
    const scene = await withNode("{mesh: {vertices: [[0, 0, 5], [3, 0, 5], [0, 3, 5]], faces: [[0, 1, 2]]}}");
    expect(scene.node("a").geometry.bounds).toEqual({ min: near([-1, -1, 0]), max: near([2, 2, 0]) });
  });
});

describe("lights", () => {
  test.each([
    ["rect: [1, 2]", { type: "rectangle", size: [2, 4] }],
    ["cube: [1, 2, 3]", { type: "box", size: [2, 4, 6] }],
    ["circle: 2", { type: "disc", radius: 2 }],
    ["rectangle: [1, 2]", { type: "rectangle", size: [1, 2] }],
  ])("position %s", async (mask, position) => {
    expect((await lightOf(`{mask: {position: {${mask}}}}`)).position).toEqual(position);
  });

  test.each([
    ["{isotropic: null}", { type: "isotropic" }],
    ["isotropic", { type: "isotropic" }],
    ["{lambertian: null}", { type: "lambertian", halfAngle: Math.PI / 2 }],
    ["{cone: {half-angle: 45}}", { type: "lambertian", halfAngle: Math.PI / 4 }],
    ["{cone: {half-angle: '22.5'}}", { type: "lambertian", halfAngle: Math.PI / 8 }],
    ["{uniform-cone: {half-angle: 180}}", { type: "cone", halfAngle: Math.PI }],
    ["{henyey-greenstein: {g: 0.5}}", { type: "henyey-greenstein", g: 0.5 }],
    ["collimated", { type: "collimated" }],
  ])("direction %s", async (mask, direction) => {
    expect((await lightOf(`{mask: {direction: ${mask}}}`)).direction).toEqual(direction);
  });

  test("the wavelength is 555 nm by default, and a mask's wins", async () => {
    expect((await lightOf("{}")).wavelength).toBe(555);
    expect((await lightOf("{wavelength: 400, mask: {wavelength: {nanometers: 600}}}")).wavelength).toBe(600);
    expect((await lightOf("{mask: {wavelength: 610}}")).wavelength).toBe(610);
  });

  test("a dye's name means its absorption, unless the curve is named", async () => {
    const named = async (keys) =>
      (await lightOf(`{mask: {wavelength: {spectrum: {name: lumogen-f-red-305${keys}}}}}`)).wavelength;
    expect((await named("")).at(575)).toBeGreaterThan(0.95);
    expect((await named(", curve: emission")).at(600)).toBe(1);
  });
});

describe("components", () => {
  test("a coefficient is the peak of the spectrum beside it, whose file has an index column", async () => {
    scratch("indexed.csv", ",x,y\n0,400,1\n1,500,4\n2,600,2\n");
    const scaled = await componentOf("{absorber: {coefficient: 8, hist: true, spectrum: {file: indexed.csv}}}");
    expect(scaled.coefficient).toMatchObject({ wavelengths: [400, 500, 600], values: [2, 8, 4], steps: true });
    const plain = await componentOf("{scatterer: {spectrum: {file: indexed.csv}}}");
    expect(plain.coefficient).toMatchObject({ values: [1, 4, 2], steps: false });
  });

  test("a luminophore takes a dye's two curves, on whole steps that may pass max", async () => {
    const spectrum = "spectrum: {name: lumogen-f-red-305, range: {min: 500, max: 705, spacing: 10}}";
    const dye = await componentOf(
      `{luminophore: {hist: yes, absorption: {coefficient: 5, ${spectrum}}, emission: {quantum-yield: 0.9, ${spectrum}}}}`,
    );
    expect(dye).toMatchObject({
      name: "c",
      quantumYield: 0.9,
      coefficient: { steps: true },
      emission: { steps: true },
    });
    expect(dye.coefficient.wavelengths.at(-1)).toBe(710);
    expect([dye.coefficient.at(580), dye.emission.at(600)]).toEqual([5, 1]);
  });

  test("a coefficient of 0 turns a spectrum off", async () => {
    const { coefficient } = await componentOf("{absorber: {coefficient: 0, spectrum: {name: fluro-red}}}");
    expect(coefficient.integral()).toBe(0);
  });
});

describe("recorders", () => {
  const TURNED = "{direction: [1, 0, 0], record: true, box: {size: [0.5, 3, 9]}}";
  const recordersOf = async (node, rest) =>
    Object.fromEntries((await withNode(node, rest)).node("a").recorders.map((recorder) => [recorder.name, recorder]));

  test.each(
    Object.entries({ entering: "entered", escaping: "escaped", lost: "absorbed", exit: "exited", killed: "killed" }),
  )("the event %s is %s", async (theirs, ours) => {
    expect((await recordersOf(TURNED, `recorders: {r: {node: a, event: ${theirs}}}`)).r.event).toBe(ours);
  });

  test("a facet vector is in the world's frame", async () => {
    const { r } = await recordersOf(TURNED, "recorders: {r: {node: a, event: escaping, facet: [1, 0, 0]}}");
    expect(r.facet).toEqual([0, 0, 1]);
  });

  test("histograms keep the file's order", async () => {
    const histograms = "{position: [x, z, [0, 1, 2], [2, 3, 4]], pathlength: [0, 9, 3], angle: [0, 1.5, 5]}";
    const { r } = await recordersOf(TURNED, `recorders: {r: {node: a, event: lost, histograms: ${histograms}}}`);
    expect(r.histograms.map(({ axes }) => axes.map(Object.values))).toEqual([
      [
        ["x", 0, 1, 2],
        ["z", 2, 3, 4],
      ],
      [["pathLength", 0, 9, 3]],
      [["angle", 0, 1.5, 5]],
    ]);
  });

  test("record: true follows the faces of a turned box, and yields to a recorder of the same name", async () => {
    const recorders = await recordersOf(TURNED, "recorders: {a-lost: {node: a, event: reacted}}");
    expect(Object.keys(recorders).join(" ")).toBe("a-lost a-top a-bottom a-east a-west a-north a-south");
    expect(recorders["a-lost"].event).toBe("reacted");
    expect(recorders["a-north"].facet).toEqual([0, 1, 0]);
    expect(recorders["a-north"].histograms[2].axes).toEqual([
      { quantity: "x", min: -0.25, max: 0.25, bins: 10 },
      { quantity: "z", min: -4.5, max: 4.5, bins: 60 },
    ]);
  });

  test("record: true on another shape records its whole surface", async () => {
    expect(Object.keys(await recordersOf("{record: true, sphere: {radius: 1}}"))).toEqual(["a-lost", "a-escaping"]);
  });
});

test.each([
  ["a byte-order mark and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
])("JSON indented with tabs is read with %s", async (_, encode) => {
  const text = JSON.stringify({ nodes: { world: {}, µ: { sphere: { radius: 2e-7 } } } }, null, "\t");
  expect((await readScene(encode(text))).node("µ").geometry.radius).toBe(2e-7);
});
