import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Box, Cylinder, Facet, Mirror, RayfacetError, Sphere } from "rayfacet";
import { boundProgram } from "../../lib/coverage/interval.js";
import { parseCondition } from "../../lib/facets/parse-expression.js";
import { compileTerm, runProgram } from "../../lib/facets/program.js";
import { refusal } from "../support/refusal.js";

const { x, y, z } = Box.coordinate;
const box = new Box({ size: [10, 10, 10] });
const rod = new Cylinder({ radius: 1, length: 2 });
const ball = new Sphere({ radius: 1 });

const at = (point) => ({ face: 0, point, normal: [0, 0, 1], radius: 1 });
const compile = (where, geometry = box) =>
  compileTerm((typeof where === "string" ? parseCondition(where) : where).term, geometry);
const holds = (where, point, geometry) => runProgram(compile(where, geometry), at(point)) === 1;
const azimuth = (degrees) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180), 0];

describe("expression text at (1, 2, -3)", () => {
  it.each([
    ["x + y * z < -4.9 and x + y * z > -5.1", true],
    ["x - y - z > 1.9 and x - y - z < 2.1", true],
    ["near(12 / y / z, -2)", true],
    ["near(-y^2, -4) and near(y^-1, 0.5) and near(2^3^2, 512) and near(y ** 2, 4)", true],
    ["x > 0 or y < 0 and z > 0", true],
    ["not x > 0 or y > 0", true],
    ["!(x > 0) || z > 0 && y > 0", false],
    ["0 < x < 2", true],
    ["0 < y < 2", false],
    ["y between 1 and 2 and x between 1 and 2", true],
    ["near(mod(z, 2), 1) and near(hypot(x, y, 2), 3) and near(min(x, z), -3) and near(max(x, z), 1)", true],
    ["near(sin(30deg), 0.5) and near(cos(pi), −1) and near(180°, pi) and near(4^0.5, sqrt(abs(-4)))", true],
    ["sqrt(z) > 0 or sqrt(z) <= 0", false],
    ["nz >= 1 and nx <= 0", true],
  ])("%s is %s", (text, expected) => expect(holds(text, [1, 2, -3])).toBe(expected));

  it.each([
    ["", /column 1.*the end/],
    ["x == 1", /near\(a, b\)/],
    ["x + 1", /is a number; expected a condition/],
    ["(x > 1) + 2 > 0", /is a condition; expected a number/],
    ["thetta > 1", /Did you mean "theta"/],
    ["constructor(x) > 1", /unknown name/],
    ["x > 1 y", /column 7/],
    ["x > 1,5", /column 6/],
    ["min(x) > 1", /min needs 2/],
    ["x > 1e999", /finite/],
    ["r > 1", /A Box has no coordinate "r"/],
    ["x^1.5 > 1", /exponent/],
    ["between(x, 2, 1)", /in order/],
  ])("refuses %j", (text, message) => expect(() => compile(text)).toThrow(refusal("INVALID_EXPRESSION", message)));
});

describe("expressions", () => {
  it("throw on JavaScript's operators, and show the form that works", () => {
    for (const misuse of [() => x > 1, () => x + 1, () => -x, () => x.gt(0) & y.gt(0)]) {
      expect(misuse).toThrow(refusal("INVALID_EXPRESSION", /x\.gt\(1\)/));
    }
    expect(() => x.gt(0).and(true)).toThrow(refusal("INVALID_EXPRESSION"));
    expect(() => x.gt("1")).toThrow(refusal("INVALID_EXPRESSION"));
  });

  it("include both ends of between, and take near as 1e-6 of the geometry's size", () => {
    expect([1, 2, 2.0001].map((value) => holds(x.between(1, 2), [value, 0, 0]))).toEqual([true, true, false]);
    expect([0.9e-5, 1.1e-5].map((value) => holds(z.near(0), [0, 0, value]))).toEqual([true, false]);
  });

  it("wrap between and near round the seam of an azimuth", () => {
    const among = (where, geometry) => [-170, -90, 0, 90, 170, 180].filter((a) => holds(where, azimuth(a), geometry));
    expect(among("between(theta, 160deg, -160deg)", rod)).toEqual([-170, 170, 180]);
    expect(among("between(theta, 100deg, 280deg)", rod)).toEqual([-170, -90, 170, 180]);
    expect(among("between(phi, 0, 2 * pi)", ball)).toHaveLength(6);
    expect(among("near(phi, -175deg, 6deg)", ball)).toEqual([-170, 180]);
    expect(holds("theta > 3", [-1, -0, 0], rod)).toBe(true);
  });

  it("refuse one geometry's theta on another", () => {
    expect(() => compile(Sphere.coordinate.theta.gt(1), rod)).toThrow(/Cylinder has no coordinate Sphere/);
  });

  it("join thousands of spots", () => {
    const spots = Array.from({ length: 3000 }, (_, i) => x.near(i, 0.1));
    for (const pattern of [spots[0].or(...spots.slice(1)), spots.join(" or ")]) {
      expect([2999, 17, 17.5].map((value) => holds(pattern, [value, 0, 0]))).toEqual([true, true, false]);
    }
  });

  it.each([
    ["brackets", "(".repeat(1e5)],
    ["calls", "abs(".repeat(1e5)],
    ["signs", "-".repeat(1e5)],
    ["negations", "not ".repeat(1e5)],
    ["powers", "2^".repeat(1e5)],
    ["sums", "x+".repeat(1e5)],
    ["comparisons", "x<".repeat(1e5)],
    ["alternatives", `${"x>0 or ".repeat(5e4)}x>0`],
    ["characters", " ".repeat(1e7)],
  ])("refuse endless %s", (_, text) => expect(() => compile(text)).toThrow(refusal("LIMIT_EXCEEDED")));

  it("refuse one that doubles at every step", () => {
    const doubled = () => Array.from({ length: 60 }).reduce((sum) => sum.add(sum), x);
    expect(doubled).toThrow(refusal("LIMIT_EXCEEDED"));
  });
});

describe("any expression", () => {
  const runs = { seed: 7, numRuns: 1500 };
  const value = fc.integer({ min: -40, max: 40 }).map((n) => n / 8);
  const point = fc.tuple(value, value, value);
  const pick = (table) => fc.constantFrom(...Object.entries(table));
  const unary = pick({ neg: (a) => -a, abs: Math.abs, sqrt: Math.sqrt, sin: Math.sin, cos: Math.cos });
  const binary = pick({
    ...{ add: (a, b) => a + b, sub: (a, b) => a - b, mul: (a, b) => a * b, div: (a, b) => a / b },
    ...{ mod: (a, b) => a - b * Math.floor(a / b), hypot: (a, b) => Math.sqrt(a * a + b * b) },
  });
  const comparison = pick({ gt: (a, b) => a > b, lt: (a, b) => a < b, ge: (a, b) => a >= b, le: (a, b) => a <= b });
  const logic = pick({ and: (a, b) => a && b, or: (a, b) => a || b });

  // Each case is a formula beside a plain function that means the same.
  const apply = ([[method, plain], first, ...rest]) => ({
    formula: first.formula[method](...rest.map(({ formula }) => formula)),
    plain: (p) => plain(first.plain(p), ...rest.map((other) => other.plain(p))),
  });
  const { condition } = fc.letrec((tie) => ({
    number: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...[x, y, z].map((formula, axis) => ({ formula, plain: (p) => p[axis] }))),
      fc.tuple(unary, tie("number")).map(apply),
      fc.tuple(binary, tie("number"), tie("operand")).map(apply),
    ),
    operand: fc.oneof(
      value.map((formula) => ({ formula, plain: () => formula })),
      tie("number"),
    ),
    condition: fc.oneof(
      { maxDepth: 2 },
      fc.tuple(comparison, tie("number"), tie("operand")).map(apply),
      fc.tuple(pick({ not: (a) => !a }), tie("condition")).map(apply),
      fc.tuple(logic, tie("condition"), tie("condition")).map(apply),
    ),
  }));

  it("means what plain JavaScript does, and so does its text", () => {
    const property = fc.property(condition, point, ({ formula, plain }, p) => {
      expect([holds(formula, p), holds(String(formula), p)]).toEqual([plain(p), plain(p)]);
    });
    fc.assert(property, runs);
  });

  it("stays within its interval bounds", () => {
    const property = fc.property(condition, point, point, ({ formula }, a, b) => {
      const [low, high] = boundProgram(compile(formula), [at(a), at(b)]);
      const between = a.map((start, axis) => start + 0.3719 * (b[axis] - start));
      const truth = Number(holds(formula, between));
      expect(low <= truth && truth <= high).toBe(true);
    });
    fc.assert(property, runs);
  });

  const words =
    "x y r theta phi nz pi deg 0 1.5 .5e3 1e999 ( ) , + - * / ^ < >= = and or not between near min abs hypot";
  const damage = fc
    .tuple(condition, fc.nat(), fc.nat(3), fc.string({ maxLength: 2 }))
    .map(([{ formula }, i, cut, put]) => {
      const text = String(formula);
      return text.slice(0, i % text.length) + put + text.slice((i % text.length) + cut);
    });

  it.each([
    ["any text", fc.string({ unit: "binary" })],
    ["a jumble of its words", fc.array(fc.constantFrom(...words.split(" "))).map((list) => list.join(" "))],
    ["damaged text", damage],
  ])("gives a facet or a RayfacetError from %s", (_, texts) => {
    const property = fc.property(texts, fc.constantFrom(box, rod, ball), (where, geometry) => {
      try {
        const { layout } = geometry.with({ facets: [new Facet({ label: "a", where, kind: new Mirror() })] });
        return [0, 1].includes(runProgram(layout.programs[0], at([1, 2, 3])));
      } catch (error) {
        return error instanceof RayfacetError && error.message.startsWith('Facet "a"');
      }
    });
    fc.assert(property, runs);
  });
});
