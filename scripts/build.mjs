// node scripts/build.mjs [STEP...]: installs the dependencies if they are missing, then runs the steps named.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { installAdvice } from "./build/advice.mjs";
import { BuildError, isInstalled, main, root, run, runNode } from "./build/commands.mjs";

function installDependencies() {
  if (existsSync(join(root, "node_modules"))) return;
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], {
    shell: process.platform === "win32",
  });
}

function requireTools() {
  const compilers = process.platform === "win32" ? [] : [process.env.CXX ?? "c++"];
  const missing = ["cmake", ...compilers].filter((tool) => !isInstalled(tool));
  if (missing.length === 0) return;
  throw new BuildError(`Building the addon needs ${missing.join(" and ")}. On this system: ${installAdvice().tools}.`);
}

/**
 * @param {string} folder
 * @param {string} target
 * @param {string[]} definitions
 */
function compile(folder, target, ...definitions) {
  requireTools();
  // A failed configuration leaves a cache behind, but not this file.
  if (!existsSync(join(root, folder, "cmake_install.cmake"))) {
    const options = ["--out", folder, "--log-level", "error", `--CDNODE_EXECUTABLE=${process.execPath}`];
    runNode("node_modules/cmake-js/bin/cmake-js", "configure", ...options, ...definitions);
  }
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
  run("cmake", ["--build", folder, "--config", "Release", "--target", target, "--parallel", jobs]);
}

/** @type {Record<string, (() => void) | undefined>} */
const steps = {
  native: () => compile("build", "rayfacet"),
  bench: () => compile("build", "benchmarks"),
  sanitized: () => compile("build/sanitized/build", "rayfacet", "--CDRAYFACET_SANITIZE=ON"),
  dist: () => {
    // Types are checked by `npm run typecheck`.
    runNode("node_modules/typescript/bin/tsc", "--project", "tsconfig.build.json", "--noCheck");
    if (existsSync(join(root, "scripts/build-viewer.mjs"))) runNode("scripts/build-viewer.mjs");
  },
};

main(() => {
  installDependencies();
  for (const name of process.argv.slice(2)) {
    const step = steps[name];
    if (!step) throw new BuildError(`Unknown step "${name}". Known steps: ${Object.keys(steps).join(", ")}.`);
    step();
  }
});
