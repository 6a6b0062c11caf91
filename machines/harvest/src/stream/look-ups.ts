/** The two instructions built round the table look-up unit (Planning a Computer System, section 17.11). */
import { get, peek, Unpacked } from "../fields.js";
import { codesOf, ENTRY, ENTRY_BYTES, INDIRECTIONS, ORDERS, PLACES, SETUP } from "../layout.js";
import { BYTE_TIME } from "./bus.js";
import { ADDRESS_MASK } from "./pattern.js";
import { ENDING, PATH, reactionBit, STIMULUS } from "./signals.js";
import type { Stream, Units } from "./units.js";

const { BYTE, LOOKUP, P1, Q1 } = STIMULUS;
const { LEFT, RIGHT } = codesOf(INDIRECTIONS);
const BACK = 3;

function monitor(units: Units, stimuli: number): void {
  const all = stimuli | units.statistics.step(stimuli);
  units.conclude(all, units.adjuster.reactions(all));
}

/** The next address depends on this entry, so its whole memory cycle must pass. The byte time lies within that. */
function awaitEntry({ bus }: Units, address: number): void {
  bus.elapsed = bus.cycle(address) - BYTE_TIME;
}

/** Each entry gives bytes for the sink, the next table, and how far the source is to move. */
export class SequentialLookUp implements Stream {
  readonly #units: Units;
  readonly #order: Unpacked<typeof ORDERS.SSTL>;
  readonly #work: Unpacked<typeof SETUP.work>;

  constructor(units: Units, instruction: Int32Array) {
    this.#units = units;
    this.#order = new Unpacked(instruction, 0, ORDERS.SSTL);
    this.#work = new Unpacked(units.bus.cells, units.base + PLACES.work, SETUP.work);
  }

  load(): void {
    const order = this.#order.load();
    this.#units.adjuster.add(order.when, reactionBit(order.do));
    this.#work.load();
  }

  start(): void {
    this.#work.values.from = this.#units.t.unit.address;
  }

  save(): void {
    this.#work.save();
  }

  byte(): void {
    const units = this.#units;
    const { p, bus, trace, adjuster } = units;
    trace.clear();
    trace.p = units.fetch(p);
    let stimuli = adjuster.match(PATH.P, trace.p);
    if (stimuli & adjuster.dropping) {
      stimuli |= p.ends();
      p.advance();
    } else {
      const address = (this.#work.values.from + 64 * trace.p) & ADDRESS_MASK & ~63;
      trace.address = address;
      awaitEntry(units, address);
      stimuli |= BYTE | LOOKUP | (bus.allows(address, 64, false) ? this.#obey(address) : 0);
    }
    monitor(units, stimuli);
    units.finishIfExhausted();
  }

  #obey(entry: number): number {
    const units = this.#units;
    const { p, bus } = units;
    const { cells } = bus;
    const next = get(cells, entry, ENTRY.next);
    const stop = get(cells, entry, ENTRY.stop);
    const advance = get(cells, entry, ENTRY.advance);
    const length = Math.min(get(cells, entry, ENTRY.length), ENTRY_BYTES.most);
    if (next === 0 && !stop) {
      bus.finish(ENDING.NOENTRY);
      return 0;
    }
    let stimuli = 0;
    for (let at = 0; at < length; at++) {
      const byte = peek(cells, entry + ENTRY_BYTES.from + 8 * at, 8);
      stimuli |= at === 0 ? units.store(byte) : units.storeAnother(byte);
    }
    if (advance === BACK) p.retreat();
    for (let moved = 0; advance !== BACK && moved < advance && !p.exhausted; moved++) {
      stimuli |= p.ends();
      p.advance();
    }
    units.trace.entry = next;
    this.#work.values.from = 64 * next;
    if (stop) bus.finish(ENDING.NORMAL);
    return stimuli;
  }
}

/** What INDIRECT LOAD-STORE is doing. */
const ADDRESSING = 0;
const MOVING = 1;

/** Bytes from P form an address; then one pass of Q's first level is moved to R, from that address or to it. */
export class IndirectLoadStore implements Stream {
  readonly #units: Units;
  readonly #order: Unpacked<typeof ORDERS.SILS>;
  readonly #work: Unpacked<typeof SETUP.work>;

  constructor(units: Units, instruction: Int32Array) {
    this.#units = units;
    this.#order = new Unpacked(instruction, 0, ORDERS.SILS);
    this.#work = new Unpacked(units.bus.cells, units.base + PLACES.work, SETUP.work);
  }

  load(): void {
    const order = this.#order.load();
    this.#units.adjuster.add(order.when, reactionBit(order.do));
    this.#work.load();
  }

  start(): void {
    this.#work.values.action = ADDRESSING;
    this.#work.values.flip = 0;
  }

  save(): void {
    this.#work.save();
  }

  byte(): void {
    const units = this.#units;
    const work = this.#work.values;
    units.trace.clear();
    monitor(units, work.action === ADDRESSING ? this.#address() : this.#move());
    // The field for P's last byte has still to be moved, so that end is remembered until it has been.
    if (units.p.exhausted) work.flip = 1;
    if (units.r.exhausted || (work.flip && work.action === ADDRESSING)) units.bus.finish(ENDING.NORMAL);
  }

  #address(): number {
    const units = this.#units;
    const { p, q, r, t, table, bus, trace } = units;
    const { store, use } = this.#order.values;
    trace.p = units.fetch(p);
    const stimuli = p.ends() | units.adjuster.match(PATH.P, trace.p);
    p.advance();
    if (stimuli & units.adjuster.dropping) return stimuli;
    table.accept(trace.p, 0);
    if (units.tableSetup.long && !(stimuli & P1)) return stimuli;

    const atT = t.ends();
    const primary = table.assemble();
    const indirect = use === LEFT || use === RIGHT;
    if (indirect) awaitEntry(units, primary);
    else if (units.tableSetup.action !== 0) bus.cycle(primary);
    const address = indirect ? bus.read((primary & ~63) + (use === RIGHT ? 32 : 0), 24) : primary;
    trace.address = primary;
    trace.entry = address;
    (store ? r : q).unit.address = address;
    this.#work.values.action = MOVING;
    return stimuli | atT | LOOKUP | table.alter(primary);
  }

  #move(): number {
    const units = this.#units;
    const { q, trace, adjuster } = units;
    trace.q = units.fetch(q);
    let stimuli = adjuster.match(PATH.Q, trace.q);
    stimuli |= stimuli & adjuster.ending ? q.endsIfCut() : q.ends();
    if (!(stimuli & adjuster.dropping)) stimuli |= BYTE | units.store(trace.q);
    if (stimuli & adjuster.ending) q.cut();
    else q.advance();
    if (stimuli & Q1) this.#work.values.action = ADDRESSING;
    return stimuli;
  }
}
