import { type Fragment, quote, Scanner } from "@bigiron/asm";
import type { Ratio } from "@bigiron/plugin";
import {
  addRatios,
  bitLength,
  divideRatios,
  magnitude,
  multiplyRatios,
  ones,
  parseDecimal,
  ratio,
  roundRatio,
  scaleRatio,
  splitFloat,
} from "@bigiron/word";
import type { Statement } from "./context.js";
import { isDecimal, isSigned, type Mode, withSignByte } from "./description.js";
import { ExpressionReader, type Insertion, numberIn, radixOf } from "./expression.js";

/** One number in a DD or DDI statement (STRAP-1 manual, pp. 21-30). */
export interface Constant {
  readonly field: Fragment;
  /** The magnitude. */
  readonly size: Ratio;
  readonly negative: boolean;
  readonly infinite: boolean;
  /** It was written with a point. */
  readonly isFraction: boolean;
  /** The n of the entry mode (Fn). */
  readonly fractionBits?: number;
  /** From S: bits for the sign byte. */
  readonly signByte?: bigint;
  /** From X: the exponent's magnitude and sign. */
  readonly exponent?: readonly [bigint, boolean];
  readonly insertions: readonly Insertion[];
}

const MATHEMATICAL: Readonly<Record<string, string>> = {
  $PI: "3.14159265358979323846264338327950288",
  $E: "2.71828182845904523536028747135266250",
  $M: "0.43429448190325182765112891891660508",
  $N: "0.69314718055994530941723212145817657",
};
const MOST_BITS = 4096;
const FRACTION_BITS = 48;
/** The exponent's leftmost bit, its flag. */
const FLAGGED = 1024n;

function fractionMode(mode: Fragment): number {
  const bits = /^F\d{1,3}$/.test(mode.text) ? Number(mode.text.slice(1)) : undefined;
  return bits ?? mode.fail(`${quote(mode.text)} is not an entry mode; they are a radix, Fn, Ax, IQSx, Px and CCx`);
}

export function readConstant(statement: Statement, field: Fragment): Constant {
  const scanner = new Scanner(field);
  const { entryMode } = statement.syntax;
  let { radix } = statement;
  let fractionBits = entryMode && !/^\d/.test(entryMode.text) ? fractionMode(entryMode) : undefined;
  let isFraction = false;

  const takeMode = (): void => {
    const mode = scanner.take(/^\(F?\d+\)/);
    if (!mode) return;
    const inside = mode.slice(1, mode.text.length - 1);
    [radix, fractionBits] = inside.text.startsWith("F") ? [10, fractionMode(inside)] : [radixOf(inside), undefined];
  };
  const takeSign = (): boolean => {
    takeMode();
    const negative = scanner.take(/^[+-]/)?.text === "-";
    takeMode();
    return negative;
  };
  const number = (): Ratio => {
    const named = scanner.take(/^\$(?:PI|E|M|N)/);
    const isDecimalNumber = radix === 10 || scanner.sees(/^\d*\./);
    const decimal = named ?? (isDecimalNumber ? scanner.take(/^(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?/) : undefined);
    if (decimal) {
      const text = MATHEMATICAL[decimal.text] ?? decimal.text;
      isFraction ||= text.includes(".");
      return (/E[+-]?\d{4}/.test(text) ? null : parseDecimal(text)) ?? decimal.fail("the power of ten is too large");
    }
    const digits = scanner.take(radix > 10 ? /^[0-9A-F]+/ : /^\d+/);
    if (digits) return ratio(numberIn(digits, radix));
    const name = scanner.take(/^\$?[A-Z][A-Z0-9$]*/) ?? scanner.expected("a number");
    const value = statement.symbol(name);
    return value.pointed
      ? name.fail(`${quote(name.text)} is a bit address; use VF or XW to hold one`)
      : ratio(value.integer);
  };
  const bounded = (value: Ratio): Ratio =>
    bitLength(value.numerator) + bitLength(value.denominator) > MOST_BITS
      ? field.fail("the number has too many digits")
      : value;
  const withSign = (negative: boolean, value: Ratio): Ratio =>
    negative ? { ...value, numerator: -value.numerator } : value;
  const product = (): Ratio => {
    let value = bounded(number());
    for (let sign = scanner.take(/^[*/]/); sign; sign = scanner.take(/^[*/]/)) {
      const right = withSign(takeSign(), bounded(number()));
      if (sign.text === "/" && right.numerator === 0n) sign.fail("division by zero");
      value = bounded(sign.text === "*" ? multiplyRatios(value, right) : divideRatios(value, right));
    }
    return value;
  };

  const minus = takeSign();
  const infinite = scanner.take("$INF") !== undefined;
  const isNull = field.text === "" || scanner.sees(/^\((\d+,)?\./);
  let value = infinite || isNull ? ratio(0n) : withSign(minus, product());
  const isSum = !infinite && scanner.sees(/^[+-]/);
  while (isSum && scanner.sees(/^[+-]/)) value = bounded(addRatios(value, withSign(takeSign(), product())));

  let signByte: bigint | undefined;
  let exponent: Constant["exponent"];
  for (let entry = scanner.take(/^(?:S|X[+-]?)\d+/); entry; entry = scanner.take(/^(?:S|X[+-]?)\d+/)) {
    if (entry.text.startsWith("S")) signByte = numberIn(entry.slice(1), 8);
    else exponent = [magnitude(BigInt(entry.text.slice(1))), entry.text.includes("-")];
  }
  const insertions = new ExpressionReader(scanner, statement, radix).insertions();
  const negative = value.numerator < 0n || (value.numerator === 0n && minus && !isSum);
  const size = { ...value, numerator: magnitude(value.numerator) };
  return { field, size, negative, infinite, isFraction, fractionBits, signByte, exponent, insertions };
}

function signByteOf(statement: Statement, { signByte = 0n, field }: Constant, byteSize: number): bigint {
  if (signByte > ones(byteSize))
    statement.flag("V", field, `the S entry does not fit in a sign byte of ${byteSize} bits`);
  return signByte & ones(byteSize);
}

/** The fraction, and the exponent as a signed number. Whether STRAP rounded is not recorded; this rounds to nearest. */
function floatingParts(statement: Statement, constant: Constant, mode: Mode): [fraction: bigint, exponent: bigint] {
  const { size, field, fractionBits } = constant;
  if (constant.infinite) return [1n << BigInt(FRACTION_BITS - 1), FLAGGED];
  if (mode === "N" && fractionBits !== undefined) statement.flag("E", field, "the entry mode Fn is not for the mode N");
  if (mode === "U" && (fractionBits !== undefined || (!constant.isFraction && size.denominator === 1n))) {
    const fraction = roundRatio(scaleRatio(size, 2n, fractionBits ?? 0));
    if (fraction <= ones(FRACTION_BITS)) return [fraction, BigInt(FRACTION_BITS - (fractionBits ?? 0))];
    if (fractionBits !== undefined) statement.flag("V", field, `with ${fractionBits} fraction bits this needs over 48`);
  }
  // Zero is 0 times 2 to the -1024 (Programming Examples, A5.6).
  if (size.numerator === 0n) return [0n, -FLAGGED];
  const { fraction, exponent } = splitFloat(size, 2n, 1n << BigInt(FRACTION_BITS));
  if (Math.abs(exponent) >= FLAGGED && !constant.exponent) {
    statement.flag("V", field, "the number is outside the range of floating point, about 6E-309 to 9E307");
  }
  return [fraction, BigInt(exponent)];
}

export function floatingWord(statement: Statement, constant: Constant, mode: Mode): bigint {
  const [fraction, computed] = floatingParts(statement, constant, mode);
  const [size, isNegative] = constant.exponent ?? [magnitude(computed), computed < 0n];
  if (constant.exponent && size > ones(11))
    statement.flag("V", constant.field, "an exponent must be from -2047 to 2047");
  const exponent = withSignByte(size & ones(11), isNegative, 1);
  return (
    withSignByte((exponent << BigInt(FRACTION_BITS)) | fraction, constant.negative, 4) |
    signByteOf(statement, constant, 4)
  );
}

/** The magnitude in binary, or in decimal with a digit to a byte. */
export function fieldMagnitude(statement: Statement, constant: Constant, mode: Mode, byteSize: number): bigint {
  const { size, field, fractionBits } = constant;
  if (constant.infinite || constant.exponent) field.fail("$INF and the X entry are only for floating point");
  if (isDecimal(mode) && fractionBits !== undefined) field.fail("the entry mode Fn is not for decimal fields");
  if (fractionBits === undefined && (size.denominator !== 1n || (constant.isFraction && size.numerator !== 0n))) {
    const way = isDecimal(mode)
      ? "a decimal field holds an integer"
      : "a binary fraction needs an entry mode such as (F8)";
    statement.flag("D", field, `${way}; for a bit address use VF`);
  }
  const whole = roundRatio(scaleRatio(size, 2n, fractionBits ?? 0));
  if (!isDecimal(mode)) return whole;
  const digits = [...whole.toString()].map(BigInt);
  if (digits.some((digit) => digit > ones(byteSize)))
    statement.flag("B", field, `a digit does not fit in ${byteSize} bits`);
  return digits.reduce((bits, digit) => (bits << BigInt(byteSize)) | (digit & ones(byteSize)), 0n);
}

export function fieldBits(
  statement: Statement,
  constant: Constant,
  mode: Mode,
  length: number,
  byteSize: number,
): bigint {
  const { field, negative } = constant;
  const size = fieldMagnitude(statement, constant, mode, byteSize);
  if (!isSigned(mode) && (negative || constant.signByte !== undefined)) {
    statement.warn("D", field, `the mode ${mode} is unsigned, so the sign is ignored`);
  }
  const bits = isSigned(mode)
    ? withSignByte(size, negative, byteSize) | signByteOf(statement, constant, byteSize)
    : size;
  if (bits > ones(length))
    statement.flag("V", field, `this needs ${bitLength(bits)} bits, but the field has ${length}`);
  return bits & ones(length);
}
