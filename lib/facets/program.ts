import { RayfacetError } from "../errors.js";
import type { Vec3 } from "../vector.js";
import { type CoordinateName, operation, type Term } from "./expression.js";

/** A condition in postfix order, as pairs of opcode and operand. native/transport/selector.hpp runs the same form. */
export type Program = readonly number[];

/** The geometry that a condition is bound to. */
export interface Frame {
  readonly type: "Box" | "Sphere" | "Cylinder" | "Mesh";
  readonly extent: number;
}

/** A point on a surface, in the geometry's frame. `radius` is `r`, exact on curved faces. */
export interface SurfacePoint {
  readonly face: number;
  readonly point: Vec3;
  readonly normal: Vec3;
  readonly radius: number;
}

const truth = (value: boolean): number => (value ? 1 : 0);

function wholePower(base: number, exponent: number): number {
  let product = 1;
  for (let i = 0; i < Math.abs(exponent); i++) product *= base;
  return exponent < 0 ? 1 / product : product;
}

const UNARY = {
  neg: (a: number) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  sin: Math.sin,
  cos: Math.cos,
  not: (a: number) => truth(a === 0),
};

const BINARY: Record<string, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  pow: wholePower,
  mod: (a, b) => a - b * Math.floor(a / b),
  min: (a, b) => (b < a ? b : a),
  max: (a, b) => (a < b ? b : a),
  hypot: (a, b) => Math.sqrt(a * a + b * b),
  gt: (a, b) => truth(a > b),
  lt: (a, b) => truth(a < b),
  ge: (a, b) => truth(a >= b),
  le: (a, b) => truth(a <= b),
  and: (a, b) => truth(a !== 0 && b !== 0),
  or: (a, b) => truth(a !== 0 || b !== 0),
};

const VARIABLES = {
  x: (at: SurfacePoint) => at.point[0],
  y: (at: SurfacePoint) => at.point[1],
  z: (at: SurfacePoint) => at.point[2],
  nx: (at: SurfacePoint) => at.normal[0],
  ny: (at: SurfacePoint) => at.normal[1],
  nz: (at: SurfacePoint) => at.normal[2],
  r: (at: SurfacePoint) => at.radius,
  polar: ({ point }: SurfacePoint) => Math.atan2(BINARY.hypot(point[0], point[1]), point[2]),
  azimuth: ({ point }: SurfacePoint) => Math.atan2(point[1] + 0, point[0] + 0),
};
type Variable = keyof typeof VARIABLES;

// An opcode is an index into this list; the Opcode enum in native/transport/selector.hpp has the same order.
export const OPCODES = ["number", ...Object.keys(VARIABLES), ...Object.keys(UNARY), ...Object.keys(BINARY)];
export const READERS = Object.values(VARIABLES);
const OPERATORS: ((a: number, b: number) => number)[] = [...Object.values(UNARY), ...Object.values(BINARY)];
export const FIRST_UNARY = OPCODES.indexOf("neg");
export const FIRST_BINARY = OPCODES.indexOf("add");
const LARGEST_EXPONENT = 64;
const TURN = 2 * Math.PI;

const CURVED: Partial<Record<Frame["type"], Partial<Record<CoordinateName, Variable>>>> = {
  Sphere: { r: "r", theta: "polar", phi: "azimuth" },
  Cylinder: { r: "r", theta: "azimuth" },
};

const problem = (message: string): RayfacetError => new RayfacetError("INVALID_EXPRESSION", message);
const number = (value: number): Term => ({ op: "number", value });

function variableOf(term: Term, frame: Frame): Variable | undefined {
  if (term.op !== "coordinate") return undefined;
  if (term.name !== "r" && term.name !== "theta" && term.name !== "phi") return term.name;
  const variable = CURVED[frame.type]?.[term.name];
  if (variable && (term.frame ?? frame.type) === frame.type) return variable;
  const name = term.frame ? `${term.frame}.coordinate.${term.name}` : `"${term.name}"`;
  throw problem(`A ${frame.type} has no coordinate ${name}; for a distance from its axis write hypot(x, y)`);
}

function mentions(term: Term, wanted: (name: CoordinateName) => boolean): boolean {
  return term.op === "coordinate" ? wanted(term.name) : "args" in term && term.args.some((a) => mentions(a, wanted));
}

function constantValue(term: Term, frame: Frame): number | undefined {
  if (mentions(term, () => true)) return undefined;
  return runProgram(compileTerm(term, frame), { face: 0, point: [0, 0, 0], normal: [0, 0, 0], radius: 0 });
}

function wrapAzimuth(angle: number): number {
  return angle > -Math.PI && angle <= Math.PI ? angle : angle - TURN * Math.ceil((angle - Math.PI) / TURN);
}

function lowerBetween([value, from, to]: readonly Term[], frame: Frame): Term {
  const [low, high] = [constantValue(from, frame), constantValue(to, frame)];
  const join = (op: "and" | "or", a: Term, b: Term): Term =>
    operation(op, operation("ge", value, a), operation("le", value, b));
  if (variableOf(value, frame) !== "azimuth") {
    if ((low ?? -Infinity) > (high ?? Infinity))
      throw problem(`between needs its ends in order, got ${low} and ${high}`);
    return join("and", from, to);
  }
  if (low === undefined || high === undefined) throw problem("between and near on an azimuth need fixed angles");
  if (high - low >= TURN) return number(1);
  const [start, end] = [wrapAzimuth(low), wrapAzimuth(high)];
  return join(start <= end ? "and" : "or", number(start), number(end));
}

function lowerNear(args: readonly Term[], frame: Frame): Term {
  const [value, target] = args;
  const isLength = args.some((arg) => mentions(arg, (name) => ["x", "y", "z", "r"].includes(name)));
  const tolerance = args.at(2) ?? number(1e-6 * (isLength ? frame.extent : 1));
  if (variableOf(value, frame) === "azimuth") {
    return lowerBetween([value, operation("sub", target, tolerance), operation("add", target, tolerance)], frame);
  }
  return operation("le", operation("abs", operation("sub", value, target)), tolerance);
}

function lowerPower([base, power]: readonly Term[], frame: Frame): Term {
  const exponent = constantValue(power, frame) ?? NaN;
  if (exponent === 0.5) return operation("sqrt", base);
  if (Number.isInteger(exponent) && Math.abs(exponent) <= LARGEST_EXPONENT) {
    return operation("pow", base, number(exponent));
  }
  throw problem(`An exponent must be 0.5 or a whole number from -${LARGEST_EXPONENT} to ${LARGEST_EXPONENT}`);
}

const LOWERINGS: Partial<Record<Term["op"], (args: readonly Term[], frame: Frame) => Term>> = {
  between: lowerBetween,
  near: lowerNear,
  pow: lowerPower,
};

export function compileTerm(root: Term, frame: Frame): Program {
  const program: number[] = [];
  const emit = (given: Term): void => {
    const term = ("args" in given && LOWERINGS[given.op]?.(given.args, frame)) || given;
    if ("args" in term) term.args.forEach(emit);
    program.push(OPCODES.indexOf(variableOf(term, frame) ?? term.op), term.op === "number" ? term.value : 0);
  };
  emit(root);
  return program;
}

export function runProgram(program: Program, at: SurfacePoint): number {
  const stack: number[] = [];
  let top = -1;
  for (let i = 0; i < program.length; i += 2) {
    const opcode = program[i];
    if (opcode < FIRST_UNARY) {
      stack[++top] = opcode === 0 ? program[i + 1] : READERS[opcode - 1](at);
    } else {
      const right = opcode >= FIRST_BINARY ? stack[top--] : 0;
      stack[top] = OPERATORS[opcode - FIRST_UNARY](stack[top], right);
    }
  }
  return stack[0];
}
