import type { Medium, MediumItem, MediumView, Mount, Unit } from "@bigiron/plugin";
import { decodeTape, encodeTape, firstUnfitRecord } from "../formats/tape.js";
import { isBcd, recordLines, TAPE_MARK, type TapeRecord, tapeRecord } from "../formats/tape-record.js";
import { LIMITS } from "../limits.js";
import { mountOf, viewOf, written } from "./mount.js";

interface DriveState {
  mount: Mount | null;
  readonly records: TapeRecord[];
  position: number;
  framesPassed: number;
  unloaded: boolean;
}

function showRecord(record: TapeRecord): MediumItem {
  if (record.mark) return { text: "tape mark", mark: true };
  const text = isBcd(record) ? recordLines(record).join("\n") : `(binary, ${record.frames.length} frames)`;
  return { text: record.damaged ? `${text} (flagged as a bad record)` : text, holes: [...record.frames] };
}

/** A magnetic tape drive that moves a record at a time. Timing, parity and the end-of-tape spot are the machine's. */
export class TapeDrive implements Unit {
  readonly state: DriveState = { mount: null, records: [], position: 0, framesPassed: 0, unloaded: false };

  /** A reel is mounted and has not been unloaded. */
  get ready(): boolean {
    return this.state.mount !== null && !this.state.unloaded;
  }

  /** Ready, and not read-only. */
  get writable(): boolean {
    return this.ready && !this.state.mount?.readOnly;
  }

  /** The records and marks between the load point and the head. */
  get position(): number {
    return this.state.position;
  }

  /** The frames between the load point and the head. */
  get framesPassed(): number {
    return this.state.framesPassed;
  }

  get atLoadPoint(): boolean {
    return this.state.position === 0;
  }

  /** Nothing is recorded beyond the head. */
  get atEnd(): boolean {
    return this.state.position >= this.state.records.length;
  }

  /** The length of tape before the head, at `density` frames an inch with gaps of three quarters of an inch. */
  inches(density: number): number {
    return this.state.framesPassed / density + 0.75 * this.state.position;
  }

  /** What `read` would give. */
  peek(): TapeRecord | null {
    return this.ready ? (this.state.records[this.state.position] ?? null) : null;
  }

  /** Passes the next record or mark. Null, with no motion, if nothing more is recorded. */
  read(): TapeRecord | null {
    const record = this.peek();
    if (record === null) return null;
    this.state.position++;
    this.state.framesPassed += record.frames.length;
    return record;
  }

  /** Moves back over one record or mark. Null at the load point. */
  backspace(): TapeRecord | null {
    if (this.atLoadPoint) return null;
    const record = this.state.records[--this.state.position];
    this.state.framesPassed -= record.frames.length;
    return record;
  }

  /**
   * Records a copy of these frames, parity included, and loses all that lay beyond the head; no frames only erase.
   * False, with no change, if the tape is not writable or would pass the limits of size.
   */
  write(frames: ArrayLike<number>): boolean {
    if (frames.length > LIMITS.recordFrames) return false;
    return this.#record(frames.length > 0 ? tapeRecord(Uint8Array.from(frames)) : null);
  }

  writeMark(): boolean {
    return this.#record(TAPE_MARK);
  }

  #record(record: TapeRecord | null): boolean {
    const { state } = this;
    if (state.mount === null || !this.writable) return false;
    if (record && (state.position >= LIMITS.records || state.framesPassed + record.frames.length > LIMITS.frames))
      return false;
    state.mount = written(state.mount);
    state.records.length = state.position;
    if (record) state.records.push(record);
    this.read();
    return true;
  }

  rewind(): void {
    this.state.position = 0;
    this.state.framesPassed = 0;
  }

  /** Rewinds, and is not ready until a tape is next attached. The reel stays mounted, so that it can be saved. */
  unload(): void {
    this.rewind();
    this.state.unloaded = true;
  }

  attach(medium: Medium): void {
    const { format, records } = decodeTape(medium);
    this.detach();
    this.state.mount = mountOf(medium, format);
    for (const record of records) this.state.records.push(record);
  }

  detach(): void {
    this.rewind();
    this.state.mount = null;
    this.state.records.length = 0;
    this.state.unloaded = false;
  }

  mounted(): Mount | null {
    return this.state.mount;
  }

  /** Rather than lose a record that the mounted format cannot hold, the tape is written in SIMH's. */
  contents(format?: string): Uint8Array {
    const { mount, records } = this.state;
    const own = mount && firstUnfitRecord(records, mount.format) < 0 ? mount.format : "simh";
    return encodeTape(records, format ?? own, mount?.name);
  }

  view(from: number, count: number): MediumView {
    return viewOf(this.state.records, this.state.position, from, count, showRecord);
  }
}
