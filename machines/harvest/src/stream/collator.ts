/**
 * What the collating instructions share (Planning a Computer System, section 17.10): files of equal records that lie
 * end to end, and the comparing of two keys or the moving of a record, a byte at a time.
 */
import { Unpacked, type Values } from "../fields.js";
import { type Group, OUTPUT_FILE, PLACES, SETUP } from "../layout.js";
import { BYTE_TIME } from "./bus.js";
import { compare, L } from "./logic.js";
import { ADDRESS_MASK } from "./pattern.js";
import { ENDING, STIMULUS } from "./signals.js";
import type { Stream, Units } from "./units.js";

export type File = Values<typeof SETUP.file>;

const COMPARING = 0;
const MOVING = 1;
const TABULATING = 2;
/** An address is tabulated as an index value, in a half-word. */
const ADDRESS_BITS = 32;

export abstract class Collator<Fields extends Group & { leading: Group[string] }> implements Stream {
  protected readonly units: Units;
  protected readonly order: Values<Fields>;
  protected readonly work: Values<typeof SETUP.work>;
  protected readonly masters: File;
  protected readonly details: File;
  readonly #room: Values<typeof OUTPUT_FILE>;
  readonly #parts: readonly { load(): unknown; save(): void }[];

  constructor(units: Units, instruction: Int32Array, fields: Fields) {
    const { cells } = units.bus;
    const order = new Unpacked(instruction, 0, fields);
    const work = new Unpacked(cells, units.base + PLACES.work, SETUP.work);
    const masters = new Unpacked(cells, units.base + PLACES.file.P, SETUP.file);
    const details = new Unpacked(cells, units.base + PLACES.file.Q, SETUP.file);
    const room = new Unpacked(cells, units.base + PLACES.file.R, OUTPUT_FILE);
    this.units = units;
    this.order = order.values;
    this.work = work.values;
    this.masters = masters.values;
    this.details = details.values;
    this.#room = room.values;
    this.#parts = [order, work, masters, details, room];
  }

  /** Begins the next comparison or move, or finishes. */
  protected abstract next(): void;
  /** Does the same, given which of k, l and m the two keys gave. */
  protected abstract compared(outcome: number): void;

  load(): void {
    for (const part of this.#parts) part.load();
    for (const file of [this.masters, this.details]) {
      if (this.order.leading) file.key = 0;
      file.length ||= 1;
    }
  }

  start(): void {
    Object.assign(this.work, { master: 0, detail: 0, output: 0, run: 1, mark: 0, flip: 0 });
    this.next();
  }

  save(): void {
    for (const part of this.#parts) part.save();
  }

  byte(): void {
    const { work } = this;
    const { bus, trace, p } = this.units;
    const { size, mask } = p.unit;
    trace.clear();
    bus.elapsed += BYTE_TIME;
    if (work.action === TABULATING) {
      bus.write(work.to, ADDRESS_BITS, work.from << 8, -1);
      bus.elapsed += 3 * BYTE_TIME;
      if (!bus.failed) this.next();
      return;
    }
    const byte = bus.read(work.from, size);
    let outcome = L;
    trace.p = byte;
    if (work.action === COMPARING) {
      trace.q = bus.read(work.to, size);
      outcome = compare(byte & mask, trace.q & mask);
      trace.stimuli = STIMULUS.K >> (outcome - 1);
    } else {
      bus.write(work.to, size, byte, -1);
      trace.r = byte;
    }
    work.from = (work.from + size) & ADDRESS_MASK;
    work.to = (work.to + size) & ADDRESS_MASK;
    work.left = Math.max(work.left - 1, 0);
    if (bus.failed || (outcome === L && work.left > 0)) return;
    if (work.action === COMPARING) this.compared(outcome);
    else this.next();
  }

  /** The address of a byte of a record. */
  protected place(start: number, file: File, record: number, byte: number = 0): number {
    return (start + Math.imul(Math.imul(record, file.length) + byte, this.units.p.unit.size)) & ADDRESS_MASK;
  }

  protected master(record: number, byte: number = 0): number {
    return this.place(this.units.p.unit.address, this.masters, record, byte);
  }

  protected detail(record: number, byte: number = 0): number {
    return this.place(this.units.q.unit.address, this.details, record, byte);
  }

  /** The master file's width serves for both keys. If it is 0, a key is the rest of the record. */
  protected compareKeys(first: number, second: number): void {
    const { width, length, key } = this.masters;
    this.#begin(COMPARING, first, second, width || Math.max(length - key, 1));
  }

  protected compareMasterWithDetail(): void {
    this.compareKeys(this.master(this.work.master, this.masters.key), this.detail(this.work.detail, this.details.key));
  }

  /** Adds a record of the masters' length, or its address, to the file that begins at `start`. */
  protected output(record: number, asAddress: number = 0, start: number = this.units.r.unit.address): void {
    const { work, masters } = this;
    if (work.output >= (this.#room.records || ADDRESS_MASK)) {
      this.units.bus.finish(ENDING.FULL);
      return;
    }
    if (asAddress) this.#begin(TABULATING, record, (start + ADDRESS_BITS * work.output) & ADDRESS_MASK, 0);
    else this.#begin(MOVING, record, this.place(start, masters, work.output), masters.length);
    work.output++;
  }

  protected finish(): void {
    this.units.bus.finish(ENDING.NORMAL);
  }

  #begin(action: number, from: number, to: number, bytes: number): void {
    const { work } = this;
    work.action = action;
    work.from = from;
    work.to = to;
    work.left = bytes;
  }
}
