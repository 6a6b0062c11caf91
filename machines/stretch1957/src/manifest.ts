import {
  CONTRACT,
  type Evidence,
  type InstructionDeclaration,
  type Manifest,
  type RegisterDeclaration,
} from "@bigiron/plugin";
import { INDICATOR } from "./indicators.js";
import { OPERATIONS } from "./instructions.js";
import {
  COMPARING_WORD,
  COUNTING_WORD,
  FAST,
  INDEX_WORD,
  INSTRUCTION,
  NUMBER,
  NUMBER_1958,
  WORD_BITS,
  WORDS,
} from "./word.js";

const bits = WORD_BITS;
const invented: Evidence = {
  grade: "reconstructed",
  source: "Stretch Coding Assumptions, section VIII, names a read and a write but no unit",
};

const REGISTERS: readonly RegisterDeclaration[] = [
  { name: "IC", bits: 20, role: "counter", radix: 10, help: "Instruction counter (word 5)" },
  { name: "AC", bits, help: "Accumulator, bits 1-64 (word 1)", fields: NUMBER },
  { name: "LOW", bits, help: "Accumulator, bits 65-128 (word 2)", fields: NUMBER },
  {
    name: "IND",
    bits,
    role: "light",
    help: "Indicators that the machine sets (word 3)",
    fields: Object.entries(INDICATOR).map(([name, number]) => ({ name, from: number - 1, bits: 1 })),
  },
  { name: "SEL", bits, help: "Indicators that the program sets (word 4)" },
  ...Array.from({ length: 16 }, (_, at: number) => ({
    name: `X${at + 1}`,
    bits,
    help: `Index register ${at + 1} (word ${at + 17})`,
    group: "Index registers",
    fields: INDEX_WORD,
  })),
  { name: "MR", bits, help: "Multiplier and remainder (word 6)", group: "March 1958", fields: NUMBER_1958 },
  { name: "LZC", bits: 8, help: "Left zeros counter, sign first", group: "March 1958" },
  { name: "AOC", bits: 8, help: "All ones counter", group: "March 1958" },
];

export const manifest: Manifest = {
  contract: CONTRACT,
  id: "stretch1957",
  name: "Stretch of 1957 (design study)",
  year: 1957,
  summary: "A design study, never built: Stretch on paper, with geometric indexing and a second address",
  introduction: [
    "This machine was never built. In July 1957 the planners of Stretch wrote down a trial vocabulary, so that programmers could code problems on paper and find out which ideas were worth their circuits.",
    "It differs greatly from the 7030 that followed. Every instruction fills a 64-bit word. It can add up to twelve index registers into its address, and a short second address lets it load before its arithmetic or store after it. An index word that runs out of count is replaced by the next in a chain.",
    "Settings bring in two other proposals: the floating point of March 1958, and the index words of November 1956, which advance whenever they are used. The 1957 memo has no binary codes, halt, characters or units, so those are our own. Its times are its authors' hopes, and no machine achieved them.",
  ].join("\n\n"),
  designStudy: true,
  wordBits: WORD_BITS,
  radix: 10,
  wordRadix: 16,
  memory: {
    words: WORDS,
    registerWords: FAST,
    addressing:
      "A 20-bit address plus any one low word or the sum of up to 12 registers; indirect to any depth; a 12-bit second address",
  },
  registers: REGISTERS,
  units: [
    { name: "reader", kind: "card-reader", help: "Card reader, our own", evidence: invented },
    { name: "printer", kind: "printer", help: "Line printer, our own", evidence: invented },
  ],
  instructions: OPERATIONS.map(
    ({ mnemonic, code, summary, group, evidence }): InstructionDeclaration => ({
      mnemonic,
      code: code.toString(16).toUpperCase(),
      summary,
      group,
      evidence,
    }),
  ),
  formats: [
    { name: "Instruction (order of fields reconstructed)", kind: "instruction", bits, fields: INSTRUCTION },
    { name: "Number", kind: "number", bits, fields: NUMBER },
    { name: "Index word", kind: "other", bits, fields: INDEX_WORD },
    { name: "Number, March 1958", kind: "number", bits, fields: NUMBER_1958 },
    { name: "Comparing index word, November 1956", kind: "other", bits, fields: COMPARING_WORD },
    { name: "Counting index word, November 1956", kind: "other", bits, fields: COUNTING_WORD },
  ],
  configuration: {
    floatingPoint: {
      description: "The design study's arithmetic: that of July 1957, or the rules and 29 operations of March 1958",
      enum: ["july-1957", "march-1958"],
      default: "july-1957",
    },
    indexWords: {
      description:
        "The design study's index words: the chained ones of July 1957, or the self-advancing ones of November 1956",
      enum: ["july-1957", "november-1956"],
      default: "july-1957",
    },
  },
  sources: [
    "Stretch Coding Assumptions (Revised), 29 July 1957",
    "L. G. Allen, The Floating Point Instruction Set, Sigma Computer memo 7, 25 March 1958",
    "J. E. Griffith, B. L. Sarahan and D. W. Sweeney, Instruction Control of LASL Computer, 5 November 1956",
  ],
};
