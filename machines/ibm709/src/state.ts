import type { WordMemory } from "@bigiron/memory";
import type { Stop } from "@bigiron/plugin";

export const WORD_BITS = 36;
export const MEMORY_WORDS = 32768;
export const CYCLE_MICROSECONDS = 12;

/**
 * A word is held as two 18-bit halves: "high" is positions S and 1-17, "low" is positions 18-35.
 *
 * Files in the instruction loop copy these masks into constants of their own, because an engine folds a module's own
 * constants into the code but loads an imported one at each use.
 */
export const BITS = {
  HALF: 0o777777,
  /** Position S of a high half. In the accumulator the same bit is P. */
  SIGN: 0o400000,
  /** Positions 1-17. */
  MAGNITUDE: 0o377777,
  /** Positions Q, P and 1-17 of the accumulator. */
  AC_HIGH: 0o1777777,
  /** An address in a low half, or a decrement in a high one. */
  ADDRESS: 0o77777,
  /** The prefix of a high half, or the tag of a low one. */
  TOP_THREE: 0o700000,
  /** Positions 12 and 13 of a high half: both on make an instruction indirect. */
  FLAG: 0o60,
} as const;

/** Stands for the entry keys where the address of an instruction is expected. */
export const ENTRY_KEYS = MEMORY_WORDS;
export const NOWHERE = -1;

/** The central processing unit's registers, triggers and console switches. */
export class Cpu {
  /** 0 or `BITS.SIGN`. */
  acSign = 0;
  acHigh = 0;
  acLow = 0;
  mqHigh = 0;
  mqLow = 0;
  siHigh = 0;
  siLow = 0;
  /** Elements 1, 2 and 4 are the index registers. Element 0 stays zero, so that a tag's bits can each pick one. */
  readonly index = new Int32Array(5);
  ic = 0;
  /** Storage nullification halves it. */
  addressMask: number = BITS.ADDRESS;

  /** Any value but zero is on. */
  acOverflow = 0;
  mqOverflow = false;
  divideCheck = false;
  ioCheck = false;
  /** Light or switch n is bit n - 1. */
  lights = 0;
  switches = 0;
  keysHigh = 0;
  keysLow = 0;

  trapping = false;
  /** The floating trap is off, as on a 704. */
  spillsIndicate = false;
  selectTrap = false;
  copyTrap = false;
  /** No channel trap may come before one more instruction. */
  holdTraps = false;
  /** Bit n is on while channel n is in operation. */
  busyChannels = 0;

  /**
   * Where to fetch the next instruction without stepping the counter: after XEC or a channel trap, or when an
   * instruction is waiting for a unit. `origin` is then the place to show as the next instruction.
   */
  pending: number = NOWHERE;
  origin = 0;
  /** A stop that will be reported once the channels have finished, and where START will then go. */
  halt: { readonly stop: Stop; readonly resume: number } | null = null;
  /** The select address of a load key that is at work, or 0, and whether its unit has started. */
  loadKey = 0;
  loadStarted = false;

  // The counts outgrow small integers. Starting them as fractions gives the object its final shape, so that the engine
  // need not throw away compiled code in the middle of a long run.
  cycles = 0.5;
  instructions = 0.5;
  stalls = 0.5;

  constructor() {
    this.cycles = this.instructions = this.stalls = 0;
  }
}

/** The OR of the index registers that a tag names. */
function readIndex(index: Int32Array, tag: number): number {
  return index[tag & 1] | index[tag & 2] | index[tag & 4];
}

export function writeIndex(index: Int32Array, tag: number, value: number): void {
  index[tag & 1] = value;
  index[tag & 2] = value;
  index[tag & 4] = value;
  index[0] = 0;
}

/** Y less the index registers named in the same low half. */
export function effectiveAddress(cpu: Cpu, low: number): number {
  return (low - readIndex(cpu.index, low >> 15)) & cpu.addressMask;
}

export function skipIf(cpu: Cpu, condition: boolean): void {
  if (condition) cpu.ic = (cpu.ic + 1) & cpu.addressMask;
}

/** An address as the console shows it. */
export function octal(address: number): string {
  return address.toString(8).padStart(5, "0");
}

/** A word as a 36-bit number, for the channels and drums. The watcher is told. */
export function loadWord(memory: WordMemory, address: number): number {
  memory.watcher?.read(address);
  return memory.cells[2 * address] * 2 ** 18 + memory.cells[2 * address + 1];
}

export function storeWord(memory: WordMemory, address: number, word: number, by?: string): void {
  memory.watcher?.write(address, by);
  memory.cells[2 * address] = word / 2 ** 18;
  memory.cells[2 * address + 1] = word & BITS.HALF;
}
