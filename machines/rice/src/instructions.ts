import type { Configuration, Evidence } from "@bigiron/plugin";

/** The two order codes: that of the working machine, as AP1 lists it, and that of the 1958 design. */
export type OrderCode = "ap1" | "1958";

export function orderCodeOf(configuration: Configuration): OrderCode {
  return configuration.orderCode === "1958" ? "1958" : "ap1";
}

/** What field 2 can do. Both order codes are spellings of these. */
export const Action = {
  undefined: 1,
  control: 2,
  add: 3,
  subtract: 4,
  multiply: 5,
  divide: 6,
  floatingAdd: 7,
  floatingSubtract: 8,
  floatingMultiply: 9,
  floatingDivide: 10,
  bring: 11,
  toMemory: 12,
  setB: 13,
  addB: 14,
  lightsOn: 15,
  lightsOff: 16,
  setX: 17,
  arithmeticShift: 18,
  logicalShift: 19,
  bitCount: 20,
  logic: 21,
  read: 22,
  punch: 23,
  type: 24,
  print: 25,
} as const;

export interface Order {
  readonly mnemonic: string;
  /** Field 2 in each order code. The 1958 manual has no mnemonics; AP1's serve for it wherever an order matches. */
  readonly ap1: number;
  readonly "1958": number | null;
  /** The order uses M itself, so the assembler sets the immediate bit. */
  readonly immediate: boolean;
  readonly summary: string;
  readonly evidence: Evidence;
}

/** The orders that share an action, and a regular expression for all the five-digit codes that have it. */
export interface Family {
  readonly action: number;
  readonly group: string;
  readonly ap1: RegExp | null;
  readonly "1958": RegExp | null;
  readonly orders: readonly Order[];
}

const SECTIONS = ["II.1", "II.2", "II.3", "", "II.4", "II.5", "II.6"];
const GROUPS = [
  "Control",
  "Arithmetic",
  "Bring, store and tag",
  "",
  "Index, lights and shifts",
  "Logic",
  "Input-output",
];

/** Mnemonic (with " a" if immediate), AP1 code, 1958 code, summary, and the reasoning if it is only derived. */
type Row = readonly [string, number, number | null, string, string?];

function family(action: number, kind: number, ap1: string | null, early: string | null, rows: readonly Row[]): Family {
  const pattern = (text: string | null): RegExp | null => (text === null ? null : new RegExp(`^(?:${text})$`));
  const orders = rows.map(([name, code, earlyCode, summary, reasoning]: Row): Order => {
    const source = `AP1-AP2 Programming, section ${SECTIONS[kind]}`;
    const evidence: Evidence = reasoning
      ? { grade: "derived", source: `${source}; ${reasoning}` }
      : { grade: "documented", source };
    return { mnemonic: name.slice(0, 3), ap1: code, "1958": earlyCode, immediate: name.length > 3, summary, evidence };
  });
  return { action, group: GROUPS[kind], ap1: pattern(ap1), "1958": pattern(early), orders };
}

const INDEXES = [1, 2, 3, 4, 5, 6];

/** AP1's Op1 may exchange U and S or prepare a dividend, Op3 rounds or stops normalizing, and Op4 stores. */
function arithmetic(action: number, op2: number, rows: readonly Row[]): Family {
  const op3 = op2 >= 4 ? "[0167]" : op2 === 2 ? "[01]" : "0";
  return family(action, 1, `1[023467]${op2}${op3}[013]`, `1.${op2}..`, rows);
}

/** Shifting both ways at once means nothing. */
const SHIFTS = "[012456][012456]";

/** The one table behind the decoder, the assembler, the disassembler and the reference. */
export const FAMILIES: readonly Family[] = [
  family(Action.control, 0, "0....", "0....", [
    ["HTR a", 0o00000, 0o00000, "Halt; go on from M"],
    ["TRA a", 0o01000, 0o01000, "Transfer to M"],
    ["SKP", 0o02000, 0o02000, "U - S to U; skip one order"],
    ["JMP", 0o03000, 0o03000, "U - S to U; skip X orders"],
  ]),
  arithmetic(Action.add, 0, [["ADD", 0o10000, 0o10000, "U + S, with the exponent of S"]]),
  arithmetic(Action.subtract, 1, [["SUB", 0o10100, 0o10100, "U - S, with the exponent of S"]]),
  arithmetic(Action.multiply, 2, [["MPY", 0o10200, 0o10200, "U times S to U and R; an integer product is in R"]]),
  arithmetic(Action.divide, 3, [
    ["DIV", 0o10300, 0o10300, "U and R divided by S; remainder to R"],
    ["VID", 0o16300, null, "S divided by U, as fractions"],
    ["IDV", 0o13300, null, "U divided by S, as integers"],
    ["VDI", 0o17300, null, "S divided by U, as integers"],
  ]),
  arithmetic(Action.floatingAdd, 4, [["FAD", 0o10400, 0o10400, "Floating U + S"]]),
  arithmetic(Action.floatingSubtract, 5, [["FSB", 0o10500, 0o10500, "Floating U - S"]]),
  arithmetic(Action.floatingMultiply, 6, [["FMP", 0o10600, 0o10600, "Floating U times S"]]),
  arithmetic(Action.floatingDivide, 7, [
    ["FDV", 0o10700, 0o10700, "Floating U divided by S; remainder to R"],
    ["VDF", 0o16700, null, "Floating S divided by U; remainder to R"],
  ]),
  family(Action.bring, 2, "2[01].[0-4][013]", null, [
    ["CLA", 0o21700, null, "S to U"],
    ["BEU", 0o21000, null, "Exponent of S into U"],
    ["BMU", 0o20700, null, "Mantissa of S into U"],
    ["BLU", 0o21400, null, "Left half of S into U"],
    ["BRU", 0o20300, null, "Right half of S into U"],
    ["BAU", 0o20100, null, "Address part of S into U"],
    ["RPE", 0o20701, null, "Exponent of U into the word at M, by way of U"],
    ["RPM", 0o21001, null, "Mantissa of U into the word at M, by way of U"],
    ["RPL", 0o20301, 0o21020, "Left half of U into the word at M, by way of U"],
    ["RPR", 0o21401, 0o21010, "Right half of U into the word at M, by way of U"],
    ["RPA", 0o21601, 0o21000, "Address part of U into the word at M, by way of U"],
    ["STO a", 0o20001, 0o20000, "Store U at M, untagged"],
    ["ST1", 0o20010, null, "Set the arithmetic tag register to 1"],
    ["ST2", 0o20020, null, "Set the arithmetic tag register to 2"],
    ["ST3", 0o20030, null, "Set the arithmetic tag register to 3"],
    ["NOP", 0o20040, null, "No operation: only fields 1, 4 and 3 act"],
    ["WTG", 0o20040, null, "Keep the arithmetic tag register", "the code is damaged there, and is read from NOP's"],
    ["FST", 0o20041, null, "Fetch the word at M to S, and store U there with the same tag"],
  ]),
  family(Action.toMemory, 2, null, "2[024-7]...|21.[012].", []),
  family(Action.setB, 4, "400[02].", "44...", [
    ["TSR a", 0o40000, null, "CC to PF; transfer to M"],
    ...INDEXES.map((i: number): Row => [`SB${i} a`, 0o40000 + i, 0o44000 + (i << 6), `M to B${i}`]),
    ["SPF a", 0o40007, 0o44700, "M to PF"],
  ]),
  family(Action.addB, 4, "410[02].", "40...", [
    ["ACC a", 0o41000, 0o40000, "Add M to CC"],
    ...INDEXES.map((i: number): Row => [`AB${i} a`, 0o41000 + i, 0o40000 + (i << 6), `Add M to B${i}`]),
    ["APF a", 0o41007, 0o40700, "Add M to PF"],
  ]),
  family(Action.lightsOn, 4, "4200[0-3]", "42[012]..", [
    ["SLN a", 0o42000, 0o42000, "Turn on the sense lights under M"],
    ["ILN a", 0o42001, null, "Turn on the indicators under M"],
    ["MLN a", 0o42002, 0o42100, "Turn on the mode lights under M"],
    ["TLN a", 0o42003, 0o42200, "Turn on the trapping lights under M"],
  ]),
  family(Action.lightsOff, 4, "4200[4-7]", "46[012]..", [
    ["SLF a", 0o42004, 0o46000, "Turn off the sense lights under M"],
    ["ILF a", 0o42005, null, "Turn off the indicators under M"],
    ["MLF a", 0o42006, 0o46100, "Turn off the mode lights under M"],
    ["TLF a", 0o42007, 0o46200, "Turn off the trapping lights under M"],
  ]),
  family(Action.setX, 4, "43005", null, [["STX a", 0o43005, null, "M to X"]]),
  family(Action.arithmeticShift, 4, "440[01]0", `41.${SHIFTS}`, [
    ["DMR a", 0o44000, 0o41015, "Shift the mantissas of U and R right M places"],
    ["DML a", 0o44010, 0o41062, "Shift the mantissas of U and R left M places"],
  ]),
  family(Action.logicalShift, 4, `450${SHIFTS}`, `45.${SHIFTS}`, [
    ["LUR a", 0o45010, 0o45010, "Shift all of U right M places"],
    ["LUL a", 0o45020, 0o45020, "Shift all of U left M places"],
    ["LRR a", 0o45001, 0o45001, "Shift all of R right M places"],
    ["LRL a", 0o45002, 0o45002, "Shift all of R left M places"],
    ["LRS a", 0o45015, 0o45015, "Shift U and R together right M places"],
    ["LLS a", 0o45062, 0o45062, "Shift U and R together left M places"],
    ["CRR a", 0o45055, 0o45055, "Rotate U and R together right M places"],
    ["CRL a", 0o45066, 0o45066, "Rotate U and R together left M places"],
  ]),
  family(Action.bitCount, 4, "46000", "43.01", [
    ["BCT a", 0o46000, 0o43001, "Shift R right M places, and count in U the ones that leave it"],
  ]),
  family(Action.logic, 5, "5[034](?:[0-3][012]|4[04-7])[013457]", "5....", [
    ["CPL", 0o50100, null, "Invert every bit of U"],
    ["XUR", 0o54000, null, "Exchange U and R"],
    ["LDR", 0o50400, null, "S to R"],
    ...[4, 5, 6, 7].map((i: number): Row => [`LT${i}`, 0o50400 + (i << 3), null, `S to T${i}`]),
    ["ORU", 0o50010, 0o51000, "U or S"],
    ["AND", 0o50314, 0o50000, "U and S"],
    ["XTR", 0o50020, 0o53000, "The bits of S into U wherever R has a one"],
    ["SYM", 0o53220, 0o52000, "U exclusive-or S", "that R is left with the old U follows from the code's digits"],
    ["SYD", 0o53220, 0o52000, "Another name for SYM"],
    ["SYS", 0o53120, 0o56000, "The inverse of SYM", "that R is left with the old U follows from the code's digits"],
  ]),
  family(Action.read, 6, "60[01]0[013]", "60[0-3]..", [
    ["RTR a", 0o60000, 0o60100, "Read triads into U until a one leaves its left end"],
    ["RHX a", 0o60100, 0o60000, "Read hexads into U until a one leaves its left end"],
  ]),
  family(Action.punch, 6, "60[456]00", "60[4-7]..", [
    ["PHX", 0o60400, 0o60400, "Punch hexads from S until a one leaves the left end of U"],
    ["PH7", 0o60500, 0o60600, "As PHX, with the seventh hole"],
    ["PTR", 0o60600, 0o60500, "As PHX, in triads"],
  ]),
  family(Action.type, 6, "60700", "61...", [["TYP", 0o60700, 0o61000, "Type S as 18 octal digits"]]),
  family(Action.print, 6, "61[123][01]0", "62...", [
    ["PRN a", 0o61110, null, "Print the matrix at M with the first 32 characters"],
    ["PRA a", 0o61210, 0o62020, "Print the matrix at M with all 64 characters"],
    ["PRO a", 0o61310, null, "Print the matrix at M with the digits 0 to 7"],
  ]),
];

export const ORDERS: readonly Order[] = FAMILIES.flatMap((each: Family): readonly Order[] => each.orders);

/** Joined by a comma to TSR, SBi, SPF, ACC, ABi or APF, it turns on the repeat mode. */
export const ERM = 0o00020;

export interface Test {
  readonly mnemonic: string;
  readonly code: number;
  readonly summary: string;
}

/** Class 0 conditions, one from each of Op2, Op3 and Op4. Bit 4000 asks for all of them rather than any. */
export const TESTS: readonly Test[] = (
  [
    // The names of the two sign tests are illegible in our copy of the AP1 notes: PSN and NSN are ours.
    ["PSN", 0o00100, "the sign of U is plus"],
    ["MOV", 0o00200, "mantissa overflow"],
    ["EOV", 0o00300, "exponent overflow"],
    ["NSN", 0o00500, "the sign of U is minus"],
    ["NMO", 0o00600, "no mantissa overflow"],
    ["NEO", 0o00700, "no exponent overflow"],
    ["ZER", 0o00010, "the mantissa of U is plus or minus zero"],
    ["EVN", 0o00020, "bit 54 of U is zero"],
    ["SLN", 0o00030, "the sense lights under M are all on"],
    ["NUL", 0o00040, "all 54 bits of U are zero"],
    ["NZE", 0o00050, "the mantissa of U is not zero"],
    ["ODD", 0o00060, "bit 54 of U is one"],
    ["SLF", 0o00070, "the sense lights under M are all off"],
    ["TG1", 0o00001, "tag indicator 1 is on"],
    ["TG2", 0o00002, "tag indicator 2 is on"],
    ["TG3", 0o00003, "tag indicator 3 is on"],
    ["NTG", 0o00004, "no tag indicator is on"],
    ["NT1", 0o00005, "tag indicator 1 is off"],
    ["NT2", 0o00006, "tag indicator 2 is off"],
    ["NT3", 0o00007, "tag indicator 3 is off"],
    ["POS", 0o00110, "U is positive or zero"],
    ["NEG", 0o00510, "U is negative or zero"],
    ["PNZ", 0o04150, "U is greater than zero"],
    ["NNZ", 0o04550, "U is less than zero"],
  ] as const
).map(([mnemonic, code, summary]: readonly [string, number, string]): Test => ({ mnemonic, code, summary }));

export const ALL_TESTS = 0o04000;

/** The family that a field 2 code belongs to, if the order code defines it. */
export function familyOf(code: number, orderCode: OrderCode): Family | undefined {
  const digits = code.toString(8).padStart(5, "0");
  return FAMILIES.find((each: Family): boolean => each[orderCode]?.test(digits) ?? false);
}
