import { gzipSync } from "node:zlib";
import { readSpectrum } from "rayfacet";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../support/scratch.js";

const scratch = scratchFolder();
const read = (text, options) => readSpectrum(Buffer.from(text), options);
const refusal = (code, message) => ({ code, message: expect.stringMatching(message) });
const plain = { wavelengths: [400, 450.5, 500], values: [0.25, -0.01, 1250.5] };

describe("one spectrum, however it was saved", () => {
  test.each(
    Object.entries({
      commas: "400,0.25\n450.5,-0.01\n500,1250.5",
      "commas and spaces": "400 , 0.25\n450.5 , -0.01\n500 , 1250.5\n",
      tabs: "400\t0.25\r\n450.5\t-0.01\r\n500\t1250.5\r\n",
      "aligned columns": "  400     0.25\r  450.5  -0.01\r  500\t1250.5\r",
      "semicolons and decimal commas": "sep=;\nnm;Abs\n400;0,25\n450,5;-0,01\n500;1250,5\n",
      "spaces and decimal commas": "400,0 0,25\n450,5 -0,01\n500,0 1250,5\n",
      "quoted decimal commas": '"400","0,25"\n"450,5","-0,01"\n"500","1250,5"\n',
      "thousands set off by commas": '400,0.25\n450.5,-0.01\n500,"1,250.5"\n',
      "thousands set off by points": "400;0,25\n450,5;-0,01\n500;1.250,5\n",
      "thousands set off by spaces": "400\t0,25\n450,5\t−0,01\n500\t1\u202f250,5\n",
      exponents: "4.0E2 .25\n45.05e+1 -1D-2\n+500. 12.505E2\n",
      "full-width digits": "４００,０．２５\n450.5,-0.01\n500,1250.5\n",
      "a series from pandas": ",0\n400,0.25\n450.5,-0.01\n500,1250.5\n",
      "decimal commas before a comma and a space": "400,0, 0,25\n450,5, -0,01\n500,0, 1250,5\n",
      "a header padded with NULs": "Name: 06\0\0\0\0\r\nWave ;Sample\r\n400;0.25\r\n450.5;-0.01\r\n500;1250.5\r\n",
      "descending order": "500,1250.5\n450.5,-0.01\n400,0.25\n",
      "no order": "450.5,-0.01\n500,1250.5\n400,0.25\n",
      "header and footer blocks":
        "Scan of 3 May 2021, 10 30\nRange\t400\t500\n3\n>>Begin<<\n400\t0.25\n450.5\t-0.01\n500\t1250.5\n>>End<<\nSlit\t2\n",
      "a date above the numbers": "2021-05-03,7\n400,0.25\n450.5,-0.01\n500,1250.5\nMean,416.9\n",
      "comments and blank lines": "# nm abs\n400 0.25 # dark\n\n# lamp change\n450.5 -0.01\n\n500 1250.5\n\x1a",
      "a heading repeated on each page": "nm,A\n400,0.25\n450.5,-0.01\nnm,A\n500,1250.5\n",
      "empty columns and rows": ",,,\n,nm,A,\n,400,0.25,\n,450.5,-0.01,\n,,,\n,500,1250.5,\n",
      "a column of text": "dye,nm,A,note\nred,400,0.25,\nred,450.5,-0.01,noisy\nred,500,1250.5,\n",
      "an index column from pandas": ",x,y\n0,400,0.25\n1,450.5,-0.01\n2,500,1250.5\n",
      "an index column with gaps": ",x,y\n17,400,0.25\n19,450.5,-0.01\n20,500,1250.5\n",
      "an index column without headings": "1 400 0.25\n2 450.5 -0.01\n3 500 1250.5\n",
      "an index column from R": '"wl" "a"\n"1" 400 0.25\n"2" 450.5 -0.01\n"3" 500 1250.5\n',
      "values before wavelengths": "Counts,Wavelength\n0.25,400\n-0.01,450.5\n1250.5,500\n",
      "a row given twice": "400,0.25\n450.5,-0.01\n450.5,-0.01\n500,1250.5\n",
      "units under the headings": "Wavelength\tAlpha\nµm\tcm-1\n0.4\t0.25\n0.4505\t-0.01\n0.5\t1250.5\n",
      "a unit in the heading": "Wavelength (Å)  Flux (W/nm)\n4000 0.25\n4505 -0.01\n5000 1250.5\n",
      "a unit in the header": "XUNITS,MICROMETERS\nXYDATA\n0.4,0.25\n0.4505,-0.01\n0.5,1250.5\n",
    }),
  )("%s", async (_, text) => {
    expect(await read(text)).toMatchObject(plain);
  });

  const text = "Wellenlänge (µm);Probe\r\n0,4;0,25\r\n0,4505;-0,01\r\n0,5;1250,5\r\n";
  test.each(
    Object.entries({
      "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
      "UTF-16": Buffer.from(`\ufeff${text}`, "utf16le"),
      "big-endian UTF-16 without a mark": Buffer.from(text, "utf16le").swap16(),
      "Windows-1252": Buffer.from(text, "latin1"),
      gzip: gzipSync(text),
    }),
  )("a file in %s", async (name, bytes) => {
    expect(await readSpectrum(scratch(name, bytes))).toMatchObject(plain);
  });
});

describe("several samples", () => {
  const shared = "nm,Red (a.u.),Blue\n400,1,\n450,2,5\n500,3,6\n";
  const paired = "Red,,Blue,,\nWavelength (nm),Abs,Wavelength (nm),Abs,\n500,1,650,4,\n400,2,550,5,\n,,450,6,\n\nRed\n";

  test("are listed where none is chosen", async () => {
    await expect(read(shared)).rejects.toMatchObject(refusal("AMBIGUOUS_FILE", /2 'Red.*3 'Blue'.*option column/));
  });

  test.each([
    ["red", [400, 450, 500], [1, 2, 3]],
    ["Blue", [450, 500], [5, 6]],
    [3, [450, 500], [5, 6]],
  ])("are chosen by %s", async (column, wavelengths, values) => {
    expect(await read(shared, { column })).toMatchObject({ wavelengths, values });
  });

  test("keep their own wavelengths", async () => {
    expect(await read(paired, { column: "Red" })).toMatchObject({ wavelengths: [400, 500], values: [2, 1] });
    expect(await read(paired, { column: "Blue" })).toMatchObject({ wavelengths: [450, 550, 650], values: [6, 5, 4] });
    await expect(read(paired, { column: "Abs" })).rejects.toMatchObject(refusal("AMBIGUOUS_FILE", /as a number/));
  });

  test("may be headed by numbers", async () => {
    expect((await read(",0.1,0.2\n400,1,2\n500,3,4\n", { column: "0.2" })).values).toEqual([2, 4]);
  });

  test("may lie along rows", async () => {
    const text = "Plate 1\nnm,400,450,500\nA1,1,2,3\nA2,4,5,6\n";
    const spectrum = await read(text, { transposed: true, column: "A2" });
    expect(spectrum).toMatchObject({ wavelengths: [400, 450, 500], values: [4, 5, 6] });
  });

  test("may lie one below another", async () => {
    const text = "wl,n\n400,1.5\n500,1.4\n\nwl,k\n400,0.1\n500,0.2\n";
    await expect(read(text)).rejects.toMatchObject(refusal("AMBIGUOUS_FILE", /line 2.*line 6.*option table/));
    expect((await read(text, { column: "k" })).values).toEqual([0.1, 0.2]);
    expect((await read("400 1\n500 2\n\n410 3\n510 4\n", { table: 2 })).values).toEqual([3, 4]);
  });

  test("are found by a heading in a legacy code page", async () => {
    const bytes = Buffer.from("nm;\xe2\xee\xe4\xe0;b\n400;1;2\n500;3;4\n", "latin1");
    await expect(readSpectrum(bytes, { column: "вода" })).rejects.toThrow(/option encoding/);
    expect((await readSpectrum(bytes, { column: "вода", encoding: "windows-1251" })).values).toEqual([1, 3]);
  });

  test("get a hint for a misspelt name", async () => {
    await expect(read(shared, { column: "Bleu" })).rejects.toThrow(/Did you mean "Blue"/);
    await expect(read(shared, { column: 1 })).rejects.toThrow(/holds the wavelengths/);
  });
});

test.each([
  ["decimal", "400\t1,234\n500\t2,500\n", { decimal: "," }, [1.234, 2.5]],
  ["decimal", "400;987\n500;1.234\n", { decimal: "," }, [987, 1234]],
  ["wavelengthUnit", "0.4,1\n0.5,2\n", { wavelengthUnit: "um" }, [1, 2]],
  ["wavelengthUnit", "4000,1\n5000,2\n", { wavelengthUnit: "angstrom" }, [1, 2]],
  ["averageRepeats", "400,1\n400,2\n500,4\n", { averageRepeats: true }, [1.5, 4]],
  ["skipMissing", "400,1\n450,NaN\n500,4\n", { skipMissing: true }, [1, 4]],
])("doubt is settled by the option %s that its message names", async (option, text, options, values) => {
  await expect(read(text)).rejects.toThrow(`option ${option}`);
  expect(await read(text, options)).toMatchObject({ wavelengths: [400, 500], values });
});

test("pairs of columns without headings are not given the first pair's wavelengths", async () => {
  const text = "400,1,410,3\n500,2,510,4\n";
  await expect(read(text, { column: 4 })).rejects.toThrow(/option wavelengthColumn/);
  expect((await read(text, { column: 4, wavelengthColumn: 3 })).wavelengths).toEqual([410, 510]);
});

test.each([
  ["a damaged first row", "400,O.1\n450,2\n500,3\n", /line 1.*'O.1'/],
  ["a first wavelength that is no number", "nm,A\n#N/A,1\n450,2\n500,3\n", /line 2.*'#N\/A'/],
  ["a first wavelength with a word", "ca. 400,1\n450,2\n500,3\n", /line 1.*'ca. 400'/],
  ["a first wavelength left out", "nm,A\n,1.5\n450,2\n500,3\n", /line 2.*found nothing/],
  ["a damaged last row", "400,1\n450,2\n5O0,3\n", /line 3.*'5O0'/],
  ["a damaged row that cuts off the last", "400,1\n410,2\nx20,3\n430,4\n", /mend line 3/],
  ["mixed decimal marks", "400;0.5\n450;0,6\n500;0.7\n", /line 2.*decimal mark/],
  ["a decimal comma among commas", "nm,A\n400,1\n450,0,6\n500,2\n", /line 3.*3 numbers/],
  ["a gap between blanks", "400 1 2\n450   3\n500 4 5\n", /line 2.*2 numbers/],
  ["fewer rows than promised", "NPOINTS\t3\nXYDATA\n400\t1\n450\t2\n", /promises 3 rows but 2/],
  ["pixels in place of wavelengths", "Pixel,Counts\n100,5\n101,6\n", /column of wavelengths/],
  ["packed JCAMP-DX", "##XYDATA=(X++(Y..Y))\n400 1\n401 2\n", /JCAMP/],
  ["numbers with units", "400 nm,5%\n500 nm,6%\n", /line 1 is '400 nm,5%'/],
  ["one row", "400,1\n", /two or more rows/],
  ["nothing", "", /two or more rows/],
  ["a stretch that a crash zeroed", "400,1\n450,0.\0\0\0\x007\n500,3\n", /line 2/],
  ["a binary file", "\x01\x02\0\0\n400,1\n500,2\n", /binary data/],
  ["a workbook", "PK\x03\x04", /save the sheet as CSV/],
])("%s is refused by name", async (_, text, message) => {
  await expect(read(text)).rejects.toMatchObject({ name: "RayfacetError", message: expect.stringMatching(message) });
});
