import type { WordMemory } from "@bigiron/memory";
import { INDICATOR } from "../indicators.js";
import { NOW, type StudyState } from "../state.js";
import { AC, FAST, IC, IND, MAIN, SIGN, WORDS } from "../word.js";

/** Indicators 1-3 and 16-18, which always describe the accumulator. */
const LIVE = 0xe001c000;

/** The three memories with their speeds (sections I.A and I.B), and the indicators. */
export class Core {
  // V8 takes a field for a constant only if it is set once, and a field that is not `declare`d is first set to undefined.
  declare readonly cells: Int32Array;
  declare readonly state: StudyState;
  /** The greatest exponent. */
  declare readonly limit: number;
  declare private readonly memory: WordMemory;
  declare private readonly counts: Float64Array;
  declare private readonly freeAt: Float64Array;

  constructor(memory: WordMemory, state: StudyState, limit: number) {
    this.cells = memory.cells;
    this.state = state;
    this.limit = limit;
    this.memory = memory;
    this.counts = state.counts;
    this.freeAt = state.freeAt;
  }

  /** In tenths of a microsecond. */
  spend(tenths: number): void {
    this.counts[NOW] += tenths;
  }

  /** Waits for the word's box, then keeps it busy for one cycle. */
  #refer(address: number, tenths: number): void {
    const box = address < FAST ? address : address < MAIN ? FAST + (address & 1) : FAST + 2 + (address & 3);
    const now = this.counts[NOW];
    const free = this.freeAt[box];
    const start = Math.max(now, free);
    this.freeAt[box] = start + (address < FAST ? 2 : address < MAIN ? 5 : 20);
    this.counts[NOW] = start + tenths;
  }

  /** Reads a word, and returns the place of its high cell. An invalid address reads zero. */
  fetch(address: number): number {
    if (address <= IND || address >= WORDS) {
      this.settle();
      if (address >= WORDS) return this.invalid(address);
    }
    this.#refer(address, address < MAIN ? 2 : 8);
    this.memory.watcher?.read(address);
    return 2 * address;
  }

  /** As `fetch`, for an index word, which costs no time if it is in a register. */
  fetchIndex(address: number): number {
    if (address >= FAST) return this.fetch(address);
    if (address <= IND) this.settle();
    this.memory.watcher?.read(address);
    return 2 * address;
  }

  /** Accounts for an index word that is about to be changed in place. */
  changeIndex(address: number): void {
    if (address >= FAST) this.#refer(address, 1);
    this.memory.watcher?.write(address);
  }

  store(address: number, high: number, low: number): void {
    if (address >= WORDS) this.invalid(address);
    else if (address !== 0) {
      this.#refer(address, 1);
      this.memory.watcher?.write(address);
      this.cells[2 * address] = high;
      this.cells[2 * address + 1] = low;
    }
  }

  invalid(address: number): number {
    this.state.invalidAddress = address;
    this.raise(INDICATOR.BADADDRESS);
    return 0;
  }

  transfer(address: number): void {
    this.cells[2 * IC] = address << 12;
  }

  raise(indicator: number): void {
    this.cells[2 * IND + ((indicator - 1) >> 5)] |= 1 << (-indicator & 31);
  }

  /** Copies an operand's tags to indicators 4-7. */
  showTags(high: number, low: number): void {
    const tags =
      ((low & 1) << 28) | ((low & 2) << 26) | ((low & 4) << 24) | (this.limit === 1023 ? (high >>> 31) << 25 : 0);
    this.cells[2 * IND] = (this.cells[2 * IND] & ~0x1e000000) | tags;
  }

  /** The high cell of the indicators, as a program would find it. */
  get indicators(): number {
    const high = this.cells[2 * AC];
    const low = this.cells[2 * AC + 1];
    const value = ((high & 0xfffff) | (low >>> 4)) === 0 ? 4 : low & SIGN ? 1 : 2;
    const exponent = ((high >>> 21) & this.limit) === 0 ? 4 : high & 0x100000 ? 1 : 2;
    return (this.cells[2 * IND] & ~LIVE) | (value << 29) | (exponent << 14);
  }

  /** Brings word 0 and the indicators up to date, before anything looks at them. */
  settle(): void {
    this.cells[0] = this.cells[1] = 0;
    this.cells[2 * IND] = this.indicators;
  }
}
