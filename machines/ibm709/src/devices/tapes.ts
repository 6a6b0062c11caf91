/** A channel's tape control and its ten 729 drives: 200 frames to the inch at 75 inches a second. */
import { coreToTape, evenParity, hasOddParity, oddParity, TapeDrive, type TapeRecord, tapeToCore } from "@bigiron/io";
import { UNIT } from "../instructions.js";
import { type Channel, RELEASED, type Refusal, type Transport } from "./channel.js";

export const DRIVES = 10;
const DENSITY = 200;
const INCH = 1e6 / 75;
const WORD = 400;
const GAP = 10_000;
/** From the last frame of a record to its check character. */
const CHECK_CHARACTER = 300;
/** Diagnostic 9T01 delays its RCH by 40 ms after a select at the load point, and 6 ms elsewhere. */
const LOAD_POINT_DELAY = 40_000;
const REVERSAL = 25_000;
const END_OF_FILE_GAP = 50_000;
const LONGEST_REWIND = 72e6;
/** The reflective spot on a 2,400-foot reel, and the end of the tape, in inches. */
const END_SPOT = 2400 * 12;
const END_OF_REEL = END_SPOT + 14 * 12;
const TAPE_MARK_FRAME = 0o17;

export type Motion = "BSR" | "BSF" | "WEF" | "REW";

export function isTape(unit: number): boolean {
  return (unit & ~0o37) === UNIT.bcdTape && (unit & 15) <= DRIVES;
}

/** From 0. The tenth drive also answers to 0, which is how some of IBM's diagnostics select it. */
function driveNumber(unit: number): number {
  return ((unit & 15) + DRIVES - 1) % DRIVES;
}

interface TapesState {
  /** When the control, and each drive, will have finished what it was last asked to do. */
  freeAt: number;
  readonly rewoundAt: Float64Array;
  /** Bit n is on if the last thing that drive n did was to find nothing more recorded. */
  exhausted: number;
  /** The record being read, and how many of its frames have passed. */
  record: TapeRecord | null;
  position: number;
  /** The record being written, and whether it has just been ended. */
  readonly frames: number[];
  inGap: boolean;
}

export class Tapes implements Transport {
  readonly drives: readonly TapeDrive[] = Array.from({ length: DRIVES }, (): TapeDrive => new TapeDrive());
  readonly state: TapesState = {
    freeAt: 0,
    rewoundAt: new Float64Array(DRIVES),
    exhausted: 0,
    record: null,
    position: 0,
    frames: [],
    inGap: false,
  };
  readonly #channel: Channel;
  readonly #letter: string;

  constructor(channel: Channel, letter: string) {
    this.#channel = channel;
    this.#letter = letter;
  }

  refusal(unit: number, writing: boolean): Refusal | null {
    const drive = this.#drive(unit);
    if (!drive.ready) return this.#refuse(unit, "has no tape");
    return writing && !drive.writable ? this.#refuse(unit, "is read-only, and the program writes on it") : null;
  }

  nameOf(unit: number): string {
    return `tape${this.#letter}${driveNumber(unit) + 1}`;
  }

  start(now: number): number {
    const { state } = this;
    const { unit } = this.#channel.state;
    state.record = null;
    state.frames.length = 0;
    state.inGap = false;
    return this.#available(unit, now) + GAP + (this.#drive(unit).atLoadPoint ? LOAD_POINT_DELAY : 0);
  }

  step(now: number): number | Refusal {
    const { unit, writeSelect } = this.#channel.state;
    return this.refusal(unit, writeSelect) ?? (writeSelect ? this.#write(unit, now) : this.#read(unit, now));
  }

  /** Carries out a select that moves no data. Returns when the channel is free of it. */
  move(motion: Motion, unit: number, now: number): number {
    const drive = this.#drive(unit);
    const indicators = this.#channel.state;
    const before = drive.inches(DENSITY);
    this.#setExhausted(unit, false);
    let done = this.#available(unit, now) + WORD;
    if (motion === "REW") {
      drive.rewind();
      this.state.rewoundAt[driveNumber(unit)] = done + Math.min(Math.round(before * INCH), LONGEST_REWIND);
    } else if (motion === "WEF") {
      if (!drive.writeMark()) indicators.tapeCheck = true;
      if (drive.inches(DENSITY) >= END_SPOT) indicators.endOfTape = true;
      done += END_OF_FILE_GAP;
    } else {
      let passed = drive.backspace();
      while (motion === "BSF" && passed && !passed.mark) passed = drive.backspace();
      if (!passed) indicators.beginningOfTape = true;
      if (before > 0) done += REVERSAL + Math.round((before - drive.inches(DENSITY)) * INCH);
    }
    this.state.freeAt = done;
    return done;
  }

  #read(unit: number, now: number): number | Refusal {
    const { state } = this;
    const channel = this.#channel;
    if (state.record === null) {
      const record = this.#drive(unit).read();
      if (record === null && !channel.running) return RELEASED;
      // A real tape would run away. Like the reader, ours gives one end of file and then stops the machine.
      if (record === null && state.exhausted & (1 << driveNumber(unit)))
        return this.#refuse(unit, "was read again past the last thing recorded on it");
      this.#setExhausted(unit, record === null);
      if (record === null || record.mark) {
        channel.state.endOfFile = true;
        return RELEASED;
      }
      state.record = record;
      state.position = 0;
    }
    const { frames } = state.record;
    if (state.position >= frames.length) {
      state.record = null;
      channel.endOfRecord();
      return channel.running ? now + GAP : RELEASED;
    }
    if (channel.running) {
      const word = this.#readWord(state.record, (unit & 0o20) !== 0);
      if (channel.state.tapeCheck && channel.state.checkEnabled) channel.finish();
      channel.receive(word);
      // Even a channel that has had its last word waits for the check character.
      if (state.position >= frames.length) return now + CHECK_CHARACTER;
    }
    if (channel.running) return now + WORD;
    state.freeAt = now + Math.ceil((frames.length - state.position) / 6) * WORD;
    state.record = null;
    return RELEASED;
  }

  /** A short last word is filled with zeros. */
  #readWord({ frames, damaged }: TapeRecord, binary: boolean): number {
    // A record that only begins like a tape mark loses two frames and gives a tape check, as 9T01 expects.
    const lost = frames[0] === TAPE_MARK_FRAME ? 2 : 0;
    let word = 0;
    let check = damaged;
    for (let place = 0; place < 6; place++) {
      const at = this.state.position++;
      word *= 64;
      if (at >= frames.length) continue;
      if (at < lost || frames[at] > 0o177 || hasOddParity(frames[at]) !== binary) check = true;
      if (at >= lost) word += binary ? frames[at] & 0o77 : tapeToCore(frames[at]);
    }
    if (check) this.#channel.state.tapeCheck = true;
    return word;
  }

  #write(unit: number, now: number): number | Refusal {
    const { state } = this;
    const channel = this.#channel;
    const drive = this.#drive(unit);
    if (state.inGap) {
      state.inGap = false;
      channel.endOfRecord();
      return channel.running ? now + GAP : RELEASED;
    }
    const inches = drive.inches(DENSITY) + state.frames.length / DENSITY;
    if (inches >= END_OF_REEL) return this.#refuse(unit, "has been written to the end of its 2,400-foot reel");
    if (inches >= END_SPOT) channel.state.endOfTape = true;
    const word = channel.send();
    if (word === null) {
      this.#setExhausted(unit, false);
      if (!drive.write(state.frames)) channel.state.tapeCheck = true;
      state.frames.length = 0;
      state.inGap = true;
      return now + CHECK_CHARACTER;
    }
    for (let weight = 2 ** 30; weight >= 1; weight /= 64) {
      const code = (word / weight) & 0o77;
      state.frames.push(unit & 0o20 ? oddParity(code) : evenParity(coreToTape(code)));
    }
    return now + WORD;
  }

  #setExhausted(unit: number, exhausted: boolean): void {
    const bit = 1 << driveNumber(unit);
    this.state.exhausted = exhausted ? this.state.exhausted | bit : this.state.exhausted & ~bit;
  }

  #available(unit: number, now: number): number {
    return Math.max(now, this.state.freeAt, this.state.rewoundAt[driveNumber(unit)]);
  }

  #drive(unit: number): TapeDrive {
    return this.drives[driveNumber(unit)];
  }

  #refuse(unit: number, cause: string): Refusal {
    const name = this.nameOf(unit);
    return { unit: name, message: `${name} ${cause}` };
  }
}
