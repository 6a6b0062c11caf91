/**
 * Operation times in nanoseconds, from IBM 7030 Performance Characteristics (March 1961), volume 1, tables 2-9.
 *
 * The account of overlap is the simplest that holds for straight arithmetic (pp. 3-17, 3-18): the instruction unit
 * decodes an arithmetic instruction while the one before it runs, so it costs the longer of its decoding and its
 * execution. Every other instruction costs its whole time in the instruction unit. Waits for memory are left out.
 */
import type { Operation } from "../instructions.js";

const CYCLE = 300;
const FLOATING_DECODE = 1200;
const FIELD_DECODE = 3600;
const FIELD_START_AND_END = 2400;
const STEP = 600;

type Times = Readonly<Record<string, number>>;

/** Spreads out a table whose keys list several mnemonics. */
function byMnemonic(table: Times): Times {
  return Object.fromEntries(
    Object.entries(table).flatMap(([mnemonics, time]) => mnemonics.split(" ").map((mnemonic) => [mnemonic, time])),
  );
}

/** Division's figure is the average in Planning a Computer System. */
export const FLOATING_CYCLES = byMnemonic({
  "L LWF DL DLWF LFT ST": 3,
  SRD: 4,
  "+ +MG M+ M+MG K KMG KR KMGR D+ D+MG F+ SHF": 5,
  "E+ E+I": 6,
  "* D*": 9,
  SLO: 19,
  "*+": 20,
  "/": 33,
  "R/": 37,
  "D/": 39,
  SRT: 108,
});

/** IBM's full-word totals, for the variable-field operations whose time is not a simple matter of bytes. */
const FROM_BINARY = byMnemonic({
  "LFT LTRS": 9600,
  "*": 10500,
  "*+": 18600,
  "/": 24000,
  LCV: 45300,
  LTRCV: 29400,
  CV: 37200,
  DCV: 63000,
});
const FROM_DECIMAL = byMnemonic({ "LFT LTRS * *+ /": 9600, LCV: 14700, LTRCV: 21600, CV: 10800, DCV: 18600 });

/** Decoding is included, operands are in main storage, and there is neither refill nor a taken conditional branch. */
const INSTRUCTION_UNIT = byMnemonic({
  "SX Z NOP": 1800,
  "LVI LVNI LCI LRI V+I V-I C+I C-I KVI KVNI KCI": 3000,
  "V+IC V-IC V+ICR V-ICR SWAP": 3600,
  "B BE BEW CB CBR": 4200,
  "LV LC LR SV SC SR SVA V+ V+C V+CR KV KC R RCZ": 4800,
  "LX BR BD T": 5400,
  LVS: 6000,
  LVE: 8400,
  EX: 9000,
  "RNX EXIC": 9600,
  // Estimates: the exchange's time for one word, and the time of a branch on an arithmetic indicator.
  "RD W CTL LOC CCW REL": 10000,
  BB: 7200,
});

/** What is added to those times. */
export const EXTRA = {
  refill: 4200,
  countBranchRefill: 2400,
  wordRefill: 3600,
  countBranchTaken: 600,
  storeCounter: 1200,
  sumTerm: 1800,
  indirectLevel: 4800,
  executeLevel: 9000,
  transmitWord: 3000,
  swapWord: 6000,
  progressive: STEP,
  // Measured, in volume 2. The machine guessed that a branch on an arithmetic result would fail.
  indexBranchTaken: 4520 - 2260,
  wrongGuess: 19780 - 7200,
} as const;

/** An instruction that cannot be fetched or has no meaning is taken to cost a NOP. */
export const SUPPRESSED = INSTRUCTION_UNIT.NOP;

/** The instruction unit itself holds the index indicators, so it can settle a branch on them at once. */
export function isIndexIndicator(indicator: number): boolean {
  return indicator === 38 || (indicator >= 48 && indicator <= 54);
}

/** The part of an instruction's time that bits 19-31 of the half-word with its code decide. */
export function baseTime({ class: kind, mnemonic }: Operation, half: number): number {
  switch (kind) {
    case "floating":
      return Math.max(FLOATING_DECODE, CYCLE * FLOATING_CYCLES[mnemonic]);
    case "integer":
    case "convert":
      return (
        (half & 0x400 ? FROM_DECIMAL : FROM_BINARY)[mnemonic] ?? FIELD_DECODE + (mnemonic === "SRD" ? 2 * STEP : 0)
      );
    case "connective":
      return FIELD_DECODE;
    case "indicatorBranch":
      return isIndexIndicator((half >>> 7) & 63) ? 2260 : 7200;
    default:
      return INSTRUCTION_UNIT[mnemonic];
  }
}

/** By how much a byte-at-a-time operation outlasts its decoding. A sign costs as much as a byte. */
export function serialTime(bytes: number): number {
  return Math.max(0, FIELD_START_AND_END + STEP * bytes - FIELD_DECODE);
}

/** A cycle for each four places of preshift after the first three. Beyond 95 nothing is added or shifted. */
export function preshiftTime(places: number): number {
  return places > 95 ? 0 : CYCLE * (places >> 2);
}

/** Two cycles for each six places of normalizing after the first six. */
export function normalizingTime(places: number): number {
  return places <= 6 || places > 96 ? 0 : 2 * CYCLE * (((places - 1) / 6) | 0);
}
