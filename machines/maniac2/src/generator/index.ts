import { colonSyntax, defineGenerator, type Listing, type LoweredProgram } from "@bigiron/codegen";
import type { CodeGenerator } from "@bigiron/plugin";
import { ones, ratio } from "@bigiron/word";
import { numbers } from "../numbers.js";
import { FULL_MEMORY } from "../word.js";
import { RESERVED, Writer } from "./writer.js";

const [real, integer] = numbers;

export const generator: CodeGenerator = defineGenerator({
  integer,
  // Multiply checks its exponent before it normalizes, so a product above 2^96 may spill.
  real: { ...real, greatest: ratio(ones(43) << 53n) },
  minusZero: 1n << 43n,
  precision: 43,
  functions: ["sqrt"],
  syntax: colonSyntax(31),
  reserved: RESERVED,
  orderWords: 0.5,
  capacity: (): number => FULL_MEMORY,
  indexRegisters: 3,
  loops: "limit",
  tests: ["zero", "plus"],
  write: (program: LoweredProgram, out: Listing): void => new Writer(out).write(program),
});
