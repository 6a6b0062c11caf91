/**
 * What the collating instructions share (Planning a Computer System, section 17.10): files of equal records that lie
 * end to end, and the comparing of two keys or the moving of a record, a byte at a time.
 */
import { Unpacked, type Values } from "../fields.js";
import { type Group, OUTPUT_FILE, PLACES, SETUP } from "../layout.js";
import { BYTE_TIME } from "./bus.js";
import { compare, K, L, M } from "./logic.js";
import { ADDRESS_MASK } from "./pattern.js";
import { COLLATING_REACTIONS, ENDING, PATH, PHASE, reactionBit, STIMULUS } from "./signals.js";
import type { Stream, Units } from "./units.js";

export type File = Values<typeof SETUP.file>;

const { BYTE, R1 } = STIMULUS;
const OUTCOMES = STIMULUS.K | STIMULUS.L | STIMULUS.M;

const COMPARING = 0;
const MOVING = 1;
const TABULATING = 2;
/** An address is tabulated as an index value, in a half-word. */
const ADDRESS_BITS = 32;

export abstract class Collator<Fields extends Group & Record<"leading" | "when" | "do", Group[string]>>
  implements Stream
{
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
    this.units.adjuster.add(this.order.when, reactionBit(this.order.do));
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
    const { work, units } = this;
    const { bus, statistics, adjuster } = units;
    const { action } = work;
    units.trace.clear();
    let stimuli = action === TABULATING ? this.#tabulate() : action === COMPARING ? this.#compare() : this.#move();
    stimuli |= statistics.step(stimuli);
    units.conclude(stimuli, adjuster.reactions(stimuli) & COLLATING_REACTIONS);
    if (bus.failed || units.status.phase !== PHASE.RUNNING) return;
    if (stimuli & R1) this.next();
    else if (stimuli & OUTCOMES) this.compared(stimuli & STIMULUS.K ? K : stimuli & STIMULUS.L ? L : M);
  }

  /** Each of the next three takes a byte time, and returns its stimuli. K, L or M comes once for two whole keys. */
  #compare(): number {
    const { bus, trace, adjuster, p } = this.units;
    const { size, mask } = p.unit;
    trace.p = bus.read(this.work.from, size) & mask;
    trace.q = bus.read(this.work.to, size) & mask;
    const outcome = compare(trace.p, trace.q);
    const settled = this.#pass() || outcome !== L;
    const matched = adjuster.match(PATH.P, trace.p) | adjuster.match(PATH.Q, trace.q);
    return settled ? matched | (STIMULUS.K >> (outcome - 1)) : matched;
  }

  #move(): number {
    const { bus, trace, adjuster, p } = this.units;
    const { size, mask } = p.unit;
    trace.p = bus.read(this.work.from, size);
    trace.r = trace.p;
    bus.write(this.work.to, size, trace.p, -1);
    return BYTE | adjuster.match(PATH.P, trace.p & mask) | (this.#pass() ? R1 : 0);
  }

  #tabulate(): number {
    const { bus } = this.units;
    bus.write(this.work.to, ADDRESS_BITS, this.work.from << 8, -1);
    bus.elapsed += 3 * BYTE_TIME;
    return R1;
  }

  /** Passes the byte in hand, and says whether it ended its key or record. */
  #pass(): boolean {
    const { work } = this;
    const { size } = this.units.p.unit;
    work.from = (work.from + size) & ADDRESS_MASK;
    work.to = (work.to + size) & ADDRESS_MASK;
    work.left = Math.max(work.left - 1, 0);
    return work.left === 0;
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
