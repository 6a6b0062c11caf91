import {
  CONTRACT,
  type Evidence,
  type Field,
  type Manifest,
  type RegisterDeclaration,
  type UnitDeclaration,
} from "@bigiron/plugin";
import { DRUMS, TAPES } from "./devices/addresses.js";
import { HALF_BITS, HALF_WORDS, operations, WORD_BITS } from "./instructions.js";

const BUCHHOLZ = 'Buchholz, "The System Design of the IBM Type 701 Computer", Proc. IRE, October 1953';
const FRIZZELL = 'Frizzell, "Engineering Description of the IBM Type 701 Computer", Proc. IRE, October 1953';
const ROSS = 'Ross, "The Arithmetic Element of the IBM Type 701 Computer", Proc. IRE, October 1953';

const sign: Field = { name: "S", from: 0, bits: 1 };
export const ORDER_FIELDS: readonly Field[] = [
  sign,
  { name: "operation", from: 1, bits: 5 },
  { name: "address", from: 6, bits: 12 },
];
export const FIXED_FIELDS: readonly Field[] = [sign, { name: "magnitude", from: 1, bits: 35 }];
export const DUAL_FIELDS: readonly Field[] = [
  sign,
  { name: "power of ten + 50", from: 1, bits: 7 },
  { name: "fraction", from: 8, bits: 28 },
];

function described(section: string): Evidence {
  return { grade: "documented", source: `${FRIZZELL}, "${section}"; its address is derived from surviving programs` };
}

function light(name: string, help: string): RegisterDeclaration {
  return { name, bits: 1, role: "light", group: "Indicators", help };
}

const units: readonly UnitDeclaration[] = [
  {
    name: "reader",
    kind: "card-reader",
    help: "Card reader at address 2048: columns 9-80, 150 cards a minute",
    evidence: described("Punched Card Reader"),
    boot: true,
    aliases: ["cdr"],
  },
  {
    name: "punch",
    kind: "card-punch",
    help: "Card punch at address 1024: columns 9-80, 100 cards a minute",
    evidence: described("Card Recorder"),
    aliases: ["cdp"],
  },
  {
    name: "printer",
    kind: "printer",
    help: "Printer at address 512: 72 characters a line, 150 lines a minute",
    evidence: {
      grade: "reconstructed",
      source: `${FRIZZELL}, "Printer"; the control panels and order of echoes are ours`,
    },
    aliases: ["lp"],
  },
  ...TAPES.map(
    (address, index): UnitDeclaration => ({
      name: `tape${address}`,
      kind: "tape",
      help: `Tape at address ${address}: 1,250 words a second, read in either direction`,
      evidence: described("Magnetic Tape System"),
      boot: true,
      aliases: [`mt${index}`],
    }),
  ),
  ...DRUMS.map(
    (address): UnitDeclaration => ({
      name: `drum${address}`,
      kind: "drum",
      help: `Drum at address ${address}: 2,048 words, about 800 a second`,
      evidence: described("Magnetic Drum System"),
      boot: true,
    }),
  ),
];

export const manifest: Manifest = {
  contract: CONTRACT,
  id: "ibm701",
  name: "IBM 701",
  year: 1952,
  summary: "IBM's first production scientific computer: 2,048 words on cathode-ray tubes, fixed point only",
  introduction: [
    "The 701 keeps 2,048 words of 36 bits as spots of charge on 72 cathode-ray tubes. An order is half a word, and " +
      "its sign says whether it addresses a full word or a half. There are no index registers: a loop steps through " +
      "a table by rewriting its own addresses.",
    "It has no channels either. Every word to or from a card, tape, drum or the printer passes through the MQ " +
      "register on a COPY order, and the program must be back in time for the next.",
    "Floating point was left to software. Dual, from Los Alamos, interprets orders that look like the machine's own; " +
      "the version here is written anew from its manual, and runs on the emulated 701.",
  ].join("\n\n"),
  wordBits: WORD_BITS,
  addressBits: HALF_BITS,
  radix: 10,
  wordRadix: 8,
  memory: {
    words: HALF_WORDS / 2,
    addressing: "12 bits count half words; a minus order takes the full word at an even address. No indexing",
  },
  registers: [
    {
      name: "IC",
      bits: 12,
      role: "counter",
      radix: 10,
      help: "Instruction counter: the next order's half-word address",
    },
    {
      name: "AC",
      bits: 38,
      help: "Accumulator: sign, overflow bits Q and P, and 35 bits",
      fields: [sign, { name: "Q", from: 1, bits: 1 }, { name: "P", from: 2, bits: 1 }],
    },
    { name: "MQ", bits: 36, help: "Multiplier-quotient register, through which input and output pass", fields: [sign] },
    light("OV", "Overflow: a one has been carried or shifted out of accumulator bit 1"),
    light("DIVCHECK", "Divide check: the machine has stopped on a quotient too large for MQ"),
    light("COPYCHECK", "Copy check: the machine has stopped on a COPY with no unit connected"),
    light("TAPECHECK", "Tape check: a frame has been read with the wrong parity"),
    ...[1, 2, 3, 4].map((number) => ({
      ...light(`SL${number}`, `Sense light ${number}: SENSE ${64 + number} turns it on, SENSE 64 off`),
      group: "Sense lights",
    })),
    ...[1, 2, 3, 4, 5, 6].map(
      (number): RegisterDeclaration => ({
        name: `SW${number}`,
        bits: 1,
        role: "switch",
        group: "Sense switches",
        help: `Sense switch ${number}: SENSE ${68 + number} skips if it is down (1)`,
      }),
    ),
    { name: "KEYS", bits: 12, role: "switch", radix: 10, help: "Address keys: where the load button puts its word" },
    { name: "ORDERKEYS", bits: 18, role: "switch", help: "Instruction entry keys", fields: ORDER_FIELDS },
    { name: "MQKEYS", bits: 18, role: "switch", help: "MQ entry keys" },
    { name: "PANEL", bits: 2, role: "switch", radix: 10, help: "Printer control panel: 0 standard, 1 SpeedEx, 2 PACT" },
  ],
  keys: [
    { name: "RESET", help: "Clears the registers and lights, and disconnects any unit" },
    { name: "CLEAR", help: "Resets, and clears storage" },
    { name: "ENTER-INSTRUCTION", help: "Obeys the order in ORDERKEYS" },
    { name: "ENTER-MQ", help: "Puts MQKEYS into the left half of MQ" },
  ],
  units,
  instructions: operations.map(({ mnemonic, code, sign = "", summary, group }) => ({
    mnemonic,
    code: sign + String(code).padStart(2, "0"),
    summary,
    group,
    evidence: { grade: "documented", source: `${BUCHHOLZ}, Table I` },
  })),
  formats: [
    { name: "Order", kind: "instruction", bits: HALF_BITS, fields: ORDER_FIELDS },
    { name: "Full word", kind: "number", bits: WORD_BITS, fields: FIXED_FIELDS },
    { name: "Half word", kind: "number", bits: HALF_BITS, fields: [sign, { name: "magnitude", from: 1, bits: 17 }] },
    { name: "Dual floating decimal", kind: "number", bits: WORD_BITS, fields: DUAL_FIELDS },
  ],
  configuration: {
    lateCopy: {
      description:
        'What follows a COPY that misses its word: a copy "check", as on the machine, or the unit will "wait"',
      enum: ["check", "wait"],
      default: "check",
    },
    equalDivisor: {
      description:
        'What follows a DIV by the accumulator\'s own magnitude: a divide "check", as on the machine, or the quotient will "spill" into the sign of MQ, which the modern PACT I relies on',
      enum: ["check", "spill"],
      default: "check",
    },
  },
  sources: [BUCHHOLZ, FRIZZELL, ROSS, '"The Dual Coding System for the IBM 701 Calculator", Los Alamos, 1955'],
};
