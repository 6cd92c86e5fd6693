import fc from "fast-check";
import { RayfacetError, readSpectrum, Spectrum } from "rayfacet";
import { expect, test } from "vitest";

const settings = { seed: 5, numRuns: 1000 };

const samples = [
  "TITLE\t\r\nXUNITS\tNANOMETERS\r\nNPOINTS\t3\r\nXYDATA\r\n500\t-0.05\r\n450.5\t0.1\r\n400\t2E-1\r\n\r\n[End]\r\n",
  '"A",,"B",\nWavelength (nm),Abs,Wavelength (nm),Abs\n500,1,650,4\n400,2,550,5\n,,450,6\n',
  "Energy (eV);PL\n1,5;1.250,5\n2,0;3,5\n\n# again\n1,5;2\n2,0;4\n",
  ",x,y\n0,200,1\n1,400,1\n2,600,0\n",
  "DATA:\n  - type: formula 2\n    wavelength_range: 0.5 0.6\n    coefficients: 0 1.04 0.006\n" +
    "  - type: tabulated k\n    data: |\n      0.4 1e-8\n      0.5 2e-8\n",
];
const insertions = fc.oneof(
  fc.constantFrom(...'\n\r\t ,;|"#-+.eE09:&*[{\0\xff', "1e999", "NaN", "\n\n", "__proto__"),
  fc.string({ unit: "binary", maxLength: 4 }),
);
const damaged = fc
  .tuple(
    fc.constantFrom(...samples),
    fc.array(fc.tuple(fc.nat(200), fc.nat(4), insertions), { maxLength: 5 }),
    fc.option(fc.nat(400), { nil: undefined }),
    fc.constantFrom("utf8", "latin1", "utf16le"),
  )
  .map(([sample, edits, end, encoding]) => {
    const edit = (text, [at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut);
    return Buffer.from(edits.reduce(edit, sample), encoding).subarray(0, end);
  });
const options = fc.constantFrom(
  {},
  { column: "B" },
  { column: "k", quantity: "extinction" },
  { table: 2, quantity: "density" },
  { transposed: true, column: 2 },
  { wavelengthColumn: 2, column: 3, decimal: "," },
  { skipMissing: true, averageRepeats: true, quantity: "percent-transmittance", thickness: 1 },
);

async function expectSpectrumOrRefusal(bytes, given) {
  const outcome = await readSpectrum(bytes, given).catch((error) => error);
  expect(outcome).toBeInstanceOf(outcome instanceof Error ? RayfacetError : Spectrum);
}

test("a damaged or cut file gives a spectrum or a RayfacetError", async () => {
  await fc.assert(fc.asyncProperty(damaged, options, expectSpectrumOrRefusal), settings);
});

test("any points, written in any dialect, are read back exactly", async () => {
  const points = fc.uniqueArray(
    fc.tuple(
      fc.integer({ min: 2000, max: 20_000 }).map((tenths) => tenths / 10),
      fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0),
    ),
    { minLength: 2, maxLength: 12, selector: ([nm]) => nm },
  );
  const dialect = fc.record({
    marks: fc.constantFrom(
      [",", "."],
      [", ", "."],
      ...["\t", ";", "  "].flatMap((gap) => [
        [gap, "."],
        [gap, ","],
      ]),
    ),
    header: fc.constantFrom("", "Lamp 2, slit 0.5\n\n", "# nm value\n"),
    footer: fc.constantFrom("", "\n", "\nEnd of scan 7"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  });
  const readsBack = async (given, { marks: [delimiter, decimal], header, footer, lineEnd }) => {
    const rows = given.map(([nm, value]) => [nm.toFixed(1), String(value)].map((cell) => cell.replace(".", decimal)));
    const text = header + rows.map((row) => row.join(delimiter)).join("\n") + footer;
    const { wavelengths, values } = await readSpectrum(Buffer.from(text.replaceAll("\n", lineEnd)));
    expect(wavelengths.map((nm, i) => [nm, values[i]])).toEqual(given.toSorted((a, b) => a[0] - b[0]));
  };
  await fc.assert(fc.asyncProperty(points, dialect, readsBack), settings);
});

test.each([" ", "\t", ",", '"', "1", "1 ", "(", "-", "#", "\n", "a\n1 2\n1 2\n", "400,1,400,2,"])(
  "long runs of %j do not stall it",
  async (piece) => {
    const run = piece.repeat(200_000 / piece.length);
    await expectSpectrumOrRefusal(Buffer.from(`${run}x\n400 1\n500 2\n`));
    await expectSpectrumOrRefusal(Buffer.from(`400,1\n500,${run}x\n600,2\n`), { column: "x" });
  },
);
