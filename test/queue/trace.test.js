import { Facet, Light, Mirror, Node, Scene, Sphere, trace, traceOnQueue } from "rayfacet";
import { beforeAll, expect, test } from "vitest";
import { everything } from "../portable/scenes.js";
import { expectSameResult } from "../shards/same-result.js";
import { rayfacet } from "../support/cli.js";
import { PASSWORD, startRayfacet, startRedis } from "./cluster.js";

// Each job is long enough for a signal to arrive in the middle of it.
const JOBS = 6;
const run = ["trace", "examples/scenes/lsc.yml", "--photons", 6e6, "--seed", 3, "--json"];
const startRun = ({ url }) => startRayfacet(...run, "--jobs", JOBS, "--queue", url);
const secondJobStarted = /started[^]*started/;

async function resultOf(command) {
  const { code, stdout, stderr } = await command;
  expect(code, stderr).toBe(0);
  expect(stdout + stderr).not.toContain(PASSWORD);
  return JSON.parse(stdout);
}

let alone;
beforeAll(async () => {
  alone = await resultOf(rayfacet(...run));
});

test("two workers, one of them killed mid-job, give exactly the counts of one machine", async () => {
  const redis = await startRedis();
  const [victim, survivor] = await Promise.all([redis.startWorker(), redis.startWorker()]);
  const command = startRun(redis);
  await victim.until(/started/);
  await victim.kill("SIGKILL");

  expectSameResult(await resultOf(command.ended), alone);
  const lost = victim.jobs("started").at(-1);
  expect(victim.jobs("finished")).not.toContain(lost);
  await survivor.until(new RegExp(`finished ${lost}`));
  expect(victim.output.stderr + survivor.output.stderr).not.toContain(PASSWORD);
});

test("a command that was interrupted reports its part, and resumes without repeating a job", async () => {
  const redis = await startRedis();
  const worker = await redis.startWorker();
  const first = startRun(redis);
  await worker.until(secondJobStarted);
  const { code, stdout } = await first.kill("SIGINT");
  const part = JSON.parse(stdout);
  expect({ code, partial: part.partial }).toEqual({ code: 130, partial: true });
  expectSameResult({ ...part, partial: false }, await resultOf(rayfacet(...run, "--photons", part.photons)));
  expect(redis.keys("rayfacet:*:wait")).toEqual([]);

  const second = startRun(redis);
  expectSameResult(await resultOf(second.ended), alone);
  expect(second.output.stderr).toMatch(/Resumed: [1-5] of the jobs/);
  await worker.kill("SIGTERM");
  expect(worker.jobs("started")).toHaveLength(JOBS);
  expectSameResult(await resultOf(startRun(redis).ended), alone);
});

test("a worker that is told to stop hands its job back, and a command without workers says so", async () => {
  const redis = await startRedis();
  const command = startRun(redis);
  await command.until(/no worker of rayfacet .* is connected/);
  const leaver = await redis.startWorker();
  await leaver.until(/started/);
  expect(await leaver.kill("SIGTERM")).toMatchObject({ code: 143, stderr: expect.stringMatching(/handed back/) });
  await redis.startWorker();
  expectSameResult(await resultOf(command.ended), alone);
});

test("a run outlives a server that restarts empty", async () => {
  const redis = await startRedis();
  const worker = await redis.startWorker();
  const command = startRun(redis);
  await worker.until(secondJobStarted);
  await redis.kill("SIGKILL");
  await startRedis(redis.port);
  expectSameResult(await resultOf(command.ended), alone);
});

test("while the server is down, busy and idle workers and the command can still be stopped", async () => {
  const redis = await startRedis();
  const busy = await redis.startWorker();
  const command = startRayfacet(...run, "--photons", 1e12, "--jobs", 1, "--queue", redis.url);
  await busy.until(/started/);
  const idle = await redis.startWorker();
  await redis.kill("SIGKILL");
  await Promise.all([busy, idle].map((worker) => worker.until(/trying again/)));
  const ends = await Promise.all([busy, idle, command].map((each) => each.kill("SIGTERM")));
  for (const { code, stderr } of ends) expect(code, stderr).toBe(143);
  expect(JSON.parse(command.output.stdout)).toMatchObject({ photons: 0, partial: true });
});

test("a sweep is that of one machine, and its mesh is stored once", async () => {
  const redis = await startRedis();
  await redis.startWorker();
  const sweep = [...run, "--photons", 3000, "--sweep", "dye.coefficient=2,4,8", "--keep-paths", 2];
  const queued = await resultOf(startRayfacet(...sweep, "--jobs", 4, "--queue", redis.url).ended);
  expectSameResult(queued, await resultOf(rayfacet(...sweep)));

  redis.command("flushall");
  for (const coefficient of [2, 3]) {
    const [scene, options] = [everything({ coefficient }), { photons: 3000, seed: 1, firstPhoton: 5 }];
    expectSameResult(await traceOnQueue(scene, { ...options, queue: redis.url, jobs: 3 }), await trace(scene, options));
  }
  // Two scenes, and the vertices and the faces that they share.
  expect(redis.keys("rayfacet:blob:*")).toHaveLength(4);
});

test("a scene's fault comes back from the worker, each time, and the worker goes on", async () => {
  const redis = await startRedis();
  await redis.startWorker();
  const options = { photons: 10, seed: 1 };
  const world = new Node({ name: "world", geometry: new Sphere({ radius: 1 }) });
  const lamp = new Node({ name: "lamp", parent: world, light: new Light(), location: [5, 0, 0] });
  const queued = () => traceOnQueue(new Scene(world), { ...options, queue: redis.url });
  const { code, message } = await trace(new Scene(world), options).catch((error) => error);
  await expect(queued()).rejects.toMatchObject({ code, message });
  await expect(queued()).rejects.toMatchObject({ code, message });
  lamp.location = [0, 0, 0];
  expect((await queued()).fates.exited).toBe(10);
});

test("a scene with a function is refused before anything is sent", async () => {
  const redis = await startRedis();
  const scene = everything();
  const facets = [new Facet({ label: "half", where: ([x]) => x > 0, kind: new Mirror() })];
  new Node({ name: "ball", parent: scene.root, geometry: new Sphere({ radius: 1, facets }) });
  await expect(traceOnQueue(scene, { queue: redis.url })).rejects.toThrow(/"half".*function.*expression.*table/);
  expect(redis.keys("*")).toEqual([]);
});

test("a wait can be stopped or aborted, and leaves no job behind", async () => {
  const redis = await startRedis();
  const wait = (name) => {
    const controller = new AbortController();
    const onProgress = () => controller.abort();
    return traceOnQueue(everything(), { queue: redis.url, [name]: controller.signal, onProgress });
  };
  expect(await wait("stop")).toMatchObject({ photons: 0, partial: true });
  await expect(wait("signal")).rejects.toMatchObject({ code: "ABORTED" });
  expect(redis.keys("rayfacet:*:trace-*")).toEqual([]);
});

test("a wrong password, a wrong database or a server that is down fails at once, without the password", async () => {
  const redis = await startRedis();
  const expectFailure = async (url, reason) => {
    for (const command of [startRun({ url }), startRayfacet("worker", "--queue", url)]) {
      const { code, stdout, stderr } = await command.ended;
      expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
      expect(stderr).toMatch(
        new RegExp(`^error: The queue at redis://127.0.0.1:${redis.port}\\S* failed: .*${reason}.*\n$`),
      );
      expect(stderr).not.toContain("sesame");
    }
  };
  await expectFailure(redis.url.replace("open", "shut"), "WRONGPASS");
  await expectFailure(`${redis.url}/99`, "out of range");
  await redis.kill("SIGKILL");
  await expectFailure(redis.url, "ECONNREFUSED");
});
