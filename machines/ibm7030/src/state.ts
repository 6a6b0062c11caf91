import { WordMemory } from "@bigiron/memory";

/** Words 0-31 are the addressable registers (Reference Manual, p. 16). They are kept in memory's own cells. */
export const TIMERS = 1;
export const INTERRUPT_ADDRESS = 2;
export const BOUNDARIES = 3;
export const MAINTENANCE = 4;
export const CHANNEL_ADDRESS = 5;
export const COUNTS = 7;
export const ACCUMULATOR = 8;
export const SIGN_BYTE = 10;
export const INDICATORS = 11;
export const MASK = 12;
export const REMAINDER = 13;
export const FACTOR = 14;
export const TRANSIT = 15;
export const INDEX_REGISTERS = 16;
export const MAIN_STORAGE = 32;

/** All that an 18-bit word address can reach. */
export const MOST_WORDS = 1 << 18;

const ALL = 0xffffffff_ffffffffn;
const ALWAYS_MASKED_ON = 0xfffff000_00000000n;

/** The bits of words 0-12 that can hold a one. */
const WIRED: readonly bigint[] = [
  0n,
  0xffffff8f_ffffffffn,
  0xffffc000_00000000n,
  0xffffc000_ffffc040n,
  ALL,
  0x000fe000_00000000n,
  0n,
  0x00007f00_000fe000n,
  ALL,
  ALL,
  0xff000000_00000000n,
  ALL,
  0xffffffff_ffff0000n,
];

/** The bits of one of words 0-15 that exist. */
export function wiredBits(word: number): bigint {
  return WIRED[word] ?? ALL;
}

/** Core storage with the registers at its foot. Not even a deposit changes a bit that the machine has wired. */
export class CoreStorage extends WordMemory {
  constructor(words: number) {
    super({ words, wordBits: 64 });
    this.write(MASK, 0n);
  }

  override write(word: number, value: bigint): void {
    super.write(word, word > MASK ? value : (value & wiredBits(word)) | (word === MASK ? ALWAYS_MASKED_ON : 0n));
  }
}

/** What the processor holds that has no address. */
export class ProcessorState {
  /** The instruction counter, in half-words. */
  counter: number = 0;
  /** The half-word address of the instruction now or last in hand. */
  current: number = 0;
  /** Interrupts and address monitoring are on. */
  enabled: boolean = false;
  /** After BEW, until an interrupt. */
  waiting: boolean = false;
  /** An EX or EXIC has just ended, so one interrupt may follow even when disabled (p. 50). */
  interruptOwed: boolean = false;
  /** The program has stored into the interval timer, so a wait can expect the time signal. */
  timerSet: boolean = false;
  /** An extension is running in a mode of its own, and takes every step until it clears this. */
  diverted: boolean = false;
  /** An input-output instruction that the exchange has still to answer: its bits 51-54, or -1 if there is none. */
  readonly order: { code: number; channel: number; word: number } = { code: -1, channel: 0, word: 0 };
  instructions: number = 0;
  stalls: number = 0;
  /** Time since power-on. Whole nanoseconds add without rounding for over a hundred emulated days. */
  nanoseconds: number = Number.NaN;
  /** How many pulses the 1,024 Hz oscillator has given the timer and the clock. */
  pulses: number = 0;

  constructor() {
    // Had the clock begun as a small integer, V8 would discard its compiled code when the clock outgrew one.
    this.nanoseconds = 0;
  }
}
