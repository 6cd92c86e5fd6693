import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { installAdvice } from "./advice.mjs";
import { BuildError, isInstalled, nodePrefix, packageFolder, root, run } from "./commands.mjs";

function requireTools() {
  const compilers = process.platform === "win32" ? [] : [process.env.CXX ?? "c++"];
  const missing = ["cmake", ...compilers].filter((tool) => !isInstalled(tool));
  if (missing.length === 0) return;
  throw new BuildError(`Building the addon needs ${missing.join(" and ")}. On this system: ${installAdvice().tools}.`);
}

/**
 * @param {string} folder
 * @param {string[]} definitions
 */
function configure(folder, definitions) {
  const cmakeJs = packageFolder("cmake-js");
  if (cmakeJs !== undefined) {
    const options = ["--out", folder, "--log-level", "error", ...definitions.map((each) => `--CD${each}`)];
    run(process.execPath, [join(cmakeJs, "bin", "cmake-js"), "configure", ...options]);
    return;
  }

  // An installed package has no cmake-js, which is large. Where Node ships its headers, CMake can do without.
  if (nodePrefix === undefined) throw new BuildError('Building the addon here needs "npm install cmake-js".');
  const byCmakeJs = [
    "CMAKE_BUILD_TYPE=Release",
    `CMAKE_LIBRARY_OUTPUT_DIRECTORY=${join(root, folder, "Release")}`,
    `CMAKE_JS_INC=${[join(nodePrefix, "include", "node"), packageFolder("node-addon-api")].join(";")}`,
  ];
  run("cmake", ["-B", folder, ...[...byCmakeJs, ...definitions].map((each) => `-D${each}`)]);
}

/**
 * Brings a CMake target up to date.
 * @param {string} folder relative to the project
 * @param {string} target
 * @param {string[]} definitions as NAME=VALUE
 */
export function compile(folder, target, ...definitions) {
  requireTools();
  // A failed configuration leaves a cache behind, but not this file.
  if (!existsSync(join(root, folder, "cmake_install.cmake"))) {
    configure(folder, [`NODE_EXECUTABLE=${process.execPath}`, ...definitions]);
  }
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
  run("cmake", ["--build", folder, "--config", "Release", "--target", target, "--parallel", jobs]);
}
