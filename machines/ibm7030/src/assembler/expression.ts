import { digitsValue, type Fragment, inRange, quote, Scanner } from "@bigiron/asm";
import { takeParenthesis } from "./syntax.js";
import { add, bitAddress, inBits, integer, inWords, negate, type Value, WORD } from "./value.js";

export interface Scope {
  /** The value of a programmer's symbol, a system symbol or $. */
  symbol(name: Fragment): Value;
  /** How many bits an element lies from the start of the array `name`. */
  element(name: Fragment, subscripts: readonly bigint[]): bigint;
}

/** A parenthetical integer entry: `(.n)v` is ORed into the statement so that it ends at bit n. */
export interface Insertion {
  readonly lastBit: number;
  readonly value: bigint;
  readonly where: Fragment;
}

export interface Operand extends Value {
  readonly insertions: readonly Insertion[];
}

const DEEPEST = 8;
const LIMIT = 1n << 64n;
const SYMBOL = /^(?:\$[A-Z0-9]*|[A-Z][A-Z0-9]*(?:\$[A-Z0-9]*)*)/;
const INSERTION = /^\((?:\d+,)?\.\d+(?:,\d+)?\)/;

/** The symbols outside parentheses from right to left, which is the order in which they offer a data description. */
export function describingSymbols(field: Fragment): Fragment[] {
  const scanner = new Scanner(field);
  const symbols: Fragment[] = [];
  while (!scanner.done && !scanner.sees(INSERTION)) {
    const symbol = scanner.take(SYMBOL);
    if (symbol) symbols.unshift(symbol);
    else if (!takeParenthesis(scanner) && !scanner.take(/^\d[A-Z0-9]*/)) scanner.at++;
  }
  return symbols;
}

export function radixOf(text: Fragment): number {
  return Number(inRange(digitsValue(text.text, 10) ?? text.expected("a radix"), 2, 16, text, "a radix"));
}

export function numberIn(token: Fragment, radix: number): bigint {
  const value = digitsValue(token.text, radix);
  if (value === undefined)
    token.fail(`${quote(token.text)} is not a ${radix === 10 ? "decimal" : `radix ${radix}`} number`);
  return value;
}

/** Reads address expressions, by the rules of the STRAP II manual, pp. 25-26 and 31-36. */
export class ExpressionReader {
  readonly #scanner: Scanner;
  readonly #scope: Scope;
  readonly #depth: number;
  #radix: number;

  constructor(scanner: Scanner, scope: Scope, radix: number, depth: number = 0) {
    if (depth > DEEPEST) scanner.source.fail(`parentheses are nested more than ${DEEPEST} deep`);
    this.#scanner = scanner;
    this.#scope = scope;
    this.#radix = radix;
    this.#depth = depth;
  }

  /** A whole field, which may be null. */
  operand(): Operand {
    const scanner = this.#scanner;
    const isNull = scanner.done || scanner.sees(INSERTION) || scanner.sees(/^\(\d+\)\(\./);
    const value = isNull ? integer(0n) : this.#sum();
    // A field that holds only an index has a null address.
    const isIndex = value.pointed && /^\([^()]*\)$/.test(scanner.source.text.slice(0, scanner.at));
    return { ...(isIndex ? { ...integer(0n), index: inWords(value) } : value), insertions: this.insertions() };
  }

  /** The parenthetical entries that end a field. */
  insertions(): Insertion[] {
    const scanner = this.#scanner;
    const insertions: Insertion[] = [];
    while (!scanner.done) {
      this.#takeRadix(/^\(\d+\)(?=\(\.)/);
      const where = scanner.take(INSERTION) ?? scanner.expected("an operator or a comma");
      let lastBit = 0;
      for (const part of where.slice(1, where.text.length - 1).split()) {
        if (part.text.startsWith(".")) lastBit = Number(part.text.slice(1));
        else this.#radix = radixOf(part);
      }
      insertions.push({ lastBit, value: inBits(this.#sum()), where });
    }
    return insertions;
  }

  #takeRadix(pattern: RegExp): void {
    const radix = this.#scanner.take(pattern);
    if (radix) this.#radix = radixOf(radix.slice(1, radix.text.length - 1));
  }

  #sum(): Value {
    let value = this.#product();
    while (this.#scanner.sees(/^[+-]/)) value = add(value, this.#product());
    return value;
  }

  /** A product forgets the point: its terms count bits, and its result is an integer. */
  #product(): Value {
    let value = this.#signed();
    for (let sign = this.#scanner.take(/^[*/]/); sign; sign = this.#scanner.take(/^[*/]/)) {
      const right = this.#signed();
      if (sign.text === "/" && inBits(right) === 0n) sign.fail("division by zero");
      const result = sign.text === "*" ? inBits(value) * inBits(right) : inBits(value) / inBits(right);
      if (result >= LIMIT || result <= -LIMIT) sign.fail("the product is too large");
      const scaled =
        value.scaled ||
        right.scaled ||
        (sign.text === "*" ? value.pointed || right.pointed : value.pointed !== right.pointed);
      value = { ...integer(result), index: right.index ?? value.index, scaled };
    }
    return value;
  }

  #signed(): Value {
    let negative = false;
    for (;;) {
      this.#takeRadix(/^\(\d+\)(?=[A-Z0-9$+-]|\.[A-Z0-9])/);
      const sign = this.#scanner.take(/^[+-]/);
      if (!sign) return negative ? negate(this.#subscripted()) : this.#subscripted();
      negative = negative !== (sign.text === "-");
    }
  }

  /** In parentheses after a term, a bit address names an index register and integers name an array's element. */
  #subscripted(): Value {
    const scanner = this.#scanner;
    const name = new Scanner(scanner.rest).take(SYMBOL);
    let value = this.#pointed();
    while (scanner.sees("(") && !scanner.sees(INSERTION) && !scanner.sees(/^\(\d+\)\(\.\d/)) {
      const inside: Fragment = takeParenthesis(scanner) as Fragment;
      const parts = inside.split().map((part) => this.#inner(part));
      if (parts.length === 0) inside.expected("an index register");
      if (parts.length === 1 && parts[0].pointed) value = { ...value, index: inWords(parts[0]) };
      else if (parts.some(({ pointed }) => pointed)) inside.fail("subscripts must be integers");
      else if (parts.some((part) => part.integer !== 0n)) {
        if (!name) inside.fail(`only an array takes a subscript; an index register is written ($${parts[0].integer})`);
        const subscripts = parts.map((part) => part.integer);
        value = add(value, bitAddress(this.#scope.element(name, subscripts)));
      }
    }
    return value;
  }

  /** An integer is words before a point, and bits after it. One that is already a bit address is kept. */
  #pointed(): Value {
    const scanner = this.#scanner;
    const inside = takeParenthesis(scanner);
    const left = inside ? this.#inner(inside) : this.#term();
    if (!scanner.take(".")) return left ?? scanner.expected("a number or a symbol");
    this.#takeRadix(/^\(\d+\)(?=[A-Z0-9])/);
    const right = this.#term();
    if (!left && !right) scanner.expected("a number or a symbol");
    const asAddress = (value: Value | undefined, unit: number): Value =>
      value?.pointed ? value : bitAddress(value ? inBits(value, unit) : 0);
    return add(asAddress(left, WORD), asAddress(right, 1));
  }

  #term(): Value | undefined {
    const number = this.#scanner.take(/^\d[A-Z0-9]*/);
    if (number) return integer(inRange(numberIn(number, this.#radix), 0, LIMIT - 1n, number, "a number"));
    const name = this.#scanner.take(SYMBOL);
    return name && this.#scope.symbol(name);
  }

  /** Numbers inside parentheses are decimal. */
  #inner(text: Fragment): Value {
    const scanner = new Scanner(text);
    const value = new ExpressionReader(scanner, this.#scope, 10, this.#depth + 1).#sum();
    return scanner.done ? value : scanner.expected('an operator or ")"');
  }
}
