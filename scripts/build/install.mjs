// npm's install script: compiles the addon only where no prebuild loads.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compile } from "./cmake.mjs";
import { main, root } from "./commands.mjs";

function addonLoads() {
  try {
    /** @type {unknown} */
    const load = createRequire(import.meta.url)("node-gyp-build");
    return /** @type {(folder: string) => unknown} */ (load)(root) !== undefined;
  } catch {
    return false;
  }
}

main(() => {
  // In a checkout, npm goes on to run `prepare`, which builds everything.
  if (existsSync(join(root, "tsconfig.json"))) return;
  if (process.env.npm_config_build_from_source === "true" || !addonLoads()) compile("build", "rayfacet");
});
