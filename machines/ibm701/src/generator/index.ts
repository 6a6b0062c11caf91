// 701 orders from the compiler's steps: integers in machine orders, reals in orders that Dual interprets.
import { defineGenerator, type Syntax } from "@bigiron/codegen";
import type { CodeGenerator, Ratio } from "@bigiron/plugin";
import { fromSignMagnitude, ratio, roundRatio, toSignMagnitude } from "@bigiron/word";
import { HALF_BITS, HALF_WORDS } from "../instructions.js";
import { dual } from "../numbers.js";
import { DUAL_FUNCTIONS, explain } from "./runtime.js";
import { writeProgram } from "./templates.js";

const syntax: Syntax = {
  line: (label, operation, operand, comment) =>
    `${(label && `${label}:`).padEnd(8)}${`${operation} ${operand}`.padEnd(22)}${comment && ` ; ${comment}`}`,
  remark: (text) => `; ${text}`,
  label: (label) => `${label}:`,
};

/** The left half of a word, which has just the sign and 17 bits that FORTRAN wants. The right half means nothing. */
const integer: CodeGenerator["integer"] = {
  encode(value: Ratio): bigint | null {
    const half = toSignMagnitude(roundRatio(value), HALF_BITS);
    return half === null ? null : half << 18n;
  },
  decode: (word: bigint): Ratio => ratio(fromSignMagnitude(word >> 18n, HALF_BITS)),
};

export const generator: CodeGenerator = defineGenerator({
  syntax,
  reserved: /^DUAL$/,
  integer,
  real: dual,
  minusZero: 1n << 35n,
  precision: 28,
  functions: DUAL_FUNCTIONS,
  orderWords: 0.5,
  capacity: () => HALF_WORDS / 2,
  // It has none: each stands for the addresses that are planted in its place.
  indexRegisters: 32,
  loops: "count",
  tests: ["zero", "plus"],
  remainder: true,
  explain,
  write: writeProgram,
});
