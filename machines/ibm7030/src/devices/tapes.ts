import { type EventQueue, evenParity, hasOddParity, oddParity, TapeDrive, type TapeRecord } from "@bigiron/io";
import { TAPES } from "./channels.js";
import { CS, type Device, EE, EOP, EPGK, type Outcome, type Sink, type Source, UK, type Wanted } from "./device.js";

const INCHES_A_SECOND = 112.5;
const REEL_INCHES = 2400 * 12;
/** The reflective strip, ten feet from the end (p. 136). */
const STRIP_INCHES = REEL_INCHES - 10 * 12;

// Microseconds, from pp. 136-137.
const MODE_TIME = 28;
const READ_START = 7700;
const READ_STOP = 136;
const WRITE_START = 5000;
const WRITE_STOP = 2800;

function passing(inches: number): number {
  return Math.round((inches * 1e6) / INCHES_A_SECOND);
}

/** Frames of the wrong parity: any at all or, with ECC, two among the twelve of one word (p. 135). */
function hasDataError({ frames, damaged }: TapeRecord, odd: boolean, ecc: boolean): boolean {
  let lastWord = -1;
  for (let at = 0; at < frames.length; at++) {
    if (hasOddParity(frames[at]) === odd) continue;
    if (!ecc || Math.floor(at / 12) === lastWord) return true;
    lastWord = Math.floor(at / 12);
  }
  return damaged;
}

/** A tape control with its 729 IV units (pp. 130-138). Bytes are packed into six-bit frames with no gaps. */
export class Tapes implements Device {
  readonly drives: readonly TapeDrive[] = Array.from({ length: TAPES }, () => new TapeDrive());
  readonly state = {
    selected: 0,
    ecc: false,
    even: false,
    longGap: false,
    /** A bit for each unit: low density; the tape indicator; the last motion was a write. */
    low: 0,
    indicator: 0,
    wrote: 0,
    /** The block being read, the next byte of it, and when it will have passed. */
    record: null as TapeRecord | null,
    at: 0,
    passedAt: 0,
    /** The block being written, the bits that do not yet fill a frame, and the zero frames just met. */
    frames: [] as number[],
    bits: 0,
    bitCount: 0,
    zeros: 0,
  };
  readonly #events: EventQueue;
  readonly #firstEvent: number;

  /** The end of a rewind is the event `firstEvent` plus the unit's number. */
  constructor(events: EventQueue, firstEvent: number) {
    this.#events = events;
    this.#firstEvent = firstEvent;
  }

  get #drive(): TapeDrive {
    return this.drives[this.state.selected];
  }

  get #bit(): number {
    return 1 << this.state.selected;
  }

  get #density(): number {
    return this.state.low & this.#bit ? 200 : 556;
  }

  get #rewinding(): boolean {
    return this.#events.due(this.#firstEvent + this.state.selected) !== Infinity;
  }

  get ready(): boolean {
    return this.#drive.ready && !this.#rewinding;
  }

  get ecc(): boolean {
    return this.state.ecc;
  }

  get byteTime(): number {
    return 8e6 / 6 / (this.#density * INCHES_A_SECOND);
  }

  wanted(): Wanted | null {
    const unit = `tape${this.state.selected}`;
    if (this.#drive.ready) return null;
    return { unit, message: `${unit} ${this.#drive.mounted() ? "was unloaded, or ran off its reel" : "has no tape"}` };
  }

  #recordTime(record: TapeRecord): number {
    return passing(record.frames.length / this.#density);
  }

  #moved(writing: boolean): void {
    this.state.longGap = false;
    this.state.wrote = writing ? this.state.wrote | this.#bit : this.state.wrote & ~this.#bit;
  }

  /** With nothing more recorded, the tape is pulled off its reel (p. 136). */
  #runOff(now: number): Outcome {
    const time = now + passing(Math.max(0, REEL_INCHES - this.#drive.inches(this.#density)));
    this.#drive.unload();
    return { time, status: UK };
  }

  readonly source: Source = {
    begin: (now) => {
      const { state } = this;
      this.#moved(false);
      state.record = this.#drive.read();
      state.at = 0;
      state.passedAt = now + READ_START + (state.record ? this.#recordTime(state.record) : 0);
      return now + READ_START;
    },
    more: () => 8 * this.state.at < 6 * (this.state.record?.frames.length ?? 0),
    get: () => {
      const frames = this.state.record?.frames ?? [];
      const bit = 8 * this.state.at++;
      const at = Math.floor(bit / 6);
      const pair = ((frames[at] & 0o77) << 6) | ((frames[at + 1] ?? 0) & 0o77);
      return (pair >> (4 - (bit % 6))) & 0xff;
    },
    end: (now) => {
      const { record, even, ecc, passedAt } = this.state;
      this.state.record = null;
      if (record === null) return this.#runOff(now);
      const status = record.mark ? EE : hasDataError(record, !even, ecc) ? UK | EOP : 0;
      return { time: Math.max(now, passedAt + READ_STOP), status };
    },
  };

  readonly sink: Sink = {
    begin: (now) => {
      if (!this.#drive.writable) return null;
      Object.assign(this.state, { bits: 0, bitCount: 0, zeros: 0 });
      this.state.frames.length = 0;
      return this.#startWriting(now);
    },
    put: (byte) => {
      const { state } = this;
      state.bits = ((state.bits << 8) | byte) & 0xffff;
      for (state.bitCount += 8; state.bitCount >= 6; ) {
        state.bitCount -= 6;
        if (!this.#frame((state.bits >> state.bitCount) & 0o77)) {
          state.bitCount = 0;
          return false;
        }
      }
      return state.frames.length < REEL_INCHES * this.#density;
    },
    end: (now) => {
      const { frames, bits, bitCount } = this.state;
      if (bitCount > 0) this.#frame((bits << (6 - bitCount)) & 0o77);
      if (frames.length === 0) return { time: now, status: EPGK };
      const outcome = this.#written(this.#drive.write(frames), now);
      frames.length = 0;
      return outcome;
    },
  };

  /** In even parity a zero frame is never recorded: two end the block, and one cannot begin it (p. 134). */
  #frame(code: number): boolean {
    const { state } = this;
    if (state.even && code === 0) return state.frames.length > 0 && ++state.zeros < 2;
    state.zeros = 0;
    state.frames.push(state.even ? evenParity(code) : oddParity(code));
    return true;
  }

  #startWriting(now: number): number {
    const gap = this.state.longGap || this.#drive.atLoadPoint ? passing(8) : 0;
    this.#moved(true);
    return now + WRITE_START + gap;
  }

  #written(recorded: boolean, now: number): Outcome {
    const inches = this.#drive.inches(this.#density);
    if (!recorded || inches > REEL_INCHES) {
      this.#drive.unload();
      return { time: now, status: UK };
    }
    if (inches >= STRIP_INCHES) this.state.indicator |= this.#bit;
    return { time: now + WRITE_STOP, status: this.state.indicator & this.#bit ? EE : 0 };
  }

  #space(toMark: boolean, now: number): Outcome {
    this.#moved(false);
    for (let time = now; ; ) {
      const record = this.#drive.read();
      if (record === null) return this.#runOff(time);
      time += READ_START + this.#recordTime(record);
      if (record.mark || !toMark) return { time: time + READ_STOP, status: record.mark ? EE : 0 };
    }
  }

  #backspace(toMark: boolean, now: number): Outcome {
    let time = now + (this.state.wrote & this.#bit ? 14_000 : 0);
    this.#moved(false);
    for (;;) {
      const record = this.#drive.backspace();
      if (record === null) return { time, status: EPGK };
      time += 11_000 + this.#recordTime(record) + 16_000;
      if (record.mark || !toMark) return { time, status: record.mark ? EE : 0 };
    }
  }

  #rewind(unload: boolean, now: number): Outcome {
    const inches = this.#drive.inches(this.#density);
    this.#moved(false);
    this.state.indicator &= ~this.#bit;
    if (unload) this.#drive.unload();
    else this.#drive.rewind();
    if (inches === 0) return { time: now + MODE_TIME, status: unload ? 0 : CS };
    const time = now + 20_000;
    const rewound = time + (inches < 450 * 12 ? passing(inches) : 72e6);
    if (!unload) this.#events.schedule(this.#firstEvent + this.state.selected, rewound);
    return { time, status: 0 };
  }

  control(code: number, now: number): Outcome {
    const { state } = this;
    switch (code) {
      case 0o076:
      case 0o077:
        return this.#space(code === 0o077, now);
      case 0o176:
      case 0o177:
        return this.#backspace(code === 0o177, now);
      case 0o136:
      case 0o137:
        return this.#rewind(code === 0o137, now);
      case 0o117: {
        if (!this.#drive.writable) return { time: now, status: EPGK };
        const time = this.#startWriting(now);
        return this.#written(this.#drive.writeMark(), time);
      }
      case 0o036:
      case 0o037:
        state.low = code === 0o037 ? state.low | this.#bit : state.low & ~this.#bit;
        return { time: now + 10_000, status: 0 };
      case 0o016:
        state.indicator &= ~this.#bit;
        break;
      case 0o056:
        state.longGap = true;
        break;
      case 0o057:
      case 0o156:
      case 0o157:
        state.ecc = code === 0o057;
        state.even = code === 0o156;
        break;
      default:
        return { time: now, status: EPGK };
    }
    return { time: now + MODE_TIME, status: 0 };
  }

  locate(address: number, now: number): Outcome {
    this.state.selected = address;
    return { time: now + MODE_TIME, status: this.state.indicator & this.state.wrote & this.#bit ? EE : 0 };
  }

  reset(): void {
    Object.assign(this.state, { selected: 0, ecc: false, even: false, longGap: false, low: 0, record: null });
  }
}
