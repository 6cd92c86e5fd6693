import { RayfacetError } from "../errors.js";
import { limits } from "../limits.js";
import { finite, invalid, nonNegative, withinLimit } from "../validate.js";

export type CoordinateName = "x" | "y" | "z" | "r" | "theta" | "phi" | "nx" | "ny" | "nz";
export type Operand = Expression | number;

/** What an expression is made of. `frame` names the geometry that gives `r` and `theta` their meaning. */
export type Term =
  | { readonly op: "number"; readonly value: number }
  | { readonly op: "coordinate"; readonly name: CoordinateName; readonly frame?: "Sphere" | "Cylinder" }
  | Operation;

export interface Operation {
  readonly op: Operator;
  readonly args: readonly Term[];
  readonly depth: number;
  readonly size: number;
}

export const INFIX = {
  ...{ add: "+", sub: "-", mul: "*", div: "/", pow: "^" },
  ...{ gt: ">", lt: "<", ge: ">=", le: "<=", and: "and", or: "or" },
} as const;

export type Operator =
  | keyof typeof INFIX
  | ("neg" | "abs" | "sqrt" | "sin" | "cos" | "min" | "max" | "mod" | "hypot" | "not" | "between" | "near");

export function operation(op: Operator, ...args: Term[]): Operation {
  const depth = 1 + Math.max(...args.map((arg) => ("args" in arg ? arg.depth : 0)));
  const size = args.reduce((sum, arg) => sum + ("args" in arg ? arg.size : 1), 1);
  return { op, args, depth, size };
}

function limited(op: Operator, ...args: Term[]): Term {
  const term = operation(op, ...args);
  withinLimit("levels in an expression", term.depth, limits.expressionDepth);
  withinLimit("operations in an expression", term.size, limits.expressionSize);
  return term;
}

/** Joins in a balanced tree, so that a pattern of thousands of spots stays within the limit on depth. */
export function joined(op: "and" | "or", terms: readonly Term[]): Term {
  if (terms.length === 1) return terms[0];
  const half = Math.ceil(terms.length / 2);
  return limited(op, joined(op, terms.slice(0, half)), joined(op, terms.slice(half)));
}

function print(term: Term, bracketed = false): string {
  if (term.op === "coordinate") return term.name;
  let written: string;
  if (term.op === "number") {
    written = String(term.value);
    if (term.value >= 0) return written;
  } else if (term.op === "neg" || term.op === "not") {
    written = `${term.op === "neg" ? "-" : "not "}${print(term.args[0], true)}`;
  } else if (term.op in INFIX) {
    written = term.args.map((arg) => print(arg, true)).join(` ${INFIX[term.op as keyof typeof INFIX]} `);
  } else {
    return `${term.op}(${term.args.map((arg) => print(arg)).join(", ")})`;
  }
  return bracketed ? `(${written})` : written;
}

abstract class Formula {
  /** @internal */
  readonly term: Term;

  /** @internal */
  constructor(term: Term) {
    this.term = term;
    Object.freeze(this);
  }

  /** The text form, which `where` accepts too. */
  toString(): string {
    return print(this.term);
  }

  /** JavaScript's operators would otherwise compare or add nonsense without complaint. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new RayfacetError(
      "INVALID_EXPRESSION",
      `JavaScript operators do not work on the expression "${this.toString()}". ` +
        `Write x.gt(1) for x > 1 and x.add(1) for x + 1, or give the text "x > 1".`,
    );
  }
}

function termOf(method: string, operand: unknown): Term {
  if (operand instanceof Expression) return operand.term;
  if (typeof operand === "number") return { op: "number", value: finite(`${method}()`, operand) };
  throw invalid(`${method}()`, "a number or an arithmetic expression", operand, "INVALID_EXPRESSION");
}

/** A number that depends on where a surface is hit. Start from `Box.coordinate` and its like. */
export class Expression extends Formula {
  #apply(op: Operator, operands: Operand[]): Term {
    return limited(op, this.term, ...operands.map((operand) => termOf(op, operand)));
  }
  #number(op: Operator, ...operands: Operand[]): Expression {
    return new Expression(this.#apply(op, operands));
  }
  #test(op: Operator, ...operands: Operand[]): Condition {
    return new Condition(this.#apply(op, operands));
  }

  add(other: Operand): Expression {
    return this.#number("add", other);
  }
  sub(other: Operand): Expression {
    return this.#number("sub", other);
  }
  mul(other: Operand): Expression {
    return this.#number("mul", other);
  }
  div(other: Operand): Expression {
    return this.#number("div", other);
  }
  /** The exponent is a whole number or 0.5. */
  pow(exponent: Operand): Expression {
    return this.#number("pow", exponent);
  }
  /** Has the sign of `period`, so that stripes continue across 0. */
  mod(period: Operand): Expression {
    return this.#number("mod", period);
  }
  min(other: Operand): Expression {
    return this.#number("min", other);
  }
  max(other: Operand): Expression {
    return this.#number("max", other);
  }
  hypot(other: Operand): Expression {
    return this.#number("hypot", other);
  }
  neg(): Expression {
    return this.#number("neg");
  }
  abs(): Expression {
    return this.#number("abs");
  }
  sqrt(): Expression {
    return this.#number("sqrt");
  }
  sin(): Expression {
    return this.#number("sin");
  }
  cos(): Expression {
    return this.#number("cos");
  }

  gt(other: Operand): Condition {
    return this.#test("gt", other);
  }
  lt(other: Operand): Condition {
    return this.#test("lt", other);
  }
  ge(other: Operand): Condition {
    return this.#test("ge", other);
  }
  le(other: Operand): Condition {
    return this.#test("le", other);
  }
  /** Includes both ends. On an azimuth it runs anticlockwise from `from` to `to`, across the seam if need be. */
  between(from: Operand, to: Operand): Condition {
    return this.#test("between", from, to);
  }
  /** The default tolerance is 1e-6 of the geometry's size; for angles and normals, 1e-6. */
  near(value: Operand, tolerance?: Operand): Condition {
    if (typeof tolerance === "number") nonNegative("the tolerance of near()", tolerance);
    return tolerance === undefined ? this.#test("near", value) : this.#test("near", value, tolerance);
  }
}

/** True on part of a surface. Join conditions with `and` and `or`: `&&` and `||` silently drop one of them. */
export class Condition extends Formula {
  #join(op: "and" | "or", others: readonly Condition[]): Condition {
    const terms = (others.length > 0 ? others : [undefined]).map((other) => {
      if (other instanceof Condition) return other.term;
      throw invalid(`${op}()`, "a condition such as x.gt(0)", other, "INVALID_EXPRESSION");
    });
    return new Condition(joined(op, [this.term, ...terms]));
  }

  and(...others: Condition[]): Condition {
    return this.#join("and", others);
  }
  or(...others: Condition[]): Condition {
    return this.#join("or", others);
  }
  not(): Condition {
    return new Condition(limited("not", this.term));
  }
}

type Coordinates<Extra extends CoordinateName> = Readonly<
  Record<"x" | "y" | "z" | "nx" | "ny" | "nz" | Extra, Expression>
>;

export function coordinates<Extra extends CoordinateName = never>(
  frame?: "Sphere" | "Cylinder",
  extra: readonly Extra[] = [],
): Coordinates<Extra> {
  const shared = (["x", "y", "z", "nx", "ny", "nz"] as const).map((name) => ({ op: "coordinate", name }) as const);
  const own = extra.map((name) => ({ op: "coordinate", name, frame }) as const);
  const entries = [...shared, ...own].map((term) => [term.name, new Expression(term)]);
  return Object.freeze(Object.fromEntries(entries) as Coordinates<Extra>);
}
