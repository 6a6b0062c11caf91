// The one table of operations. No memo gives a binary code for the 1957 vocabulary, so all of those are ours.
import type { Evidence } from "@bigiron/plugin";
import { ABSOLUTE, NEGATIVE } from "./word.js";

/** Who performs it. Only `arithmetic` and `sigma` take pre- and post-operations. */
export type Family = "arithmetic" | "sigma" | "index" | "control";

/**
 * How OA is used when OAD is 0. `result` is a direct address that is not read, and `exponent` an immediate one whose
 * leading bits are laid out like a number's. The index family's OA is immediate, and X names what it works on.
 */
export type Addressing = "direct" | "result" | "immediate" | "exponent";

export interface Operation {
  readonly mnemonic: string;
  readonly code: number;
  readonly summary: string;
  readonly group: string;
  readonly evidence: Evidence;
  readonly family: Family;
  /** The name under which its family performs it. */
  readonly action: string;
  readonly oa: Addressing;
  readonly sa: "direct" | "immediate";
  /** Modifies the sign of the operand, or of Δ. */
  readonly sign: number;
  /** The result goes to memory. */
  readonly toMemory: boolean;
  /** The outcomes on which it branches: a sum of LESS, EQUAL and GREATER. */
  readonly when: number;
  readonly resets: boolean;
}

export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;

/** A 1958 operation's code is SIGMA, plus UNNORMALIZED, plus the five bits that its paper gives. */
export const SIGMA = 0xc0;
export const UNNORMALIZED = 0x20;

type Row = readonly [mnemonic: string, action: string, summary: string, more?: Partial<Operation>];

const documented = (section: string): Evidence => ({
  grade: "documented",
  source: `Stretch Coding Assumptions, section ${section}; the code is reconstructed`,
});
const parallel: Evidence = {
  grade: "derived",
  source: "Stretch Coding Assumptions, section V.A, from the parallel forms; the code is reconstructed",
};
const ours = (what: string): Evidence => ({ grade: "reconstructed", source: what });

function group(
  name: string,
  first: number,
  shared: Pick<Operation, "family" | "evidence"> & Partial<Operation>,
  rows: readonly Row[],
): Operation[] {
  return rows.map(([mnemonic, action, summary, more], at): Operation => {
    const {
      code = first + at,
      family,
      evidence,
      oa = "direct",
      sa = "direct",
      sign = 0,
      toMemory = false,
      when = 0,
      resets = false,
    } = { ...shared, ...more };
    return { mnemonic, code, summary, group: name, evidence, family, action, oa, sa, sign, toMemory, when, resets };
  });
}

const minus = { sign: NEGATIVE };
const value = { sign: ABSOLUTE };
const minusValue = { sign: ABSOLUTE | NEGATIVE };
const result = { oa: "result" } as const;
const exponent = { oa: "exponent" } as const;
const immediate = { oa: "immediate", sa: "immediate" } as const;

/** Each row, then the same with the suffix R. */
function withResets(rows: readonly Row[]): Row[] {
  return rows.flatMap(([mnemonic, action, summary, more]): Row[] => [
    [mnemonic, action, summary, more],
    [`${mnemonic}R`, action, `${summary}, and reset`, { ...more, resets: true }],
  ]);
}

const RELATIONS = [
  ["G", "greater than", GREATER],
  ["E", "equal to", EQUAL],
  ["L", "less than", LESS],
] as const;

const TESTS: readonly Row[] = [
  ...RELATIONS.map(([letter, words, when]): Row => [`BC${letter}`, "testCount", `Branch if C is ${words} Δ`, { when }]),
  ...RELATIONS.map(([letter, words, when]): Row => [`BV${letter}`, "testValue", `Branch if V is ${words} Δ`, { when }]),
  ...RELATIONS.map(
    ([letter, words, when]): Row => [`BV${letter}N`, "testValue", `Branch if V is ${words} -Δ`, { when, ...minus }],
  ),
];

const STEPS: readonly Row[] = (
  [
    ["B", "unless", GREATER],
    ["NB", "if", EQUAL],
  ] as const
).flatMap(([end, word, when]): Row[] => {
  const counting = `count, and branch ${word} C is 0`;
  return [
    [`I${end}`, "step", `Add Δ to V, ${counting}`, { when }],
    [`D${end}`, "step", `Subtract Δ from V, ${counting}`, { when, ...minus }],
    [`IC${end}`, "stepByCount", `Add the count at SA to V, ${counting}`, { when, sa: "direct" }],
    [`DC${end}`, "stepByCount", `Subtract the count at SA from V, ${counting}`, { when, sa: "direct", ...minus }],
  ];
});

const PAPER = "The Floating Point Instruction Set, 25 March 1958";
const code = (bits: number, more?: Partial<Operation>): Partial<Operation> => ({ code: SIGMA | bits, ...more });
const guessed = {
  evidence: ours(`${PAPER}, describes it; its code is missing or illegible, and follows the others' pattern`),
};

export const OPERATIONS: readonly Operation[] = [
  ...group("Arithmetic", 0x10, { family: "arithmetic", evidence: documented("V.A") }, [
    ["A", "add", "Add"],
    ["S", "add", "Subtract", minus],
    ["M", "multiply", "Multiply", { evidence: parallel }],
    ["D", "divide", "Divide", { evidence: parallel }],
    ["L", "load", "Load", { evidence: parallel }],
    ["LL", "loadLow", "Load the low accumulator"],
    ["ST", "store", "Store", result],
    ["STL", "storeLow", "Store the low accumulator", result],
    ["AV", "add", "Add the absolute value", value],
    ["SV", "add", "Subtract the absolute value", minusValue],
    ["MV", "multiply", "Multiply by the absolute value", value],
    ["DV", "divide", "Divide by the absolute value", { ...value, evidence: parallel }],
    ["LV", "load", "Load the absolute value", { ...value, evidence: parallel }],
    ["LNV", "load", "Load minus the absolute value", minusValue],
    ["LN", "load", "Load the negative", { ...minus, evidence: parallel }],
    ["STV", "store", "Store the absolute value", { ...result, ...value }],
    ["STNV", "store", "Store minus the absolute value", { ...result, ...minusValue }],
    ["STN", "store", "Store the negative", { ...result, ...minus }],
  ]),
  ...group("To memory", 0x28, { family: "arithmetic", evidence: documented("V.A"), toMemory: true }, [
    ["AM", "add", "Accumulator plus operand, to memory"],
    ["SM", "add", "Accumulator minus operand, to memory", minus],
    ["MM", "multiply", "Accumulator times operand, to memory"],
    ["DM", "divide", "Accumulator over operand, to memory"],
    ["AVM", "add", "Accumulator plus absolute value, to memory", value],
    ["SVM", "add", "Accumulator minus absolute value, to memory", minusValue],
    ["MVM", "multiply", "Accumulator times absolute value, to memory", value],
    ["DVM", "divide", "Accumulator over absolute value, to memory", value],
  ]),
  ...group("Exponent and sign", 0x30, { family: "arithmetic", evidence: documented("V.A") }, [
    ["AE", "exponent", "Add to the exponent", exponent],
    ["SE", "exponent", "Subtract from the exponent", { ...exponent, ...minus }],
    ["CHS", "sign", "Change the sign in memory", minus],
    ["MP", "sign", "Make positive in memory", value],
    ["MN", "sign", "Make negative in memory", minusValue],
  ]),
  ...group("Index transfers", 0x40, { family: "index", evidence: documented("V.B.1"), ...immediate }, [
    ["TI", "modify", "Transfer, and add Δ to V"],
    ["TD", "modify", "Transfer, and subtract Δ from V", minus],
    ["TS", "set", "Transfer, and set the index word from SA", { sa: "direct" }],
    ["TR", "reset", "Transfer, and reset"],
    ["TIR", "modify", "Transfer, add Δ to V, and reset if C is 0", { resets: true }],
    ["TDR", "modify", "Transfer, subtract Δ from V, and reset if C is 0", { resets: true, ...minus }],
  ]),
  ...group("Index tests", 0x48, { family: "index", evidence: documented("V.B.2"), ...immediate }, withResets(TESTS)),
  ...group("Index steps", 0x60, { family: "index", evidence: documented("V.B.3"), ...immediate }, withResets(STEPS)),
  ...group("Control", 0x70, { family: "control", evidence: documented("V.C"), ...immediate }, [
    ["TSL", "call", "Transfer, and put this location in the word at SA", { sa: "direct" }],
    ["BB", "bits", "Branch if any of the indicators is on", { when: GREATER }],
    ["BBZ", "bits", "Branch if all the indicators are off", { when: EQUAL }],
    ["BBC", "bits", "Branch if any of the indicators is on, and clear them", { when: GREATER, resets: true }],
    ["BBZC", "bits", "Branch if all the indicators are off, or else clear them", { when: EQUAL, resets: true }],
    ["HALT", "halt", "Halt", { evidence: ours("The memo has no halt") }],
  ]),
  ...group("Miscellaneous", 0x78, { family: "control", evidence: documented("V.D") }, [
    ["MST", "maskedStore", "Store under the mask at SA"],
    ["ML", "maskedLoad", "Load under the mask at SA"],
    ["MLC", "maskedLoad", "Clear, and load under the mask at SA", { resets: true }],
    ["SWAP", "swap", "Exchange the words at OA and SA"],
    ["SEA", "address", "Store the effective address as the value at SA", { oa: "immediate" }],
  ]),
  ...group("Temporary vocabulary", 0x80, { family: "control", evidence: documented("VIII") }, [
    ["AL", "shift", "Shift all 128 bits left", immediate],
    ["HAL", "shiftHigh", "Shift the high accumulator left", immediate],
    ["LAL", "shiftLow", "Shift the low accumulator left", immediate],
    ["AR", "shift", "Shift all 128 bits right", { ...immediate, ...minus }],
    ["HAR", "shiftHigh", "Shift the high accumulator right", { ...immediate, ...minus }],
    ["LAR", "shiftLow", "Shift the low accumulator right", { ...immediate, ...minus }],
    ["NA", "and", "AND to the accumulator"],
    ["RA", "or", "OR to the accumulator"],
    ["NS", "and", "AND to storage", { toMemory: true }],
    ["RS", "or", "OR to storage", { toMemory: true }],
    ["RD", "read", "Read a card into SA", { oa: "immediate", evidence: ours("The memo only names it") }],
    ["WR", "write", "Print the word at SA", { oa: "immediate", evidence: ours("The memo only names it") }],
  ]),
  ...group(
    "March 1958 floating point",
    SIGMA,
    {
      family: "sigma",
      evidence: {
        grade: "documented",
        source: `${PAPER}; the mnemonic and the code's first three bits are reconstructed`,
      },
    },
    [
      ["FADD", "add", "Add", code(0b00000)],
      ["FLOAD", "load", "Load single", code(0b00001)],
      ["FAUG", "augment", "Augment: add, but stop at zero", code(0b00010)],
      ["FADDF", "addMantissa", "Add mantissa", code(0b00011)],
      ["FADDM", "add", "Add to memory", code(0b00100, { toMemory: true })],
      ["FSTORE", "store", "Store", code(0b00101, result)],
      ["FMUL", "multiply", "Multiply", code(0b00110)],
      ["FDIV", "divide", "Divide, and round", code(0b00111, guessed)],
      ["FADDD", "addDouble", "Add double", code(0b01000)],
      ["FLOADD", "loadDouble", "Load double", code(0b01001, guessed)],
      ["FCOMP", "compare", "Compare", code(0b01010)],
      ["FADDE", "addExponent", "Add exponent", code(0b01011)],
      ["FCUM", "cumulate", "Cumulative multiply: add MR times the operand", code(0b01100)],
      ["FSTLOW", "storeLow", "Store low order", code(0b01101, result)],
      ["FMULD", "multiplyDouble", "Multiply double", code(0b01110)],
      ["FDIVD", "divideDouble", "Divide double, with the remainder in MR", code(0b01111, guessed)],
      ["FMAG", "magnitude", "Add to magnitude", code(0b10000)],
      ["FLOADF", "loadFlags", "Load with flag", code(0b10001)],
      ["FIAUG", "interchangeAugment", "Interchange augment", code(0b10010)],
      ["FSHIFT", "shift", "Shift mantissa", code(0b10011, { ...exponent, ...guessed })],
      ["FMAGM", "magnitude", "Add to memory magnitude", code(0b10100, { toMemory: true })],
      ["FROUND", "round", "Round and store", code(0b10101, result)],
      ["FIDIV", "interchangeDivide", "Interchange divide", code(0b10111)],
      ["FMAGD", "magnitudeDouble", "Add double to magnitude", code(0b11000)],
      ["FADDEI", "addExponent", "Add exponent immediate", code(0b11011, exponent)],
      ["FLOADMR", "loadMr", "Load MR", code(0b11100)],
      ["FBORROW", "borrow", "Borrow and store", code(0b11101, result)],
      ["FROOT", "root", "Square root and store", code(0b11110, result)],
      ["FSTMR", "storeMr", "Store MR", code(0b11111, result)],
    ],
  ),
];

/** The operation for each value of OP. */
export function decodeTable(with1958: boolean): readonly (Operation | undefined)[] {
  const table = new Array<Operation | undefined>(256).fill(undefined);
  for (const operation of OPERATIONS) {
    if (operation.family !== "sigma") table[operation.code] = operation;
    else if (with1958) table[operation.code] = table[operation.code | UNNORMALIZED] = operation;
  }
  return table;
}

export const takesPrePost = ({ family }: Operation): boolean => family === "arithmetic" || family === "sigma";

/** By the value of SAUD (section III). */
export const PRE_POST: readonly string[] = ["T", "L", "S", "LS"];
