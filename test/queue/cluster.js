import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const PASSWORD = "open/sesame#1";
const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** Starts a process that ends with the test at the latest. `until` waits for its output to match. */
function start(command, args, env) {
  const child = spawn(command, args.map(String), { env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  const checks = new Set();
  for (const name of Object.keys(output)) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
      for (const check of checks) check();
    });
  }
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  const until = (pattern) =>
    new Promise((resolve, reject) => {
      const check = () => pattern.test(output.stdout + output.stderr) && resolve();
      checks.add(check);
      check();
      ended.then(() => reject(new Error(`It ended before ${pattern}:\n${output.stdout}${output.stderr}`)), reject);
    });
  const kill = (signal) => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => kill("SIGKILL"));
  return { output, ended, until, kill };
}

export const startRayfacet = (...args) => start(process.execPath, [main, ...args]);

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Redis server of the test's own, on loopback, that saves nothing. */
export async function startRedis(given) {
  const port = given ?? (await freePort());
  const settings = ["--bind", "127.0.0.1", "--port", port, "--requirepass", PASSWORD, "--save", "", "--dir", tmpdir()];
  const server = start("redis-server", settings);
  await server.until(/Ready to accept connections/);
  const startWorker = async () => {
    const args = [main, "worker", "--queue", `redis://127.0.0.1:${port}`, "--threads", 1, "--lease", 3];
    const worker = start(process.execPath, args, { RAYFACET_QUEUE_PASSWORD: PASSWORD });
    await worker.until(/waiting for jobs/);
    return { ...worker, jobs: (verb) => worker.output.stderr.match(new RegExp(`(?<=${verb} )\\w+-\\w+`, "g")) ?? [] };
  };
  const command = (...words) => {
    const env = { ...process.env, REDISCLI_AUTH: PASSWORD };
    return execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", String(port), ...words], { env, encoding: "utf8" });
  };
  const keys = (pattern) => command("keys", pattern).split("\n").filter(Boolean);
  return { port, url: `redis://:${PASSWORD}@127.0.0.1:${port}`, kill: server.kill, startWorker, command, keys };
}
