import { readBits, writeBits } from "@bigiron/memory";
import { type Field, fieldRegister, type Register, type RegisterDeclaration } from "@bigiron/plugin";
import { fields, INDEX_FIELDS } from "./formats.js";
import { indicatorNames } from "./instructions.js";
import {
  ACCUMULATOR,
  BOUNDARIES,
  CHANNEL_ADDRESS,
  COUNTS,
  type CoreStorage,
  FACTOR,
  INDEX_REGISTERS,
  INDICATORS,
  INTERRUPT_ADDRESS,
  MAINTENANCE,
  MASK,
  type ProcessorState,
  REMAINDER,
  SIGN_BYTE,
  TIMERS,
  TRANSIT,
} from "./state.js";

const indicatorFields: readonly Field[] = indicatorNames
  .map((name: string, from: number): Field => ({ name, from, bits: 1 }))
  .filter(({ name }: Field): boolean => name !== "");

type Addressable = readonly [word: number, bit: number, declaration: RegisterDeclaration];

function grouped(group: string, registers: readonly Addressable[]): Addressable[] {
  return registers.map(([word, bit, declaration]): Addressable => [word, bit, { ...declaration, group }]);
}

/** The registers that have addresses (Reference Manual, p. 16), named as STRAP names them. ACC is $L and $R. */
const ADDRESSABLE: readonly Addressable[] = [
  ...grouped("Arithmetic", [
    [ACCUMULATOR, 0, { name: "ACC", bits: 128, help: "Accumulator: words 8 ($L) and 9 ($R)" }],
    [SIGN_BYTE, 0, { name: "SB", bits: 8, help: "The accumulator's sign byte", fields: fields("Z:4 S:1 T:1 U:1 V:1") }],
    [REMAINDER, 0, { name: "RM", bits: 64, help: "Remainder" }],
    [FACTOR, 0, { name: "FT", bits: 64, help: "Factor, for multiply and add" }],
    [TRANSIT, 0, { name: "TR", bits: 64, help: "Transit: the operand of an operation left to a routine" }],
    [COUNTS, 17, { name: "LZC", bits: 7, radix: 10, help: "Left zeros count" }],
    [COUNTS, 44, { name: "AOC", bits: 7, radix: 10, help: "All ones count" }],
  ]),
  ...grouped("Interrupts and protection", [
    [INDICATORS, 0, { name: "IND", bits: 64, help: "Indicators", role: "light", fields: indicatorFields }],
    [MASK, 0, { name: "MASK", bits: 64, help: "Interrupt mask; only bits 20-47 can change", fields: indicatorFields }],
    [INTERRUPT_ADDRESS, 0, { name: "IA", bits: 18, radix: 10, help: "First word of the interrupt table" }],
    [BOUNDARIES, 32, { name: "LB", bits: 18, radix: 10, help: "Lower boundary: the first word of the area" }],
    [BOUNDARIES, 0, { name: "UB", bits: 18, radix: 10, help: "Upper boundary: the first word after the area" }],
    [BOUNDARIES, 57, { name: "BC", bits: 1, help: "Boundary control: 0 protects the area, 1 all but the area" }],
    [CHANNEL_ADDRESS, 12, { name: "CA", bits: 7, radix: 10, help: "The channel that indicators 9-13 describe" }],
    [TIMERS, 0, { name: "IT", bits: 19, radix: 10, help: "Interval timer: counts down 1,024 a second" }],
    [TIMERS, 28, { name: "TC", bits: 36, radix: 10, help: "Time clock: counts up 1,024 a second" }],
    [MAINTENANCE, 0, { name: "MB", bits: 64, help: "Maintenance bits: the control word of the initial program load" }],
  ]),
  ...grouped(
    "Index registers",
    Array.from({ length: 16 }, (_, n: number): Addressable => {
      return [INDEX_REGISTERS + n, 0, { name: `X${n}`, bits: 64, help: `Index register ${n}`, fields: INDEX_FIELDS }];
    }),
  ),
];

export const processorRegisters: readonly RegisterDeclaration[] = [
  { name: "IC", bits: 19, radix: 10, role: "counter", help: "Instruction counter, in half-words" },
  { name: "ENABLED", bits: 1, role: "light", help: "Interrupts and address monitoring are on" },
  { name: "INACTIVE", bits: 1, role: "light", readOnly: true, help: "Waiting for an interrupt, after BEW" },
  ...ADDRESSABLE.map(([, , declaration]): RegisterDeclaration => declaration),
];

export function bindRegisters(memory: CoreStorage, state: ProcessorState): Record<string, Register> {
  const registers: Record<string, Register> = {
    IC: fieldRegister<"counter">(state, "counter"),
    ENABLED: fieldRegister<"enabled">(state, "enabled"),
    INACTIVE: fieldRegister<"waiting">(state, "waiting"),
  };
  for (const [word, bit, { name, bits }] of ADDRESSABLE) {
    registers[name] = {
      get: (): bigint => readBits(memory, 64, 64 * word + bit, bits),
      set(value: bigint): void {
        writeBits(memory, 64, 64 * word + bit, bits, value);
        if (name === "IT") state.timerSet = true;
      },
    };
  }
  // A floating-point operand at address 8 is the accumulator's bits 0-59 and the sign byte's 4-7.
  registers.ACC.word = (): bigint => ((registers.ACC.get() >> 68n) << 4n) | (registers.SB.get() & 15n);
  return registers;
}
