import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

/**
 * Runs a file in programs/ as a process of its own, where "rayfacet" is the build in dist/.
 * Resolves with the JSON that it printed. Rejects if it crashes, fails or does not end.
 */
export function runProgram(name, args = [], { cwd, timeout = 100_000 } = {}) {
  const path = fileURLToPath(new URL(`programs/${name}.js`, import.meta.url));
  const options = { cwd, timeout, killSignal: "SIGKILL", maxBuffer: 1 << 28 };
  return new Promise((resolve, reject) => {
    execFile(process.execPath, [path, ...args], options, (error, stdout, stderr) => {
      if (!error) return resolve(JSON.parse(stdout));
      const end = error.killed ? "did not end" : `ended with ${error.signal ?? error.code}`;
      reject(new Error(`${[name, ...args].join(" ")} ${end}. Its last words:\n${stderr.slice(-2000)}`));
    });
  });
}
