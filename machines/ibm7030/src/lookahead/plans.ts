/** How each operation goes through the machine, and how long its units take over it. Times are in nanoseconds. */
import { baseTimeAt, CODES, operationAt } from "../cpu/decode.js";
import { FLOATING_CYCLES, isIndexIndicator } from "../cpu/timing.js";
import type { Operation } from "../instructions.js";
import type { Parameters } from "./parameters.js";

/** The routes. */
export const FLOATING = 0;
export const FIELD = 1;
/** Done within the instruction unit: index arithmetic, and the branches that it can settle. */
export const INDEX = 2;
/** A branch on something that only the arithmetic unit knows. */
export const GUESSED = 3;
/** Empties the look-ahead and runs by itself. */
export const BY_ITSELF = 4;

/** Traits. */
export const READS_FACTOR = 1;
export const WRITES_FACTOR = 2;
export const FETCHES = 4;
export const STORES = 8;
export const JUMPS = 16;
export const ORDERS = 32;
export const POLLS = 64;
export const WAITS = 128;
export const DIVIDES = 256;
export const TRANSMITS = 512;
export const REFILLS_AND_BRANCHES = 1024;
/** Its published time is a measurement, where the others' are the designers' figures. */
export const MEASURED = 2048;
/** It changes part of a word, and so must fetch the rest. */
export const MERGES = 4096;

/** The weighted means of the two tables of floating times: 6 loads or stores, 6 adds, 3 multiplies and a divide. */
const DESIGN_AVERAGE = 640;
const BUILT_AVERAGE = 2025;
const CYCLE = 300;

export interface Plan {
  readonly route: number;
  readonly traits: number;
  /** In the arithmetic unit, before scaling and before anything that depends on the data. */
  readonly time: number;
  /** What the published times charge on the same terms. */
  readonly published: number;
}

const TRAITS: readonly (readonly [trait: number, mnemonics: string])[] = [
  [READS_FACTOR, "*+"],
  [WRITES_FACTOR, "LFT"],
  [STORES, "ST SRD SLO SRT M+ M+MG M+1 CM LFT"],
  [JUMPS, "B"],
  [ORDERS, "RD W CTL LOC"],
  [POLLS, "CCW"],
  [WAITS, "BEW"],
  [DIVIDES, "/"],
  [TRANSMITS, "T SWAP"],
  [REFILLS_AND_BRANCHES, "CBR"],
  [MEASURED, "BI"],
  [MERGES, "SV SC SR SVA"],
];

/** Add, multiply and divide are the planners' figures. Loads and stores are what brings the mean to 0.64 µs. */
function designTime({ class: kind, mnemonic }: Operation): number {
  if (mnemonic === "SRT") return 5400;
  if (mnemonic === "*+" || mnemonic.includes("/") || kind === "convert") return 1800;
  if (mnemonic.includes("*")) return 1200;
  if (kind === "indicatorBranch" || kind === "bitBranch") return 200;
  return kind === "floating" && /^(D?L|ST|SRD|SLO)/.test(mnemonic) ? 200 : 600;
}

function routeOf({ class: kind, mnemonic }: Operation, entry: number): number {
  if (kind === "floating") return FLOATING;
  if (kind === "integer" || kind === "convert" || kind === "connective") return FIELD;
  if (kind === "bitBranch" || (kind === "indicatorBranch" && !isIndexIndicator((entry >>> 7) & 63))) return GUESSED;
  const alone = kind === "transmit" || kind === "inputOutput" || /^(RNX|BD|BEW|EX|EXIC)$/.test(mnemonic);
  return alone ? BY_ITSELF : INDEX;
}

function planOf(operation: Operation | undefined, entry: number, built: boolean): Plan {
  const published = baseTimeAt(entry);
  if (!operation) return { route: BY_ITSELF, traits: 0, time: 0, published };
  const { mnemonic } = operation;
  const route = routeOf(operation, entry);
  let traits = route === FLOATING && !/^(ST|SRD|SLO|SRT|SHF|E\+I)$/.test(mnemonic) ? FETCHES : 0;
  for (const [trait, mnemonics] of TRAITS) if (mnemonics.split(" ").includes(mnemonic)) traits |= trait;
  if (route === FIELD) traits |= MERGES;
  const builtTime = route === FLOATING ? CYCLE * FLOATING_CYCLES[mnemonic] : published;
  return { route, traits, time: built ? builtTime : designTime(operation), published };
}

/** The plans of one machine, each made when its operation is first met. */
export class Plans {
  readonly built: boolean;
  readonly #arithmetic: number;
  readonly #plans: (Plan | null)[] = new Array(2 * CODES).fill(null);

  constructor({ operationTimes, arithmeticTime }: Parameters) {
    this.built = operationTimes === "built";
    this.#arithmetic = arithmeticTime / (this.built ? BUILT_AVERAGE : DESIGN_AVERAGE);
  }

  of(first: number, second: number, full: boolean): Plan {
    const entry = full ? CODES + (second & (CODES - 1)) : first & (CODES - 1);
    this.#plans[entry] ??= planOf(operationAt(entry), entry, this.built);
    return this.#plans[entry];
  }

  /** An arithmetic time at the chosen speed. */
  scaled(time: number): number {
    return Math.round(time * this.#arithmetic) | 0;
  }
}
