// Writes scene.schema.json anew, after a change to lib/io/scene/schema. A test fails until this has been run.
import { writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { sceneJsonSchema } from "../lib/io/scene/json-schema.js";

const filepath = fileURLToPath(new URL("../scene.schema.json", import.meta.url));
await writeFile(
  filepath,
  await format(JSON.stringify(sceneJsonSchema()), { ...(await resolveConfig(filepath)), filepath }),
);
