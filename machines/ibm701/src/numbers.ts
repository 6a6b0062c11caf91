import { coreBcd, packedCharacters } from "@bigiron/io";
import type { CharacterCode, NumberOperation, NumberSystem, Ratio } from "@bigiron/plugin";
import { fixedPoint, joinFloat, magnitude, ratio, roundRatio, scaleRatio, splitFloat } from "@bigiron/word";
import { WORD_BITS } from "./instructions.js";
import { DUAL_FIELDS, FIXED_FIELDS } from "./manifest.js";

const MINUS = 1n << 35n;
const DUAL_SCALE = 1n << 28n;
const DUAL_BIAS = 50;

function program(orders: readonly string[], library: readonly string[] = []): string {
  const data = ["A: WORDS 1", "B: WORDS 1", "RESULT: WORDS 1"];
  return `${[...orders, "DONE: STOP DONE", ...data, ...library].join("\n")}\n`;
}

export const dual: NumberSystem = {
  id: "dual",
  name: "Dual floating decimal (interpreted)",
  kind: "real",
  fields: DUAL_FIELDS,
  least: scaleRatio(ratio(1n), 10n, -50),
  greatest: joinFloat({ negative: false, exponent: 49, fraction: DUAL_SCALE - 1n }, 10n, DUAL_SCALE),
  encode(value: Ratio): bigint | null {
    const { negative, exponent, fraction } = splitFloat(value, 10n, DUAL_SCALE);
    if (fraction === 0n) return 0n;
    if (Math.abs(exponent) >= DUAL_BIAS) return null;
    return (negative ? MINUS : 0n) | (BigInt(exponent + DUAL_BIAS) << 28n) | fraction;
  },
  decode(word: bigint): Ratio | null {
    const [exponent, fraction] = [Number((word >> 28n) & 127n), word % DUAL_SCALE];
    if (exponent > 99) return null;
    return joinFloat({ negative: word >= MINUS, exponent: exponent - DUAL_BIAS, fraction }, 10n, DUAL_SCALE);
  },
  calculation(operation: NumberOperation): string {
    const order = { add: "ADD", subtract: "SUB", multiply: "MPY", divide: "DIV" }[operation];
    return program(
      ["RADD *", "TR DUAL", "-RADD A", `-${order} B`, "-STORE RESULT", "+TR DONE"],
      ["INCLUDE DUAL-ARITHMETIC"],
    );
  },
};

function fixedCalculation(multiply: readonly string[], divide: readonly string[]): NumberSystem["calculation"] {
  const sum = (order: string): string[] => ["-RADD A", `-${order} B`, "-STORE RESULT"];
  return (operation: NumberOperation) =>
    program({ add: sum("ADD"), subtract: sum("SUB"), multiply, divide }[operation]);
}

const integer: NumberSystem = {
  id: "integer",
  name: "Full-word integer",
  kind: "integer",
  fields: FIXED_FIELDS,
  ...fixedPoint(WORD_BITS, 0),
  calculation: fixedCalculation(
    ["-LOAD MQ A", "-MPY B", "-STORE MQ RESULT"],
    ["-R ADD A", "L RIGHT 35", "-DIV B", "-STORE MQ RESULT"],
  ),
};

export const fraction: NumberSystem = {
  id: "fraction",
  name: "Full-word fraction",
  kind: "fraction",
  fields: FIXED_FIELDS,
  ...fixedPoint(WORD_BITS, 35),
  calculation: fixedCalculation(
    ["-LOAD MQ A", "-MPY R B", "-STORE RESULT"],
    ["-LOAD MQ RESULT", "-R ADD A", "-DIV B", "-STORE MQ RESULT"],
  ),
};

export const numbers: readonly NumberSystem[] = [dual, integer, fraction];

/** The word for Dual's written form, such as -57.16733305: a fixed-point number with its point after bit 7. */
export function writtenDual(value: Ratio): bigint | null {
  const size = magnitude(roundRatio(scaleRatio(value, 2n, 28)));
  const [exponent, part] = [size >> 28n, size % DUAL_SCALE];
  const normal = exponent >= 1n && exponent <= 99n && part >= DUAL_SCALE / 10n;
  return normal || value.numerator === 0n ? (value.numerator < 0n ? MINUS : 0n) | size : null;
}

/** The 701 has no character code of its own, since it sees only holes. This is the six-bit code of its successors. */
export const characters: CharacterCode = packedCharacters(coreBcd, 6, 6);
