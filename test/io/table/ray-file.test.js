import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readRays } from "../../../lib/io/table/ray-file.js";
import { expectRefusal, pack } from "../mesh/samples.js";
import { npyOf, rayHeader, rays, tableOf } from "./samples.js";

const read = (content) => readRays(Buffer.from(content));
const headed = [rayHeader, ...rays];
const commas = (rows) => rows.map((row) => row.map((cell) => String(cell).replace(".", ",")));
const inQuotes = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`));
const swapped = headed.map((row) => [...row.slice(3), ...row.slice(0, 3)]);
const byColumn = rays[0].flatMap((value, at) => [value, rays[1][at]]);

test.each([
  ["bare CSV", tableOf(rays)],
  ["a header", tableOf(headed)],
  ["columns in another order", tableOf(swapped)],
  ["spaces after commas", tableOf(headed, ", ")],
  ["aligned columns", tableOf(headed, "   ").replace(/^/gm, "  ")],
  ["tabs", tableOf(rays, "\t")],
  ["numpy.savetxt's header in a comment", `# ${swapped[0].join(" ")}\n${tableOf(swapped.slice(1))}`],
  ["a comment that mentions the columns", `# Each row has ${rayHeader.join(" ")} in nm\n${tableOf(rays)}`],
  ["comments and blank lines", `# rays\n\n${tableOf(rays).replaceAll("\n", " # note\n\n")}`],
  ["semicolons and decimal commas", tableOf(commas(headed), ";")],
  ["spaces and decimal commas", tableOf(commas(rays), " ")],
  ["quoted decimal commas", tableOf(inQuotes(commas(headed)))],
  [
    "Excel's title, separator line and empty cells",
    `sep=;\nRays;2\n;;\n${tableOf(headed, ";").replaceAll("\n", ";;\r\n")};;;\r\n`,
  ],
  ["longer names and units", `Origin X (nm),origin_y,originZ [nm],dir x,dir.y,DIR_Z\n${tableOf(rays)}`],
  ["x, y, z and a normal", `x,y,z,nx,ny,nz\n${tableOf(rays)}`],
  [
    "pandas's index and labels",
    tableOf([
      ["", ...rayHeader, "note"],
      [0, ...rays[0], '"a, ""b""\nc"'],
      [1, ...rays[1], '#3 5"'],
    ]),
  ],
  [
    "labels that start like comments",
    tableOf([["id", ...rayHeader], ["#1", ...rays[0]], ["# a note"], ["#2", ...rays[1]]]),
  ],
  ["UTF-16", Buffer.from(`\ufeff${tableOf(headed, "\t")}`, "utf16le")],
  ["gzip", gzipSync(tableOf(rays))],
  ["NumPy float64", npyOf("2, 6", rays.flat())],
  ["NumPy pairs of vectors", npyOf("2, 2, 3", rays.flat())],
  ["NumPy big-endian float32", npyOf("2, 6", pack("float", rays.flat(), false), { descr: ">f4" })],
  ["NumPy in Fortran order", npyOf("2, 6", byColumn, { fortran: true })],
])("rays are read from %s", async (_, content) => {
  const { origins, directions } = await read(content);
  expect([...origins]).toEqual(rays.flatMap((ray) => ray.slice(0, 3)));
  expect([...directions]).toEqual(rays.flatMap((ray) => ray.slice(3)));
});

test.each([
  ["a short row", `${tableOf(rays)}1,2,3,4,5\n`, /line 3: expected 6 values, found 5/],
  ["a long row", `${tableOf(headed)}1,2,3,4,5,6,7\n`, /line 4: expected only 6 values/],
  ["an empty cell", `${tableOf(rays, "\t")}1\t\t3\t4\t5\t6\t7\n`, /line 3: .* for oy, found nothing/],
  ["a word", `${tableOf(headed)}1,2,3,NaN,5,6\n`, /line 4: .* for dx, found "NaN"/],
  ["a spreadsheet's error", `${tableOf(headed)}#DIV/0!,2,3,4,5,6\n`, /line 4: .* for ox, found "#DIV\/0!"/],
  ["a spreadsheet's error in the first row", `#N/A,2,3,4,5,6\n${tableOf(rays)}`, /line 1: .*#N\/A/],
  ["a damaged first row", `1,2,x,4,5,6\n${tableOf(rays)}`, /line 1: expected numbers, or a header/],
  ["an unknown header", `x0,y0,z0,x1,y1,z1\n${tableOf(rays)}`, /line 1: .*names ox, oy, oz, dx, dy, dz/],
  ["a repeated name", `ox,${tableOf(headed)}`, /line 1: two columns could be ox/],
  ["a zero direction", `${tableOf(rays)}1,2,3,0,0,0\n`, /line 3: the direction is zero/],
  ["only a header", tableOf([rayHeader]), /no rays/],
  ["a workbook", "PK\x03\x04....", /save the sheet as CSV/],
  ["a transposed array", npyOf("6, 2", byColumn), /expected the shape \(N, 6\), found \(6, 2\)/],
  ["an array with NaN", npyOf("2, 6", rays.flat().with(7, NaN)), /ray 1: a coordinate is not finite/],
  ["an array that claims too much", npyOf("9000000000, 6", rays.flat()), /more than the file can hold/],
  ["a second array", Buffer.concat([npyOf("6,", rays[0]), npyOf("6,", rays[1])]), /more data follows/],
])("%s is refused", (_, content, message) => expectRefusal(read(content), message));

test("what could be read in two ways is refused", async () => {
  await expectRefusal(read(`0,1,2,3,4,5\n${tableOf(rays)}`), /pandas/, "AMBIGUOUS_FILE");
  await expectRefusal(read("1,250;0;0;0;0;1\n"), /line 1: .*thousands/, "AMBIGUOUS_FILE");
  await expectRefusal(read("1.250;0,5;0;0;0;1\n"), /points/, "AMBIGUOUS_FILE");
});

test("pickled objects and archives are refused", async () => {
  await expectRefusal(read(npyOf("1,", [0], { descr: "|O" })), /plain numbers/, "UNSUPPORTED_FORMAT");
  await expectRefusal(read("PK\x03\x04....arr_0.npy"), /npz/, "UNSUPPORTED_FORMAT");
});
