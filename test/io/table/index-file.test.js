import { expect, test } from "vitest";
import { indicesOf, readSubset } from "../../../lib/io/table/index-file.js";
import { expectRefusal } from "../mesh/samples.js";
import { npyOf } from "./samples.js";

const read = async (content, at = "vertices") => [...indicesOf(await readSubset(Buffer.from(content), at), at, 5)];
const mask = (...flags) => npyOf(`${flags.length},`, Buffer.from(flags), { descr: "|b1" });

test.each([
  ["one to a line", "4\r\n0\r\n\r\n4\r\n"],
  ["one row", "4, 0, 4"],
  ["one row with spaces", "4 0 4\n"],
  ["numpy.savetxt's floats", "4.000000000000000000e+00\n0.000000000000000000e+00\n4.000000000000000000e+00\n"],
  ["a file with a comment", "# vertex ids along the axon\n4\n0\n4\n"],
  ["a header", "Vertex ID\n4\n0\n4\n"],
  ["the best-named column", "id,vertex,diameter\n1,4,0.5\n2,0,NaN\n3,4,2\n"],
  ["NumPy int64", npyOf("3,", Buffer.from(BigInt64Array.of(4n, 0n, 4n).buffer), { descr: "<i8" })],
])("indices keep their order and repeats in %s", async (_, content) => expect(await read(content)).toEqual([4, 0, 4]));

test("a NumPy mask selects where it is true, and must fit the mesh", async () => {
  expect(await read(mask(0, 1, 0, 0, 1))).toEqual([1, 4]);
  await expectRefusal(read(mask(0, 1)), /the mask has 2 entries, but the mesh has 5 vertices/);
});

test.each([
  ["1\n2.5\n", /line 2: expected a whole number/],
  ["1\n#N/A\n2\n", /line 2: expected a finite number/],
  ["1,2,#REF!,3\n", /line 1: /],
  ["1\n-1\n", /line 2: expected a whole number/],
  ["1\n5\n", /there is no vertex 5: the mesh has 5, counted from 0/],
  ["face\n1\n", /line 1: .*a header that names vertex/],
  ["# none\n", /selects no vertices/],
])("%j is refused", (content, message) => expectRefusal(read(content), message));

test("several columns without a header are refused", async () => {
  await expectRefusal(read("0,3\n1,4\n", "faces"), /head the right one "face"/, "AMBIGUOUS_FILE");
});
