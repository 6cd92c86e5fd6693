import { z } from "zod";
import { type LengthUnit, METRES_PER_UNIT } from "../../../optics/constants.js";
import { meshFormats } from "../../mesh/detect.js";
import { facet } from "./facet.js";
import { lsc } from "./lsc.js";
import { component, daylight, light, material } from "./optics.js";
import { recorder } from "./recorder.js";
import { degrees, exclusive, flag, mapping, name, nonNegative, number, numbers, positive, vector } from "./values.js";

const surface = {
  material: material.describe("Without one, the shape is only a surface").optional(),
  facets: z.array(facet).describe("The first that matches acts").optional(),
};

const faceIndex = z.int().nonnegative();
const mesh = exclusive(
  mapping({
    file: name.describe("A path, from the scene file's folder"),
    format: z.enum(meshFormats),
    scale: positive,
    "weld-tolerance": nonNegative,
    vertices: z.array(vector),
    faces: z.array(numbers(3, faceIndex)),
    tags: z.record(name, z.array(faceIndex)),
    origin: z.enum(["centre-of-mass", "file"]).describe("What is put at the node's origin. Default centre-of-mass"),
    shading: z.enum(["flat", "smooth"]),
    "crease-angle": degrees(90),
    ...surface,
  }).partial(),
  ["file", "vertices"],
);
export type MeshSpec = z.output<typeof mesh>;

const shapes = {
  box: mapping({ size: numbers(3, positive).describe("Full widths"), ...surface }),
  sphere: mapping({ radius: positive, ...surface }),
  cylinder: mapping({ radius: positive, length: positive, ...surface }),
  mesh,
};

const turn = mapping({ angle: number.describe("In degrees, anticlockwise"), axis: vector });
const underShape = "belongs under the node's box, sphere, cylinder or mesh";

const nodeKeys = mapping(
  {
    parent: name.describe("Default world").nullable(),
    location: vector,
    direction: vector.describe("Where the node's +z points"),
    "look-at": vector.describe("A point that the node's +z points at"),
    rotation: z.array(vector).length(3, { error: "a matrix of 3 rows" }),
    rotate: z.union([turn, z.array(turn)], { error: "{angle, axis} or a list of them" }),
    ...shapes,
    light: light.nullable(),
    daylight,
    record: flag.describe("Adds recorders of what is lost in the node and what escapes from it"),
  },
  { facets: underShape, material: underShape },
).partial();

const node = [Object.keys(shapes), ["light", "daylight"], ["direction", "look-at", "rotation"]]
  .reduce((schema, keys) => exclusive(schema, keys, false), nodeKeys)
  .meta({ id: "node" });
export type NodeSpec = z.output<typeof node>;

const versionError = '"1.0", the only version that this release reads';

export const sceneSchema = mapping({
  $schema: z.string().optional(),
  version: z.literal(["1.0", 1], { error: versionError }).optional(),
  "length-unit": z.enum(Object.keys(METRES_PER_UNIT) as LengthUnit[]).optional(),
  "contact-tolerance": nonNegative.optional(),
  definitions: z.unknown().describe("Free for YAML anchors and notes").optional(),
  lsc: lsc.optional(),
  nodes: z.record(name, node).optional(),
  components: z.record(name, component).nullish(),
  recorders: z.record(name, recorder).nullish(),
}).meta({ title: "rayfacet scene", anyOf: [{ required: ["nodes"] }, { required: ["lsc"] }] });
export type SceneSpec = z.output<typeof sceneSchema>;
