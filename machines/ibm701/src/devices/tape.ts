import { hasOddParity, LIMITS, oddParity, TAPE_MARK, TapeDrive, type TapeRecord } from "@bigiron/io";
import type { Panel } from "../state.js";
import {
  type Device,
  END_OF_FILE,
  END_OF_RECORD,
  type Mode,
  type NotReady,
  schedule,
  type Transfer,
} from "./device.js";

// Frizzell, "Magnetic Tape System"; Buchholz, Table II.
const ACCESS = 10_000;
const WORD_TIME = 800;
const FRAMES_AN_INCH = 100;
const INCHES_A_SECOND = 75;
/** 1,400 feet. */
const REEL_FRAMES = 1400 * 12 * FRAMES_AN_INCH;
const LONGEST_RECORD = Math.min(REEL_FRAMES, LIMITS.recordFrames);
const SHIFTS = [30, 24, 18, 12, 6, 0];

/**
 * Whether a record is in the layout of Sancho's simulator, whose tapes are the only ones to be had: no parity track,
 * and each word's lowest six bits first. Undefined if it fits the 701's own layout as well.
 */
function lacksParity({ frames }: TapeRecord): boolean | undefined {
  if (frames.some((frame) => frame > 0o77)) return false;
  return frames.every(hasOddParity) ? undefined : true;
}

/** One half of a 726. A word is six frames of odd parity, bits S-5 first. */
export class Tape implements Device {
  readonly unit = new TapeDrive();
  readonly modes: readonly Mode[] = ["read", "backward", "write"];
  readonly state: { free: number; record: TapeRecord | null; reversed: boolean; readonly written: number[] } = {
    free: 0,
    record: null,
    reversed: false,
    written: [],
  };

  constructor(
    readonly name: string,
    private readonly panel: Panel,
  ) {}

  /** The frames before the head, and an inch for each gap. */
  get #used(): number {
    return this.unit.framesPassed + FRAMES_AN_INCH * this.unit.position;
  }

  check(mode: Mode): NotReady | null {
    if (!this.unit.ready) return { problem: "has no reel" };
    if (mode !== "write") return null;
    if (!this.unit.writable) return { problem: "is read-only" };
    return this.#used < REEL_FRAMES ? null : { problem: "is at the end of its reel" };
  }

  select(transfer: Transfer, now: number): number {
    const { state, unit } = this;
    const begins = Math.max(now, state.free);
    schedule(transfer, begins, ACCESS);
    state.free = transfer.due;
    if (transfer.mode === "write") return begins;
    // A file ends in a long gap, which a unit moving backward starts from: only the load point ends its file.
    let record = transfer.mode === "read" ? unit.read() : unit.backspace();
    while (transfer.mode === "backward" && record?.mark) record = unit.backspace();
    state.record = record ?? TAPE_MARK;
    state.reversed = !state.record.mark && (lacksParity(state.record) ?? this.#reelLacksParity());
    state.free += WORD_TIME * Math.ceil(state.record.frames.length / 6);
    if (state.record.damaged) this.panel.tapeCheck = 1;
    return begins;
  }

  #reelLacksParity(): boolean {
    return (
      this.unit.state.records
        .slice(0, 50)
        .map(lacksParity)
        .find((verdict) => verdict !== undefined) ?? false
    );
  }

  takes({ mode }: Transfer): boolean {
    return mode === "write";
  }

  read({ mode, count }: Transfer): number {
    const { frames, mark } = this.state.record ?? TAPE_MARK;
    const words = Math.ceil(frames.length / 6);
    if (mark) return END_OF_FILE;
    if (count >= words) return END_OF_RECORD;
    const first = 6 * (mode === "read" ? count : words - 1 - count);
    let word = 0;
    for (let at = 0; at < 6; at++) {
      const frame = frames[first + (this.state.reversed ? 5 - at : at)] ?? 0;
      if (!this.state.reversed && !hasOddParity(frame)) this.panel.tapeCheck = 1;
      word = 64 * word + (frame & 0o77);
    }
    return word;
  }

  write(_: Transfer, word: number): NotReady | null {
    const problem = this.check("write");
    if (!problem) this.state.written.push(word);
    return problem;
  }

  advance(transfer: Transfer, now: number): boolean {
    schedule(transfer, now, WORD_TIME);
    this.state.free = Math.max(this.state.free, transfer.due);
    return 6 * (this.state.written.length + 1) <= LONGEST_RECORD;
  }

  finish({ mode }: Transfer): void {
    const { written } = this.state;
    if (mode === "write") {
      this.unit.write(written.flatMap((word) => SHIFTS.map((shift) => oddParity(Math.floor(word / 2 ** shift) % 64))));
    }
    written.length = 0;
    this.state.record = null;
  }

  /** Returns the time at which the order ends, as does `rewind`; the unit is busy for longer. */
  endFile(now: number): number {
    const begins = Math.max(now, this.state.free);
    this.unit.writeMark();
    this.state.free = begins + 3 * ACCESS;
    return begins;
  }

  rewind(now: number): number {
    const begins = Math.max(now, this.state.free);
    this.state.free = begins + Math.round((1e6 * this.#used) / FRAMES_AN_INCH / INCHES_A_SECOND);
    this.unit.rewind();
    return begins;
  }
}
