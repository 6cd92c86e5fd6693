import { Queue } from "bullmq";
import { traceOnQueue } from "rayfacet";
import { expect, onTestFinished, test } from "vitest";
import { packageVersion } from "../../lib/version.js";
import { everything } from "../portable/scenes.js";
import { PASSWORD, startRedis } from "./cluster.js";

test("a job that is not a scene or a mesh with known options fails, and the worker goes on", async () => {
  const redis = await startRedis();
  const worker = await redis.startWorker();
  const connection = { host: "127.0.0.1", port: redis.port, password: PASSWORD };
  const queue = new Queue(`v${packageVersion()}`, { connection, prefix: "rayfacet" });
  onTestFinished(() => queue.close());
  const options = (plain) => ({ plain, arrays: {} });

  for (const [task, message] of [
    [{ kind: "cast", model: "a", options: options({}) }, /failed.*the kind of a job/],
    [{ kind: "trace", model: "a", options: options({ out: "result.json" }) }, /failed.*Unknown option "out"/],
    [{ kind: "trace", model: "examples/scenes/lsc.yml", options: options({}) }, /failed.*no longer holds the data/],
  ]) {
    await queue.add("trace", task);
    await worker.until(message);
  }
  expect((await traceOnQueue(everything(), { queue: redis.url, photons: 5 })).photons).toBe(5);
});
