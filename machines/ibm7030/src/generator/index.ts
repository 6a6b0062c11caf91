// STRAP from the compiler's steps.
import { defineGenerator, type Syntax } from "@bigiron/codegen";
import type { CodeGenerator, Configuration, Ratio } from "@bigiron/plugin";
import { roundRatio } from "@bigiron/word";
import { numbers } from "../numbers.js";
import { BRANCHES, INTEGER_EXPONENT, ORIGIN, SPARE_BITS, writeProgram } from "./templates.js";

/** An address is passed to a subroutine as an integer, which has 17 bits. */
const MOST_WORDS = 2 ** 17;

const SIGN = 8n;

const [real] = numbers;

const syntax: Syntax = {
  line: (label, operation, operand, comment) =>
    ` ${label.padEnd(8)}${`${operation}${operand && `,${operand}`}`.padEnd(27)}${comment && ` ' ${comment}`}`,
  remark: (text) => `' ${text}`,
  label: (label) => ` ${label.padEnd(8)}SYN,$`,
};

function encodeInteger(value: Ratio): bigint {
  const whole = roundRatio(value);
  const fraction = (whole < 0n ? -whole : whole) << BigInt(SPARE_BITS);
  return (BigInt(INTEGER_EXPONENT) << 53n) | (fraction << 4n) | (whole < 0n ? SIGN : 0n);
}

export const generator: CodeGenerator = defineGenerator({
  syntax,
  integer: { encode: encodeInteger, decode: real.decode },
  real,
  minusZero: SIGN,
  precision: 48,
  functions: ["sqrt"],
  orderWords: 0.5,
  capacity: ({ memoryWords }: Configuration): number => Math.min(Number(memoryWords), MOST_WORDS) - ORIGIN,
  indexRegisters: 15,
  loops: "count",
  tests: Object.keys(BRANCHES) as (keyof typeof BRANCHES)[],
  write: writeProgram,
});
