import { RayfacetError } from "../errors.js";
import { Geometry } from "../geometry/geometry.js";
import { limits } from "../limits.js";
import { Light } from "../optics/light.js";
import { Recorder } from "../optics/recorder.js";
import { checkOptions, finite, instance, invalid, listOf, text, unitVector, vector, withinLimit } from "../validate.js";
import { add, cross, dot, frozen, normalize, scale, subtract, type Vec3 } from "../vector.js";
import {
  column,
  compose,
  IDENTITY,
  multiply,
  pointToInner,
  pointToOuter,
  rotateVector,
  type Rotation,
  rotationAbout,
  rotationDefect,
  rotationFromZ,
  rows,
  type Transform,
  transpose,
} from "./transform.js";

export interface NodeOptions {
  /** Unique within a scene; results are keyed by it. */
  name?: string;
  parent?: Node | undefined;
  geometry?: Geometry | undefined;
  light?: Light | undefined;
  recorders?: readonly Recorder[];
  /** Of the node's origin, in the parent's frame. */
  location?: ArrayLike<number>;
  /** Where the node's +z points, in the parent's frame. */
  direction?: ArrayLike<number>;
}

let unnamedNodes = 0;

/** Removes the rounding that would otherwise build up over many turns. A sound matrix keeps its bits. */
function tidy(rotation: Rotation): Rotation {
  if (rotationDefect(rotation) <= 4 * Number.EPSILON) return rotation;
  const a = normalize(rotation[0]);
  const b = normalize(subtract(rotation[1], scale(a, dot(a, rotation[1]))));
  return rows(a, b, cross(a, b));
}

/** A frame in a tree of frames, which may hold a geometry, a light and recorders. Changes act from the next call on. */
export class Node {
  readonly #name: string;
  readonly #children = new Set<Node>();
  #parent: Node | undefined;
  #geometry: Geometry | undefined;
  #light: Light | undefined;
  #recorders: readonly Recorder[] = [];
  #transform = IDENTITY;
  #world: { outer: Transform; inner: Transform; composed: Transform } | undefined;
  #revision = 0;

  constructor(options: NodeOptions = {}) {
    checkOptions("Node", options, ["name", "parent", "geometry", "light", "recorders", "location", "direction"]);
    this.#name = text("Node name", options.name ?? `node-${++unnamedNodes}`);
    this.geometry = options.geometry;
    this.light = options.light;
    this.recorders = options.recorders ?? [];
    if (options.location !== undefined) this.location = options.location;
    if (options.direction !== undefined) this.direction = options.direction;
    this.parent = options.parent;
  }

  get name(): string {
    return this.#name;
  }
  get children(): readonly Node[] {
    return Object.freeze([...this.#children]);
  }

  get parent(): Node | undefined {
    return this.#parent;
  }
  set parent(value: Node | undefined) {
    const parent = this.#optional("parent", value, Node);
    if (parent === this.#parent) return;
    let depth = 1;
    for (let above = parent; above; above = above.#parent, depth++) {
      if (above === this) throw new RayfacetError("INVALID_SCENE", `Node "${this.name}" cannot be its own ancestor`);
    }
    withinLimit("levels of nested nodes", depth, limits.nesting);
    this.#changed();
    if (this.#parent) this.#parent.#children.delete(this);
    if (parent) parent.#children.add(this);
    this.#parent = parent;
    this.#changed();
  }

  get geometry(): Geometry | undefined {
    return this.#geometry;
  }
  set geometry(value: Geometry | undefined) {
    this.#geometry = this.#optional("geometry", value, Geometry);
    this.#changed();
  }

  get light(): Light | undefined {
    return this.#light;
  }
  set light(value: Light | undefined) {
    this.#light = this.#optional("light", value, Light);
    this.#changed();
  }

  get recorders(): readonly Recorder[] {
    return this.#recorders;
  }
  set recorders(value: readonly Recorder[]) {
    this.#recorders = listOf(this.#field("recorders"), value, (name, entry) => instance(name, entry, Recorder));
    this.#changed();
  }

  get location(): Vec3 {
    return this.#transform.translation;
  }
  set location(value: ArrayLike<number>) {
    this.#place(this.rotation, vector(this.#field("location"), value));
  }

  get direction(): Vec3 {
    return frozen(column(this.rotation, 2));
  }
  /** Replaces the whole rotation by the shortest one that turns +z onto the vector. */
  set direction(value: ArrayLike<number>) {
    this.#place(rotationFromZ(unitVector(this.#field("direction"), value)), this.location);
  }

  /** The matrix, by rows, that turns the node's vectors into its parent's. */
  get rotation(): Rotation {
    return this.#transform.rotation;
  }
  set rotation(value: ArrayLike<ArrayLike<number>>) {
    const given = listOf(this.#field("rotation"), value, vector);
    // The bound admits a matrix printed to six decimals.
    if (given.length !== 3 || rotationDefect(given as Rotation) > 1e-5) {
      throw invalid(this.#field("rotation"), "a 3 by 3 rotation matrix, without scaling or mirroring", value);
    }
    this.#place(tidy(given as Rotation), this.location);
  }

  /** Sets a rotation that was read from another node, bit for bit. @internal */
  restoreRotation(value: Rotation): void {
    this.rotation = value;
    this.#place(rows(...value), this.location);
  }

  /** Moves the node by a vector in its parent's frame. */
  translate(offset: ArrayLike<number>): this {
    this.location = add(this.location, vector("translate()", offset));
    return this;
  }

  /** Turns the node about its own origin, anticlockwise in radians about an axis in its parent's frame. */
  rotate(angle: number, axis: ArrayLike<number>): this {
    const turn = rotationAbout(unitVector("the axis of rotate()", axis), finite("the angle of rotate()", angle));
    this.#place(tidy(multiply(turn, this.rotation)), this.location);
    return this;
  }

  /** Points +z at a point in the parent's frame. */
  lookAt(point: ArrayLike<number>): this {
    const offset = subtract(vector("lookAt()", point), this.location);
    if (offset.every((part) => part === 0)) throw invalid("lookAt()", "a point away from the node's location", point);
    this.direction = offset;
    return this;
  }

  pointToWorld(point: ArrayLike<number>): Vec3 {
    return frozen(pointToOuter(this.worldTransform, vector("point", point)));
  }
  pointToLocal(point: ArrayLike<number>): Vec3 {
    return frozen(pointToInner(this.worldTransform, vector("point", point)));
  }
  vectorToWorld(direction: ArrayLike<number>): Vec3 {
    return frozen(rotateVector(this.worldTransform.rotation, vector("vector", direction)));
  }
  vectorToLocal(direction: ArrayLike<number>): Vec3 {
    return frozen(rotateVector(transpose(this.worldTransform.rotation), vector("vector", direction)));
  }

  /** @internal */
  get worldTransform(): Transform {
    if (!this.#parent) return this.#transform;
    const [outer, inner] = [this.#parent.worldTransform, this.#transform];
    if (this.#world?.outer !== outer || this.#world.inner !== inner) {
      this.#world = { outer, inner, composed: compose(outer, inner) };
    }
    return this.#world.composed;
  }

  /** Grows with every change to this node or below it. @internal */
  get revision(): number {
    return this.#revision;
  }

  #field(key: string): string {
    return `Node "${this.name}" ${key}`;
  }

  #optional<T>(key: string, value: unknown, type: abstract new (...args: never[]) => T): T | undefined {
    return value === undefined || value === null ? undefined : instance(this.#field(key), value, type);
  }

  #place(rotation: Rotation, translation: Vec3): void {
    this.#transform = Object.freeze({ rotation, translation });
    this.#changed();
  }

  #changed(): void {
    this.#revision++;
    for (let above = this.#parent; above; above = above.#parent) above.#revision++;
  }
}
