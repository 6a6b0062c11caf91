// Expressions, subscripts and calls (709 FORTRAN manual, pages 6-16).
import type { Fragment, Scanner } from "@bigiron/asm";
import { binary, constant, integer, place, typeOf, unary } from "@bigiron/codegen/internal";
import type { Expression, Place, Variable } from "@bigiron/plugin";
import { TEXT_WIDTH } from "../format/transfer.js";
import type { Builder, Callable } from "./builder.js";
import { BUILTINS } from "./builtins.js";
import { HOLLERITH } from "./cards.js";
import { type Factor, type Holder, reorderFactors, reorderTerms, type Term } from "./reordering.js";
import { checkName, endsLikeFunction, MODES, NAME, need, parenthesized, takeName, takeNumber } from "./syntax.js";

interface Argument {
  readonly place: Fragment;
  /** A string is Hollerith text. */
  readonly value: Expression | string;
}

const DEEPEST = 100;
const REAL = /^(\d+\.\d*|\.\d+)(E[+-]?\d+)?/;

/** A subscript as c*v and an addend, the part that goes into the address. */
function splitAddend(subscript: Expression): [Expression, number] {
  if (subscript.kind === "constant") return [integer(0), subscript.value];
  if (subscript.kind !== "binary" || subscript.right.kind !== "constant") return [subscript, 0];
  const { operator, left, right } = subscript;
  if (operator === "subtract") return [left, -right.value];
  const isTerm = left.kind === "place" || (left.kind === "binary" && left.operator === "multiply");
  return operator === "add" && isTerm ? [left, right.value] : [subscript, 0];
}

/** Reads from one statement. Function calls become actions that go before the one that uses their values. */
export class Expressions {
  private depth = 0;
  /** Of the value last read. */
  private holder: Holder = "storage";

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: Builder,
  ) {}

  expression(): Expression {
    const { scanner } = this;
    if (++this.depth > DEEPEST) scanner.rest.fail(`parentheses are nested more than ${DEEPEST} deep`);
    const sign = scanner.take(/^[+-]/)?.text;
    const first = this.product();
    const written: Term[] = [{ operator: sign === "-" ? "subtract" : "add", value: first, holder: this.holder }];
    for (let mark = scanner.take(/^[+-]/); mark; mark = scanner.take(/^[+-]/)) {
      const value = this.sameMode(first, this.product(), mark);
      written.push({ operator: mark.text === "+" ? "add" : "subtract", value, holder: this.holder });
    }
    if (scanner.sees(/^\.[A-Z]+\./)) scanner.rest.fail("relational and logical operators are not part of FORTRAN II");
    this.depth--;
    const [start, ...others] = reorderTerms(written);
    if (sign === "-" || others.length > 0) this.holder = "AC";
    const begun = start.operator === "add" ? start.value : unary("negate", start.value);
    return others.reduce((value, term) => binary(term.operator, value, term.value), begun);
  }

  /** A variable or an element. An array's bare name is its first element. */
  place(name: Fragment = takeName(this.scanner)): Place {
    const { scanner, builder } = this;
    const variable = builder.variable(checkName(name).text);
    if (!scanner.sees("(")) return place(variable);
    const extents = builder.scope.dimensions.get(name.text);
    if (!extents || variable.length === undefined)
      return name.fail(`${name.text} has subscripts, but is in no DIMENSION statement`);
    const subscripts = parenthesized(scanner, () => {
      const start = scanner.rest;
      const subscript = this.expression();
      return typeOf(subscript) === "integer" ? subscript : start.fail("a subscript must be fixed-point");
    });
    if (subscripts.length !== extents.length && subscripts.length !== 1) {
      name.fail(
        `${name.text} has ${extents.length} ${extents.length > 1 ? "dimensions" : "dimension"}, but ${subscripts.length} subscripts`,
      );
    }
    let [index, offset, stride] = [integer(0), 0, 1];
    for (const [at, subscript] of subscripts.entries()) {
      const [term, addend] = splitAddend(subscript);
      index = binary("add", index, binary("multiply", term, integer(stride)));
      offset += (addend - 1) * stride;
      stride *= extents[at];
    }
    if (index.kind !== "constant") return place(variable, offset, index);
    const ownsStorage = !variable.overlay && !builder.scope.parameters.includes(variable);
    if (ownsStorage && (offset < 0 || offset >= variable.length))
      name.fail(`this element lies outside the array ${name.text}`);
    return place(variable, offset);
  }

  integerVariable(what: string): Place {
    const name = checkName(this.scanner.take(NAME) ?? this.scanner.expected(what));
    const variable = this.builder.variable(name.text);
    if (variable.type !== "integer") name.fail(`${what} must be fixed-point, but ${name.text} is floating-point`);
    return place(variable);
  }

  /** An unsigned constant or a variable. */
  simpleInteger(what: string, least: number = 0, most?: number): Expression {
    return this.scanner.sees(NAME) ? this.integerVariable(what) : integer(takeNumber(this.scanner, what, least, most));
  }

  /** Reads the arguments, if there are any, and makes the call. */
  call(name: Fragment, { routine, parameters }: Callable): void {
    const given = this.scanner.sees("(") ? parenthesized(this.scanner, () => this.argument()) : [];
    if (given.length !== parameters.length) {
      name.fail(
        `${name.text} takes ${parameters.length} ${parameters.length === 1 ? "argument" : "arguments"}, not ${given.length}`,
      );
    }
    const values = given.map(({ place: where, value }, at) => {
      const parameter = parameters[at];
      if (typeof value === "string") return this.hollerith(value, parameter);
      if (typeOf(value) === parameter.type) return value;
      return where.fail(
        `this argument is ${MODES[typeOf(value)]}, but ${parameter.name} of ${name.text} is ${MODES[parameter.type]}`,
      );
    });
    const { calls, subprograms } = this.builder.whole;
    if (subprograms.get(name.text)?.routine === routine) calls.get(this.builder.scope.name)?.push(name);
    this.builder.emit({ kind: "call", routine, arguments: values });
  }

  private argument(): Argument {
    const where = this.scanner.rest;
    const text = this.scanner.take(/^\d+H[\ue000-\ue07f]+/)?.text.replace(/^\d+H/, "");
    const value = text && String.fromCharCode(...[...text].map((each) => each.charCodeAt(0) - HOLLERITH));
    return { place: where, value: value ?? this.expression() };
  }

  private hollerith(text: string, { type }: Variable): Place {
    const { texts } = this.builder.whole;
    const array = { name: "TEXT", type, length: Math.ceil(text.length / TEXT_WIDTH) };
    for (let at = 0; at < array.length; at++) {
      const word = text.slice(at * TEXT_WIDTH, (at + 1) * TEXT_WIDTH).padEnd(TEXT_WIDTH);
      this.builder.assign(constant(type, texts.indexOf(word) + 1 || texts.push(word)), place(array, at));
    }
    return place(array);
  }

  private sameMode(left: Expression, right: Expression, mark: Fragment): Expression {
    if (typeOf(left) === typeOf(right)) return right;
    return mark.fail(
      `mixed expression: "${mark.text}" joins a ${MODES[typeOf(left)]} and a ${MODES[typeOf(right)]} value`,
    );
  }

  private product(): Expression {
    const first = this.power();
    const written: Factor[] = [{ operator: "multiply", value: first, holder: this.holder }];
    for (let mark = this.scanner.take(/^[*/]/); mark; mark = this.scanner.take(/^[*/]/)) {
      const value = this.sameMode(first, this.power(), mark);
      written.push({ operator: mark.text === "*" ? "multiply" : "divide", value, holder: this.holder });
    }
    const [start, ...others] = reorderFactors(written);
    if (others.length > 0) this.holder = others.at(-1)?.operator === "divide" ? "MQ" : "AC";
    return others.reduce((value, factor) => binary(factor.operator, value, factor.value), start.value);
  }

  private power(): Expression {
    const base = this.primary();
    const mark = this.scanner.take("**");
    if (!mark) return base;
    const exponent = this.primary();
    if (typeOf(base) === "integer" && typeOf(exponent) === "real") {
      mark.fail("mixed expression: a fixed-point value cannot have a floating-point exponent");
    }
    if (this.scanner.sees("**")) this.scanner.rest.fail("A**B**C is ambiguous in FORTRAN II; add parentheses");
    this.holder = "AC";
    return binary("power", base, exponent);
  }

  private primary(): Expression {
    const { scanner, builder } = this;
    if (scanner.take("(")) {
      const inner = this.expression();
      need(scanner, ")");
      return inner;
    }
    this.holder = "storage";
    if (scanner.sees(/^\d+\.[A-Z]{2,3}\./)) return integer(takeNumber(scanner, "a fixed-point constant"));
    const real = scanner.take(REAL);
    if (real) {
      const value = Number(real.text);
      const vanished = value === 0 && /^[^E]*[1-9]/.test(real.text);
      return Number.isFinite(value) && !vanished ? constant("real", value) : real.fail("this constant is out of range");
    }
    if (scanner.sees(/^\d+H/)) scanner.rest.fail("Hollerith text may stand only in a FORMAT or as an argument of CALL");
    if (scanner.sees(/^\d+E[+-]?\d/)) scanner.rest.fail("a floating-point constant needs a decimal point, as in 1.E6");
    if (scanner.sees(/^\d/)) return integer(takeNumber(scanner, "a fixed-point constant"));
    if (scanner.sees(/^[+-]/)) scanner.rest.fail("two operators stand together; put the signed value in parentheses");
    const name = scanner.take(NAME) ?? scanner.expected("a constant, a variable or a function");
    const isCall = scanner.sees("(") && !builder.scope.dimensions.has(name.text);
    const value = isCall ? this.functionValue(name) : this.place(name);
    this.holder = isCall ? "AC" : "storage";
    return value;
  }

  private functionValue(name: Fragment): Expression {
    const { scanner, builder } = this;
    const callable = builder.statementFunctions.get(name.text) ?? builder.whole.subprograms.get(name.text);
    if (callable?.result) {
      this.call(name, callable);
      return builder.assign(place(callable.result));
    }
    const builtin = BUILTINS.get(name.text);
    if (!builtin) {
      if (callable) name.fail(`${name.text} is a SUBROUTINE, which only CALL can use`);
      const meant = [`${name.text}F`, name.text.replace("O", "0")].find((other) => BUILTINS.has(other));
      const kinds = endsLikeFunction(name.text)
        ? "a built-in, library or arithmetic statement function"
        : "in a DIMENSION statement, nor a FUNCTION of this source";
      return name.fail(`${name.text} is not ${kinds}${meant ? `; did you mean ${meant}?` : ""}`);
    }
    const values = parenthesized(scanner, () => {
      const start = scanner.rest;
      const value = this.expression();
      return typeOf(value) === builtin.takes
        ? value
        : start.fail(`${name.text} takes ${MODES[builtin.takes]} arguments`);
    });
    if (builtin.count === "many" ? values.length < 2 : values.length !== builtin.count) {
      name.fail(
        `${name.text} takes ${{ 1: "one argument", 2: "two arguments", many: "two or more arguments" }[builtin.count]}`,
      );
    }
    return builtin.build(values, builder);
  }
}
