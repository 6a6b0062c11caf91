// The right-hand side of a defining equation.
import { binary, constant, integer, place, typeOf, unary } from "@bigiron/codegen/internal";
import type { BinaryOperator, Expression, MathFunction, Place, ValueType } from "@bigiron/plugin";
import type { Sequence } from "../sequence.js";
import { type Indexable, numberValue, type Quantities } from "./quantities.js";
import type { Cursor, Token } from "./tokens.js";

const DEEPEST = 32;
const MOST_FACTORS = 300;

/**
 * An equation is fixed or floating as the quantity that it defines is, and with an arrow that comes last. So a term
 * is made both ways. It has no fixed form if anything in it is floating.
 */
export interface Term {
  readonly real: Expression;
  readonly integer?: Expression;
}

function termOf(value: Expression): Term {
  return typeOf(value) === "real" ? { real: value } : { real: unary("float", value), integer: value };
}

export function combine(operator: BinaryOperator, left: Term, right: Term): Term {
  const second = operator === "power" ? (right.integer ?? right.real) : right.real;
  return {
    real: binary(operator, left.real, second),
    integer: left.integer && right.integer && binary(operator, left.integer, right.integer),
  };
}

export function asType(term: Term, type: ValueType): Expression {
  return type === "real" ? term.real : (term.integer ?? unary("fix", term.real));
}

export function natural(term: Term): Expression {
  return term.integer ?? term.real;
}

function applied(operator: "negate" | "abs", term: Term): Term {
  return { real: unary(operator, term.real), integer: term.integer && unary(operator, term.integer) };
}

/** What ends an expression besides its line: the next equation, the step of a loop, or nothing. */
export type Ending = "equation" | "step" | "plain";

export class Algebra {
  private depth = 0;
  private factors = 0;
  private ending: Ending = "plain";

  constructor(
    private readonly cursor: Cursor,
    private readonly quantities: Quantities,
    private readonly out: Sequence,
  ) {}

  expression(ending: Ending = "plain"): Term {
    this.begin(ending);
    return this.sum();
  }

  /** A literal with any subscripts, which is about to be given a value. */
  target(): Place {
    this.begin("plain");
    return this.quantities.define(this.quantity());
  }

  /** Whether a quantity and an equals sign come next. */
  seesDefinition(): boolean {
    const { cursor } = this;
    if (cursor.next.kind !== "name") return false;
    let commas = (this.quantities.arrays.get(cursor.next.text)?.ranges.length ?? 1) - 1;
    let ahead = 1;
    for (let parts = 0; parts < DEEPEST; parts++) {
      const { text } = cursor.peek(ahead);
      if (text !== "." && !(text === "," && parts > 0 && commas-- > 0)) break;
      const { close } = cursor.peek(ahead + 1);
      ahead = close === undefined ? ahead + 2 : close - cursor.at + 1;
    }
    return cursor.peek(ahead).text === "=";
  }

  /** Reads "R.i" or "A.i,j" as the name of a whole array. */
  wholeArray(): Indexable {
    const array = this.quantities.array(this.cursor.needKind("name", "an array"));
    for (const axis of array.ranges.keys()) {
      this.cursor.need(axis === 0 ? "." : ",");
      this.cursor.needKind("name", "an index");
    }
    return array;
  }

  /** Does `work` on each element in the array's range; `row` wraps each run of the last index. */
  eachElement(array: Indexable, work: (element: Place) => void, row: (run: () => void) => void = (run) => run()): void {
    const { out } = this;
    const counters = array.ranges.map(() => place({ name: "ALL", type: "integer" }));
    const over = (axis: number, inner: () => void): void => {
      const { first, step, last } = array.ranges[axis];
      // Counted from zero, since a loop's counter may not be negative.
      const bounds = { first: integer(0), step: integer(step), last: integer(last - first) };
      out.emit({ kind: "loop", counter: counters[axis], ...bounds, body: out.collect(inner) });
    };
    const fromZero = {
      ...array,
      ranges: array.ranges.map(({ first, step, last }) => ({ first: 0, step, last: last - first })),
    };
    const element = this.quantities.element(fromZero, counters, this.cursor.next.where);
    const lastIndex = (): void => row(() => over(counters.length - 1, () => work(element)));
    if (counters.length > 1) over(0, lastIndex);
    else lastIndex();
  }

  private begin(ending: Ending): void {
    [this.depth, this.factors, this.ending] = [0, 0, ending];
  }

  /** Outside parentheses, a new line is a new statement unless the last one ended with an operator. */
  private operator(...signs: string[]): string | undefined {
    const { next } = this.cursor;
    return signs.includes(next.text) && (this.depth > 0 || !next.startsLine) ? this.cursor.advance().text : undefined;
  }

  private sum(): Term {
    let term = this.product();
    for (let sign = this.operator("+", "-"); sign; sign = this.operator("+", "-")) {
      term = combine(sign === "+" ? "add" : "subtract", term, this.product());
    }
    return term;
  }

  /** "/A" multiplies by the reciprocal of A alone, so a/cb is ab/c. */
  private product(): Term {
    let term = this.signed();
    for (;;) {
      const sign = this.operator("×", "/");
      if (!sign && !this.seesFactor()) return term;
      term = combine(sign === "/" ? "divide" : "multiply", term, this.signed());
    }
  }

  private seesFactor(): boolean {
    const { kind, text, startsLine, where } = this.cursor.next;
    if (this.depth === 0) {
      if (startsLine || (this.ending === "step" && text === "(")) return false;
      if (this.ending === "equation" && this.seesDefinition()) return false;
    }
    if (kind === "number" && this.cursor.peek(-1).kind === "number") where.fail("two numbers need a sign between them");
    return kind === "name" || kind === "number" || kind === "function" || text === "(" || text === "π";
  }

  private signed(): Term {
    const { cursor } = this;
    const negative = (cursor.take("-") ?? cursor.take("+"))?.text === "-";
    let term = this.factor();
    for (;;) {
      const { close, where } = cursor.next;
      if (++this.factors > MOST_FACTORS) where.fail(`an expression may have at most ${MOST_FACTORS} factors`);
      const small = this.operator("²", "³");
      if (small) term = combine("power", term, termOf(integer(small === "²" ? 2 : 3)));
      else if (close !== undefined && cursor.tokens[close - 1].text === "th") {
        term = combine("power", term, this.inside(() => [this.sum(), cursor.need("th")] as const)[0]);
      } else return negative ? applied("negate", term) : term;
    }
  }

  private deeper<Result>(read: () => Result): Result {
    if (++this.depth > DEEPEST) this.cursor.next.where.fail(`this is nested more than ${DEEPEST} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  private inside<Result>(read: () => Result): Result {
    this.cursor.need("(");
    const result = this.deeper(read);
    this.cursor.need(")");
    return result;
  }

  private factor(): Term {
    const { cursor } = this;
    const { kind, text } = cursor.next;
    if (kind === "name") return termOf(this.quantity());
    if (kind === "number")
      return termOf(constant(text.includes(".") ? "real" : "integer", numberValue(cursor.advance())));
    if (kind === "function") return this.call(cursor.advance());
    if (cursor.take("π")) return { real: constant("real", Math.PI) };
    return text === "(" ? this.inside(() => this.sum()) : cursor.expected("a number, a literal or a parenthesis");
  }

  private quantity(): Place {
    const { cursor, quantities } = this;
    const name = cursor.needKind("name", "a literal");
    if (!cursor.take(".")) return quantities.scalar(name);
    const array = quantities.array(name);
    const subscripts = [this.subscript()];
    if (array.ranges.length > 1) {
      if (!cursor.take(",")) cursor.expected(`a comma and the second subscript of ${name.text}`);
      subscripts.push(this.subscript());
    }
    return quantities.element(array, subscripts, name.where);
  }

  private subscript(): Expression {
    const { where } = this.cursor.next;
    const term = this.deeper(() => this.factor());
    return term.integer ?? where.fail('a subscript must be fixed point: list its literals after "fixed point"');
  }

  private call(name: Token): Term {
    if (name.text === "max" || name.text === "min") return this.inside(() => this.extreme(name));
    const argument = this.inside(() => this.sum());
    return name.text === "abs" ? applied("abs", argument) : { real: unary(name.text as MathFunction, argument.real) };
  }

  /** Of several arguments, or of all the elements of one array. */
  private extreme({ text }: Token): Term {
    const { cursor, out } = this;
    const start = (value: Expression): Place => out.assign(value, place({ name: text, type: typeOf(value) }));
    const challenge = (best: Place, value: Expression): void => {
      const signs = ["zero", text === "max" ? "negative" : "positive"] as const;
      out.unless(binary("subtract", value, best), signs, () => out.assign(value, best));
    };
    const rank = this.quantities.arrays.get(cursor.next.text)?.ranges.length;
    if (rank && cursor.peek(1).text === "." && cursor.peek(1 + 2 * rank).text === ")") {
      const array = this.wholeArray();
      const best = start(place(array.variable));
      this.eachElement(array, (element) => challenge(best, element));
      return termOf(best);
    }
    const terms = [this.sum()];
    do {
      cursor.need(",");
      terms.push(this.sum());
    } while (cursor.next.text === ",");
    const type = terms.every((term) => term.integer) ? "integer" : "real";
    const best = start(asType(terms[0], type));
    for (const term of terms.slice(1)) challenge(best, out.keep(asType(term, type)));
    return termOf(best);
  }
}
