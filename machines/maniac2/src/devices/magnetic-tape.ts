import { hasOddParity, oddParity, type TapeDrive, type TapeRecord } from "@bigiron/io";
import type { WordMemory } from "@bigiron/memory";
import { ones } from "@bigiron/word";
import { illegalAddress, memorySize, type Refusal } from "../cpu/processor.js";
import type { ManiacState } from "../state.js";
import { TAPE_WORD } from "../timing.js";
import { ADDRESS, HALF_MASK, tetrads, WORD_BITS } from "../word.js";

const FRAMES = 8;

function framesOf(word: bigint): number[] {
  return Array.from({ length: FRAMES }, (_, at: number) => oddParity(Number((word >> BigInt(42 - 6 * at)) & 63n)));
}

/** Null if the word's parity is wrong. */
function wordOf({ frames, damaged }: TapeRecord, index: number): bigint | null {
  const own = frames.subarray(FRAMES * index, FRAMES * (index + 1));
  if (damaged || own.length < FRAMES || !own.every(hasOddParity)) return null;
  return own.reduce((word: bigint, frame: number): bigint => (word << 6n) | BigInt(frame & 63), 0n);
}

function notReady(unit: number, why: string): Refusal {
  return { reason: "device", unit: `tape${unit}`, message: `magnetic tape stop: tape${unit} ${why}` };
}

/**
 * The two tape units. A block is its words and then their sum, as the report says; the rest is our own. DT, CT and CTB
 * address a control word 0uaaaa 00nnnn (unit, first word, count), and leave the block's sum in S.
 */
export class MagneticTapes {
  readonly #state: ManiacState;
  readonly #memory: WordMemory;
  readonly #drives: readonly TapeDrive[];

  constructor(state: ManiacState, memory: WordMemory, drives: readonly TapeDrive[]) {
    this.#state = state;
    this.#memory = memory;
    this.#drives = drives;
  }

  /** AT and BT. Backspacing ends at the start of the tape, so BT 1FFF rewinds tape 1. */
  position(x: number, forward: boolean): Refusal | null {
    const unit = x >> 12;
    const refusal = this.#check(unit);
    if (refusal) return refusal;
    const drive = this.#drives[unit - 1];
    const blocks = x & 0xfff;
    if (forward && drive.position + blocks > drive.state.records.length) return notReady(unit, "has too few blocks");
    for (let block = 0; block < blocks; block++) {
      const record = forward ? drive.read() : drive.backspace();
      if (record === null) break;
      this.#pass(record.frames.length);
    }
    return null;
  }

  /** DT, CT and CTB. */
  transfer(x: number, kind: "dump" | "call" | "backwards"): Refusal | null {
    const s = this.#state;
    const control = this.#memory.load(x);
    const unit = Number(control >> 40n);
    const first = Number(control >> 24n) & ADDRESS;
    const count = Number(control & BigInt(ADDRESS));
    const size = memorySize(s);
    const refusal = this.#check(unit);
    if (refusal) return refusal;
    if (first + count > size) return { reason: "fault", message: illegalAddress(s, Math.max(first, size)) };
    const outcome = kind === "dump" ? this.#dump(unit, first, count) : this.#call(unit, first, count, kind);
    // The control counter steps through the block, and meanwhile the pathfinder keeps its place.
    if (outcome?.reason !== "device") s.pf = s.cc;
    return outcome;
  }

  #check(unit: number): Refusal | null {
    if (unit !== 1 && unit !== 2) return { reason: "fault", message: `there is no magnetic tape unit ${unit}` };
    return this.#drives[unit - 1].ready ? null : notReady(unit, "is not ready");
  }

  #pass(frames: number): void {
    this.#state.microseconds += Math.ceil(frames / FRAMES) * TAPE_WORD;
  }

  #leaveSum(sum: bigint): void {
    this.#state.sh = Number(sum >> 24n);
    this.#state.sl = Number(sum & BigInt(HALF_MASK));
  }

  #dump(unit: number, first: number, count: number): Refusal | null {
    const drive = this.#drives[unit - 1];
    if (!drive.writable) return notReady(unit, "is read-only");
    const words = Array.from({ length: count }, (_, at: number): bigint => this.#memory.load(first + at));
    const sum = words.reduce((total: bigint, word: bigint): bigint => total + word, 0n) & ones(WORD_BITS);
    const frames = [...words, sum].flatMap(framesOf);
    if (!drive.write(frames)) return notReady(unit, "is full");
    this.#pass(frames.length);
    this.#leaveSum(sum);
    return null;
  }

  /** Words keep their order in memory either way. Of a longer block, only the words that come first to the head stay. */
  #call(unit: number, first: number, count: number, kind: "call" | "backwards"): Refusal | null {
    const drive = this.#drives[unit - 1];
    const record = kind === "call" ? drive.read() : drive.backspace();
    if (record === null) return notReady(unit, kind === "call" ? "has no more blocks" : "is at its start");
    this.#pass(record.frames.length);
    const length = Math.max(Math.ceil(record.frames.length / FRAMES) - 1, 0);
    const moved = Math.min(count, length);
    for (let at = 0; at < moved; at++) {
      const address = kind === "call" ? first + at : first + count - 1 - at;
      const word = wordOf(record, kind === "call" ? at : length - 1 - at);
      if (word === null) {
        this.#state.tilt = true;
        this.#state.parityAddress = address;
        return { reason: "fault", message: `parity check stop: the word from tape${unit} for ${tetrads(address, 4)}` };
      }
      this.#memory.store(address, word);
    }
    this.#leaveSum(wordOf(record, length) ?? 0n);
    return null;
  }
}
