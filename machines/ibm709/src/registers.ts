/** What the consoles show and set: each register's declaration beside the way to reach it. */

import { bitRegister, fieldRegister, type Register, type RegisterDeclaration } from "@bigiron/plugin";
import type { Processor } from "./cpu/processor.js";
import type { Channel } from "./devices/channel.js";
import type { InputOutput } from "./devices/input-output.js";
import { CHANNELS } from "./instructions.js";
import { BITS, type Cpu } from "./state.js";

const { HALF, SIGN, MAGNITUDE, ADDRESS } = BITS;

export interface Parts {
  readonly cpu: Cpu;
  readonly io: InputOutput;
  readonly processor: Processor;
}

export interface RegisterEntry extends RegisterDeclaration {
  readonly reach: (parts: Parts) => Register;
}

function register(get: () => number | boolean, set: (value: number) => void = (): void => {}): Register {
  return { get: (): bigint => BigInt(get()), set: (value: bigint): void => set(Number(value)) };
}

function halves(name: "mq" | "si" | "keys"): (parts: Parts) => Register {
  return ({ cpu }): Register =>
    register(
      (): number => cpu[`${name}High`] * 2 ** 18 + cpu[`${name}Low`],
      (word): void => {
        cpu[`${name}High`] = (word / 2 ** 18) | 0;
        cpu[`${name}Low`] = word & HALF;
      },
    );
}

function light(name: string, group: string, help: string, reach: RegisterEntry["reach"]): RegisterEntry {
  return { name, bits: 1, role: "light", group, help, reach };
}

function trigger(
  key: "mqOverflow" | "divideCheck" | "ioCheck" | "trapping" | "spillsIndicate" | "selectTrap" | "copyTrap",
): RegisterEntry["reach"] {
  return ({ cpu }: Parts): Register => fieldRegister(cpu, key);
}

function channelRegisters(letter: string, number: number): RegisterEntry[] {
  const group = `Channel ${letter}`;
  const stateOf = ({ io }: Parts): Channel["state"] => io.synchronizers[number].channel.state;
  const counters = [
    ["OP", 3, "operation", "Operation register: the prefix of the command"],
    ["WR", 15, "count", "Word count register"],
    ["AR", 15, "address", "Address register"],
    ["LR", 15, "location", "Location register: where the next command is"],
  ] as const;
  const indicators = [
    ["EOF", "endOfFile", "End of file"],
    ["TRC", "tapeCheck", "Tape check: a redundancy error"],
    ["BOT", "beginningOfTape", "Beginning of tape"],
    ["EOT", "endOfTape", "End of tape"],
  ] as const;
  return [
    ...counters.map(
      ([name, bits, key, help]): RegisterEntry => ({
        ...{ name: `${name}_${letter}`, bits, group, help, readOnly: true },
        reach: (parts): Register => fieldRegister(stateOf(parts), key),
      }),
    ),
    {
      ...light(`BUSY_${letter}`, group, "The channel is in operation", ({ cpu }) =>
        bitRegister(cpu, "busyChannels", 1 << number),
      ),
      readOnly: true,
    },
    ...indicators.map(
      ([name, key, help]): RegisterEntry =>
        light(`${name}_${letter}`, group, help, (parts): Register => fieldRegister(stateOf(parts), key)),
    ),
  ];
}

export const REGISTERS: readonly RegisterEntry[] = [
  {
    name: "IC",
    bits: 15,
    role: "counter",
    help: "Instruction counter: the next instruction, which after HTR is the transfer address",
    reach: ({ processor }): Register =>
      register(
        (): number => processor.next,
        (address): void => processor.jump(address),
      ),
  },
  {
    name: "AC",
    bits: 38,
    help: "Accumulator: positions S, Q, P and 1-35",
    fields: [
      { name: "S", from: 0, bits: 1 },
      { name: "Q", from: 1, bits: 1 },
      { name: "P", from: 2, bits: 1 },
      { name: "MAGNITUDE", from: 3, bits: 35 },
    ],
    reach({ cpu }: Parts): Register {
      const whole = register(
        (): number => (cpu.acSign * 4 + cpu.acHigh) * 2 ** 18 + cpu.acLow,
        (value): void => {
          const high = (value / 2 ** 18) | 0;
          cpu.acSign = (high >> 2) & SIGN;
          cpu.acHigh = high & (3 * SIGN + MAGNITUDE);
          cpu.acLow = value & HALF;
        },
      );
      return { ...whole, word: (): bigint => ((whole.get() >> 37n) << 35n) | BigInt.asUintN(35, whole.get()) };
    },
  },
  { name: "MQ", bits: 36, help: "Multiplier-quotient register", reach: halves("mq") },
  { name: "SI", bits: 36, help: "Sense indicators", reach: halves("si") },
  ...[1, 2, 4].map(
    (tag, at): RegisterEntry => ({
      name: `XR${tag}`,
      bits: 15,
      group: "Index registers",
      help: `Index register ${"ABC"[at]}, which tag ${tag} names`,
      reach: ({ cpu }): Register => fieldRegister(cpu.index, tag),
    }),
  ),

  { name: "KEYS", bits: 36, role: "switch", help: "Entry keys, which ENK reads; 1 is down", reach: halves("keys") },
  ...[1, 2, 3, 4, 5, 6].map(
    (number): RegisterEntry => ({
      name: `SW${number}`,
      bits: 1,
      role: "switch",
      group: "Sense switches",
      help: `Sense switch ${number}; 1 is down`,
      reach: ({ cpu }): Register => bitRegister(cpu, "switches", 1 << (number - 1)),
    }),
  ),
  ...[1, 2, 3, 4].map(
    (number): RegisterEntry =>
      light(`SL${number}`, "Sense lights", `Sense light ${number}`, ({ cpu }) =>
        bitRegister(cpu, "lights", 1 << (number - 1)),
      ),
  ),

  light("ACOVF", "Indicators", "Accumulator overflow", ({ cpu }) =>
    register(
      (): boolean => cpu.acOverflow !== 0,
      (on): void => {
        cpu.acOverflow = on | 0;
      },
    ),
  ),
  light("MQOVF", "Indicators", "MQ overflow, which is kept only while the floating trap is off", trigger("mqOverflow")),
  light("DVCHECK", "Indicators", "Divide check", trigger("divideCheck")),
  light("IOCHECK", "Indicators", "Input-output check", trigger("ioCheck")),
  light("TRAP", "Modes", "Transfer trapping mode", trigger("trapping")),
  light(
    "FLOAT704",
    "Modes",
    "The floating trap is off, and spills turn on the overflow indicators",
    trigger("spillsIndicate"),
  ),
  light("SELECTTRAP", "Modes", "Select trap mode", trigger("selectTrap")),
  light("COPYTRAP", "Modes", "Copy trap mode", trigger("copyTrap")),
  light("NULLIFY", "Modes", "Storage nullification: only the lower half of storage can be reached", ({ cpu }) =>
    register(
      (): boolean => cpu.addressMask !== ADDRESS,
      (on): void => {
        cpu.addressMask = ADDRESS >> on;
        cpu.ic &= cpu.addressMask;
      },
    ),
  ),
  {
    ...light("SIMULATE", "Modes", "One of the three modes for 704 programs is on", ({ cpu }) =>
      register((): boolean => cpu.selectTrap || cpu.copyTrap || cpu.addressMask !== ADDRESS),
    ),
    readOnly: true,
  },
  light("INHIBIT", "Modes", "A channel trap has held back others until ENB or RCT", ({ io }) =>
    fieldRegister(io.traps, "inhibited"),
  ),
  ...[...CHANNELS].flatMap(channelRegisters),
];
