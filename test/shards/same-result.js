import { expect } from "vitest";

/** Copies a result without its means, and lists those apart. */
function apart(result) {
  const means = [];
  const exact = JSON.parse(JSON.stringify(result), (key, value) => {
    if (key === "mean") means.push(...Object.values(value));
    else if (key === "pathLength" && typeof value === "number") means.push(value);
    else return value;
  });
  return { exact, means };
}

/** Everything is equal to the bit, but for means and their errors, which are summed in another order. */
export function expectSameResult(found, expected) {
  const [a, b] = [apart(found), apart(expected)];
  expect(a.exact).toEqual(b.exact);
  expect(a.means.map((mean) => mean === null)).toEqual(b.means.map((mean) => mean === null));
  // An error is the root of a difference of squares, which loses up to six digits here.
  a.means.forEach((mean, i) => expect(Math.abs(mean - b.means[i])).toBeLessThanOrEqual(1e-10 * b.means[i]));
}
