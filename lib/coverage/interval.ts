import { FIRST_BINARY, FIRST_UNARY, OPCODES, type Program, READERS, type SurfacePoint } from "../facets/program.js";

/** Bounds on a value over a region; NaN where none are known. A condition is [0, 0], [1, 1] or, undecided, [0, 1]. */
export type Interval = readonly [low: number, high: number];

export const NEVER: Interval = [0, 0];
export const ALWAYS: Interval = [1, 1];
export const MAYBE: Interval = [0, 1];
const UNKNOWN: Interval = [NaN, NaN];

export const not = (a: Interval): Interval => [1 - a[1], 1 - a[0]];
export const lesser = (a: Interval, b: Interval): Interval => [Math.min(a[0], b[0]), Math.min(a[1], b[1])];
export const greater = (a: Interval, b: Interval): Interval => [Math.max(a[0], b[0]), Math.max(a[1], b[1])];

const span = (...values: number[]): Interval => [Math.min(...values), Math.max(...values)];
const verdict = (always: boolean, never: boolean): Interval => (always ? ALWAYS : never ? NEVER : MAYBE);
const add = (a: Interval, b: Interval): Interval => [a[0] + b[0], a[1] + b[1]];
const sub = (a: Interval, b: Interval): Interval => [a[0] - b[1], a[1] - b[0]];
const mul = (a: Interval, b: Interval): Interval => span(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]);
const abs = (a: Interval): Interval => [Math.max(a[0], -a[1], 0), Math.max(-a[0], a[1])];
const sqrt = (a: Interval): Interval => span(Math.sqrt(a[0]), Math.sqrt(a[1]));

function div(a: Interval, b: Interval): Interval {
  return b[0] > 0 || b[1] < 0 ? span(a[0] / b[0], a[0] / b[1], a[1] / b[0], a[1] / b[1]) : UNKNOWN;
}

function pow(base: Interval, [exponent]: Interval): Interval {
  if (exponent < 0) return div(ALWAYS, pow(base, [-exponent, -exponent]));
  const [low, high] = exponent % 2 === 0 ? abs(base) : base;
  return [low ** exponent, high ** exponent];
}

function mod(a: Interval, period: Interval): Interval {
  const [first, last] = div(a, period).map(Math.floor);
  if (Number.isNaN(first)) return UNKNOWN;
  return first === last ? sub(a, mul(period, [first, first])) : span(0, ...period);
}

/** Sine or cosine, given where it has a crest. */
function wave(curve: (angle: number) => number, crest: number, [low, high]: Interval): Interval {
  const passes = (angle: number): boolean =>
    Math.ceil((low - angle) / (2 * Math.PI)) <= Math.floor((high - angle) / (2 * Math.PI));
  return span(curve(low), curve(high), passes(crest) ? 1 : curve(low), passes(crest + Math.PI) ? -1 : curve(low));
}

const OPERATORS: Record<string, (a: Interval, b: Interval) => Interval> = {
  ...{ add, sub, mul, div, pow, mod, abs, sqrt, not, min: lesser, max: greater, and: lesser, or: greater },
  neg: (a) => [-a[1], -a[0]],
  sin: (a) => wave(Math.sin, Math.PI / 2, a),
  cos: (a) => wave(Math.cos, 0, a),
  hypot: (a, b) => sqrt(add(mul(abs(a), abs(a)), mul(abs(b), abs(b)))),
  gt: (a, b) => verdict(a[0] > b[1], a[1] <= b[0]),
  lt: (a, b) => verdict(a[1] < b[0], a[0] >= b[1]),
  ge: (a, b) => verdict(a[0] >= b[1], a[1] < b[0]),
  le: (a, b) => verdict(a[1] <= b[0], a[0] > b[1]),
};

/** Whether a condition holds on a region in which every coordinate has its extremes at the `corners`. */
export function boundProgram(program: Program, corners: readonly SurfacePoint[]): Interval {
  const stack: Interval[] = [];
  let top = -1;
  for (let i = 0; i < program.length; i += 2) {
    const opcode = program[i];
    if (opcode < FIRST_UNARY) {
      stack[++top] = opcode === 0 ? span(program[i + 1]) : span(...corners.map(READERS[opcode - 1]));
    } else {
      const right = opcode >= FIRST_BINARY ? stack[top--] : UNKNOWN;
      stack[top] = OPERATORS[OPCODES[opcode]](stack[top], right);
    }
  }
  return stack[0];
}
