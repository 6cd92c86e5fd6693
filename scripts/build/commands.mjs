// What the build scripts share. They run before any dependency is installed, so they use Node's own modules alone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = join(dirname(fileURLToPath(import.meta.url)), "..", "..");

const prefix = join(dirname(process.execPath), "..");

/** The folder that Node is installed in, if its headers are there. They are not on Windows. */
export const nodePrefix = existsSync(join(prefix, "include", "node", "node_api.h")) ? prefix : undefined;

/** A failure that the user can mend, shown without a stack trace. */
export class BuildError extends Error {}

/**
 * Runs a program. Its output goes to stderr, which leaves stdout to whatever runs after the build.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 * @returns {string} its stdout, where `options` ask for a pipe
 */
export function run(program, args, options) {
  const result = spawnSync(program, args, { cwd: root, stdio: ["ignore", 2, 2], maxBuffer: 1 << 28, ...options });
  if (result.status === 0) return String(result.stdout ?? "");
  const output = String(result.stdout ?? "") + String(result.stderr ?? "");
  throw new BuildError(`${[program, ...args].join(" ")} failed. ${result.error?.message ?? output}`);
}

/**
 * Runs a program silently, unless it fails, and returns its stdout.
 * @param {string} program
 * @param {string[]} args
 * @param {string} [cwd]
 */
export function capture(program, args, cwd = root) {
  return run(program, args, { cwd, stdio: "pipe", env: { ...process.env, LC_ALL: "C" } });
}

/**
 * Where a dependency is installed. Unlike `resolve`, this works for packages that do not export their package.json.
 * @param {string} name
 */
export function packageFolder(name) {
  const searched = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return searched.map((folder) => join(folder, name)).find((folder) => existsSync(folder));
}

/** @param {string} program */
export function isInstalled(program) {
  return spawnSync(program, ["--version"]).error === undefined;
}

/** The Linux distribution's ID, then those that it derives from, and its release's code name. */
export function distribution() {
  let release = "";
  try {
    release = readFileSync("/etc/os-release", "utf8");
  } catch {
    // Not Linux, or one that does not say which.
  }
  const field = (/** @type {string} */ name) => new RegExp(`^${name}="?([^"\n]*)`, "m").exec(release)?.[1] ?? "";
  return { ids: `${field("ID")} ${field("ID_LIKE")}`.trim().split(" "), codename: field("VERSION_CODENAME") };
}

/**
 * Runs a script's body, and turns a BuildError into a plain message and exit code 1.
 * @param {() => void} body
 */
export function main(body) {
  try {
    body();
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    console.error(`\nrayfacet: ${error.message}\n`);
    process.exitCode = 1;
  }
}
