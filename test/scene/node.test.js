import { describe, expect, it } from "vitest";
import { Node, Scene } from "rayfacet";
import { randomDirection, seededRandom } from "../support/random.js";
import { refusal } from "../support/refusal.js";

const about = (vector) => vector.map((value) => expect.closeTo(value, 12));

describe("a node", () => {
  it("turns +z onto its direction by the shortest rotation, and about y for -z", () => {
    const tilted = new Node({ direction: [3, 0, 4] });
    expect(tilted.direction).toEqual(about([0.6, 0, 0.8]));
    expect(tilted.vectorToWorld([0, 1, 0])).toEqual(about([0, 1, 0]));
    expect(new Node({ direction: [0, 0, -1] }).vectorToWorld([1, 2, 3])).toEqual([-1, 2, -3]);
  });

  it("composes frames, and follows a change above it", () => {
    const parent = new Node({ location: [10, 0, 0] }).rotate(Math.PI / 2, [0, 0, 1]);
    const child = new Node({ parent, location: [1, 0, 0] });
    expect(child.pointToWorld([1, 0, 5])).toEqual([10, 2, 5]);
    parent.translate([0, 1, 0]);
    expect(child.pointToLocal([10, 3, 5])).toEqual([1, 0, 5]);
    expect(child.vectorToLocal([0, 1, 0])).toEqual([1, 0, 0]);
    expect(child.lookAt([1, 7, 0]).direction).toEqual(about([0, 1, 0]));
  });

  it("stays rigid over many turns", () => {
    const [node, random] = [new Node(), seededRandom(1)];
    for (let i = 0; i < 5000; i++) node.rotate(random(), randomDirection(random));
    expect(Math.hypot(...node.vectorToWorld([2, 3, 6]))).toBeCloseTo(7, 13);
  });

  it("cannot be changed behind its back", () => {
    const location = [1, 2, 3];
    const node = new Node({ location });
    location[0] = 9;
    expect(() => (node.location[0] = 9)).toThrow(TypeError);
    expect(node.location).toEqual([1, 2, 3]);
  });

  it("refuses a zero direction, a mirroring and a cycle", () => {
    const node = new Node({ name: "a" });
    expect(() => (node.direction = [0, 0, 0])).toThrow(refusal("INVALID_ARGUMENT", /"a" direction/));
    expect(
      () =>
        (node.rotation = [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, -1],
        ]),
    ).toThrow(/mirroring/);
    expect(() => (node.parent = new Node({ parent: node }))).toThrow(refusal("INVALID_SCENE", /own ancestor/));
  });
});

describe("a scene", () => {
  const names = (scene) => scene.nodes.map((node) => node.name).join(" ");

  it("lists its nodes depth first, and never goes stale", () => {
    const root = new Node({ name: "root" });
    const [a, b] = ["a", "b"].map((name) => new Node({ name, parent: root }));
    const scene = new Scene(root);
    const leaf = new Node({ name: "leaf", parent: a });
    expect(names(scene)).toBe("root a leaf b");
    leaf.parent = b;
    a.parent = undefined;
    expect(names(scene)).toBe("root b leaf");
    expect(() => scene.node("lead")).toThrow(/Did you mean "leaf"/);
  });

  it("refuses a repeated name, a root with a parent and an unknown unit", () => {
    const root = new Node({ name: "a" });
    expect(() => new Scene(root, { lengthUnit: "feet" })).toThrow(refusal("INVALID_ARGUMENT", /"cm"/));
    const child = new Node({ name: "a", parent: root });
    expect(() => new Scene(root)).toThrow(refusal("INVALID_SCENE", /Two nodes have the name "a"/));
    expect(() => new Scene(child)).toThrow(refusal("INVALID_SCENE", /cannot have a parent/));
  });
});
