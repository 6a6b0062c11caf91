import type { Computer, Place } from "@bigiron/host";
import { InputError } from "@bigiron/plugin";
import { subtractRatios } from "@bigiron/word";
import { parseNumber } from "@bigiron/word/internal";
import { formatValue, numberSystem, parseValue, takesWord, wordIn } from "./values.js";

export interface Condition {
  holds(): boolean;
  /** What the places that it tests hold now. */
  describe(): string;
}

const LONGEST = 1000;
const COMPARISON = /^(.+?)(?:&(.+?))?(?:\s+as\s+([\w-]+))?\s*(==|!=|<>|<=|>=|=|<|>)(.+)$/i;

function satisfies(operator: string, order: bigint): boolean {
  if (operator === "!=") return order !== 0n;
  return operator.includes(order < 0n ? "<" : order > 0n ? ">" : "=");
}

function comparison(computer: Computer, text: string): Condition {
  const [, left, maskText, formText = "number", operator, rightText] = COMPARISON.exec(text.trim()) ?? [];
  if (left === undefined)
    throw new InputError(`"${text.trim()}" is not a comparison such as AC=5 or TOTAL as real > 1.5`);
  const [form, right] = [formText.toLowerCase(), rightText.trim()];
  const place = computer.places.find(left);
  const mask = maskText === undefined ? -1n : computer.places.value(maskText);
  const named =
    form === "number" ? /^[^\d-]/.test(right) && parseNumber(right, computer.manifest.radix) === null : false;
  const other: Place | null = named ? computer.places.find(right) : null;
  const constant = other ? 0n : parseValue(computer, right.replace(/^"(.*)"$/, "$1"), form);
  const system = numberSystem(computer, form);
  const read = (): bigint => (takesWord(form) ? wordIn(computer, place, form) : computer.examine(place));
  // A place that cannot be read in this form is refused now, not in the middle of a run.
  read();
  return {
    holds(): boolean {
      const [a, b] = [read() & mask, other ? computer.examine(other) : constant];
      if (!system) return satisfies(operator, a - b);
      const [x, y] = [system.decode(a), system.decode(b)];
      return x !== null && y !== null && satisfies(operator, subtractRatios(x, y).numerator);
    },
    describe: (): string => `${left.trim()} is ${formatValue(computer, place, form)}`,
  };
}

/**
 * Comparisons joined by `&&` and `||`. Each is `place [& mask] [as form] operator value`, where the value is a number
 * or, for plain bit patterns, another named place.
 */
export function parseCondition(computer: Computer, text: string): Condition {
  if (text.length > LONGEST) throw new InputError(`a condition is limited to ${LONGEST} characters`);
  const alternatives = text.split("||").map((all: string) => all.split("&&").map((one) => comparison(computer, one)));
  return {
    holds: (): boolean => alternatives.some((all: Condition[]): boolean => all.every((one) => one.holds())),
    describe: (): string => [...new Set(alternatives.flat().map((one): string => one.describe()))].join(", "),
  };
}
