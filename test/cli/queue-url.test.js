import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { parseAddress, withoutCredentials } from "../../lib/queue/address.js";
import { rayfacet } from "../support/cli.js";

test.each([
  ["redis://head-node", { host: "head-node", port: 6379, db: 0, secure: false, password: undefined }],
  [
    "rediss://ada:p%40ss@[::1]:7000/2",
    { host: "::1", username: "ada", password: "p@ss", label: "rediss://[::1]:7000/2" },
  ],
  ["redis://ada:12/3#4?5@6%@node/", { host: "node", password: "12/3#4?5@6%", label: "redis://node:6379" }],
])("%s is understood", (url, address) => {
  expect(parseAddress(url, {})).toMatchObject(address);
});

test("a password may come from the environment, and is kept out of what a server says", () => {
  const address = parseAddress("redis://node", { RAYFACET_QUEUE_PASSWORD: "opensesame" });
  expect(withoutCredentials("unknown command 'auth' 'opensesame'", address)).toBe("unknown command 'auth' '***'");
});

// None of these gets as far as a connection.
test.each([
  ["worker", "--queue", "redis://:opensesame@node:port"],
  ["worker", "--queue", "redis://node?password=opensesame"],
  ["worker", "--queue", ":opensesame@node"],
  ["worker", "--threads", "redis://:opensesame@node"],
  ["trace", "examples/scenes/lsc.yml", "--queu=redis://:opensesame@node"],
  ["trace", "redis://:opensesame@node"],
])("a mistake does not print the password (%#)", async (...args) => {
  const { code, stdout, stderr } = await rayfacet(...args);
  expect(code).toBeGreaterThan(0);
  expect(stderr).toMatch(/^error/);
  expect(stdout + stderr).not.toContain("opensesame");
});

test("local use loads neither BullMQ nor the Redis client", () => {
  const program = `
    import { createRequire } from "node:module";
    await import("./dist/index.js");
    const { run } = await import("./dist/cli/program.js");
    await run(["trace", "examples/scenes/lsc.yml", "--photons", "10", "--seed", "1"]);
    const loaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => /bullmq|ioredis/.test(path));
    const before = loaded();
    await import("bullmq");
    console.log(before, loaded());`;
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", program], { encoding: "utf8" });
  expect(output).toMatch(/\nfalse true\n$/);
});
