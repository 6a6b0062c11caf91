import {
  CONTRACT,
  type Evidence,
  type Field,
  type InstructionDeclaration,
  type KeyDeclaration,
  type Manifest,
  type RegisterDeclaration,
} from "@bigiron/plugin";
import { ORDERS, type Order } from "./instructions.js";
import { NUMBER_FIELDS } from "./numbers.js";
import { FULL_MEMORY, HALF_BITS, tetrads, WORD_BITS } from "./word.js";

export const INSTRUCTION_FIELDS: readonly Field[] = [
  { name: "order", from: 0, bits: 8 },
  { name: "b", from: 8, bits: 2 },
  { name: "m", from: 10, bits: 14 },
];

const PLACE_FIELDS: readonly Field[] = [
  { name: "right half", from: 0, bits: 1 },
  { name: "word", from: 1, bits: 14 },
];

const place = (name: string, role: RegisterDeclaration["role"], help: string): RegisterDeclaration => ({
  name,
  bits: 15,
  role,
  help: `${help}; 4000 is added for a right half`,
  fields: PLACE_FIELDS,
});
const light = (name: string, help: string): RegisterDeclaration => ({ name, bits: 1, role: "light", help });
const toggle = (name: string, bits: number, help: string): RegisterDeclaration => ({
  name,
  bits,
  role: "switch",
  help,
});

const REGISTERS: readonly RegisterDeclaration[] = [
  { name: "S", bits: WORD_BITS, help: "Storage register: the last operand", fields: NUMBER_FIELDS },
  { name: "R", bits: WORD_BITS, help: "Remainder register: low product, remainder, mask", fields: NUMBER_FIELDS },
  { name: "U", bits: WORD_BITS, help: "Universal register: the accumulator", fields: NUMBER_FIELDS },
  { name: "I", bits: HALF_BITS, help: "Instruction register", fields: INSTRUCTION_FIELDS },
  ...[1, 2, 3].map((n: number) => ({ name: `B${n}`, bits: 14, help: `Index register ${n}`, group: "B registers" })),
  place("CC", "counter", "Control counter: the next instruction"),
  place("PF", "register", "Pathfinder: the instruction after the last transfer taken"),
  { name: "PCR", bits: 14, help: "Parity check register: the address of the word that failed" },
  { name: "SENSE", bits: 14, role: "light", help: "The sense lights; light 1 is the right-hand bit" },
  light("OV", "Overflow"),
  light("PES", "Positive exponent spill"),
  light("NES", "Negative exponent spill"),
  light("INSIG", "Insignificant: a floating divide shifted its dividend three times"),
  light("TILT", "Parity check"),
  ...Array.from({ length: 14 }, (_, at: number) => ({
    ...toggle(`SW${at + 1}`, 1, `Sets sense light ${at + 1}`),
    group: "Sense switches",
  })),
  place("CCS", "switch", "Control counter switches: where loading starts and a breakpoint transfers"),
  place("PBA", "switch", "Purple breakpoint address switches"),
  toggle("RED", 2, "Red breakpoint: 0 off, 1 stop, 2 transfer"),
  toggle("PURPLE", 2, "Purple breakpoint: 0 off, 1 stop, 2 transfer"),
  toggle("ALLOW", 1, "Allow negative exponent spill: such results become zero"),
  toggle("HALF", 1, "Half memory: 6,144 words"),
  toggle("MANUAL", 1, "Manual: stop after each instruction"),
  toggle("FLEX", 2, "Flexowriter: 0 neutral, 1 enter I, 2 enter S"),
  toggle("FLEXPUNCH", 1, "Flexopunch: punch whatever is typed"),
];

const KEYS: readonly KeyDeclaration[] = [
  { name: "FETCH", help: "Bring the next instruction into I without performing it" },
  { name: "PERFORM", help: "Perform the instruction in I" },
  { name: "SETCC", help: "Set the control counter from its switches; works only on Manual" },
  { name: "RESET", help: "Turn off the spill, insignificant and tilt lights" },
  { name: "DROPBIT", help: "Our own: spoil the last bit of the word at CCS, to show a parity stop" },
  ...[..."0123456789ABCDEF"].map((digit: string) => ({
    name: `KEY${digit}`,
    help: `Flexowriter key ${digit}: enters I or S as FLEX says, on Manual`,
  })),
];

const unit = (what: string): Evidence => ({
  grade: "reconstructed",
  source: `The MANIAC II report names the unit and its stops; ${what} our own`,
});

export const manifest: Manifest = {
  contract: CONTRACT,
  id: "maniac2",
  name: "MANIAC II",
  year: 1957,
  summary: "Los Alamos's second home-built computer, with floating point in base 65,536",
  introduction: [
    "Los Alamos designed and built MANIAC II itself. It kept 12,288 words of 48 bits as charges on cathode-ray tubes, and packed two instructions into each word.",
    "Its floating point is unusual. The exponent counts powers of 65,536 and needs only four bits, so that most additions need no shifting, and fixed and floating numbers share one multiplier. The price is that a normal number may begin with fifteen zeros.",
    "This is the machine as its designers described it in 1956, while it was being wired. The processor and console follow their report. It gives no character code or tape layout, so those are our own.",
  ].join("\n\n"),
  wordBits: WORD_BITS,
  radix: 16,
  memory: { words: FULL_MEMORY, addressing: "A 14-bit word address plus one of three B registers; no indirection" },
  registers: REGISTERS,
  keys: KEYS,
  units: [
    { name: "reader", kind: "paper-reader", help: "Photoelectric reader", evidence: unit("the code is"), boot: true },
    { name: "punch", kind: "paper-punch", help: "Fast punch", evidence: unit("the code is") },
    { name: "printer", kind: "printer", help: "Fast printer", evidence: unit("its type and width are") },
    { name: "typewriter", kind: "typewriter", help: "Flexowriter", evidence: unit("the typed form of a word is") },
    ...[1, 2].map((n: number) => ({
      name: `tape${n}`,
      kind: "tape" as const,
      help: `Magnetic tape ${n}`,
      evidence: unit("the recording and the orders' operands are"),
    })),
  ],
  instructions: ORDERS.map(
    ({ mnemonic, code, summary, group, evidence }: Order): InstructionDeclaration => ({
      mnemonic,
      code: tetrads(code, 2),
      summary,
      group,
      evidence,
    }),
  ),
  formats: [
    { name: "Instruction", kind: "instruction", bits: HALF_BITS, fields: INSTRUCTION_FIELDS },
    { name: "Number", kind: "number", bits: WORD_BITS, fields: NUMBER_FIELDS },
  ],
  configuration: {
    blanks: {
      description:
        "What the descriptive-code assembly routine does with the blanks that boxes ask for: leave them, ignore them, or use them to keep uncorrected boxes where they were",
      enum: ["leave", "ignore", "keep-places"],
      default: "leave",
    },
  },
  sources: [
    "MANIAC II, the Los Alamos Scientific Laboratory's report of 1956",
    "MANIAC II vocabulary, 5 June 1956",
    "MANIAC II: Register Contents upon Legal Completion of Orders, 18 April 1956",
    "MANIAC II Assembly Routine, 4 January 1956",
    "The description of Madcap, 18 July 1956",
    "Measured speeds for basic operations, a handwritten sheet of 6 December 1956",
  ],
};
