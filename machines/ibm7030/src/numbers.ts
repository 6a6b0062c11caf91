import { packedCharacters } from "@bigiron/io";
import type { CharacterCode, NumberSystem, Ratio } from "@bigiron/plugin";
import { bitLength, joinFloat, magnitude, ones, ratio, roundRatio, splitFloat } from "@bigiron/word";
import { exponentOf, FLAG } from "./arithmetic/float.js";
import { ecsCode } from "./devices/code.js";
import { FLOAT_FIELDS, INTEGER_FIELDS } from "./formats.js";

type Calculation = NonNullable<NumberSystem["calculation"]>;

const SCALE = 1n << 48n;
const MINUS = 8n;
const OPERATORS = { add: "+", subtract: "-", multiply: "*", divide: "/" } as const;

function floatWord(negative: boolean, exponent: number, fraction: bigint): bigint {
  const field = 2 * Math.abs(exponent) + (exponent < 0 ? 1 : 0);
  return (BigInt(field) << 52n) | (fraction << 4n) | (negative ? MINUS : 0n);
}

/** Zero is given the flagged negative exponent, as STRAP gives it, so that it never costs a sum any precision. */
function encodeFloat(value: Ratio): bigint | null {
  if (value.numerator === 0n) return floatWord(false, -FLAG, 0n);
  const { negative, exponent, fraction } = splitFloat(value, 2n, SCALE);
  return Math.abs(exponent) < FLAG ? floatWord(negative, exponent, fraction) : null;
}

/** A flagged exponent makes the word infinite or zero, whatever its fraction (Reference Manual, p. 79). */
function decodeFloat(word: bigint): Ratio | null {
  const exponent = exponentOf(Number(word >> 52n));
  if (Math.abs(exponent) >= FLAG) return exponent > 0 ? null : ratio(0n);
  return joinFloat({ negative: (word & MINUS) !== 0n, exponent, fraction: (word >> 4n) & ones(48) }, 2n, SCALE);
}

function program(description: string, statements: readonly string[]): string {
  const code = [...statements, "BEW, $"].map((statement, n) => `${n === 0 ? " START" : ""}`.padEnd(9) + statement);
  const data = ["A", "B", "RESULT"].map((name) => ` ${name.padEnd(8)}DRZ(${description}), 1`);
  return ["         SLC, 32.0", ...data, ...code, "         END, START", ""].join("\n");
}

function floatCalculation(...prelude: string[]): Calculation {
  return (operation) => program("N", [...prelude, "L(N), A", `${OPERATORS[operation]}(N), B`, "ST(N), RESULT"]);
}

const float: NumberSystem = {
  id: "float",
  name: "Normalized floating point",
  kind: "real",
  fields: FLOAT_FIELDS,
  least: joinFloat({ negative: false, exponent: 1 - FLAG, fraction: SCALE / 2n }, 2n, SCALE),
  greatest: joinFloat({ negative: false, exponent: FLAG - 1, fraction: SCALE - 1n }, 2n, SCALE),
  encode: encodeFloat,
  decode: decodeFloat,
  calculation: floatCalculation(),
};

/** The same words, but ones take the place of the zeros that normalizing brings in (p. 84). */
const noisy: NumberSystem = {
  ...float,
  id: "noisy",
  name: "Floating point in noisy mode",
  calculation: floatCalculation("CM1111(BU,1), $NM"),
};

/** One of the many integer fields that the machine allows: the one in which $RM, $FT and $TR hold theirs. */
const integer: NumberSystem = {
  id: "integer",
  name: "Binary integer (B,64,4)",
  kind: "integer",
  fields: INTEGER_FIELDS,
  least: ratio(1n),
  greatest: ratio(ones(60)),
  encode(value: Ratio): bigint | null {
    const whole = roundRatio(value);
    return bitLength(whole) > 60 ? null : (magnitude(whole) << 4n) | (whole < 0n ? MINUS : 0n);
  },
  decode: (word: bigint): Ratio => ratio(word & MINUS ? -(word >> 4n) : word >> 4n),
  calculation: (operation) =>
    program("B,64,4", ["L, A", `${OPERATORS[operation]}, B`, `ST, RESULT, ${operation === "multiply" ? 20 : 0}`]),
};

export const numbers: readonly NumberSystem[] = [float, integer, noisy];

/** Eight bytes of the Extended Character Set. A byte that is no character reads as U+FFFD. */
export const characters: CharacterCode = packedCharacters(ecsCode, 8, 8);
