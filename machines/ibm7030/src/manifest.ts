import { CONTRACT, type InstructionDeclaration, type Manifest } from "@bigiron/plugin";
import { deviceKeys, deviceRegisters, deviceSettings, unitDeclarations } from "./devices/index.js";
import { formats } from "./formats.js";
import { type Operation, type OperationClass, operations } from "./instructions.js";
import { timingSettings } from "./lookahead/parameters.js";
import { processorRegisters } from "./registers.js";
import { MAIN_STORAGE, MOST_WORDS } from "./state.js";

/** Each class's heading, and its code: the class bits, with an x for each bit of the operation's own. */
const CLASSES: Readonly<Record<OperationClass, readonly [group: string, pattern: string]>> = {
  integer: ["Variable-field arithmetic", "xxxxx1"],
  convert: ["Radix conversion", "xxxxx1"],
  connective: ["Connectives", "xx111"],
  floating: ["Floating point", "xxxxx10"],
  directIndex: ["Direct index arithmetic", "xxxx1"],
  immediateIndex: ["Immediate index arithmetic", "10000xxxx"],
  branch: ["Branching", "xxx000000"],
  indicatorBranch: ["Branching", "1000"],
  countBranch: ["Branching", "1001x"],
  bitBranch: ["Branching", "111000000"],
  storeCounter: ["Branching", "1000"],
  miscellaneous: ["Miscellaneous", "xxx100000"],
  transmit: ["Transmission", "x10"],
  inputOutput: ["Input-output", "xxxx10000"],
};

function declare({ mnemonic, class: kind, code, name, summary, evidence, page }: Operation): InstructionDeclaration {
  const [group, pattern] = CLASSES[kind];
  return {
    mnemonic,
    code: pattern.replace(/x+/, (own: string): string => code.toString(2).padStart(own.length, "0")),
    summary: `${name}. ${summary}`,
    group,
    evidence: { grade: evidence, source: `IBM 7030 Reference Manual, p. ${page}` },
  };
}

export const manifest: Manifest = {
  contract: CONTRACT,
  id: "ibm7030",
  name: "IBM 7030 (Stretch)",
  year: 1961,
  summary: "IBM's transistor supercomputer: 64-bit words addressed to the bit, with look-ahead and interrupts",
  introduction: [
    "Stretch was designed for Los Alamos, with the aim of being a hundred times as fast as the IBM 704. The first was " +
      "delivered in 1961. It fell short of that aim, but was the fastest computer of its day.",
    "Any run of 1 to 64 bits, starting anywhere in memory, can be a binary or decimal number or a string of bytes. " +
      "Floating point has a 48-bit fraction, marks numbers that have overflowed or underflowed, and has a noisy mode " +
      "for finding out how many digits of an answer can be trusted.",
    "Index registers count and reload themselves, 48 conditions can interrupt a program, a pair of boundaries " +
      "protects memory, and a separate exchange runs input and output while the processor computes.",
  ].join("\n\n"),
  wordBits: 64,
  radix: 10,
  wordRadix: 16,
  memory: {
    words: MOST_WORDS,
    registerWords: MAIN_STORAGE,
    addressing: "By word (18 bits), half-word (19) or bit (24), written word.bit; words 0-31 are registers",
  },
  registers: [...processorRegisters, ...deviceRegisters],
  keys: deviceKeys,
  units: unitDeclarations,
  instructions: operations.map(declare),
  formats,
  configuration: {
    memoryWords: {
      description: "Words of core storage, in units of 16,384. The standard machine had 98,304",
      type: "integer",
      minimum: 16384,
      maximum: MOST_WORDS,
      multipleOf: 16384,
      default: MOST_WORDS,
    },
    ...deviceSettings,
    ...timingSettings,
  },
  sources: [
    "IBM 7030 Data Processing System Reference Manual, A22-6530-2 (1961)",
    "IBM 7030 Programming Examples, C22-6578-1",
    "IBM 7030 Performance Characteristics (1961)",
    "W. Buchholz (editor), Planning a Computer System: Project Stretch (1962)",
    "J. Cocke and H. G. Kolsky, The Virtual Memory in the Stretch Computer (1959)",
    "L. O. Ulfsparre, Sigma Bus Control Unit, Sigma Computer Memo 20 (1958)",
  ],
};
