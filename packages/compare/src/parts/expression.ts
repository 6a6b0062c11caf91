import { InputError, type Ratio } from "@bigiron/plugin";
import { addRatios, divideRatios, multiplyRatios, parseDecimal, subtractRatios } from "@bigiron/word";

const OPERATIONS = {
  "+": ["add", addRatios],
  "-": ["subtract", subtractRatios],
  "*": ["multiply", multiplyRatios],
  "/": ["divide", divideRatios],
} as const;
const MOST_CHARACTERS = 200;
const LARGEST_EXPONENT = 999;
const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const FORM = new RegExp(String.raw`^(${NUMBER})(?:\s*([-+*/])\s*(${NUMBER}))?$`);

/** One decimal value, or two and an operation. */
export interface Expression {
  readonly text: string;
  readonly operation: (typeof OPERATIONS)[keyof typeof OPERATIONS][0] | null;
  readonly operands: readonly { readonly text: string; readonly value: Ratio }[];
  readonly exact: Ratio;
}

export function parseExpression(typed: string): Expression {
  if (typed.length > MOST_CHARACTERS) throw new InputError(`an expression is limited to ${MOST_CHARACTERS} characters`);
  const plain = typed
    .trim()
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replace(/×|(?<!^0)x/g, "*")
    .replace(/÷/g, "/");
  const [, left, sign, right] = FORM.exec(plain) ?? [];
  if (left === undefined) {
    throw new InputError(`"${typed}" is not a decimal value such as 0.1 or 6.02e23, or two joined by + - * or /`);
  }
  const operands = (sign ? [left, right] : [left]).map((text: string) => {
    const value = Math.abs(Number(text.split("e")[1] ?? 0)) <= LARGEST_EXPONENT ? parseDecimal(text) : null;
    if (!value) throw new InputError(`${text}: a power of ten is limited to ${LARGEST_EXPONENT}`);
    return { text, value };
  });
  if (!sign) return { text: left, operation: null, operands, exact: operands[0].value };
  const [operation, compute] = OPERATIONS[sign as keyof typeof OPERATIONS];
  const [a, b] = operands.map(({ value }): Ratio => value);
  if (operation === "divide" && b.numerator === 0n) throw new InputError(`${typed}: a division by zero has no value`);
  return { text: `${left} ${sign} ${right}`, operation, operands, exact: compute(a, b) };
}
