// Expressions as SAP and FAP read them. There is no grouping: parentheses are letters, as in the symbol (FPT).
import { digitsValue, type ExpressionScope, type Fragment, quote, Scanner } from "@bigiron/asm";
import { magnitude, ones } from "@bigiron/word";

const ELEMENT = /^[A-Z0-9.()_$]+/;
const LARGEST = ones(36);
const BOOLEAN_ONES = ones(18);

/** Any run of these characters that is not a number, so 9ROW is one. */
export function isSymbol(text: string): boolean {
  return /^[A-Z0-9.()_]+$/.test(text) && !/^\d+$/.test(text);
}

function element(scanner: Scanner, scope: ExpressionScope, radix: number): bigint {
  const token = scanner.take(ELEMENT) ?? scanner.expected("a number or a symbol");
  if (!/^\d+$/.test(token.text)) return scope.symbol(token);
  return digitsValue(token.text, radix) ?? token.fail(`${quote(token.text)} is not an octal number`);
}

function bounded(value: bigint, text: Fragment): bigint {
  return magnitude(value) <= LARGEST ? value : text.fail("the value does not fit in a word");
}

/** Decimal, with + - * and /. `*` is this location; `**`, a lone `-` and an empty field are zero. */
export function arithmetic(text: Fragment, scope: ExpressionScope): bigint {
  if (/^-{0,2}$/.test(text.text)) return 0n;
  const scanner = new Scanner(text);
  const factor = (): bigint => {
    if (scanner.take(/^\*\*(?=$|[-+/])/)) return 0n;
    const sign = scanner.take("-") ? -1n : 1n;
    return sign * (scanner.take("*") ? scope.here : bounded(element(scanner, scope, 10), text));
  };
  let sum = 0n;
  for (let sign = scanner.take(/^[-+]?/); sign; sign = scanner.take(/^[-+]/)) {
    let term = factor();
    for (let mark = scanner.take(/^[*/]/); mark; mark = scanner.take(/^[*/]/)) {
      const right = factor();
      if (mark.text === "/" && right === 0n) mark.fail("division by zero");
      term = bounded(mark.text === "*" ? term * right : term / right, text);
    }
    sum = bounded(sign.text === "-" ? sum - term : sum + term, text);
  }
  return scanner.done ? sum : scanner.expected("an operator");
}

/** Octal, where + is OR, - is exclusive OR, * is AND, and / complements what follows it within `all`. */
export function boolean(text: Fragment, scope: ExpressionScope, all: bigint = BOOLEAN_ONES): bigint {
  if (/^(\*\*|-)?$/.test(text.text)) return 0n;
  const scanner = new Scanner(text);
  const factor = (): bigint => (scanner.take("/") ? element(scanner, scope, 8) ^ all : element(scanner, scope, 8));
  let sum = 0n;
  for (let sign = scanner.take(/^\+?/); sign; sign = scanner.take(/^[-+]/)) {
    let term = factor();
    while (scanner.take("*") || scanner.sees("/")) term &= factor();
    sum = sign.text === "-" ? sum ^ term : sum | term;
  }
  if (!scanner.done) scanner.expected("an operator");
  return sum >= 0n && sum <= all ? sum : text.fail(`the value must be from 0 to ${all.toString(8)} in octal`);
}
