import { limits, readScene } from "rayfacet";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../support/scratch.js";
import { failureOf, fromText, withNode } from "./support.js";

const scratch = scratchFolder();
const faceted = (facets) => `{box: {size: [1, 1, 1], facets: [${facets}]}}`;

test("a misspelt key is reported with its file, its line and the nearest key", async () => {
  const path = scratch(
    "typo.yml",
    "nodes:\n  world:\n    sphere:\n      radius: 1\n      material:\n        refractive_index: 1\n",
  );
  expect(await failureOf(readScene(path))).toMatchObject({
    code: "INVALID_SCENE",
    message:
      `${path}, line 6: nodes.world.sphere.material.refractive_index: unknown key. ` +
      'Did you mean "refractive-index"? Known keys: refractive-index, components',
  });
});

test.each([
  ["{sphere: {radius: -1}}", "sphere.radius: expected a number above 0, found -1"],
  ["{sphere: {radius: .nan}}", "expected a finite number, found NaN"],
  ["{sphere: {radius: '1,5'}}", "decimal point"],
  ["{sphere: {radius: 1,5}}", "decimal point"],
  ["{sphere: {}}", "sphere.radius: missing; expected a finite number"],
  ["{box: {size: [1, 2]}}", "expected a list of 3 numbers, found [ 1, 2 ]"],
  ["{box: {size: [1, 1, 1]}, sphere: {radius: 1}}", "found box and sphere"],
  ["{box: {size: [1, 1, 1]}, facets: []}", "belongs under the node's box"],
  ["{parent: wrld}", 'no node named "wrld". Did you mean "world"?'],
  ["{parent: a}", "its own ancestor"],
  ["{parent: 3}", "Put it in quotes"],
  ["{direction: [0, 0, 0]}", "not zero"],
  ["{record: maybe}", "expected true or false"],
  ["{sphere: {radius: 1, material: {refractive-index: 1, components: [dye]}}}", 'no component named "dye"'],
  ["{light: {mask: {direction: [0, 0, 1]}}}", "the node's direction aims a light"],
  ["{light: {mask: {position: [0, 0, 1]}}}", "the node's location places a light"],
  ["{light: {mask: {direction: isotropc}}}", 'Did you mean "isotropic"?'],
  ["{light: {mask: {direction: {cone: {half-angle: 120}}}}}", "expected degrees from 0 to 90, found 120"],
  ["{light: {wavelength: {name: lumogen-red-305}}}", 'Did you mean "lumogen-f-red-305"?'],
  ["{light: {wavelength: {sun: global, column: 2}}}", 'column: has no meaning beside "sun"'],
  ["{light: {wavelength: {sun: global, in-watts: true}}}", 'in-watts: has no meaning beside "sun"'],
  [faceted("{label: m, kind: miror}"), 'Did you mean "mirror"?'],
  [faceted("{label: m}"), "kind: missing; expected a kind"],
  [faceted("{label: m, kind: {mirror: {reflectivty: 1}}}"), 'Did you mean "reflectivity"?'],
  [faceted("{label: m, kind: {mirror: {reflectivity: 95}}}"), "expected a number of 1 at most, found 95"],
  [faceted("{label: m, kind: mirror, normal: tpo}"), 'Did you mean "top"?'],
  [faceted("{label: m, kind: mirror, where: 'process.exit(1)'}"), "of the expression"],
  [
    faceted("{label: m, kind: mirror}, {label: n, kind: mirror, faces: lid}"),
    'facets[1]: Facet "n": unknown tag "lid"',
  ],
  ["{mesh: {file: absent.stl}}", "mesh.file: Cannot read absent.stl"],
])("%s is refused at its line", async (node, problem) => {
  const { message } = await failureOf(withNode(node));
  expect(message).toMatch(/^the data, line 3: nodes\.a/);
  expect(message).toContain(problem);
});

test.each([
  ["", "the file is empty"],
  ["- 1", "expected a scene"],
  ["nodes: {World: {}}", 'no root node named "world"'],
  ["nodes: {world: {parent: a}, a: {}}", "cannot have a parent"],
  ["novelty: 1\nversion: '2.0'", 'line 2: version: expected "1.0"'],
  ["nodes:\n  world: {}\n  world: {}", 'line 3: the key "world" is repeated from line 2'],
  ["nodes:\n\tworld: {}", "line 2: expected spaces to indent with, found a tab"],
  ['{"nodes": {\n"world": {}', "line 2: not valid YAML or JSON"],
  ["nodes: {world: {}}\n---\nnodes: {}", "a second document"],
  ["nodes: {world: {}, __proto__: {}}", "cannot be a key"],
  ["nodes:\n  world:\u00a0{}", "line 2: expected a plain space, found a no-break space"],
  ["nodes:\n\u00a0\u00a0world: {}", "line 2: expected a plain space, found a no-break space"],
  ["```yaml\nnodes: {world: {}}\n```", "line 1: found the fence of a Markdown code block"],
  ['// Lamp\n{"nodes": {"world": {}}}', "line 1: a comment starts with #"],
  ["nodes: {world: *nowhere}", "has no anchor"],
  ["nodes: !!python/object/apply:os.getcwd []", "never runs code"],
  ["nodes: {world: {}}\nrecorders: {r: {node: world, event: exits}}", 'Did you mean "exit"?'],
  ["nodes: {world: {}}\nrecorders: {r: {node: world, event: exit, facet: lid}}", 'no facet named "lid"'],
  ["nodes: {world: {}}\ncomponents: {c: {absorber: {}}}", "expected a coefficient, a spectrum or both"],
  ["lsc: {size: [1, 1, 1]}\nnodes: {plate: {}}", "already makes a node"],
])("%j is refused", async (text, problem) => {
  expect((await failureOf(fromText(text))).message).toContain(problem);
});

test("an ambiguous spectrum names the key that settles it, as a scene file spells it", async () => {
  scratch("twice.csv", "nm,y\n400,1\n500,2\n500,3\n600,1\n");
  const error = await failureOf(withNode("{light: {wavelength: {file: twice.csv}}}", "", { folder: scratch("") }));
  expect(error).toMatchObject({ code: "AMBIGUOUS_FILE", message: expect.stringMatching(/line 3: .*average-repeats/) });
});

describe("aliases", () => {
  const chain = (count, link) =>
    `definitions:\n  - &v0 {a: 1}\n${Array.from({ length: count }, (_, i) => `  - &v${i + 1} ${link(`*v${i}`)}\n`).join("")}`;

  test.each([
    ["lists", (last) => `[${Array(9).fill(last)}]`],
    ["merge keys", (last) => `{a: {<<: ${last}}, b: {<<: [${last}]}, c: ${last}}`],
  ])("a bomb of %s is refused", async (_, link) => {
    expect((await failureOf(fromText(chain(20, link)))).code).toBe("LIMIT_EXCEEDED");
  });

  test("a bomb of long text is refused", async () => {
    const text = `definitions: [&long ${"x".repeat(1e5)}, ${Array(1000).fill("*long")}]`;
    expect((await failureOf(fromText(text))).code).toBe("LIMIT_EXCEEDED");
  });

  test("one that holds itself is refused", async () => {
    expect((await failureOf(fromText("nodes: &n {world: *n}"))).message).toContain("inside its own anchor");
  });

  test("deep nesting is refused, written out or through aliases", async () => {
    for (const text of [chain(200, (last) => `[${last}]`), `nodes: ${"[".repeat(2e4)}${"]".repeat(2e4)}`]) {
      expect((await failureOf(fromText(text))).message).toContain("nested too deeply");
    }
  });

  test("a thousand nodes may share one shape", async () => {
    const copies = Array.from({ length: 1000 }, (_, i) => `  n${i}: {<<: *ball, location: [${i}, 0, 0]}\n`).join("");
    const scene = await withNode("&ball {location: [0, 9, 0], sphere: {radius: 0.4}}", copies);
    expect(scene.node("n999")).toMatchObject({ location: [999, 0, 0], geometry: { radius: 0.4 } });
  });
});

test("a short file that asks for too many points of spectra is refused", async () => {
  const dye =
    "&dye {absorber: {coefficient: 1, spectrum: {black-body: 3000, range: {min: 400, max: 800, spacing: 0.00045}}}}";
  const copies = Array.from({ length: 1000 }, (_, i) => `c${i}: *dye`);
  const error = await failureOf(fromText(`nodes: {world: {}}\ncomponents: {c: ${dye}, ${copies.join(", ")}}`));
  expect(error).toMatchObject({ code: "LIMIT_EXCEEDED", message: expect.stringContaining("line 2") });
});

test("a file far larger than any scene is refused unparsed", async () => {
  expect((await failureOf(readScene(Buffer.alloc(limits.sceneBytes + 1, "[")))).code).toBe("LIMIT_EXCEEDED");
});
