// The two designs of index word. `at` is the place of a word's high cell.
import { INDICATOR } from "../indicators.js";
import { ADDRESS_MASK } from "../word.js";
import type { Core } from "./core.js";

export interface IndexWords {
  value(at: number): number;
  setValue(at: number, value: number): void;
  count(at: number): number;
  /** The count must not be zero. */
  countDown(at: number): void;
  reset(at: number): void;
  /** One indexing operation with the word at `word`. */
  modify(address: number, word: number): number;
}

/** A magnitude followed by its sign. */
const signedValue = (field: number): number => (field & 1 ? 0 - (field >>> 1) : field >>> 1);

function addressField(core: Core, value: number): number {
  const size = Math.abs(value);
  if (size > ADDRESS_MASK) core.raise(INDICATOR.VOVERFLOW);
  return ((size & ADDRESS_MASK) << 1) | (value < 0 ? 1 : 0);
}

/** July 1957, section IV: value, count, and the address of the word that replaces this one. */
export class ChainedWords implements IndexWords {
  readonly #core: Core;
  readonly #cells: Int32Array;

  constructor(core: Core) {
    this.#core = core;
    this.#cells = core.cells;
  }

  value(at: number): number {
    return signedValue(this.#cells[at] >>> 11);
  }

  setValue(at: number, value: number): void {
    const field = addressField(this.#core, value);
    this.#cells[at] = (field << 11) | (this.#cells[at] & 0x7ff);
  }

  count(at: number): number {
    return ((this.#cells[at] & 0x7ff) << 9) | (this.#cells[at + 1] >>> 23);
  }

  countDown(at: number): void {
    if (this.#cells[at + 1] >>> 23 === 0) this.#cells[at]--;
    this.#cells[at + 1] -= 1 << 23;
  }

  reset(at: number): void {
    const cells = this.#cells;
    const from = this.#core.fetch((cells[at + 1] >>> 3) & ADDRESS_MASK);
    cells[at] = cells[from];
    cells[at + 1] = cells[from + 1];
  }

  modify(address: number, word: number): number {
    return address + this.value(this.#core.fetchIndex(word));
  }
}

const FIELD = 0x1fffff;
/** The low bit of a counting word's count, in the high cell. Its sign is the bit below. */
const COUNT_UNIT = 1 << 11;

/**
 * November 1956: every use leaves the effective address in the word. That memo has no operations, so we let the 1957
 * ones take the address for V and a counting word's count for C, and reset by copying the reset quantity.
 */
export class SelfAdvancingWords implements IndexWords {
  readonly #core: Core;
  readonly #cells: Int32Array;

  constructor(core: Core) {
    this.#core = core;
    this.#cells = core.cells;
  }

  value(at: number): number {
    return signedValue(this.#cells[at + 1] & FIELD);
  }

  setValue(at: number, value: number): void {
    this.#cells[at + 1] = addressField(this.#core, value) | (this.#cells[at + 1] & ~FIELD);
  }

  count(at: number): number {
    return this.#cells[at] < 0 ? (this.#cells[at] >>> 11) & 0x3ff : 0;
  }

  countDown(at: number): void {
    this.#cells[at] -= COUNT_UNIT;
  }

  reset(at: number): void {
    const cells = this.#cells;
    cells[at + 1] = (cells[at + 1] & ~FIELD) | ((cells[at] & 0x3ff) << 11) | (cells[at + 1] >>> 21);
  }

  modify(address: number, word: number): number {
    const cells = this.#cells;
    const at = this.#core.fetchIndex(word);
    const high = cells[at];
    // An instruction's address has no sign, so a step backward is written as a complement and wraps.
    const sum = (address + this.value(at)) % (ADDRESS_MASK + 1);
    this.#core.changeIndex(word);
    this.setValue(at, sum);
    if (high >= 0) {
      if (sum === signedValue(high >>> 10)) this.reset(at);
      return sum;
    }
    const count = (signedValue((high >>> 10) & 0x7ff) + signedValue((high >>> 21) & 0x3ff)) % 1024;
    cells[at] = (high & ~(0x7ff << 10)) | (Math.abs(count) << 11) | (count < 0 ? 1 << 10 : 0);
    if (count === 0) this.reset(at);
    return sum;
  }
}
