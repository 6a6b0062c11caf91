/** The 7951's control: entering and leaving the set-up mode, and fetching and sequencing its instructions. */
import { EXE, type Extension, indexed, interruptWanted, notation, OP, type Processor } from "@bigiron/ibm7030/internal";
import { get, mnemonicAt, put } from "../fields.js";
import {
  ENTER_MARK,
  INSTRUCTION_BITS,
  type Mnemonic,
  OPERAND,
  ORDERS,
  PLACES,
  SEQUENCE,
  SETUP,
  SETUP_WORDS,
} from "../layout.js";
import { MEMORY_UNITS } from "./bus.js";
import { ByteByByte } from "./byte-by-byte.js";
import { Merge, Search, Select, TakeInsertReplace } from "./collating.js";
import { chores, ONWARD, REFUSED } from "./housekeeping.js";
import { IndirectLoadStore, SequentialLookUp } from "./look-ups.js";
import { ENDING, PHASE, REQUEST, Trace } from "./signals.js";
import { type Stream, Units } from "./units.js";

const HALF_WORDS = INSTRUCTION_BITS / 32;
const COUNTER_MASK = 0x7ffff;
/** In nanoseconds, to fetch an instruction's three words. It is our estimate. */
const FETCH_TIME = 1200;
const NO_INSTRUCTION = -1;
const { RUNNING } = PHASE;

const FAULTS: Readonly<Record<number, string>> = {
  [ENDING.ADDRESS]: "reached a register, a set-up word or an address beyond storage",
  [ENDING.MAINCOUNT]: "tried to count outside the fast memory, which begins at $FAST",
};

/** What the 7951 holds that has no address. All of it is dropped at an interrupt. */
class StreamState {
  /** The half-word address of the instruction in hand. */
  inHand: number = NO_INSTRUCTION;
  readonly instruction: Int32Array = new Int32Array(HALF_WORDS);
  /** For how many more nanoseconds each memory unit is busy with a table entry. */
  readonly busy: Int32Array = new Int32Array(MEMORY_UNITS);
  readonly trace: Trace = new Trace();
}

export class StreamProcessor implements Extension {
  readonly state: StreamState = new StreamState();
  #cpu!: Processor;
  #units!: Units;
  #streams!: Readonly<Partial<Record<Mnemonic, Stream>>>;
  #fault!: (message: string) => void;
  #setupCells!: Int32Array;
  /** The set-up words and the instruction as the last run of bytes left them, unless there has been a fetch since. */
  readonly #packed: Int32Array = new Int32Array(2 * SETUP_WORDS + HALF_WORDS);
  #hasPacked: boolean = false;

  connect(cpu: Processor, fault: (message: string) => void): void {
    const { instruction, busy, trace } = this.state;
    const units = new Units(cpu, busy, trace);
    this.#cpu = cpu;
    this.#fault = fault;
    this.#units = units;
    this.#setupCells = cpu.cells.subarray(units.base / 32);
    this.#streams = {
      SBBB: new ByteByByte(units, instruction),
      SMERGE: new Merge(units, instruction, ORDERS.SMERGE),
      SSEARCH: new Search(units, instruction, ORDERS.SSEARCH),
      SSELECT: new Select(units, instruction, ORDERS.SSELECT),
      STIR: new TakeInsertReplace(units, instruction, ORDERS.STIR),
      SILS: new IndirectLoadStore(units, instruction),
      SSTL: new SequentialLookUp(units, instruction),
    };
  }

  get streaming(): boolean {
    return this.#cpu.state.diverted;
  }

  set streaming(on: boolean) {
    this.#cpu.state.diverted = on;
    this.state.inHand = NO_INSTRUCTION;
  }

  /** BES enters the set-up mode. So does a return to a stream instruction, if the mode was left for an interrupt. */
  execute(first: number, second: number): boolean {
    const cpu = this.#cpu;
    const { cells, state } = cpu;
    const status = this.#units.base + PLACES.status;
    if (second === ENTER_MARK.value) {
      if (cpu.executing) cpu.alarm(EXE);
      else this.#enter(indexed(cells, first >>> 8, first & 15) >>> 5);
      return true;
    }
    if (cpu.executing || !get(cells, status, SETUP.status.left) || !mnemonicAt(cells, 32 * state.current)) return false;
    put(cells, status, SETUP.status.left, 0);
    this.#enter(state.current);
    return true;
  }

  #enter(at: number): void {
    this.#cpu.state.counter = at;
    this.state.inHand = NO_INSTRUCTION;
    this.#cpu.divert();
  }

  run(most: number): number {
    const cpu = this.#cpu;
    const { cells, state } = cpu;
    const fresh = this.state.inHand !== state.counter;
    state.current = state.counter;
    if (fresh && !this.#fetch()) return 1;
    if (state.enabled && interruptWanted(cells)) {
      put(cells, this.#units.base + PLACES.status, SETUP.status.left, 1);
      this.streaming = false;
      return 0;
    }
    if (fresh) state.nanoseconds += FETCH_TIME;
    const mnemonic = mnemonicAt(this.state.instruction, 0) as Mnemonic;
    const stream = this.#streams[mnemonic];
    if (stream) return this.#stream(stream, fresh, most);
    this.#hasPacked = false;
    const target = chores[mnemonic]?.(cpu, this.#units, this.state.instruction, this.#operand()) ?? ONWARD;
    if (target === REFUSED) this.#report(get(cells, this.#units.base + PLACES.status, SETUP.status.ending));
    // The exit bit of a conditional branch applies only if the branch is taken.
    const exit = get(this.state.instruction, 0, SEQUENCE.exit) === 1 && (mnemonic !== "SBB" || target >= 0);
    this.#goOn(target >= 0 ? target : this.#following(), exit);
    return 1;
  }

  /** What is not a stream instruction raises OP and ends the mode, with the counter still at it. */
  #fetch(): boolean {
    const cpu = this.#cpu;
    const { cells, state } = cpu;
    const at = state.counter;
    const allowed = cpu.mayRun(at >> 1) && cpu.mayRun((at + HALF_WORDS - 1) >> 1);
    if (allowed && mnemonicAt(cells, 32 * at)) {
      for (let half = 0; half < HALF_WORDS; half++) this.state.instruction[half] = cells[at + half];
      this.state.inHand = at;
      this.#hasPacked = false;
      this.state.busy.fill(0);
      this.state.trace.clear();
      return true;
    }
    if (allowed) cpu.alarm(OP);
    state.nanoseconds += FETCH_TIME;
    this.#goOn(at, true);
    if (!state.enabled) {
      this.#fault(`there is no stream instruction at ${notation.format(32 * at)}; EXIT returns to the arithmetic mode`);
    }
    return false;
  }

  /** Takes steps of one byte each, or else the one step that ends the instruction. */
  #stream(stream: Stream, fresh: boolean, most: number): number {
    const { state, due } = this.#cpu;
    const units = this.#units;
    const { status, bus } = units;
    if (this.#isUnpacked()) bus.open();
    else {
      units.load();
      stream.load();
    }
    if (fresh && (status.phase === PHASE.IDLE || status.origin !== state.counter)) {
      const { NORMAL } = ENDING;
      Object.assign(status, {
        indicators: 0,
        origin: state.counter,
        phase: RUNNING,
        request: 0,
        ending: NORMAL,
        unmatched: 0,
      });
      stream.start?.();
    }
    const room = Math.max(due - state.nanoseconds, 1) | 0;
    let bytes = 0;
    for (; bytes < most && bus.elapsed < room && status.phase === RUNNING && status.request === 0; bytes++) {
      if (stream.hurry && bytes + 1 < most) bytes += stream.hurry(most - bytes - 1, room);
      stream.byte();
    }
    state.stalls += bytes;
    if (bytes === 0) this.#end();
    stream.save?.();
    units.save();
    this.#packed.set(this.#setupCells);
    this.#packed.set(this.state.instruction, this.#setupCells.length);
    this.#hasPacked = true;
    return bytes || 1;
  }

  /** Whether the units still hold this instruction and these set-up words, so that unpacking them can be spared. */
  #isUnpacked(): boolean {
    const packed = this.#packed;
    const setup = this.#setupCells;
    const { instruction } = this.state;
    let differences = this.#hasPacked ? 0 : 1;
    for (let at = 0; at < setup.length; at++) differences |= packed[at] ^ setup[at];
    for (let at = 0; at < HALF_WORDS; at++) differences |= packed[setup.length + at] ^ instruction[at];
    return differences === 0;
  }

  /** A stream that an adjustment has broken off keeps its phase, and goes on if it is the next to be fetched. */
  #end(): void {
    const { status } = this.#units;
    const { request } = status;
    const next = this.#cpu.state.counter + HALF_WORDS;
    status.request = REQUEST.NONE;
    if (request === REQUEST.RUN) this.#goOn(next, false);
    else if (request === REQUEST.LEAVE) this.#goOn(this.#operand() >>> 5 || next, true);
    else {
      status.phase = PHASE.IDLE;
      this.#report(status.ending);
      this.#goOn(this.#following(), get(this.state.instruction, 0, SEQUENCE.exit) === 1);
    }
  }

  /** AD is on already. With interrupts disabled nothing would notice it, so the machine is stopped instead. */
  #report(ending: number): void {
    const { enabled, current } = this.#cpu.state;
    if (enabled || !FAULTS[ending]) return;
    this.#fault(`${mnemonicAt(this.state.instruction, 0)} at ${notation.format(32 * current)} ${FAULTS[ending]}`);
  }

  #operand(): number {
    const { instruction } = this.state;
    return indexed(this.#cpu.cells, get(instruction, 0, OPERAND.address), get(instruction, 0, OPERAND.index));
  }

  /** A skip of 1 passes over the next instruction, and one of -1 goes back to the last (memorandum, paragraph 11). */
  #following(): number {
    const skip = get(this.state.instruction, 0, SEQUENCE.skip);
    return this.#cpu.state.counter + HALF_WORDS * (skip < 0 ? skip : skip + 1);
  }

  #goOn(target: number, exit: boolean): void {
    const { state } = this.#cpu;
    state.counter = target & COUNTER_MASK;
    state.instructions++;
    this.streaming = !exit;
  }
}
