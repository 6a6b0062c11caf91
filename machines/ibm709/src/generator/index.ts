// SAP from the compiler's steps. Numbers are kept as IBM's FORTRAN II keeps them.
import { defineGenerator, type Syntax } from "@bigiron/codegen";
import type { CodeGenerator, Ratio } from "@bigiron/plugin";
import { fromSignMagnitude, ratio, roundRatio, toSignMagnitude } from "@bigiron/word";
import { floatWord, numbers } from "../numbers.js";
import { MEMORY_WORDS } from "../state.js";
import { ORIGIN, TRANSFERS, writeProgram } from "./writer.js";

const syntax: Syntax = {
  line: (label, operation, operand, comment) =>
    `${label.padEnd(7)}${operation.padEnd(8)}${operand.padEnd(16)} ${comment}`,
  remark: (text) => `*      ${text}`,
  label: (label) => `${label.padEnd(7)}BSS     0`,
};

export const generator: CodeGenerator = defineGenerator({
  syntax,
  integer: {
    encode: (value: Ratio): bigint | null => toSignMagnitude(roundRatio(value) << 18n, 36),
    decode: (word: bigint): Ratio => ratio(fromSignMagnitude(word >> 18n, 18)),
  },
  real: { ...numbers[0], encode: (value: Ratio): bigint | null => floatWord(value, "down") },
  minusZero: 1n << 35n,
  precision: 27,
  orderWords: 1,
  capacity: (): number => MEMORY_WORDS - ORIGIN,
  indexRegisters: 3,
  linkRegisters: [0],
  loops: "limit",
  tests: Object.keys(TRANSFERS) as (keyof typeof TRANSFERS)[],
  remainder: true,
  write: writeProgram,
});
