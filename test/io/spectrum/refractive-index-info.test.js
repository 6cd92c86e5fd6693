import { readSpectrum } from "rayfacet";
import { expect, test } from "vitest";

const read = (text, options) => readSpectrum(Buffer.from(text), options);
const formula = (number, coefficients, range = "0.4 2.5") =>
  `REFERENCES: "A test"\nDATA:\n  - type: formula ${number}\n    wavelength_range: ${range}\n    coefficients: ${coefficients}\n`;
const table = (type, ...rows) =>
  `  - type: tabulated ${type}\n    data: |\n${rows.map((row) => `      ${row}\n`).join("")}`;

test.each([
  ["fused silica (Malitson)", 1, "0 0.6961663 0.0684043 0.4079426 0.1162414 0.8974794 9.896161", 1.45846],
  ["N-BK7 (Schott)", 2, "0 1.03961212 0.00600069867 0.231792344 0.0200179144 1.01046945 103.560653", 1.5168],
])("%s has its published index at the d line", async (_, number, coefficients, index) => {
  const spectrum = await read(formula(number, coefficients));
  expect(spectrum.at(587.56)).toBeCloseTo(index, 5);
  expect([spectrum.wavelengths[0], spectrum.wavelengths.at(-1)]).toEqual([400, 2500]);
});

// Each is worked out term by term at 2 µm.
test.each([
  [3, "2 0.01 2 0.4 -2", Math.sqrt(2 + 0.04 + 0.1)],
  [4, "2 0.3 1 0.2 2 0.1 0 3 2 0.01 3", Math.sqrt(2 + 0.6 / 3.96 - 0.1 / 5 + 0.08)],
  [4, "5.913 0.2441 0 0.0803 1", Math.sqrt(5.913 + 0.2441 / 3.9197)],
  [5, "1.5 0.004 -2 0.0016 -4", 1.5011],
  [6, "0.0001 0.05 200.25", 1.00035],
  [7, "3 0.1 0.01 0.001 0.0001 0.00001", 3 + 0.1 / 3.972 + 0.01 / 3.972 ** 2 + 0.004 + 0.0016 + 0.00064],
  [8, "0.2 0.099 0.04 0.025", Math.sqrt(1.8 / 0.6)],
  [9, "2 0.039 0.1 0.03 1 0.5", Math.sqrt(2.03)],
])("formula %i follows its definition to 1e-7", async (number, coefficients, index) => {
  expect(Math.abs((await read(formula(number, coefficients))).at(2000) - index)).toBeLessThan(1e-7);
});

test("a table gives n, k, or the absorption that k stands for", async () => {
  const page = `DATA:\n${table("nk", "0.4861 1.5 1e-6", "0.5 1.4 2E-6")}`;
  expect(await read(page)).toMatchObject({ wavelengths: [486.1, 500], values: [1.5, 1.4] });
  expect((await read(page, { column: "k" })).values).toEqual([1e-6, 2e-6]);
  expect((await read(page, { quantity: "extinction" })).at(500)).toBeCloseTo(0.502655, 6);
  expect((await read(page, { quantity: "extinction", lengthUnit: "m" })).at(500)).toBeCloseTo(50.2655, 4);
});

test("k is found beside a formula for n", async () => {
  const page = formula(5, "1.5") + table("k", "0.4 0.1", "0.5 0.2");
  expect((await read(page)).at(450)).toBe(1.5);
  expect((await read(page, { column: "k" })).values).toEqual([0.1, 0.2]);
});

test("a resonance is refused, unless the range leaves it out", async () => {
  const page = formula(1, "0 1 0.5");
  await expect(read(page)).rejects.toThrow(/no index at .* nm.*option range/);
  expect((await read(page, { range: { min: 1000, max: 2000 } })).at(1000)).toBeCloseTo(Math.sqrt(7 / 3), 12);
});

test.each([
  [formula(10, "1"), /formulas 1 to 9/],
  [formula(1, "0 one"), /coefficients of formula 1.*'0 one'/],
  [formula(1, "0", "2 1"), /ascending/],
  [`DATA:\n${table("nk", "0.4 1.5 0", "0.5 1.4")}`, /row 2 of tabulated nk.*3 numbers/],
  [`DATA:\n${table("k", "0.4 0", "0.5 1")}`, /no 'n'.*column.*'k'/],
  ["DATA:\n  - type: formula 1\n coefficients: [", /not valid YAML/],
])("a faulty page is refused by name (%#)", async (page, message) => {
  await expect(read(page)).rejects.toThrow(message);
});
