import { WordMemory } from "@bigiron/memory";
import { ADDRESS, HALF_BITS, isStorage, SPECIAL, WORD_BITS, WORDS } from "./word.js";

/** Where a register's left cell is; its right cell follows. */
export const U = 2;
export const R = 4;
export const S = 6;

/** The one cell that holds each special register. */
export const PF2 = 2 * SPECIAL.PF2 + 1;
export const SL = 2 * SPECIAL.SL + 1;
export const X = 2 * SPECIAL.X + 1;
export const ML = 2 * SPECIAL.ML + 1;
export const TR = 2 * SPECIAL.TR + 1;
export const IR = 2 * SPECIAL.IR + 1;

export const CC = 0;
export const PF = 7;

/** Light n of any row is `LIGHT_0 >> n`. */
export const LIGHT_0 = 0o100000;
export const IGNORE_ERRORS = LIGHT_0 >> 1;
export const REPEAT_MODE = LIGHT_0 >> 2;
export const TRAPPING_MODE = LIGHT_0 >> 3;
export const ROUND_MODE = LIGHT_0 >> 5;
export const TAG_INDICATORS = 0o70000;
export const MANTISSA_OVERFLOW = LIGHT_0 >> 4;
export const EXPONENT_OVERFLOW = LIGHT_0 >> 5;

/** How the next step begins: with a fetch, with the order in I (again, or once), or part of the way through it. */
export const FETCH = 0;
export const REPEAT = 1;
export const OBEY = 2;
export const AT_FIELD_4 = 3;
export const AT_FIELD_2 = 4;

/** The console switches under a row of lights, as masks of those locked on and locked off. */
export interface Locks {
  on: number;
  off: number;
}

export class State {
  /** Every address, the A series and the special registers included. */
  readonly cells: Int32Array;
  readonly tags: Uint8Array;
  /** CC, B1 to B6 and PF. */
  readonly b = new Int32Array(8);
  readonly senseLocks: Locks = { on: 0, off: 0 };
  readonly modeLocks: Locks = { on: 0, off: 0 };
  /** 1 while U's extra mantissa or exponent bit differs from the sign beside it. */
  mantissaSpill = 0;
  exponentSpill = 0;
  /** The instruction register I, and the address that it was fetched from. */
  left = 0;
  right = 0;
  address = 0;
  phase = FETCH;
  arithmeticTag = 0;
  controlTag = 0;
  instructions = 0;
  stalls = 0;
  microseconds = 0.5;
  /** When the printer will have finished the line that it is printing. */
  printerFree = 0;
  /** The line under the print wheel, until the paper moves. */
  printLine = "";

  constructor({ cells, tags }: WordMemory) {
    this.cells = cells;
    this.tags = tags;
    // Having held a fraction, the field need not change its form, undoing V8's work, when the count passes 2^31.
    this.microseconds = 0;
  }
}

/** Sets a special register; a locked console switch holds its light whatever the program does. */
export function setSpecial(state: State, cell: number, value: number): void {
  if (cell === SL) state.cells[SL] = (value | state.senseLocks.on) & ~state.senseLocks.off;
  else if (cell === ML) state.cells[ML] = (value | state.modeLocks.on) & ~state.modeLocks.off;
  else if (cell <= IR) state.cells[cell] = value;
}

/** Puts a word at one of the sixteen addresses that are not storage. */
export function setFastRegister(state: State, address: number, left: number, right: number): void {
  if (address > 7) {
    setSpecial(state, 2 * address + 1, right & ADDRESS);
  } else if (address !== 0) {
    state.cells[2 * address] = left;
    state.cells[2 * address + 1] = right;
    if (address === 1) state.mantissaSpill = state.exponentSpill = 0;
  }
}

/** The address space as an operator sees it: a deposit in a register's address obeys that register's rules. */
export class Memory extends WordMemory {
  readonly owner: State;

  constructor() {
    super({ words: WORDS, wordBits: WORD_BITS, lowBits: HALF_BITS, tagBits: 2 });
    this.owner = new State(this);
  }

  override write(word: number, value: bigint): void {
    if (isStorage(word)) {
      super.write(word, value);
    } else {
      const half = (part: bigint): number => Number(BigInt.asUintN(HALF_BITS, part));
      setFastRegister(this.owner, word, half(value >> BigInt(HALF_BITS)), half(value));
    }
  }
}
