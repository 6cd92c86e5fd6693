import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { vi } from "vitest";
import { run } from "../../lib/cli/program.js";

/** Runs `rayfacet ...args` in this process, which is far cheaper than starting one. */
export async function rayfacet(...args) {
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((chunk) => {
      output[name] += chunk;
      return true;
    }),
  );
  try {
    const code = await run(args.map(String));
    return { code, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** Starts `rayfacet ...args` as a process, for tests of pipes and signals. */
export function spawnRayfacet(...args) {
  const main = fileURLToPath(new URL("../../lib/cli/main.ts", import.meta.url));
  return spawn(process.execPath, ["--import", "tsx", main, ...args.map(String)]);
}
