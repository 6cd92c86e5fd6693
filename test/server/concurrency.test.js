import { describe, expect, test } from "vitest";
import { batch, glassBall, jobs } from "./jobs.js";

/** A trace's result also tells how long it took. */
const answer = (result) => (result.fates ? { fates: result.fates, nodes: result.nodes } : result);

test("jobs of every kind at once on one new mesh give what each gives alone", async () => {
  const cases = [1, 2, 3, 4, 5, 6].flatMap((seed) => Object.values(jobs).map((job) => [job, batch(500, seed)]));
  const shared = glassBall(4);
  const together = await Promise.all(cases.map(([job, input]) => job(shared, input)));

  const own = glassBall(4);
  for (const [index, [job, input]] of cases.entries()) {
    expect(answer(together[index])).toEqual(answer(await job(own, input, { threads: 1 })));
  }
});

test("aborting the job that builds a mesh's tree does not harm those that wait for it", async () => {
  const [mesh, input, controller] = [glassBall(6), batch(100), new AbortController()];
  const builder = jobs.castRays(mesh, input, { signal: controller.signal });
  const waiting = [jobs.castRays(mesh, input), jobs.castRays(mesh, input)];
  await new Promise(setImmediate);
  controller.abort();
  await builder.catch((error) => expect(error.code).toBe("ABORTED"));
  const expected = await jobs.castRays(glassBall(6), input);
  expect(await Promise.all(waiting)).toEqual([expected, expected]);
});

describe.each(Object.entries(jobs))("during %s", (_, job) => {
  const undisturbed = async () => answer(await job(glassBall(4), batch(3000)));

  test("the mesh may be disposed of: the job finishes, and the next is refused", async () => {
    const mesh = glassBall(4);
    const running = job(mesh, batch(3000));
    mesh.dispose();
    expect(answer(await running)).toEqual(await undisturbed());
    await expect(job(mesh, batch(1))).rejects.toMatchObject({ code: "DISPOSED" });
  });

  test("the inputs may be transferred and overwritten", async () => {
    const input = batch(3000);
    const running = job(glassBall(4), input);
    const moved = structuredClone(input, { transfer: Object.values(input).map((array) => array.buffer) });
    for (const array of Object.values(moved)) array.fill(NaN);
    expect(input.origins).toHaveLength(0);
    expect(answer(await running)).toEqual(await undisturbed());
  });

  test("the mesh's own arrays may be transferred", async () => {
    const mesh = glassBall(4);
    const running = job(mesh, batch(3000));
    const buffers = [mesh.vertices.buffer, mesh.faces.buffer];
    for (const buffer of structuredClone(buffers, { transfer: buffers })) new Uint8Array(buffer).fill(255);
    expect(answer(await running)).toEqual(await undisturbed());
  });
});
