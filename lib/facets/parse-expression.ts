import { RayfacetError } from "../errors.js";
import { limits } from "../limits.js";
import { describe, suggestion, withinLimit } from "../validate.js";
import { Condition, type CoordinateName, Expression, joined } from "./expression.js";

const COORDINATES: readonly string[] = ["x", "y", "z", "r", "theta", "phi", "nx", "ny", "nz"];
const TOKEN = /((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|([A-Za-z_]\w*)|\*\*|[<>=!]=|&&|\|\||\S/gu;
const SYNONYMS = new Map(Object.entries({ "**": "^", "&&": "and", "||": "or", "!": "not", "−": "-", "°": "deg" }));
const COMPARISONS = new Map(Object.entries({ ">": "gt", "<": "lt", ">=": "ge", "<=": "le" } as const));

type Value = Expression | Condition;
type Call = (first: Expression, ...rest: Expression[]) => Value;

const FUNCTIONS = new Map<string, [fewest: number, most: number, call: Call]>([
  ["abs", [1, 1, (a) => a.abs()]],
  ["sqrt", [1, 1, (a) => a.sqrt()]],
  ["sin", [1, 1, (a) => a.sin()]],
  ["cos", [1, 1, (a) => a.cos()]],
  ["min", [2, 2, (a, b) => a.min(b)]],
  ["max", [2, 2, (a, b) => a.max(b)]],
  ["mod", [2, 2, (a, b) => a.mod(b)]],
  ["pow", [2, 2, (a, b) => a.pow(b)]],
  ["hypot", [2, 3, (a, ...rest) => rest.reduce((sum, b) => sum.hypot(b), a)]],
  ["between", [3, 3, (a, from, to) => a.between(from, to)]],
  ["near", [2, 3, (a, value, ...tolerance) => a.near(value, tolerance.at(0))]],
]);

interface Token {
  text: string;
  kind: "number" | "name" | "symbol" | "end";
  column: number;
}

const constant = (value: number): Expression => new Expression({ op: "number", value });

/** Recursive descent, from the loosest operator (`or`) to the tightest. */
class Parser {
  readonly #source: string;
  readonly #tokens: Token[] = [];
  #next = 0;
  #depth = 0;

  constructor(source: string) {
    this.#source = source;
    withinLimit("characters in an expression", source.length, 30 * limits.expressionSize);
    for (const match of source.matchAll(TOKEN)) {
      const kind = match[1] ? "number" : match[2] ? "name" : "symbol";
      this.#tokens.push({ text: SYNONYMS.get(match[0]) ?? match[0], kind, column: match.index + 1 });
    }
    this.#tokens.push({ text: "", kind: "end", column: source.length + 1 });
  }

  parse(): Condition {
    const value = this.#or();
    if (this.#token.kind !== "end") throw this.#unexpected("an operator or the end");
    return this.#condition(value);
  }

  get #token(): Token {
    return this.#tokens[this.#next];
  }

  #error(problem: string): RayfacetError {
    const place = `column ${this.#token.column} of the expression ${describe(this.#source)}`;
    return new RayfacetError("INVALID_EXPRESSION", `At ${place}: ${problem}`);
  }

  #unexpected(expected: string): RayfacetError {
    const { text, kind } = this.#token;
    const hint = ["=", "==", "!="].includes(text) ? "; compare with near(a, b), since positions are rounded" : "";
    return this.#error(`expected ${expected}, got ${kind === "end" ? "the end" : describe(text)}${hint}`);
  }

  #take(text: string): boolean {
    if (this.#token.text !== text) return false;
    this.#next++;
    return true;
  }

  #expect(text: string): void {
    if (!this.#take(text)) throw this.#unexpected(`"${text}"`);
  }

  #condition(value: Value): Condition {
    if (value instanceof Condition) return value;
    throw this.#error(`${describe(value.toString())} is a number; expected a condition such as "x > 0"`);
  }

  #number(value: Value): Expression {
    if (value instanceof Expression) return value;
    throw this.#error(`${describe(value.toString())} is a condition; expected a number`);
  }

  #nested(rule: () => Value): Value {
    withinLimit("levels in an expression", ++this.#depth, 2 * limits.expressionDepth);
    const value = rule();
    this.#depth--;
    return value;
  }

  #series(op: "and" | "or", rule: () => Value): Value {
    const first = rule();
    if (this.#token.text !== op) return first;
    const terms = [this.#condition(first).term];
    while (this.#take(op)) terms.push(this.#condition(rule()).term);
    return new Condition(joined(op, terms));
  }

  #or(): Value {
    return this.#series("or", () => this.#series("and", () => this.#not()));
  }

  #not(): Value {
    return this.#take("not") ? this.#condition(this.#nested(() => this.#not())).not() : this.#comparison();
  }

  /** `0 < x < 1` means what it does in mathematics. */
  #comparison(): Value {
    let left = this.#sum();
    if (this.#take("between")) {
      const from = this.#number(this.#sum());
      this.#expect("and");
      return this.#number(left).between(from, this.#number(this.#sum()));
    }
    if (this.#take("near")) return this.#number(left).near(this.#number(this.#sum()));
    let chain: Condition | undefined;
    for (let method; (method = COMPARISONS.get(this.#token.text));) {
      this.#next++;
      const right = this.#number(this.#sum());
      const link = this.#number(left)[method](right);
      chain = chain ? chain.and(link) : link;
      left = right;
    }
    return chain ?? left;
  }

  #sum(): Value {
    let value = this.#product();
    for (let method; (method = this.#take("+") ? ("add" as const) : this.#take("-") && ("sub" as const));) {
      value = this.#number(value)[method](this.#number(this.#product()));
    }
    return value;
  }

  #product(): Value {
    let value = this.#signed();
    for (let method; (method = this.#take("*") ? ("mul" as const) : this.#take("/") && ("div" as const));) {
      value = this.#number(value)[method](this.#number(this.#signed()));
    }
    return value;
  }

  #signed(): Value {
    const operand = (): Expression => this.#number(this.#nested(() => this.#signed()));
    if (this.#take("-")) return operand().neg();
    if (this.#take("+")) return operand();
    const base = this.#atom();
    return this.#take("^") ? this.#number(base).pow(operand()) : base;
  }

  #atom(): Value {
    const { text, kind } = this.#token;
    if (this.#take("(")) {
      const value = this.#nested(() => this.#or());
      this.#expect(")");
      return value;
    }
    if (kind === "number") {
      const value = Number(text);
      if (!Number.isFinite(value)) throw this.#unexpected("a finite number");
      this.#next++;
      return constant(this.#take("deg") ? (value / 180) * Math.PI : value);
    }
    if (kind !== "name") throw this.#unexpected("a number, a name or a bracket");
    if (this.#take("pi")) return constant(Math.PI);
    if (COORDINATES.includes(text)) {
      this.#next++;
      return new Expression({ op: "coordinate", name: text as CoordinateName });
    }
    return this.#call(text);
  }

  #call(name: string): Value {
    const signature = FUNCTIONS.get(name);
    if (!signature) {
      const known = [...COORDINATES, "pi", ...FUNCTIONS.keys()];
      throw this.#error(`unknown name ${describe(name)}.${suggestion(name, known)} Known names: ${known.join(", ")}`);
    }
    this.#next++;
    this.#expect("(");
    const [fewest, most, call] = signature;
    const args: Expression[] = [];
    do args.push(this.#number(this.#nested(() => this.#or())));
    while (args.length < most && this.#take(","));
    if (args.length < fewest) throw this.#error(`${name} needs ${fewest} arguments`);
    this.#expect(")");
    return call(args[0], ...args.slice(1));
  }
}

/** Reads text such as `x > 0 and between(theta, 0, 90deg)`. Nothing in it is run as code. */
export function parseCondition(source: string): Condition {
  return new Parser(source).parse();
}
