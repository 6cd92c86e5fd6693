// Records what the library passes to each function of the addon, then calls each with those arguments spoiled.
// Any error will do, so long as the process lives. Prints the functions that the library was not seen to call.
import { addon } from "../../../dist/engine/addon.js";
import { flattenTransform, IDENTITY } from "../../../dist/scene/transform.js";
import { announce, junk, spoiled } from "./junk.js";
import { calls as libraryCalls } from "./operation-calls.js";

const native = { ...addon() };

/** Which fields a value has, however deep. */
function outline(value) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return typeof value;
  return Object.entries(value).map(([key, part]) => `${key}(${outline(part)})`);
}

/** One call for each function and outline of its arguments, and one handle of each kind. */
const recorded = new Map();
const handles = new Map();
for (const [name, call] of Object.entries(native)) {
  addon()[name] = (...args) => {
    const key = name + outline(args);
    if (!recorded.has(key) && typeof args[0] !== "number") recorded.set(key, [name, args]);
    // Recorded handles must stay valid.
    const result = name === "dispose" ? undefined : call(...args);
    if (name.startsWith("create")) handles.set(name, result);
    return result;
  };
}
for (const [, call, ...args] of libraryCalls) await call(...args);
const argumentsOf = (wanted) => [...recorded.values()].find(([name]) => name === wanted)[1];

const disposed = native.createMesh(...argumentsOf("createMesh"));
native.dispose(disposed);
const { proxy: revoked, revoke } = Proxy.revocable({}, {});
revoke();
const replacements = [...junk, ...handles.values(), disposed, revoked];

/** A spoiled job may well be valid and endless, so it is aborted. */
function job(name, ...args) {
  return new Promise((resolve, reject) => {
    const settle = (failed, outcome) => (clearTimeout(timer), failed ? reject(outcome) : resolve(outcome));
    const id = native[name]({ threads: 0, settle }, ...args);
    const timer = setTimeout(() => native.abortJob(id), 20);
  });
}

async function attempt(description, work) {
  announce(description);
  try {
    await work();
  } catch {
    // Refused.
  }
}

async function useScene(scene) {
  const points = Float64Array.of(0, 0, 0, 1, 1, 1);
  await job("castAllRays", scene, points, Float64Array.of(0, 0, 1, -1, -1, -1), undefined, 31);
  await job("signedDistance", scene, points);
}

async function useMesh(mesh) {
  await job("inspectMesh", mesh);
  await job("shapeDiameter", mesh, {
    at: "vertices",
    method: "weighted",
    rays: 5,
    coneAngle: 1,
    smooth: true,
    normalize: true,
  });
  const transform = Float64Array.from(flattenTransform(IDENTITY));
  await useScene(native.createSceneGeometry([{ type: "Mesh", mesh }], Uint32Array.of(0), transform));
}

async function useRun(run, answer = 0.25) {
  let answers = new Float64Array(0);
  for (let round = 0; round < 6; round++) {
    answers = (await job("advanceRun", run, 30, 1e4, answers)).questions.fill(answer);
  }
  native.readRunTally(run);
  native.readRunPaths(run);
}

/** What the addon accepts is also used, since much of it is first read then. */
const use = { createSceneGeometry: useScene, createMesh: useMesh, createRun: useRun };

const newRun = () => native.createRun(...argumentsOf("createRun"));

// Were these to fail on sound input, little would be tested below.
await useMesh(handles.get("createMesh"));
await useRun(newRun());

for (const [name, given] of recorded.values()) {
  if (name === "dispose") continue;
  const isJob = typeof given[0]?.settle === "function";
  for (const [change, args] of spoiled(given.slice(isJob ? 1 : 0), replacements)) {
    // A run is of no use after a failed round.
    if (name === "advanceRun" && args[0] === given[1]) args[0] = newRun();
    await attempt(name + change, async () => {
      const result = await (isJob ? job(name, ...args) : native[name](...args));
      await use[name]?.(result);
    });
  }
}

for (const answer of junk.filter((value) => typeof value === "number")) {
  await attempt(`functions that answer ${answer}`, () => useRun(newRun(), answer));
}

for (const [name, call] of Object.entries(native)) {
  for (const value of replacements) {
    for (const first of [value, 1, { threads: value, settle: value }]) {
      await attempt(`${name} with junk throughout`, () => call(first, value, value, value, value));
    }
  }
}

const seen = new Set(Array.from(recorded.values(), ([name]) => name));
console.log(JSON.stringify(Object.keys(native).filter((name) => !seen.has(name))));
