import { readFile } from "node:fs/promises";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { Box, Facet, Light, Mesh, Mirror, Node, Scene, trace } from "rayfacet";
import { cube, icosphere, merged } from "../../support/meshes.js";
import { batch, glassBall, jobs, longJobs, underWay } from "../jobs.js";

const promisedMs = 100;
const mesh = glassBall(6);
beforeAll(() => jobs.signedDistance(mesh, batch(1)));

/** Eight is twice the size of libuv's pool, on which file I/O runs. */
const startEight = (signal) =>
  Promise.all(
    Array.from({ length: 8 }, (_, i) => {
      const kinds = Object.values(longJobs);
      return underWay((options) => kinds[i % kinds.length](mesh, options), { signal });
    }),
  );

test("timers, file I/O and small queries go on beside eight heavy jobs", async () => {
  const controller = new AbortController();
  const running = await startEight(controller.signal);
  const delays = monitorEventLoopDelay({ resolution: 5 });
  delays.enable();
  const readTimes = [];
  for (let i = 0; i < 20; i++) {
    const start = performance.now();
    await readFile(new URL(import.meta.url));
    readTimes.push(performance.now() - start);
    await sleep(10);
  }
  const { primId } = await jobs.castRays(mesh, batch(10));
  delays.disable();
  controller.abort();

  // That they were aborted shows that none had ended before.
  for (const { outcome } of running) expect(await outcome).toMatchObject({ code: "ABORTED" });
  expect(Math.min(...primId)).toBeGreaterThanOrEqual(0);
  expect(delays.percentile(95) / 1e6).toBeLessThan(promisedMs);
  expect(median(readTimes)).toBeLessThan(promisedMs);
});

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median of three tries, since the system may stall any one. `start(signal)` gives a list of running jobs. */
async function abortLatency(start) {
  const times = [];
  for (let i = 0; i < 3; i++) {
    const controller = new AbortController();
    const running = await start(controller.signal);
    const before = performance.now();
    controller.abort();
    for (const { outcome } of running) expect(await outcome).toMatchObject({ code: "ABORTED" });
    times.push(performance.now() - before);
  }
  return median(times);
}

/** For work that reports no progress, or may end before its first report. */
async function shortlyAfter(job) {
  const outcome = job.catch((error) => error);
  await sleep(10);
  return [{ outcome }];
}

describe("an abort settles within 100 ms", () => {
  test.each(Object.entries(longJobs))("in a long %s", async (_, job) => {
    const start = async (signal) => [await underWay((options) => job(mesh, options), { signal })];
    expect(await abortLatency(start)).toBeLessThan(promisedMs);
  });

  const large = batch(1e6);
  test.each(Object.entries(jobs))("in %s of a million items", async (_, job) => {
    const start = (signal) => shortlyAfter(job(mesh, large, { signal, threads: 1 }));
    expect(await abortLatency(start)).toBeLessThan(promisedMs);
  });

  // Copies of one cube, so that no tree can tell their faces apart.
  const pile = new Mesh(merged(...Array(5000).fill(cube(2))));
  test.each(Object.entries(jobs).filter(([name]) => name !== "occluded" && name !== "trace"))(
    "in %s where each item meets 5,000 faces",
    async (_, job) => {
      await job(pile, batch(1));
      const input = batch(10_000);
      expect(await abortLatency((signal) => shortlyAfter(job(pile, input, { signal })))).toBeLessThan(promisedMs);
    },
  );

  test("in eight jobs at once", async () => {
    expect(await abortLatency(startEight)).toBeLessThan(promisedMs);
  });

  test("while the tree of a million faces is built", async () => {
    const fresh = new Mesh(icosphere(8));
    const start = (signal) => shortlyAfter(jobs.castRays(fresh, batch(1), { signal }));
    expect(await abortLatency(start)).toBeLessThan(promisedMs);
  });

  test("with photons trapped between perfect mirrors", async () => {
    const world = new Node({ name: "world" });
    const facets = [new Facet({ label: "wall", kind: new Mirror() })];
    new Node({ name: "trap", parent: world, geometry: new Box({ size: [1, 1, 1], facets }) });
    new Node({ name: "lamp", parent: world, light: new Light({ wavelength: 500 }) });
    const start = (signal) => shortlyAfter(trace(new Scene(world), { photons: 1e6, maxEvents: 1e9, signal }));
    expect(await abortLatency(start)).toBeLessThan(promisedMs);
  });
});
