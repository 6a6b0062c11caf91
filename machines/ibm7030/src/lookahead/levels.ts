/**
 * The ring of look-ahead levels, and the arithmetic unit that empties it (Planning a Computer System, sections
 * 15.3-15.5). Each method is called when the instruction unit comes to that step, and may make it wait.
 */
import { BOUNDARIES, CHANNEL_ADDRESS, INDEX_REGISTERS, MAIN_STORAGE, MASK, TIMERS } from "../state.js";
import type { Bus } from "./bus.js";
import type { InstructionUnit } from "./instruction-unit.js";
import {
  ARITHMETIC_UNIT,
  FIRST_LEVEL,
  FORWARDING,
  type Ledger,
  MEMORY_CONFLICT,
  OPERAND_FETCH,
  PASSING,
  STORING,
  WAIT,
  WASTED,
  WORK,
} from "./ledger.js";
import type { Parameters } from "./parameters.js";

const NONE = -1;

/** The other low words, $FT and $TR among them, are in core storage (Performance Characteristics, p. 3-20). */
export function inMemory(word: number): boolean {
  return word >= MAIN_STORAGE || !(inIndexStorage(word) || isInternal(word));
}

export function isInternal(word: number): boolean {
  return word === BOUNDARIES || (word >= CHANNEL_ADDRESS && word <= MASK);
}

function inIndexStorage(word: number): boolean {
  return word === TIMERS || (word >= INDEX_REGISTERS && word < MAIN_STORAGE);
}

export class Levels {
  /** For each level: when it is free, unless it holds the store with this ticket. */
  readonly free: Float64Array;
  readonly ticket: Float64Array;
  /** The word that it holds, and from when. */
  readonly word: Int32Array;
  readonly filled: Float64Array;
  /** The level last loaded, and when. */
  current: number = 0;
  loaded: number = 0;
  /** The level whose address is in the look-ahead address register. */
  register: number = NONE;
  /** Until when an internal register's address keeps that register busy. */
  registerFree: number = 0;
  /** When the look-ahead may make its next request for an operand. */
  nextRequest: number = 0;
  arithmeticFree: number = 0;

  readonly #parameters: Parameters;
  readonly #ledger: Ledger;
  readonly #bus: Bus;
  readonly #unit: InstructionUnit;
  readonly #count: number;
  readonly #freedAtStart: boolean;
  readonly #everyLevel: boolean;
  readonly #oneRegister: boolean;
  readonly #unitRequests: boolean;

  constructor(parameters: Parameters, ledger: Ledger, bus: Bus, unit: InstructionUnit) {
    const { levels, levelFreed, forwarding, operandRequests } = parameters;
    this.#parameters = parameters;
    this.#ledger = ledger;
    this.#bus = bus;
    this.#unit = unit;
    this.#count = Math.max(levels, 1);
    this.#freedAtStart = levels > 0 && levelFreed === "start";
    this.#everyLevel = levels > 0 && forwarding === "every-level";
    this.#oneRegister = levels > 0 && forwarding === "one-register";
    this.#unitRequests = operandRequests === "instruction-unit";
    this.free = new Float64Array(this.#count);
    this.ticket = new Float64Array(this.#count).fill(NONE);
    this.word = new Int32Array(this.#count).fill(NONE);
    this.filled = new Float64Array(this.#count);
    this.current = this.#count - 1;
  }

  /** Waits for the next level and takes it. It stays taken until `handOver`, `execute` or `store`. */
  load(): void {
    this.#awaitNext();
    this.#take();
  }

  /** Loads a level with an operand, by fetching or forwarding it. */
  bring(word: number): void {
    const unit = this.#unit;
    const ledger = this.#ledger;
    const { forwardTime } = this.#parameters;
    if (isInternal(word)) this.awaitRegister();
    this.#awaitNext();
    const source = this.#holderOf(word);
    let arrival = unit.time;
    if (!inMemory(word)) {
      if (isInternal(word)) this.registerFree = this.arithmeticFree;
      unit.work(forwardTime);
      arrival = unit.time;
    } else if (source !== NONE && (this.#everyLevel || (this.#oneRegister && source === this.register))) {
      arrival = Math.max(arrival, this.filled[source]) + forwardTime;
      ledger.counts["operands forwarded"]++;
      ledger.charge(FORWARDING, arrival);
      // Performance Characteristics, p. 3-22: no more levels are loaded meanwhile.
      if (this.#oneRegister) unit.waitUntil(arrival, FORWARDING);
    } else {
      this.#awaitStoreOf(source);
      arrival = this.#request(word, Math.max(unit.time, this.nextRequest));
      this.nextRequest = this.#bus.granted;
      if (this.#unitRequests) unit.waitUntil(this.#bus.granted, MEMORY_CONFLICT);
    }
    this.#take();
    this.#hold(word, arrival);
    if (this.#oneRegister && !this.#bus.storeWaitingAt(unit.time)) this.register = this.current;
  }

  /** An operand of the instruction unit's own, for which it stands and waits (p. 3-23). */
  bringToUnit(word: number): void {
    const unit = this.#unit;
    const source = this.#holderOf(word);
    if (source !== NONE && this.#everyLevel) {
      this.#ledger.counts["operands forwarded"]++;
      unit.waitUntil(Math.max(unit.time, this.filled[source]) + this.#parameters.forwardTime, FORWARDING);
      return;
    }
    this.#awaitStoreOf(source);
    unit.waitUntil(this.#request(word, unit.time), OPERAND_FETCH);
  }

  /** Gives the arithmetic unit a level that is not the last of its instruction, as soon as it can take it. */
  handOver(): void {
    const { current } = this;
    this.#release(Math.max(this.arithmeticFree, this.loaded, this.word[current] === NONE ? 0 : this.filled[current]));
  }

  /** Runs the operation in the level last loaded. Everything that it needs has been charged, so it starts at the clock. */
  operate(duration: number, cause: number): void {
    const ledger = this.#ledger;
    const start = ledger.clock;
    ledger.note(ARITHMETIC_UNIT, WAIT, this.arithmeticFree, start);
    ledger.note(ARITHMETIC_UNIT, cause === PASSING ? WAIT : WORK, start, start + duration);
    ledger.charge(cause, start + duration);
    this.arithmeticFree = start + duration;
  }

  execute(duration: number, cause: number): void {
    this.operate(duration, cause);
    this.#release(this.arithmeticFree - (this.#freedAtStart ? duration : 0));
  }

  /** Waits until the look-ahead can take another store. */
  awaitRegister(): void {
    const bus = this.#bus;
    const { pendingStores } = this.#parameters;
    const free = bus.accepted(bus.stores.queued - pendingStores);
    this.#unit.waitUntil(pendingStores === 1 ? Math.max(free, this.registerFree) : free, STORING);
  }

  /** Sends a result to its word through the level last loaded. */
  store(word: number): void {
    const unit = this.#unit;
    const { checkTime } = this.#parameters;
    const ready = Math.max(this.arithmeticFree, unit.time) + checkTime;
    this.#release(ready);
    if (!inMemory(word)) {
      this.registerFree = ready;
      // The next instruction may need the new index (p. 3-21).
      if (!isInternal(word)) unit.waitUntil(ready + checkTime, STORING);
      return;
    }
    const ticket = this.#bus.queueStore(word, ready, this.current);
    this.ticket[this.current] = ticket;
    this.#hold(word, ready);
    this.register = this.current;
    if (!unit.wants(word)) return;
    // A store into a coming instruction: the simulator took it from the level, and the machine fetched it again.
    unit.waitUntil(this.#everyLevel ? ready : this.#bus.accepted(ticket), STORING);
    if (!this.#everyLevel) unit.drop();
  }

  /** Waits until every level is empty. */
  drain(cause: number): void {
    const stored = this.#bus.accepted(this.#bus.stores.queued - 1);
    this.#unit.waitUntil(Math.max(stored, this.#ledger.clock), cause);
  }

  /** Finishes the stores that have their data, and forgets every address (Cocke and Kolsky, section III.C.9). */
  initialize(cause: number): void {
    this.drain(cause);
    this.word.fill(NONE);
    this.register = NONE;
  }

  /** Loads the `ahead`th level from here on the wrong side of a branch, if it comes free before `until`. */
  loadAstray(ahead: number, word: number, until: number): boolean {
    const unit = this.#unit;
    const level = (this.current + ahead) % this.#count;
    if (ahead > this.#count || this.free[level] >= until) return false;
    const free = Math.max(this.free[level], this.#bus.accepted(this.ticket[level]));
    if (free >= until) return false;
    unit.waitUntil(free, STORING);
    const source = this.#holderOf(word);
    if (word >= MAIN_STORAGE && !(source !== NONE && (this.#everyLevel || source === this.register))) {
      this.#bus.fetchAstray(word, Math.max(unit.time, this.nextRequest), until);
      this.nextRequest = this.#bus.granted;
      if (this.#unitRequests) unit.waitUntil(this.nextRequest, MEMORY_CONFLICT);
    }
    this.#ledger.note(FIRST_LEVEL + level, WASTED, unit.time, until);
    this.word[level] = word >= MAIN_STORAGE ? word : NONE;
    this.ticket[level] = NONE;
    this.free[level] = until;
    return true;
  }

  #awaitNext(): void {
    const next = this.current + 1 === this.#count ? 0 : this.current + 1;
    this.#unit.waitUntil(Math.max(this.free[next], this.#bus.accepted(this.ticket[next])), STORING);
  }

  #take(): void {
    const next = this.current + 1 === this.#count ? 0 : this.current + 1;
    this.current = next;
    this.loaded = this.#unit.time;
    this.ticket[next] = NONE;
    this.word[next] = NONE;
    if (this.register === next) this.register = NONE;
  }

  #hold(word: number, from: number): void {
    this.word[this.current] = word;
    this.filled[this.current] = from;
  }

  #release(time: number): void {
    this.free[this.current] = time;
    this.#ledger.note(FIRST_LEVEL + this.current, WORK, this.loaded, time);
  }

  /** The newest level that holds a word. With one address register, a store keeps it while later levels copy from it. */
  #holderOf(word: number): number {
    if (this.#oneRegister && this.register !== NONE && this.word[this.register] === word) return this.register;
    for (let back = 0, level = this.current; back < this.#count; back++, level = (level || this.#count) - 1) {
      if (this.word[level] === word) return level;
    }
    return NONE;
  }

  #awaitStoreOf(level: number): void {
    if (level !== NONE) this.#unit.waitUntil(this.#bus.accepted(this.ticket[level]), STORING);
  }

  #request(word: number, time: number): number {
    const ledger = this.#ledger;
    const arrival = this.#bus.fetch(word, time, false) + this.#parameters.checkTime;
    ledger.counts["operands fetched"]++;
    if (this.#bus.granted - this.#unit.time >= this.#parameters.busSlot) {
      ledger.charge(MEMORY_CONFLICT, this.#bus.granted);
    }
    ledger.charge(OPERAND_FETCH, arrival);
    return arrival;
  }
}
