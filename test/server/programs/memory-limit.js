import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const setDataLimit = (bytes) => execFileSync("prlimit", [`--pid=${process.pid}`, `--data=${bytes}:`]);

/** Makes this process's allocations fail once it has grown by `megabytes`. Linux only. Returns the undoing. */
export function limitMemory(megabytes) {
  const [, kilobytes] = /^VmData:\s*(\d+)/m.exec(readFileSync("/proc/self/status", "utf8"));
  setDataLimit(1024 * (Number(kilobytes) + 1024 * megabytes));
  return () => setDataLimit("unlimited");
}
