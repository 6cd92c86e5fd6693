import fc from "fast-check";
import * as rf from "rayfacet";
import { describe, expect, test } from "vitest";
import { PLAIN_CLASSES } from "../../lib/portable/classes.js";
import { packModel, sceneFingerprint } from "../../lib/portable/pack.js";
import { Unpacker } from "../../lib/portable/unpack.js";
import { everything, tiledBlock } from "./scenes.js";

const viaJson = (data) => JSON.parse(JSON.stringify(data));
const unpackerOf = (blobs) => new Unpacker((hash) => Promise.resolve(blobs.get(hash)));
const sceneOf = (geometry) => new rf.Scene(new rf.Node({ name: "only", geometry }));

function copyOf(model) {
  const { data, blobs } = packModel(model);
  return unpackerOf(blobs).unpack(viaJson(data));
}

describe("a scene as plain data", () => {
  test("comes back the same, with every class of the model", async () => {
    const scene = everything();
    const classes = Object.values(packModel(scene).data.parts).map((part) => part.class);
    expect(classes).toEqual(expect.arrayContaining([...PLAIN_CLASSES.keys()]));
    const copy = await copyOf(scene);
    expect(packModel(copy)).toEqual(packModel(scene));
    expect(copy.node("plate").geometry).toEqual(scene.node("plate").geometry);
    expect(copy.node("twin").geometry.tags).toEqual(scene.node("twin").geometry.tags);
    expect(copy.node("twin").geometry.shape).toBe(copy.node("block").geometry.shape);
  });

  test("keeps every bit of its directions", async () => {
    const part = fc.double({ min: -9, max: 9, noNaN: true });
    const vectors = fc.tuple(part, part, fc.double({ min: 0.01, max: 9, noNaN: true }));
    const survives = async (direction) => {
      const recorders = [new rf.Recorder({ name: "r", event: "entered", facet: direction })];
      const node = new rf.Node({ name: "n", direction, recorders });
      const { root } = await copyOf(new rf.Scene(node));
      expect([root.rotation, root.recorders]).toEqual([node.rotation, node.recorders]);
    };
    await fc.assert(fc.asyncProperty(vectors, survives), { seed: 1, numRuns: 500 });
  });

  test("holds equal meshes once, and a sweep reuses them", async () => {
    const scene = everything();
    const { data, blobs } = packModel(scene);
    new rf.Node({ name: "third", parent: scene.root, geometry: tiledBlock(12) });
    expect([blobs.size, packModel(scene).blobs.size]).toEqual([2, 2]);
    const unpacker = unpackerOf(blobs);
    const first = await unpacker.unpack(data);
    blobs.clear();
    const second = await unpacker.unpack(packModel(everything({ coefficient: 4 })).data);
    expect(second.node("block").geometry.shape).toBe(first.node("block").geometry.shape);
  });

  test.each([
    { kind: new rf.Mirror(), where: ([x]) => x > 0 },
    { kind: new rf.Coating({ reflectivity: (angle) => angle / 2 }) },
    { kind: { interact: () => ({ reflect: 1, transmit: 0 }) } },
  ])("is refused where a facet holds a function (%#)", (options) => {
    const scene = sceneOf(new rf.Sphere({ radius: 1, facets: [new rf.Facet({ label: "odd", ...options })] }));
    expect(() => packModel(scene)).toThrow(/Facet "odd" holds a JavaScript function.*expression.*table/);
  });

  test.each([
    ["an unknown class", { a: { class: "Lens", fields: {} } }, /no class 'Lens'/],
    ["a missing part", {}, /missing/],
    ["a part inside itself", { a: { class: "Material", fields: { $part: "a" } } }, /nested/],
    ["a short array", { a: { class: "Box", fields: { $array: "Uint32Array", length: 3, base64: "" } } }, /0 bytes/],
    ["a bad value", { a: { class: "Sphere", fields: { radius: -1 } } }, /Sphere radius/],
  ])("is refused with %s", async (_, parts, message) => {
    await expect(unpackerOf(new Map()).unpack({ top: "a", parts })).rejects.toThrow(message);
  });
});

describe("a fingerprint", () => {
  test("is equal for scenes made alike, functions included", () => {
    const make = () => everything({ where: ([x]) => x > 0 });
    expect(sceneFingerprint(make())).toBe(sceneFingerprint(make()));
    expect(sceneFingerprint(make())).not.toBe(sceneFingerprint(everything({ where: ([x]) => x < 0 })));
  });

  // deviceSummary() takes a saved result only with the scene of its fingerprint, so that must outlast releases.
  test("is what the first release gave", async () => {
    const scene = await rf.readScene(new URL("../fixtures/scenes/release-0.1.yml", import.meta.url));
    expect(sceneFingerprint(scene)).toBe("cc6d84cdf4a92aa584ce0f95448a6323547a9dcba5b57a9714c6815402837388");
  });

  test("does not depend on what a custom kind has counted", () => {
    const make = (calls) => {
      const kind = { calls, interact: () => ({ reflect: 1, transmit: 0 }) };
      return sceneOf(new rf.Sphere({ radius: 1, facets: [new rf.Facet({ label: "own", kind })] }));
    };
    expect(sceneFingerprint(make(0))).toBe(sceneFingerprint(make(7)));
  });

  test("follows a node that moves, and moves back", () => {
    const scene = everything();
    const before = sceneFingerprint(scene);
    scene.node("twin").translate([0, 0, 2 ** -40]);
    expect(sceneFingerprint(scene)).not.toBe(before);
    scene.node("twin").translate([0, 0, -(2 ** -40)]);
    expect(sceneFingerprint(scene)).toBe(before);
  });

  test("tells meshes apart by one coordinate", () => {
    const { vertices, faces } = tiledBlock(12);
    const prints = [vertices, vertices.slice(), vertices.with(700, 1e-9)].map((each) =>
      sceneFingerprint(sceneOf(new rf.Mesh({ vertices: each, faces }))),
    );
    expect(prints.map((print) => print === prints[0])).toEqual([true, true, false]);
  });
});
