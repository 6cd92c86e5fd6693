// What binding.gyp runs: builds the addon with CMake, and copies it and its libraries to node-gyp's output folder.
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { compile } from "./cmake.mjs";
import { main, root } from "./commands.mjs";

main(() => {
  // Run in the project's own folder, node-gyp takes build/ for itself.
  const folder = existsSync(join(root, "build", "config.gypi")) ? "build/cmake" : "build";
  compile(folder, "rayfacet");
  cpSync(join(root, folder, "Release"), process.argv[2], { recursive: true });
});
