import { readFileSync } from "node:fs";
import fc from "fast-check";
import { RayfacetError, readScene, Scene } from "rayfacet";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { fixture } from "./support.js";

const texts = ["release-0.1.yml", "release-0.1-lsc.json"].map((name) => readFileSync(fixture(name), "utf8"));
const sample = fc.constantFrom(...texts);
// MUTATIONS=10000 makes a longer search.
const settings = { seed: 5, numRuns: Number(process.env.MUTATIONS ?? 150) };

async function expectSceneOrError(text, set) {
  const outcome = await readScene(Buffer.from(text), { folder: fixture(""), set }).catch((error) => error);
  if (outcome instanceof Scene) return;
  expect(outcome).toBeInstanceOf(RayfacetError);
  expect(outcome.message).toContain("the data");
}

function* pathsIn(value, path = []) {
  if (path.length > 0) yield path;
  if (typeof value !== "object" || value === null) return;
  for (const [key, entry] of Object.entries(value)) yield* pathsIn(entry, [...path, key]);
}

const documents = texts.map((text) => parse(text, { merge: true }));
const spot = fc.constantFrom(...documents.flatMap((data) => [...pathsIn(data)].map((path) => ({ data, path }))));
const awkward = fc.oneof(
  fc.constantFrom(0, -1, 0.5, 1e-320, 1e308, 1e9, 2 ** 32, "", "world", "constructor", null, [], {}, [[]], [0, 0, 0]),
  fc.jsonValue({ maxDepth: 2 }),
);

test("a truncated file gives a scene or a RayfacetError", async () => {
  const property = fc.asyncProperty(sample, fc.nat(), (text, at) =>
    expectSceneOrError(text.slice(0, at % text.length)),
  );
  await fc.assert(property, settings);
});

test("a file with its text changed gives a scene or a RayfacetError", async () => {
  const insert = fc.oneof(
    fc.constantFrom(..."[]{},:-?&*!|>'\"#%\n\t\0", "*glass", "<<: ", "---\n", "e99"),
    fc.string({ maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), insert), { minLength: 1, maxLength: 3 });
  const edit = (text, [at, cut, added]) =>
    text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut);
  await fc.assert(
    fc.asyncProperty(sample, edits, (text, all) => expectSceneOrError(all.reduce(edit, text))),
    settings,
  );
});

test("a file with a value replaced or removed gives a scene or a RayfacetError", async () => {
  const property = fc.asyncProperty(spot, fc.option(awkward, { nil: undefined }), ({ data, path }, value) => {
    const copy = structuredClone(data);
    path.slice(0, -1).reduce((inner, key) => inner[key], copy)[path.at(-1)] = value;
    return expectSceneOrError(JSON.stringify(copy));
  });
  await fc.assert(property, settings);
});

test("any setting gives a scene or a RayfacetError", async () => {
  const property = fc.asyncProperty(
    spot,
    fc.nat(3),
    fc.constantFrom(0, -1, "x", null, [], {}),
    ({ data, path }, skipped, value) =>
      expectSceneOrError(JSON.stringify(data), { [path.slice(skipped).join(".")]: value }),
  );
  await fc.assert(property, settings);
});
