// The nine formulas of the refractiveindex.info database (M. N. Polyanskiy), in its numbering.
// `c` holds its coefficients C1, C2, ... from index 0, and `l` is the wavelength in micrometres.

type Formula = (c: readonly number[], l: number) => number;

/** No formula has more. Those that a file leaves out are 0. */
export const COEFFICIENTS = 17;

/** A term of no strength is left out, since padding with zeros can put a pole in it. */
function term(strength: number, factor: number): number {
  return strength === 0 ? 0 : strength * factor;
}

function pairs(c: readonly number[], from: number, factor: (constant: number) => number): number {
  let sum = 0;
  for (let i = from; i + 1 < c.length; i += 2) sum += term(c[i], factor(c[i + 1]));
  return sum;
}

const sellmeier: Formula = (c, l) => Math.sqrt(1 + c[0] + pairs(c, 1, (root) => l ** 2 / (l ** 2 - root ** 2)));
const sellmeier2: Formula = (c, l) => Math.sqrt(1 + c[0] + pairs(c, 1, (square) => l ** 2 / (l ** 2 - square)));
const cauchy: Formula = (c, l) => c[0] + pairs(c, 1, (power) => l ** power);
const polynomial: Formula = (c, l) => Math.sqrt(cauchy(c, l));
const gases: Formula = (c, l) => 1 + c[0] + pairs(c, 1, (resonance) => 1 / (resonance - l ** -2));

const general: Formula = (c, l) => {
  const resonance = (i: number): number => term(c[i], l ** c[i + 1] / (l ** 2 - c[i + 2] ** c[i + 3]));
  return Math.sqrt(c[0] + resonance(1) + resonance(5) + pairs(c, 9, (power) => l ** power));
};

const herzberger: Formula = (c, l) => {
  const pole = 1 / (l ** 2 - 0.028);
  return c[0] + term(c[1], pole) + term(c[2], pole ** 2) + c[3] * l ** 2 + c[4] * l ** 4 + c[5] * l ** 6;
};

const retro: Formula = (c, l) => {
  const lorentzLorenz = c[0] + term(c[1], l ** 2 / (l ** 2 - c[2])) + c[3] * l ** 2;
  return Math.sqrt((1 + 2 * lorentzLorenz) / (1 - lorentzLorenz));
};

const exotic: Formula = (c, l) =>
  Math.sqrt(c[0] + term(c[1], 1 / (l ** 2 - c[2])) + term(c[3], (l - c[4]) / ((l - c[4]) ** 2 + c[5])));

export const FORMULAS: ReadonlyMap<string, Formula> = new Map(
  [sellmeier, sellmeier2, polynomial, general, cauchy, gases, herzberger, retro, exotic].map((formula, index) => [
    `formula ${index + 1}`,
    formula,
  ]),
);
