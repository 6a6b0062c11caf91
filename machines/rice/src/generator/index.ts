import { defineGenerator, type Listing, type LoweredProgram } from "@bigiron/codegen";
import type { CodeGenerator, Configuration, GeneratedCode, Module } from "@bigiron/plugin";
import { ones } from "@bigiron/word";
import { PSEUDO_ORDERS } from "../assembler/statements.js";
import { ORDERS, type Order, orderCodeOf } from "../instructions.js";
import { INTEGER, REAL } from "../numbers.js";
import { A_NAMES, B_NAMES, FIRST_SPECIAL } from "../word.js";
import { ORIGIN, TEST_NAMES, Writer } from "./writer.js";

const RESERVED = [
  ...A_NAMES,
  ...B_NAMES,
  "PF1",
  "ERM",
  ...PSEUDO_ORDERS,
  ...ORDERS.map((each: Order) => each.mnemonic),
];

const ap1Generator = defineGenerator({
  integer: INTEGER,
  real: REAL,
  minusZero: ones(48),
  precision: 47,
  syntax: {
    // The writer puts SETU and a tab before each operation; a pseudo-order has no SETU.
    line: (label: string, operation: string, operand: string, comment: string): string =>
      `${label}\t${operation.includes("\t") ? "" : "\t"}${operation}\t${operand}${comment && `\t; ${comment}`}`,
    remark: (text: string): string => `; ${text}`,
    label: (label: string): string => label,
  },
  reserved: new RegExp(`^(?:${RESERVED.join("|")})$`),
  orderWords: 1,
  capacity: (): number => FIRST_SPECIAL - ORIGIN,
  indexRegisters: 6,
  loops: "count",
  tests: Object.keys(TEST_NAMES) as (keyof typeof TEST_NAMES)[],
  remainder: true,
  write: (program: LoweredProgram, out: Listing): void => new Writer(out).write(program),
});

export const generator: CodeGenerator = {
  ...ap1Generator,
  generate(module: Module, configuration: Configuration): GeneratedCode {
    const code = ap1Generator.generate(module, configuration);
    if (orderCodeOf(configuration) === "ap1") return code;
    return { ...code, errors: [{ line: 1, message: "compiled programs need the AP1 order code, not that of 1958" }] };
  },
};
