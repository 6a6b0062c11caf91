import { quote } from "./diagnostics.js";
import { type Fragment, Scanner } from "./fragment.js";

/** How one language's expressions differ from the usual. */
export interface ExpressionSyntax {
  /** Of plain numbers. Default: 10. The prefixes 0x, 0o and 0d override it where they cannot be digits. */
  readonly radix?: number;
  /** Matches one name or number, and begins with ^. Default: a run of letters, digits and underscores. */
  readonly token?: RegExp;
  /** The mark for the statement's own address. Default: "*". */
  readonly here?: string;
  /** The value of a token in a notation of the language's own; undefined leaves it to be a number or a name. */
  literal?(token: Fragment): bigint | undefined;
}

/** What the names in an expression stand for. */
export interface ExpressionScope {
  /** Fails if the name is not defined. */
  symbol(name: Fragment): bigint;
  readonly here: bigint;
}

const DEEPEST = 32;
const LIMIT = 1n << 256n;

/** The value of digits in any radix from 2 to 36; undefined if they are not such digits. */
export function digitsValue(digits: string, radix: number): bigint | undefined {
  let value = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit)) return undefined;
    value = value * BigInt(radix) + BigInt(digit);
  }
  return digits === "" ? undefined : value;
}

function numberValue(token: Fragment, radix: number): bigint | undefined {
  const prefixed = /^0[xod]/i.test(token.text) ? { x: 16, o: 8, d: 10 }[token.text[1].toLowerCase()] : undefined;
  return digitsValue(token.text, radix) ?? (prefixed ? digitsValue(token.text.slice(2), prefixed) : undefined);
}

/**
 * The value of an integer expression: numbers, names, the `here` mark, signs, + - * / and parentheses, with blanks
 * allowed between them. Division drops the remainder. A token that begins with a digit is a number if it can be one.
 */
export function evaluate(text: Fragment, scope: ExpressionScope, syntax: ExpressionSyntax = {}): bigint {
  const { radix = 10, token: tokenPattern = /^[A-Za-z0-9_]+/, here = "*" } = syntax;
  const scanner = new Scanner(text);
  const take = (wanted: string | RegExp): Fragment | undefined => {
    scanner.take(/^\s+/);
    return scanner.take(wanted);
  };
  const bounded = (value: bigint, at: Fragment): bigint =>
    value < LIMIT && value > -LIMIT ? value : at.fail("the value is too large");

  const operand = (depth: number): bigint => {
    if (depth > DEEPEST) scanner.rest.fail(`the expression is nested more than ${DEEPEST} deep`);
    if (take("-")) return -operand(depth + 1);
    if (take("+")) return operand(depth + 1);
    if (take("(")) {
      const value = sum(depth + 1);
      return take(")") ? value : scanner.expected('")"');
    }
    const token = take(tokenPattern);
    if (!token) return take(here) ? scope.here : scanner.expected("a number or a name");
    const special = syntax.literal?.(token);
    if (special !== undefined) return special;
    if (!/^\d/.test(token.text)) return scope.symbol(token);
    const value = numberValue(token, radix);
    if (value !== undefined) return bounded(value, token);
    return /^\d+$/.test(token.text)
      ? token.fail(`${quote(token.text)} is not a number in radix ${radix}`)
      : scope.symbol(token);
  };

  const product = (depth: number): bigint => {
    let value = operand(depth);
    for (let sign = take(/^[*/]/); sign; sign = take(/^[*/]/)) {
      const right = operand(depth);
      if (sign.text === "/" && right === 0n) sign.fail("division by zero");
      value = bounded(sign.text === "*" ? value * right : value / right, sign);
    }
    return value;
  };

  const sum = (depth: number): bigint => {
    let value = product(depth);
    for (let sign = take(/^[+-]/); sign; sign = take(/^[+-]/)) {
      value += sign.text === "+" ? product(depth) : -product(depth);
    }
    return value;
  };

  const value = sum(0);
  return take(/^$/) ? value : scanner.expected("an operator");
}

/** The value, if it lies from `least` to `most`; otherwise fails at `where`, calling it `what`. */
export function inRange(
  value: bigint,
  least: bigint | number,
  most: bigint | number,
  where: Fragment,
  what: string,
): bigint {
  return value >= least && value <= most ? value : where.fail(`${what} must be from ${least} to ${most}, not ${value}`);
}
