import { BY_CODE, INSTRUCTIONS, type Instruction, MINUS } from "../instructions.js";
import { OPERATIONS, type Operation } from "./operations.js";

/**
 * The cases of the instruction loop's switch, in order. Most are one instruction; a name in lower case stands for
 * several that share their code.
 */
// biome-ignore format: a name to a line would hide the order
const CASES = [
  "system", "operation", "sense", "indirect", "CLA", "CAL", "CLS", "add", "ACL", "multiply", "divide", "floatingAdd",
  "floatingMultiply", "floatingDivide", "ALS", "ARS", "LDQ", "STQ", "STO", "SLW", "STD", "STA", "STZ", "exchange",
  "NOP", "transfer", "TZE", "TNZ", "TPL", "TMI", "TSX", "TXI", "TXH", "TXL", "TIX", "TNX", "channelBusy", "ZET",
  "NZT", "CAS", "LAS", "loadIndex", "placeInIndex", "addressToIndex", "storeIndex", "PXA", "PXD", "ORA", "ORS", "ANA",
  "ERA",
] as const;

type CaseName = (typeof CASES)[number];

/** The number of a case. Only literal numbers compile to a jump table, so the loop checks each against this type. */
export type Case<Name extends CaseName> = {
  [Key in keyof typeof CASES]: (typeof CASES)[Key] extends Name
    ? Key extends `${infer N extends number}`
      ? N
      : never
    : never;
}[keyof typeof CASES];

const SHARED: readonly (readonly [RegExp, CaseName])[] = [
  [/^(ADD|ADM|SUB|SBM)$/, "add"],
  [/^MP[YR]$/, "multiply"],
  [/^(DV|VD)[HP]$/, "divide"],
  [/^(FAD|FAM|FSB|FSM|UFA|UAM|UFS|USM)$/, "floatingAdd"],
  [/^(FMP|UFM)$/, "floatingMultiply"],
  [/^FD[HP]$/, "floatingDivide"],
  [/^XC[AL]$/, "exchange"],
  [/^(LXA|LAC|LXD|LDC)$/, "loadIndex"],
  [/^P[AD][XC]$/, "placeInIndex"],
  [/^AX[TC]$/, "addressToIndex"],
  [/^SX[AD]$/, "storeIndex"],
  [/^(TRA|TTR)$/, "transfer"],
  [/^TC[ON].$/, "channelBusy"],
  [/^[PM]SE$/, "sense"],
];

function caseOf({ mnemonic }: Instruction): number {
  const name = SHARED.find(([pattern]): boolean => pattern.test(mnemonic))?.[1];
  const own = CASES.indexOf(name ?? (mnemonic as CaseName));
  return own >= 0 ? own : CASES.indexOf(mnemonic in OPERATIONS ? "operation" : "system");
}

const CASE_OF = new Map(INSTRUCTIONS.map((instruction): [Instruction, number] => [instruction, caseOf(instruction)]));

/** A count of 0o60 or more also sets the flag of a variable-length instruction (Reference Manual, p. 28). */
export function takesFlag({ form }: Instruction): boolean {
  return form === "storage" || form === "variable";
}

/** The sign of PSE or MSE, with the part of its address that is decoded. */
export function senseKey(code: number, address: number): number {
  return ((code & MINUS) << 1) | (address & 0o7777);
}

/** The instructions that are addresses of PSE and MSE. */
export const BY_SENSE_KEY: ReadonlyMap<number, Instruction> = new Map(
  INSTRUCTIONS.flatMap((instruction): [number, Instruction][] =>
    instruction.address === undefined ? [] : [[senseKey(instruction.code, instruction.address), instruction]],
  ),
);

const directCases = Uint8Array.from(BY_CODE, (instruction): number => (instruction && CASE_OF.get(instruction)) ?? 0);
const operationOf = (instruction?: Instruction): Operation | undefined =>
  instruction && OPERATIONS[instruction.mnemonic];

const senseOperations = new Array<Operation | undefined>(4 * MINUS).fill(undefined);
for (const [key, instruction] of BY_SENSE_KEY) senseOperations[key] = operationOf(instruction);

const flaggedCases = new Uint8Array(4 * BY_CODE.length);
for (let code = 0; code < BY_CODE.length; code++) {
  const instruction = BY_CODE[code];
  if (!instruction) continue;
  flaggedCases.fill(directCases[code], 4 * code, 4 * code + 4);
  if (takesFlag(instruction)) flaggedCases[4 * code + 3] = CASES.indexOf("indirect");
}

export const DECODER = {
  /** By code, ignoring the flag. */
  directCases,
  /** By positions S and 1-13. */
  flaggedCases,
  /** By code: the operation, and the cycles beyond two that it always takes. */
  operations: BY_CODE.map(operationOf),
  extraCycles: Int8Array.from(BY_CODE, (instruction): number => (instruction?.cycles ?? 2) - 2),
  /** By sense key. */
  senseOperations,
};
