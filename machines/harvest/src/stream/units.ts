/**
 * The 7951's units, wired together. The set-up words are their only lasting state: `load` unpacks the words before a
 * run of bytes and `save` packs them after it, so nothing else can tell how a stream was cut into runs.
 */
import type { Processor } from "@bigiron/ibm7030/internal";
import { Unpacked, type Values } from "../fields.js";
import { PLACES, SETUP, SETUP_WORDS } from "../layout.js";
import { Adjuster } from "./adjuster.js";
import { Bus, BYTE_TIME } from "./bus.js";
import { Pattern } from "./pattern.js";
import { ENDING, PHASE, REACTION, REQUEST, STIMULUS, type Trace } from "./signals.js";
import { SACC_BITS, SCTR_BITS, Statistics } from "./statistics.js";
import { Table } from "./table.js";

const { RUNNING, FINISHED } = PHASE;

/** An instruction that takes a step for each byte. */
export interface Stream {
  /** Unpacks the instruction, and whatever else is its own, before a run of bytes. */
  load(): void;
  /** Called after the first `load`, unless the instruction is being resumed. */
  start?(): void;
  /** Takes up to `most` ordinary bytes in bulk, ending before `room` nanoseconds have elapsed. Returns how many. */
  hurry?(most: number, room: number): number;
  byte(): void;
  save?(): void;
}

export class Units {
  /** The bit address of the set-up words. */
  readonly base: number;
  readonly status: Values<typeof SETUP.status>;
  readonly tableSetup: Values<typeof SETUP.table>;
  readonly bus: Bus;
  readonly p: Pattern;
  readonly q: Pattern;
  readonly r: Pattern;
  readonly t: Pattern;
  readonly e: Pattern;
  readonly table: Table;
  readonly adjuster: Adjuster;
  readonly statistics: Statistics;
  readonly trace: Trace;
  readonly #saved: readonly { load(): unknown; save(): void }[];
  #indicating: number = 0;

  constructor(cpu: Processor, free: Int32Array, trace: Trace) {
    const { cells } = cpu;
    const base = 64 * (cpu.memory.words - SETUP_WORDS);
    const status = new Unpacked(cells, base + PLACES.status, SETUP.status);
    const table = new Unpacked(cells, base + PLACES.table, SETUP.table);
    const { P1, P2, P3, PEND, Q1, Q2, Q3, QEND, R1, R2, R3, REND, T1 } = STIMULUS;
    const e = new Pattern(cells, base + PLACES.pattern.E, [0, 0, 0, 0]);
    this.base = base;
    this.e = e;
    this.status = status.values;
    this.tableSetup = table.values;
    this.bus = new Bus(cpu, this.status, free);
    this.p = new Pattern(cells, base + PLACES.pattern.P, [P1, P2, P3, PEND]);
    this.q = new Pattern(cells, base + PLACES.pattern.Q, [Q1, Q2, Q3, QEND]);
    this.r = new Pattern(cells, base + PLACES.pattern.R, [R1, R2, R3, REND]);
    this.t = new Pattern(cells, base + PLACES.pattern.T, [T1, 0, 0, 0]);
    this.table = new Table(table.values, this.bus, this.t, e);
    this.adjuster = new Adjuster(cells, base);
    this.statistics = new Statistics(cells, base);
    this.trace = trace;
    this.#saved = [status, table, this.p, this.q, this.r, this.t, e, this.statistics];
  }

  load(): void {
    for (const part of this.#saved) part.load();
    this.adjuster.load();
    this.bus.open();
    this.#indicating = ~(this.p.silent | this.q.silent | this.r.silent);
  }

  save(): void {
    for (const part of this.#saved) part.save();
    this.bus.close();
  }

  /** The byte at which a source stands. */
  fetch({ unit }: Pattern): number {
    return this.bus.read(unit.address, unit.size) & unit.mask;
  }

  /** Stores a byte through the sink, unless its pattern has run out. Returns the sink's stimuli. */
  store(byte: number): number {
    const { r } = this;
    const { unit } = r;
    if (r.exhausted) return 0;
    if (unit.replace) this.#clearNewWords();
    this.bus.write(unit.address, unit.size, byte, unit.mask);
    this.trace.r = byte & unit.mask & ((1 << unit.size) - 1);
    const stimuli = r.ends();
    r.advance();
    return stimuli;
  }

  /** A byte beyond the first takes a byte time of its own. */
  storeAnother(byte: number): number {
    this.bus.elapsed += BYTE_TIME;
    return this.store(byte);
  }

  /** A sink that replaces whole words never fetches them, so each begins as zeros (memorandum, paragraph 3). */
  #clearNewWords(): void {
    const { unit } = this.r;
    const first = unit.address >>> 6;
    const last = (unit.address + unit.size - 1) >>> 6;
    for (let word = first; word <= last; word++) {
      if (word !== unit.word && this.bus.allows(64 * word, 64, true)) this.bus.cells.fill(0, 2 * word, 2 * word + 2);
    }
    // A sink that runs leftward will meet the first of two words again, and otherwise the last.
    unit.word = (first !== last && unit.word === last ? first : last) & 0x3ffff;
  }

  /** Carries out the reactions that mean the same in every instruction, and ends the byte time. */
  conclude(stimuli: number, reactions: number): void {
    const all = reactions === 0 ? stimuli : stimuli | this.react(reactions);
    this.statistics.reset(all);
    this.indicate(all);
    this.trace.stimuli = all;
    this.trace.reactions = reactions;
    this.bus.elapsed += BYTE_TIME;
  }

  indicate(stimuli: number): void {
    this.status.indicators |= stimuli & this.#indicating;
  }

  /** Returns the further stimuli that arise. They set indicators, but cause no more adjustments. */
  react(wanted: number): number {
    const { statistics, status, r } = this;
    let stimuli = 0;
    if (wanted & REACTION.STEPSACC) stimuli |= statistics.add(1);
    if (wanted & REACTION.STEPSCTR) stimuli |= statistics.count();
    if (wanted & REACTION.INSERT) stimuli |= this.storeAnother(this.adjuster.setup.insert);
    if (wanted & REACTION.READSACC) stimuli |= this.#readOut(Math.abs(statistics.sacc.value), SACC_BITS);
    if (wanted & REACTION.READSCTR) stimuli |= this.#readOut(statistics.sctr.value, SCTR_BITS);
    if (wanted & REACTION.SKIPR && !r.exhausted) r.advance();
    if (wanted & REACTION.ENDR && !r.exhausted) r.cut();
    if (wanted & REACTION.RESETSACC) statistics.sacc.value = 0;
    if (wanted & REACTION.RESETSCTR) statistics.sctr.value = 0;
    if (wanted & REACTION.SETF) status.f = 1;
    if (wanted & REACTION.RESETF) status.f = 0;
    if (wanted & REACTION.RESETG) status.g = 0;
    if (wanted & REACTION.RUN) status.request = REQUEST.RUN;
    if (wanted & REACTION.LEAVE) status.request = REQUEST.LEAVE;
    if (wanted & REACTION.STOP) this.bus.finish(ENDING.STOPPED);
    return stimuli;
  }

  #readOut(value: number, bits: number): number {
    const { size } = this.r.unit;
    let stimuli = 0;
    for (let shift = size * Math.floor((bits - 1) / size); shift >= 0; shift -= size)
      stimuli |= this.storeAnother(value >> shift);
    return stimuli;
  }

  /** A pattern that has run out ends the stream. */
  finishIfExhausted(): void {
    const exhausted = this.p.exhausted || this.q.exhausted || this.r.exhausted;
    if (exhausted && this.status.phase === RUNNING) this.status.phase = FINISHED;
  }
}
