// node scripts/build.mjs [STEP...]: installs the dependencies if they are missing, then runs the steps named.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { compile } from "./build/cmake.mjs";
import { BuildError, main, root, run } from "./build/commands.mjs";
import { prebuild } from "./build/prebuild.mjs";

function installDependencies() {
  if (existsSync(join(root, "node_modules"))) return;
  // The npm that called this script passes its own settings down, so those that matter are overridden.
  const settings = [
    "--include=dev",
    "--ignore-scripts",
    "--dry-run=false",
    "--global=false",
    "--no-audit",
    "--no-fund",
  ];
  run("npm", ["ci", ...settings], { shell: process.platform === "win32" });
}

function buildDist() {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  // Types are checked by `npm run typecheck`.
  run(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "tsconfig.build.json", "--noCheck"]);
  run(process.execPath, ["scripts/build-viewer.mjs"]);
}

const steps = new Map([
  ["native", () => compile("build", "rayfacet")],
  ["bench", () => compile("build", "benchmarks")],
  ["sanitized", () => compile("build/sanitized/build", "rayfacet", "RAYFACET_SANITIZE=ON")],
  ["dist", buildDist],
  ["prebuild", prebuild],
]);

main(() => {
  installDependencies();
  for (const name of process.argv.slice(2)) {
    const step = steps.get(name);
    if (!step) throw new BuildError(`Unknown step "${name}". Known steps: ${[...steps.keys()].join(", ")}.`);
    step();
  }
});
