// node workers.js SCENARIO. The main thread loads the addon only at the end, so it is workers that load and drop it.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { shapeDiameterSync } from "rayfacet";
import { batch, glassBall, jobs, longJobs } from "../jobs.js";

async function answers() {
  const [mesh, input] = [glassBall(3), batch(200)];
  const { primId } = await jobs.castRays(mesh, input);
  const { values } = await jobs.shapeDiameter(mesh, input);
  const { fates } = await jobs.trace(mesh, input);
  return { primId: [...primId], values: [...values], fates };
}

const tasks = {
  answer: async () => parentPort.postMessage(await answers()),
  async work() {
    const mesh = glassBall(5);
    for (const job of Object.values(longJobs)) void job(mesh, { onProgress() {} });
    parentPort.postMessage("started");
    for (;;) {
      const small = glassBall(1);
      await jobs.castRays(small, batch(10));
      shapeDiameterSync(small);
    }
  },
};

const start = (task) => new Worker(new URL(import.meta.url), { workerData: task });
const firstMessage = async (worker) => (await once(worker, "message"))[0];

const scenarios = {
  several: () => Promise.all([1, 2, 3, 4].map(() => firstMessage(start("answer")))),
  // The delays catch jobs waiting to start, building the tree and running.
  async terminated() {
    const survivor = firstMessage(start("answer"));
    for (const delay of [0, 2, 10, 40, 150]) {
      const worker = start("work");
      await firstMessage(worker);
      await sleep(delay);
      await worker.terminate();
    }
    return [await survivor, await firstMessage(start("answer"))];
  },
  async abandoned() {
    const worker = start("work");
    await firstMessage(worker);
    worker.unref();
    return [];
  },
};

if (isMainThread) {
  const inWorkers = await scenarios[process.argv[2]]();
  console.log(JSON.stringify({ inWorkers, inMain: await answers() }));
} else {
  await tasks[workerData]();
}
