import { RayfacetError } from "../errors.js";
import { limits } from "../limits.js";
import { type LengthUnit, METRES_PER_UNIT } from "../optics/constants.js";
import {
  checkOptions,
  describe,
  firstRepeat,
  instance,
  nonNegative,
  oneOf,
  suggestion,
  withinLimit,
} from "../validate.js";
import { Node } from "./node.js";

export interface SceneOptions {
  /** Matters only for time and power. Default `"cm"`. */
  lengthUnit?: LengthUnit;
  /** Faces of two solids closer than this touch. By default, the precision of their input. */
  contactTolerance?: number | undefined;
}

/** A live view of a tree of nodes. */
export class Scene {
  readonly root: Node;
  readonly lengthUnit: LengthUnit;
  readonly contactTolerance: number | undefined;
  #listing: { revision: number; nodes: readonly Node[] };

  constructor(root: Node, options: SceneOptions = {}) {
    this.root = instance("the root of a Scene", root, Node);
    checkOptions("Scene", options, ["lengthUnit", "contactTolerance"]);
    const { lengthUnit = "cm", contactTolerance } = options;
    this.lengthUnit = oneOf("Scene lengthUnit", lengthUnit, Object.keys(METRES_PER_UNIT) as LengthUnit[]);
    if (contactTolerance !== undefined) this.contactTolerance = nonNegative("Scene contactTolerance", contactTolerance);
    this.#listing = this.#list();
    Object.freeze(this);
  }

  /** The root first, then depth first, children in the order that they were added. */
  get nodes(): readonly Node[] {
    // The array is new after any change to the tree, so the engine keys its caches by it.
    if (this.#listing.revision !== this.root.revision) this.#listing = this.#list();
    return this.#listing.nodes;
  }

  /** The node with this name. */
  node(name: string): Node {
    const found = this.nodes.find((node) => node.name === name);
    if (found) return found;
    const hint =
      typeof name === "string"
        ? suggestion(
            name,
            this.nodes.map((node) => node.name),
          )
        : "";
    throw new RayfacetError("INVALID_ARGUMENT", `The scene has no node named ${describe(name)}.${hint}`);
  }

  #list(): { revision: number; nodes: readonly Node[] } {
    if (this.root.parent) {
      const names = `"${this.root.name}" has the parent "${this.root.parent.name}"`;
      throw new RayfacetError("INVALID_SCENE", `The root of a Scene cannot have a parent, but ${names}`);
    }
    const nodes: Node[] = [];
    const visit = (node: Node, depth: number): void => {
      withinLimit("levels of nested nodes", depth, limits.nesting);
      withinLimit("nodes", nodes.push(node), limits.nodes);
      for (const child of node.children) visit(child, depth + 1);
    };
    visit(this.root, 1);
    const repeated = firstRepeat(nodes.map((node) => node.name));
    if (repeated !== undefined) throw new RayfacetError("INVALID_SCENE", `Two nodes have the name "${repeated}"`);
    return { revision: this.root.revision, nodes: Object.freeze(nodes) };
  }
}
