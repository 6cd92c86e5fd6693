import { readFileSync } from "node:fs";
import { Mesh, writeMesh } from "rayfacet";
import { beforeAll, expect, test } from "vitest";
import { rayfacet } from "../support/cli.js";
import { icosphere, torus, tube } from "../support/meshes.js";
import { scratchFolder } from "../support/scratch.js";
import { startRayfacet, startRedis } from "./cluster.js";

const scratch = scratchFolder();
// The open tube has vertices without a value, and the twin is the same job as the ball.
const shapes = { ball: icosphere(3), ring: torus(), open: tube({ capped: false }), twin: icosphere(3) };
const files = Object.keys(shapes).map((name) => scratch(`${name}.ply`));

beforeAll(async () => {
  for (const [name, shape] of Object.entries(shapes)) await writeMesh(scratch(`${name}.ply`), new Mesh(shape));
});

test("many meshes give the output of one machine, bad files and all, and are not measured twice", async () => {
  const redis = await startRedis();
  const workers = await Promise.all([redis.startWorker(), redis.startWorker()]);
  const inputs = [
    scratch("absent.obj"),
    files[0],
    scratch("bad.obj", "f 1 2 3\n"),
    ...files.slice(1),
    scratch("no.obj"),
  ];
  const run = ["sdf", ...inputs, "--at", "faces", "--rays", 9, "--json"];
  const alone = await rayfacet(...run, "--out", scratch("alone-{name}.csv"));
  expect(JSON.parse(alone.stdout).filter((entry) => entry.values)).toHaveLength(4);

  const queued = () => startRayfacet(...run, "--out", scratch("queued-{name}.csv"), "--queue", redis.url).ended;
  expect(await queued()).toMatchObject({ code: 1, stdout: alone.stdout });
  for (const name of Object.keys(shapes)) {
    expect(readFileSync(scratch(`queued-${name}.csv`), "utf8")).toBe(
      readFileSync(scratch(`alone-${name}.csv`), "utf8"),
    );
  }
  await Promise.all(workers.map((worker) => worker.kill("SIGTERM")));
  expect(workers.flatMap((worker) => worker.jobs("started"))).toHaveLength(3);
  expect(await queued()).toMatchObject({ stdout: alone.stdout, stderr: expect.stringContaining("Resumed: 4 of") });
});

test("a report is written from what a worker measured", async () => {
  const redis = await startRedis();
  await redis.startWorker();
  const { code } = await startRayfacet("sdf", files[1], "--report", scratch("ring.html"), "--queue", redis.url).ended;
  expect(code).toBe(0);
  expect(readFileSync(scratch("ring.html"), "utf8")).toContain("ring.ply");
});

test.each([
  ["--indices", "indices.txt", "5\n0\n9\n"],
  ["--points", "points.csv", `x,y,z,dx,dy,dz\n${"0,0,0,1,0,0\n".repeat(300)}`],
])("%s travels with the mesh, and both leave Redis afterwards", async (flag, name, content) => {
  const redis = await startRedis();
  await redis.startWorker();
  const run = ["sdf", files[0], flag, scratch(name, content), "--json"];
  const { stdout } = await rayfacet(...run);
  expect(await startRayfacet(...run, "--queue", redis.url).ended).toMatchObject({ code: 0, stdout });
  expect(redis.keys("rayfacet:blob:*")).toEqual([]);
});
