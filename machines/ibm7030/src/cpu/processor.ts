import { Binary } from "../arithmetic/binary.js";
import { Decimal } from "../arithmetic/decimal.js";
import { Float } from "../arithmetic/float.js";
import type { Exchange } from "../devices/index.js";
import {
  BOUNDARIES,
  type CoreStorage,
  INDEX_REGISTERS,
  INDICATORS,
  MAIN_STORAGE,
  MAINTENANCE,
  MASK,
  type ProcessorState,
  TIMERS,
  wiredBits,
} from "../state.js";
import { Field } from "./field.js";
import { AD, DF, DS, IF, isMasked, raise } from "./indicators.js";
import type { Attachments, Extension, TimingModel } from "./seams.js";

/**
 * Carries out one operation. `half` is the half-word that holds its code. In a full-word instruction that is the
 * second half and `prefix` is the first; otherwise `prefix` is 0.
 */
export type Handler = (cpu: Processor, half: number, prefix: number) => void;

/** A handler for each operation of one class, by mnemonic. */
export type Handlers<Codes> = { readonly [Mnemonic in keyof Codes]: Handler };

/** For each half of words 0-15, the bits that a program's store changes (Reference Manual, pp. 16, 34-37). */
const WRITABLE = Int32Array.from({ length: 2 * INDEX_REGISTERS }, (_, half: number): number => {
  const readOnly: Readonly<Record<number, bigint>> = {
    1: 0xf_ffffffffn,
    5: -1n,
    [INDICATORS]: 0xfffff000_00000000n,
    [MASK]: 0xfffff000_00000000n,
  };
  const bits = wiredBits(half >> 1) & ~(readOnly[half >> 1] ?? 0n);
  return Number(BigInt.asIntN(32, half & 1 ? bits : bits >> 32n));
});

/** The central processing unit's access to storage, with its address checks, and the working space of its operations. */
export class Processor {
  readonly memory: CoreStorage;
  readonly cells: Int32Array;
  readonly state: ProcessorState;
  readonly exchange: Exchange;
  readonly extension: Extension | null;
  readonly timing: TimingModel | null;

  /** What decode.ts has worked out about each operation code met so far. Doing all at once would slow every start. */
  readonly plans: Int32Array = new Int32Array(0x4000);

  // Nothing below outlives an instruction, or else it is worked out afresh at each run.
  readonly x: Float = new Float();
  readonly y: Float = new Float();
  readonly z: Float = new Float();
  readonly binary: readonly [Binary, Binary] = [new Binary(), new Binary()];
  readonly decimal: readonly [Decimal, Decimal] = [new Decimal(), new Decimal()];
  readonly field: Field = new Field();
  /** The subject of an EX or EXIC is in hand. */
  executing: boolean = false;
  /** The time at which ordinary instructions must pause for the timers, the exchange or a change of mode. */
  due: number = Number.POSITIVE_INFINITY;
  /** Half-words from `codeFrom` up to `codeTo` may be run and branched to without a closer look. */
  codeFrom: number = 0;
  codeTo: number = 0;
  /** Likewise for words of data. Watching empties this range, so that it costs nothing otherwise. */
  dataFrom: number = 0;
  dataTo: number = 0;

  constructor(memory: CoreStorage, state: ProcessorState, exchange: Exchange, attachments: Attachments) {
    this.memory = memory;
    this.cells = memory.cells;
    this.state = state;
    this.exchange = exchange;
    this.extension = attachments.extension ?? null;
    this.timing = attachments.timing ?? null;
  }

  /** Ends the run of ordinary instructions after this one. */
  attend(): void {
    this.due = 0;
  }

  /** Hands the following steps to the extension. */
  divert(): void {
    this.state.diverted = true;
    this.attend();
  }

  /** To be called when monitoring, the boundaries or the watcher may have changed. */
  review(): void {
    let from = MAIN_STORAGE;
    let to = this.memory.words;
    if (this.monitoring()) {
      const upper = this.cells[2 * BOUNDARIES] >>> 14;
      const lower = this.cells[2 * BOUNDARIES + 1] >>> 14;
      if (this.#alarmsOutside()) {
        from = Math.max(from, lower);
        to = Math.min(to, upper);
      } else if (lower < upper) from = Math.max(from, upper);
    }
    this.codeFrom = 2 * from;
    this.codeTo = this.executing ? 0 : 2 * to;
    this.dataFrom = from;
    this.dataTo = this.memory.watcher || this.timing ? 0 : to;
  }

  monitoring(): boolean {
    return this.state.enabled || this.executing;
  }

  /** Whether a reference to this word would now raise an address alarm (p. 31). */
  protects(word: number): boolean {
    if (!this.monitoring()) return false;
    if (word < MAIN_STORAGE) return word >= TIMERS && word <= BOUNDARIES;
    const inside = word >= this.cells[2 * BOUNDARIES + 1] >>> 14 && word < this.cells[2 * BOUNDARIES] >>> 14;
    return inside !== this.#alarmsOutside();
  }

  #alarmsOutside(): boolean {
    return (this.cells[2 * BOUNDARIES + 1] & 0x40) !== 0;
  }

  /** Raises an indicator. Returns whether the instruction may go on, as it may only if the indicator is masked off. */
  alarm(indicator: number): boolean {
    raise(this.cells, indicator);
    return !isMasked(this.cells, indicator);
  }

  /** Each `may` method raises the indicators that apply, and returns false if the instruction is to be suppressed. */
  mayFetch(word: number): boolean {
    return (word >= this.dataFrom && word < this.dataTo) || this.#checkFetch(word);
  }

  #checkFetch(word: number): boolean {
    if (word >= this.memory.words) return this.alarm(AD);
    if (this.protects(word) && !this.alarm(DF)) return false;
    this.noteRead(word);
    return true;
  }

  mayStore(word: number): boolean {
    if (word >= this.dataFrom && word < this.dataTo) return true;
    if (word >= this.memory.words || word === TIMERS) return this.alarm(AD);
    return !this.protects(word) || this.alarm(DS);
  }

  /** A store that reads the word first. It can raise DS but never DF (p. 51). */
  mayUpdate(word: number): boolean {
    if (word >= this.dataFrom && word < this.dataTo) return true;
    if (!this.mayStore(word)) return false;
    this.noteRead(word);
    return true;
  }

  /** For T, SWAP, SX, Z, R and RCZ, which raise DS as well as AD on the timers' word (p. 35). */
  mayReplace(word: number): boolean {
    if (word === TIMERS && this.monitoring()) this.alarm(DS);
    return this.mayStore(word);
  }

  /** For an instruction in main storage. Here a protected address outranks an invalid one (pp. 51-52). */
  mayRun(word: number): boolean {
    if (word < MAIN_STORAGE) return this.alarm(AD);
    if (this.protects(word) && !this.alarm(IF)) return false;
    return word < this.memory.words || this.alarm(AD);
  }

  noteRead(word: number): void {
    this.memory.watcher?.read(word);
    this.timing?.access(word, false);
  }

  /**
   * Stores a whole word. An operation that changes part of one reads it before setting any indicator and stores it
   * last, so that a store into the indicators overrides the operation's own (p. 37).
   */
  store(word: number, left: number, right: number): void {
    if (word >= this.dataFrom && word < this.dataTo) {
      this.cells[2 * word] = left;
      this.cells[2 * word + 1] = right;
    } else this.#storeWithCare(word, left, right);
  }

  #storeWithCare(word: number, left: number, right: number): void {
    const { cells } = this;
    const at = 2 * word;
    this.memory.watcher?.write(word);
    this.timing?.access(word, true);
    if (word === MAINTENANCE) cells.fill(0, at, at + 2);
    else if (word < INDEX_REGISTERS) {
      cells[at] ^= (cells[at] ^ left) & WRITABLE[at];
      cells[at + 1] ^= (cells[at + 1] ^ right) & WRITABLE[at + 1];
      if (word === TIMERS) this.state.timerSet = true;
    } else {
      cells[at] = left;
      cells[at + 1] = right;
    }
  }

  /** Stores one half-word, with `other` for the rest of its word. */
  storeHalf(half: number, value: number, other: number): void {
    if (half & 1) this.store(half >> 1, other, value);
    else this.store(half >> 1, value, other);
  }
}
