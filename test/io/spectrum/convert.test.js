import { readSpectrum } from "rayfacet";
import { expect, test } from "vitest";

const read = (text, options) => readSpectrum(Buffer.from(text), options);
const near = (values) => values.map((value) => expect.closeTo(value, 6));

test.each([
  ["absorbance", "400,1\n500,2\n"],
  ["transmittance", "400,0.1\n500,0.01\n"],
  ["percent-transmittance", "400,10\n500,1\n"],
])("%s becomes the coefficient that transmits the same", async (quantity, text) => {
  const { values } = await read(text, { quantity, thickness: 0.3 });
  expect(values.map((alpha) => Math.exp(-alpha * 0.3))).toEqual(near([0.1, 0.01]));
});

test("percentages become fractions, and steps are passed on", async () => {
  expect(await read("400,50\n500,4\n", { quantity: "percent", steps: true })).toMatchObject({
    values: [0.5, 0.04],
    steps: true,
  });
});

test("energies and wavenumbers become ascending wavelengths", async () => {
  const fromEnergy = await read("Energy (eV),PL\n1,5\n2,7\n");
  expect(fromEnergy).toMatchObject({ wavelengths: near([619.920992, 1239.841984]), values: [7, 5] });
  expect((await read("20000,1\n25000,2\n", { wavelengthUnit: "cm-1" })).wavelengths).toEqual([400, 500]);
});

test("a density per eV keeps its area per nm", async () => {
  const rows = Array.from({ length: 1001 }, (_, i) => `${2 + i / 1000},3`);
  const spectrum = await read(rows.join("\n"), { wavelengthUnit: "eV", quantity: "density" });
  expect(spectrum.integral()).toBeCloseTo(3, 5);
});

test("no light through the sample needs a floor or a range", async () => {
  const text = "300,-0.02\n400,10\n500,100\n";
  const options = { quantity: "percent-transmittance", thickness: 1 };
  await expect(read(text, options)).rejects.toThrow(/line 1.*minTransmittance.*range/);
  expect((await read(text, { ...options, minTransmittance: 1e-3 })).values).toEqual(near([6.907755, 2.302585, 0]));
  expect((await read(text, { ...options, range: { min: 350, max: 600 } })).wavelengths).toEqual([400, 500]);
});

test.each([
  [{ quantity: "absorbance" }, /needs the sample's thickness/],
  [{ thickness: 1 }, /needs the quantity/],
  [{ quantity: "transmittance", thickness: 1 }, /percent-transmittance/],
  [{ colum: 2 }, /Did you mean "column"/],
  [{ column: 0 }, /whole number from 1/],
  [{ encoding: "klingon" }, /code page/],
])("%j is refused", async (options, message) => {
  await expect(read("400,50\n500,60\n", options)).rejects.toThrow(message);
});
