// Small pieces that many statements share.
import type { Fragment, Scanner } from "@bigiron/asm";
import { INTEGER_LIMIT } from "@bigiron/codegen/internal";
import type { ValueType } from "@bigiron/plugin";
import type { Statement } from "./cards.js";

export const NAME = /^[A-Z][A-Z0-9]*/;
export const MODES: Readonly<Record<ValueType, string>> = { integer: "fixed-point", real: "floating-point" };

export function need(scanner: Scanner, text: string): void {
  if (!scanner.take(text)) scanner.expected(`"${text}"`);
}

export function finish(scanner: Scanner): void {
  if (!scanner.done) scanner.expected("the end of the statement");
}

/** One or more of something, between commas. */
export function separated<Item>(scanner: Scanner, item: () => Item): Item[] {
  const items = [item()];
  while (scanner.take(",")) items.push(item());
  return items;
}

export function parenthesized<Item>(scanner: Scanner, item: () => Item): Item[] {
  need(scanner, "(");
  const items = separated(scanner, item);
  if (!scanner.take(")")) scanner.expected('"," or ")"');
  return items;
}

export function checkName(name: Fragment): Fragment {
  if (name.text.length > 6) name.fail(`the name ${name.text} is longer than six characters`);
  return name;
}

export function takeName(scanner: Scanner): Fragment {
  return checkName(scanner.take(NAME) ?? scanner.expected("a name"));
}

export function takeNumber(
  scanner: Scanner,
  what: string,
  least: number = 0,
  most: number = INTEGER_LIMIT - 1,
): number {
  const digits = scanner.take(/^\d+/) ?? scanner.expected(what);
  const value = Number(digits.text);
  if (value < least || value > most) digits.fail(`${what} must be from ${least} to ${most}`);
  return value;
}

export function variableType(name: string): ValueType {
  return /^[I-N]/.test(name) ? "integer" : "real";
}

/** Built-in, library and arithmetic statement functions have such names (page 13). */
export function endsLikeFunction(name: string): boolean {
  return name.length >= 4 && name.endsWith("F");
}

/** Where a character first stands outside parentheses, or -1. */
function findOutside(text: string, wanted: string, from: number = 0): number {
  for (let at = from, depth = 0; at < text.length; at++) {
    if (text[at] === wanted && depth === 0) return at;
    depth += text[at] === "(" ? 1 : text[at] === ")" ? -1 : 0;
  }
  return -1;
}

export function isFormat({ text }: Statement): boolean {
  return text.text.startsWith("FORMAT(") && !/^FORMAT\([^()H]*\)=/.test(text.text);
}

/** Blanks mean nothing, so only its shape tells DO10I=1.5 from DO10I=1,5. */
export function isFormula(statement: Statement): boolean {
  const { text } = statement.text;
  const equals = findOutside(text, "=");
  if (equals < 0 || isFormat(statement) || !/^[A-Z0-9]*(\(.*\))?$/.test(text.slice(0, equals))) return false;
  return !(/^DO\d/.test(text) && findOutside(text, ",", equals) >= 0);
}
