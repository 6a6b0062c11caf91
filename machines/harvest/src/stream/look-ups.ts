/** The two instructions built round the table look-up unit (Planning a Computer System, section 17.11). */
import { get, peek, Unpacked } from "../fields.js";
import { codesOf, ENTRY, ENTRY_BYTES, ENTRY_MOVES, INDIRECTIONS, ORDERS, PLACES, SETUP } from "../layout.js";
import { BYTE_TIME } from "./bus.js";
import { ADDRESS_MASK, type Pattern } from "./pattern.js";
import { ENDING, PATH, REACTION, reactionBit, STIMULUS } from "./signals.js";
import type { Stream, Units } from "./units.js";

const { BYTE, LOOKUP, P1, Q1 } = STIMULUS;
const { DROP, HOLDP, HOLDQ, SKIPP, SKIPQ, ENDP, ENDQ } = REACTION;
const { LEFT, RIGHT } = codesOf(INDIRECTIONS);
const BACK = 3;

/** Adds more stimuli to those of a byte time, with any that they cause by stepping SACC or SCTR. */
function raise({ statistics }: Units, stimuli: number, more: number): number {
  return stimuli | more | statistics.step(more & ~stimuli);
}

/** The stimuli of a source's byte: its matches, and the levels that it ends. */
function watch({ adjuster }: Units, source: Pattern, path: number, byte: number): number {
  const matched = adjuster.match(path, byte);
  return matched | (matched & adjuster.ending ? source.endsIfCut() : source.ends());
}

/** Ends the byte time of a byte from P that would move it on by one place. */
function concludeAtP(units: Units, stimuli: number): void {
  const { adjuster, p } = units;
  const all = raise(units, 0, stimuli);
  const reactions = adjuster.reactions(all) | (stimuli & adjuster.ending ? ENDP : 0);
  units.conclude(all, reactions);
  p.move(reactions & ENDP, reactions & SKIPP, reactions & HOLDP);
}

/** The next address depends on this entry, so its whole memory cycle must pass. The byte time lies within that. */
function awaitEntry({ bus }: Units, address: number): void {
  bus.elapsed = bus.cycle(address) - BYTE_TIME;
}

/** What both look-up instructions keep: their own fields, one of which is an adjustment, and the working word. */
abstract class LookUp<Order extends typeof ORDERS.SSTL | typeof ORDERS.SILS> {
  protected readonly work: Unpacked<typeof SETUP.work>;

  constructor(
    protected readonly units: Units,
    protected readonly order: Unpacked<Order>,
  ) {
    this.work = new Unpacked(units.bus.cells, units.base + PLACES.work, SETUP.work);
  }

  load(): void {
    const order = this.order.load();
    this.units.adjuster.add(order.when, reactionBit(order.do));
    this.work.load();
  }
}

/** Each entry gives bytes for the sink, the next table, and how far the source is to move. */
export class SequentialLookUp extends LookUp<typeof ORDERS.SSTL> implements Stream {
  constructor(units: Units, instruction: Int32Array) {
    super(units, new Unpacked(instruction, 0, ORDERS.SSTL));
  }

  start(): void {
    this.work.values.from = this.units.t.unit.address;
  }

  save(): void {
    this.work.save();
  }

  byte(): void {
    const units = this.units;
    const { p, bus, trace, adjuster } = units;
    trace.clear();
    trace.p = units.fetch(p);
    const stimuli = watch(units, p, PATH.P, trace.p);
    if (stimuli & adjuster.dropping) concludeAtP(units, stimuli);
    else {
      const entry = (this.work.values.from + 64 * trace.p) & ADDRESS_MASK & ~63;
      trace.address = entry;
      awaitEntry(units, entry);
      if (bus.allows(entry, 64, false) && this.#isEntry(entry)) this.#obey(entry, stimuli | BYTE | LOOKUP);
      else {
        const all = raise(units, 0, adjuster.match(PATH.P, trace.p) | BYTE | LOOKUP);
        units.conclude(all, adjuster.reactions(all));
      }
    }
    units.finishIfExhausted();
  }

  /** A word that names no table and does not stop ends the stream, with P still at the byte. */
  #isEntry(entry: number): boolean {
    const { bus } = this.units;
    if (get(bus.cells, entry, ENTRY.next) !== 0 || get(bus.cells, entry, ENTRY.stop)) return true;
    bus.finish(ENDING.NOENTRY);
    return false;
  }

  /** HOLDP and ENDP take the place of the entry's advance, and SKIPP adds a place to it. */
  #obey(entry: number, arisen: number): void {
    const units = this.units;
    const { p, bus, adjuster, trace } = units;
    const next = get(bus.cells, entry, ENTRY.next);
    const stop = get(bus.cells, entry, ENTRY.stop);
    const advance = get(bus.cells, entry, ENTRY.advance);
    const cut = arisen & adjuster.ending ? ENDP : 0;
    const stays = !cut && (advance === 0 || advance === BACK);
    let stimuli = raise(units, 0, stays ? arisen & ~p.ends() : arisen);
    if (!(adjuster.reactions(stimuli) & DROP)) stimuli = raise(units, stimuli, this.#readOut(entry));

    const onP = adjuster.reactions(stimuli) | cut;
    const places = (advance === BACK ? -1 : advance) + (onP & SKIPP ? 1 : 0);
    if (onP & ENDP) p.cut();
    else if (onP & SKIPP || !(onP & HOLDP)) {
      if (places < 0) p.retreat();
      for (let moved = 0; moved < places && !p.exhausted; moved++) {
        stimuli = raise(units, stimuli, p.ends());
        p.advance();
      }
    }
    trace.entry = next;
    this.work.values.from = 64 * next;
    if (stop) bus.finish(ENDING.NORMAL);
    units.conclude(stimuli, adjuster.reactions(stimuli) | cut);
  }

  /** Returns the sink's stimuli. */
  #readOut(entry: number): number {
    const units = this.units;
    const { r, bus } = units;
    const length = get(bus.cells, entry, ENTRY.length);
    let stimuli = 0;
    if (length === ENTRY_MOVES.backr) r.retreat();
    else if (length === ENTRY_MOVES.skipr) {
      stimuli = r.ends();
      r.advance();
    } else {
      for (let at = 0; at < length; at++) {
        const byte = peek(bus.cells, entry + ENTRY_BYTES.from + 8 * at, 8);
        stimuli |= at === 0 ? units.store(byte) : units.storeAnother(byte);
      }
    }
    return stimuli;
  }
}

/** What INDIRECT LOAD-STORE is doing. */
const ADDRESSING = 0;
const MOVING = 1;

/** Bytes from P form an address; then one pass of Q's first level is moved to R, from that address or to it. */
export class IndirectLoadStore extends LookUp<typeof ORDERS.SILS> implements Stream {
  constructor(units: Units, instruction: Int32Array) {
    super(units, new Unpacked(instruction, 0, ORDERS.SILS));
  }

  start(): void {
    this.work.values.action = ADDRESSING;
    this.work.values.flip = 0;
  }

  save(): void {
    this.work.save();
  }

  byte(): void {
    const units = this.units;
    const work = this.work.values;
    units.trace.clear();
    if (work.action === ADDRESSING) concludeAtP(units, this.#address());
    else this.#move();
    // The field for P's last byte has still to be moved, so that end is remembered until it has been.
    if (units.p.exhausted) work.flip = 1;
    if (units.r.exhausted || (work.flip && work.action === ADDRESSING)) units.bus.finish(ENDING.NORMAL);
  }

  #address(): number {
    const units = this.units;
    const { p, q, r, t, table, bus, trace } = units;
    const { store, use } = this.order.values;
    trace.p = units.fetch(p);
    const stimuli = watch(units, p, PATH.P, trace.p);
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
    this.work.values.action = MOVING;
    return stimuli | atT | LOOKUP | table.alter(primary);
  }

  /** The field ends with Q's first level, so a skip goes no further than that. */
  #move(): void {
    const units = this.units;
    const { q, trace, adjuster } = units;
    trace.q = units.fetch(q);
    const arisen = watch(units, q, PATH.Q, trace.q);
    const dropped = (arisen & adjuster.dropping) !== 0;
    let stimuli = raise(units, 0, dropped ? arisen : arisen | BYTE);
    if (!dropped && !(adjuster.reactions(stimuli) & DROP)) stimuli = raise(units, stimuli, units.store(trace.q));
    const reactions = adjuster.reactions(stimuli) | (arisen & adjuster.ending ? ENDQ : 0);
    units.conclude(stimuli, reactions);

    let ended = (reactions & ENDQ) !== 0;
    if (ended) q.cut();
    for (let places = reactions & SKIPQ ? 2 : reactions & HOLDQ ? 0 : 1; places > 0 && !ended; places--) {
      ended = (q.ends() & Q1) !== 0;
      q.advance();
    }
    if (ended) this.work.values.action = ADDRESSING;
  }
}
