import { readFileSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import * as rayfacet from "rayfacet";
import { scratchFolder } from "../support/scratch.js";
import { glassBall, litScene } from "./jobs.js";

const { Box, castRays, Facet, limits, Mesh, Mirror, Node, readMesh, Recorder, Scene, Spectrum, trace } = rayfacet;
const scratch = scratchFolder();

/** An array that takes no memory, so that a refusal can come only from its length. */
const sparse = (length) => new Array(length);

function repeat(times, start, step) {
  let value = start;
  for (let i = 0; i < times; i++) value = step(value);
  return value;
}

const histogram = (name, bins) =>
  new Recorder({ name, event: "entered", histograms: [{ quantity: "x", min: 0, max: 1, bins }] });

/** Each asks for about `count` of what its limit bounds. */
const requests = {
  faces: (count) => new Mesh({ vertices: [0, 0, 0], faces: sparse(3 * count) }),
  vertices: (count) => new Mesh({ vertices: sparse(3 * count), faces: [0, 1, 2] }),
  raysPerCall: (count) => castRays(glassBall(0), { origins: sparse(3 * count), directions: sparse(3 * count) }),
  nodes(count) {
    const parent = new Node({ name: "world" });
    for (let i = 1; i < count; i++) new Node({ name: `n${i}`, parent });
    return new Scene(parent).nodes;
  },
  nesting: (count) => repeat(count, new Node(), (parent) => new Node({ parent })),
  expressionDepth: (count) =>
    new Facet({ label: "deep", kind: new Mirror(), where: `${"abs(".repeat(count)}x${")".repeat(count)} > 0` }),
  expressionSize: (count) => repeat(Math.ceil(Math.log2(count)), Box.coordinate.x, (sum) => sum.add(sum)),
  histogramBins(count) {
    const scene = litScene(glassBall(0));
    scene.node("ball").recorders = ["a", "b"].map((name) => histogram(name, Math.ceil(count / 2)));
    return trace(scene, { photons: 1 });
  },
  keptPaths: (count) => trace(litScene(glassBall(0)), { photons: count, keepPaths: count }),
  eventsPerPhoton: (count) => trace(litScene(glassBall(0)), { maxEvents: count }),
  sceneBytes: (count) => rayfacet.readScene(Buffer.alloc(count, "#")),
  spectrumPoints: (count) => new Spectrum(sparse(count), sparse(count)),
  decompressedBytes(count) {
    truncateSync(scratch("large.obj", ""), count);
    return readMesh(scratch("large.obj"));
  },
};

test.each(Object.entries(requests))(
  "one past limits.%s is refused, and the message gives the limit",
  async (name, request) => {
    await expect(async () => request(limits[name] + 1)).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringContaining(String(limits[name])),
    });
  },
);

test("docs/limits.md states every limit", () => {
  const page = readFileSync(new URL("../../docs/limits.md", import.meta.url), "utf8");
  const rows = Array.from(page.matchAll(/^\| `(\w+)` +\| +([\d,]+) \|/gm));
  expect(Object.fromEntries(rows.map(([, name, most]) => [name, Number(most.replaceAll(",", ""))]))).toEqual(limits);
});
