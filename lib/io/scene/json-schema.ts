import { z } from "zod";
import { sceneSchema } from "./schema/scene.js";

/** The format as a JSON Schema, in the draft that editors know best. */
export function sceneJsonSchema(): object {
  return z.toJSONSchema(sceneSchema, { target: "draft-7", io: "input" });
}
