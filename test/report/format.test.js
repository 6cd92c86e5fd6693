import { expect, it } from "vitest";
import { formatMeasured, formatNumber } from "../../lib/report/format.js";

it.each([
  [1234567, "1,234,567"],
  [12345.678, "12,346"],
  [0.0123456, "0.01235"],
  [1.5e-9, "1.5e-9"],
  [-0, "0"],
])("writes %d as %s", (value, text) => expect(formatNumber(value)).toBe(text));

it.each([
  [12.34567, 0.0123, ["12.346", "0.012"]],
  [1234.5, 120, ["1,235", "120"]],
  [100, 0, ["100", ""]],
])("writes %d ± %d to the error's second digit", (value, error, texts) => {
  expect(formatMeasured({ value, error })).toEqual(texts);
});
