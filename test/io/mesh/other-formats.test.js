import { gzipSync } from "node:zlib";
import { readMesh } from "rayfacet";
import { describe, expect, test } from "vitest";
import { unwelded } from "../../support/meshes.js";
import { scratchFolder } from "../../support/scratch.js";
import { binaryStlOf, box, expectBox, expectRefusal, fragmentOf, lines, offOf, tagsOf, textStlOf } from "./samples.js";

const file = scratchFolder();
const read = (content, options) => readMesh(Buffer.from(content), options);
const part = (first, end) => ({ vertices: box.vertices, faces: box.faces.slice(3 * first, 3 * end) });

describe("STL", () => {
  const withCount = (count) => {
    const bytes = binaryStlOf();
    bytes.writeUInt32LE(count, 80);
    return file("count.stl", bytes);
  };

  test("each named solid is a tag, and solids are welded together", async () => {
    const mesh = await read(
      textStlOf(part(0, 2), "the lid") + textStlOf(part(2, 11)) + textStlOf(part(11, 12), "月球"),
    );
    expectBox(mesh);
    expect(tagsOf(mesh)).toEqual({ "solid:the lid": [0, 1], "solid:月球": [11] });
  });

  test("a stored normal may be anything", async () => {
    expectBox(await read(textStlOf().replaceAll("normal 0 0 0", "normal -1.#IND00 nan -nan(ind)")));
  });

  test('a binary file may start with "solid"', async () => expectBox(await read(binaryStlOf(box, "solid part"))));

  test("a count that was never filled in is taken from the size", async () => expectBox(await readMesh(withCount(0))));

  test.each([5, 4e9])("a count of %i for 12 faces is refused", (count) =>
    expectRefusal(readMesh(withCount(count)), `byte \\d+: the header claims ${count} faces, but the file holds 12`),
  );

  test("faces after the last solid are refused", async () => {
    await expectRefusal(read(textStlOf() + textStlOf().replace("solid", "")), /line 88: expected "solid"/);
  });
});

describe("OFF", () => {
  test.each([
    ["counts glued to the keyword", offOf().replace("OFF\n", "OFF")],
    ["comments and blank lines", `# a box\n\n${offOf().replaceAll("\n", "# note\n\n")}`],
    [
      "colours",
      offOf()
        .replace(/^(-?0\.5 .*|3 .*)$/gm, "$1 255 0 0 255")
        .replace("OFF", "COFF"),
    ],
  ])("may have %s", async (_, text) => expectBox(await read(text)));

  test("needs no keyword where the name says what it is", async () => {
    expectBox(await readMesh(file("bare.off", offOf().replace("OFF\n", ""))));
  });

  test("wrong counts are refused", async () => {
    await expectRefusal(read(offOf().replace("8 12", "900000000 12")), /line 2: the header claims 900000000/);
    await expectRefusal(read(offOf().replace("8 12", "8 11")), /line 22: there are more faces/);
    await expectRefusal(read(lines("4OFF", "1 1 0")), /three dimensions/, "UNSUPPORTED_FORMAT");
  });
});

describe("Neuroglancer", () => {
  const manifest = (...fragments) => JSON.stringify({ fragments });

  test("a manifest's fragments, gzipped or not, are joined at their borders", async () => {
    file("7-a", fragmentOf(unwelded(part(0, 5))));
    file("7-b.gz", gzipSync(fragmentOf(unwelded(part(5, 12)))));
    expectBox(await readMesh(file("7", manifest("7-a", "7-b"))));
  });

  test("a fragment that is missing or in another folder is refused", async () => {
    await expectRefusal(readMesh(file("8", manifest("8-a"))), /8-a: no such file/, "FILE_ACCESS");
    await expectRefusal(readMesh(file("9", manifest("../9-a"))), /outside the manifest's folder/);
    await expectRefusal(read(manifest("7-a")), /by path/, "INVALID_ARGUMENT");
  });

  test("a fragment cut within a face or its vertices is refused", async () => {
    const format = "neuroglancer";
    await expectRefusal(read(fragmentOf().subarray(0, -4), { format }), /byte 240: the file ends within a face/);
    await expectRefusal(read(fragmentOf().subarray(0, 50), { format }), /claims 8 vertices/);
  });
});
