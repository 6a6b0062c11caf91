import { colonSyntax, defineGenerator, type Listing, type LoweredProgram } from "@bigiron/codegen";
import {
  type CodeGenerator,
  type Configuration,
  type GeneratedCode,
  InputError,
  type Machine,
  type Module,
  type Ratio,
  type Stop,
} from "@bigiron/plugin";
import { ratio } from "@bigiron/word";
import { SYMBOLS } from "../assembler.js";
import { INDICATOR } from "../indicators.js";
import { real1957 } from "../numbers.js";
import { compose, FAST, NUMBER, uses1956, WORD_BITS, WORDS } from "../word.js";
import { OWN_SYMBOLS, TESTS, writeProgram } from "./writer.js";

/** By the 1958 rules a zero is aligned like any number, so it must have a low exponent not to swamp a sum. */
const LEAST_ZERO = compose(NUMBER, { exponent: 1023, "exponent sign": 1 });

const templates = defineGenerator({
  // With no fixed point, integers are whole floating-point numbers.
  integer: real1957,
  real: {
    ...real1957,
    encode: (value: Ratio) => (value.numerator === 0n ? LEAST_ZERO : real1957.encode(value)),
    greatest: ratio(1n << 1022n),
  },
  precision: 48,
  syntax: colonSyntax(39),
  reserved: new RegExp(`^(${[...Object.keys(SYMBOLS), ...OWN_SYMBOLS].join("|")})$`),
  orderWords: 1,
  capacity: (): number => WORDS - FAST,
  indexRegisters: 12,
  loops: "count",
  tests: [...TESTS.keys()],
  explain(_stop: Stop, { registers }: Machine): string | undefined {
    const on = (indicator: number): boolean => ((registers.IND.get() >> BigInt(WORD_BITS - indicator)) & 1n) === 1n;
    if (on(INDICATOR.DIVISOR)) return "a number was divided by zero";
    return on(INDICATOR.OVERFLOW) ? "a result was too large" : undefined;
  },
  write: (program: LoweredProgram, out: Listing): void => writeProgram(program, out),
});

export const generator: CodeGenerator = {
  ...templates,
  generate(module: Module, configuration: Configuration): GeneratedCode {
    if (uses1956(configuration)) {
      throw new InputError(
        "compiled programs need indexWords=july-1957, since the 1956 index words change whenever they are used",
      );
    }
    return templates.generate(module, configuration);
  },
};
