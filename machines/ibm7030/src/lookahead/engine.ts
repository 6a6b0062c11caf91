/**
 * Takes each instruction, once it has run, through the units, and works out when each was free to deal with it.
 * Figures and page numbers are those of Performance Characteristics, volume 1. Times are in nanoseconds.
 */
import { conditionalAddress, halfAddress, isFullWord, wordAddress } from "../cpu/addressing.js";
import type { Executed } from "../cpu/seams.js";
import { EXTRA } from "../cpu/timing.js";
import { DECIMAL, UNSIGNED } from "../cpu/variable-field.js";
import { FACTOR, INDICATORS } from "../state.js";
import { Bus } from "./bus.js";
import { InstructionUnit } from "./instruction-unit.js";
import { ALONE, ARITHMETIC, BRANCHING, INTERRUPT, Ledger, PASSING, WAITING, WRONG_GUESS } from "./ledger.js";
import { inMemory, isInternal, Levels } from "./levels.js";
import type { Parameters } from "./parameters.js";
import type { Plan, Plans } from "./plans.js";
import * as plan from "./plans.js";

/** The instruction unit as built (pp. 3-17, 3-18). */
const FLOATING_DECODE = 1200;
const FIELD_DECODE = 3600;
const STEP = 600;
/** A connective on one byte (table 3). */
const TEST_OF_BIT = 3000;
/** What its published times allow for a fetch and its check, which the model makes for itself. */
const FETCH_ALLOWED = 2100;

/** Calibrated on IBM's measurements of one instruction repeated, where no mechanism in the sources accounts for them. */
const CALIBRATED = { resultLevel: 1800, secondResult: 3600, refillAndBranch: 3900, transmit: 5400 } as const;

/** An instruction that refers to more words than this runs by itself. */
const MOST_REFERENCES = 4;

/** What the instruction in hand did as it ran. It is cleared before each one, so it is no part of the state. */
export class Trace {
  readonly reads: Int32Array = new Int32Array(MOST_REFERENCES + 1);
  readonly writes: Int32Array = new Int32Array(MOST_REFERENCES + 1);
  readCount: number = 0;
  writeCount: number = 0;
  taken: boolean = false;

  read(word: number): void {
    if (this.readCount <= MOST_REFERENCES) this.reads[this.readCount++] = word;
  }

  write(word: number): void {
    if (this.writeCount <= MOST_REFERENCES) this.writes[this.writeCount++] = word;
  }

  clear(): void {
    this.readCount = 0;
    this.writeCount = 0;
    this.taken = false;
  }
}

export class Engine {
  readonly ledger: Ledger;
  readonly bus: Bus;
  readonly unit: InstructionUnit;
  readonly levels: Levels;
  /** How each indicator stood when it was last tested, and then the same for bits in memory. */
  readonly conditions: Uint8Array = new Uint8Array(65);

  readonly #parameters: Parameters;
  readonly #plans: Plans;
  readonly #cells: Int32Array;
  readonly #trace: Trace;

  constructor(parameters: Parameters, plans: Plans, cells: Int32Array, trace: Trace) {
    this.ledger = new Ledger(parameters);
    this.bus = new Bus(parameters, this.ledger);
    this.unit = new InstructionUnit(parameters, this.ledger, this.bus);
    this.levels = new Levels(parameters, this.ledger, this.bus, this.unit);
    this.#parameters = parameters;
    this.#plans = plans;
    this.#cells = cells;
    this.#trace = trace;
  }

  run(executed: Readonly<Executed>, { route, traits, time, published }: Plan, halves: number): void {
    const { unit } = this;
    const trace = this.#trace;
    if (executed.interrupt) this.#recover(executed.address, INTERRUPT);
    unit.take(executed.address, halves);
    if (traits & plan.MERGES && trace.readCount === 0) {
      for (let at = 0; at < trace.writeCount; at++) trace.read(trace.writes[at]);
    }
    if (traits & plan.READS_FACTOR) trace.read(FACTOR);
    if (traits & plan.WRITES_FACTOR) trace.write(FACTOR);

    if (route === plan.FLOATING) {
      unit.work(this.#parameters.indexTime);
      this.#arithmetic(this.#plans.built ? time + executed.published - published : time, 0);
    } else if (route === plan.FIELD) this.#field(executed, traits, time);
    else if (route === plan.GUESSED) this.#guessed(executed, time, halves);
    else if (route === plan.INDEX && trace.readCount <= MOST_REFERENCES) this.#index(executed, traits, halves);
    else this.#alone(executed, traits);
  }

  /** Lets time pass with the look-ahead empty. */
  idleUntil(time: number): void {
    this.levels.drain(WAITING);
    this.unit.waitUntil(time, WAITING);
    this.bus.skipTo(time);
  }

  /** One of the built instruction unit's times, at the chosen speed. */
  #unitTime(time: number): number {
    return Math.round((Math.max(time, 0) * this.#parameters.indexTime) / FLOATING_DECODE) | 0;
  }

  /** Loads a level for each operand and result, `perLevel` apart, and runs the operation. */
  #arithmetic(time: number, perLevel: number): void {
    const { levels, unit } = this;
    const { reads, readCount, writes, writeCount } = this.#trace;
    const duration = this.#plans.scaled(time);
    if (readCount === 0) {
      if (writeCount > 0) levels.awaitRegister();
      levels.load();
    }
    for (let at = 0; at < readCount; at++) {
      if (at > 0) {
        levels.handOver();
        unit.work(perLevel);
      }
      levels.bring(reads[at]);
    }
    const resultHere = readCount === 0 && writeCount > 0;
    if (resultHere) levels.operate(duration, ARITHMETIC);
    else levels.execute(duration, ARITHMETIC);
    for (let at = 0; at < writeCount; at++) {
      if (at > 0 || !resultHere) {
        levels.awaitRegister();
        if (perLevel) unit.work(this.#unitTime(at > 0 ? CALIBRATED.secondResult : CALIBRATED.resultLevel));
        levels.load();
      }
      levels.store(writes[at]);
    }
  }

  #field({ first, second, published }: Readonly<Executed>, traits: number, time: number): void {
    const { levels, unit } = this;
    const progressive = (second & 0x60000000) !== 0;
    if (!this.#plans.built) {
      unit.work(this.#parameters.indexTime);
      this.#arithmetic(time, 0);
      return;
    }
    const length = (second >>> 23) & 63 || 64;
    let duration = published - (progressive ? EXTRA.progressive : 0);
    // The published times never go below decoding's, and give only a full word's for division.
    if (duration === FIELD_DECODE && length <= 8 && second & UNSIGNED && !(second & DECIMAL)) duration -= STEP;
    if (traits & plan.DIVIDES && !(second & DECIMAL)) duration -= ((64 - length) * (24000 - 16200)) / (64 - 16);

    const step = this.#unitTime(STEP);
    unit.work(this.#unitTime(FIELD_DECODE - STEP) + (first & 15 ? step : 0) + (second & 15 ? step : 0));
    levels.load();
    levels.handOver();
    unit.work(step);
    this.#arithmetic(duration, step);
    if (!progressive) return;
    unit.work(step);
    this.#pass();
  }

  #pass(): void {
    this.levels.load();
    this.levels.execute(this.#parameters.passTime, PASSING);
  }

  /** The part of an instruction's time in the instruction unit that is neither decoding nor fetching. */
  #indexWork(published: number, traits: number, halves: number): number {
    const { reads, readCount, taken } = this.#trace;
    let time = published - STEP - (taken ? FETCH_ALLOWED : 0);
    for (let at = 0; at < readCount; at++) if (inMemory(reads[at])) time -= FETCH_ALLOWED;
    if (traits & plan.REFILLS_AND_BRANCHES && readCount > 0) time += CALIBRATED.refillAndBranch;
    // Its data path runs through the checker, so it stops while each new word of instructions is checked (p. 3-19).
    const checking = taken || traits & plan.MEASURED ? 0 : (halves * this.#parameters.checkTime) >> 1;
    return this.#unitTime(time) + checking;
  }

  #index({ published, next }: Readonly<Executed>, traits: number, halves: number): void {
    const { levels, unit } = this;
    const { reads, readCount, writes, writeCount, taken } = this.#trace;
    const { built } = this.#plans;
    const storing = writeCount > 0 && (inMemory(writes[0]) || isInternal(writes[0]));
    unit.work(built ? this.#unitTime(STEP) : this.#parameters.indexTime);
    if (storing) levels.awaitRegister();
    for (let at = 0; at < readCount; at++) {
      if (inMemory(reads[at])) levels.bringToUnit(reads[at]);
      else if (isInternal(reads[at])) levels.drain(ALONE);
    }
    if (built) unit.work(this.#indexWork(published, traits, halves));
    if (storing) {
      levels.load();
      levels.operate(this.#parameters.passTime, PASSING);
      levels.store(writes[0]);
    } else this.#pass();
    if (taken) unit.waitUntil(unit.restart(next), BRANCHING);
  }

  #alone({ published, next }: Readonly<Executed>, traits: number): void {
    const { unit } = this;
    const { taken } = this.#trace;
    const time = published - (taken ? FETCH_ALLOWED : 0) + (traits & plan.TRANSMITS ? CALIBRATED.transmit : 0);
    this.levels.drain(ALONE);
    unit.work(Math.round((time * this.#parameters.indexTime) / FLOATING_DECODE), ALONE);
    this.bus.skipTo(unit.time);
    if (taken) unit.waitUntil(unit.restart(next), BRANCHING);
  }

  /** A branch on an arithmetic result is like a connective to memory, followed by a level for recovery (p. 3-24). */
  #guessed({ address, first, second, next }: Readonly<Executed>, time: number, halves: number): void {
    const { levels, unit, ledger } = this;
    const trace = this.#trace;
    const { branchLevels, indexTime, guess, passTime } = this.#parameters;
    const { built } = this.#plans;
    const half = halves === 2 ? second : first;
    const onBit = (half & 0x70) !== 0x40;
    const tested = onBit && trace.readCount > 0 ? trace.reads[0] : INDICATORS;
    const step = built ? this.#unitTime(STEP) : 0;
    const duration = this.#plans.scaled(built ? TEST_OF_BIT : time);

    unit.work(built ? this.#unitTime(FIELD_DECODE - STEP) : indexTime);
    if (branchLevels > 2) {
      levels.load();
      levels.handOver();
    }
    unit.work(step);
    if (branchLevels > 1 || onBit) levels.bring(tested);
    else levels.load();
    levels.execute(duration, ARITHMETIC);
    const known = ledger.clock;
    if (branchLevels > 3 || trace.writeCount > 0) {
      levels.awaitRegister();
      if (built) unit.work(this.#unitTime(CALIBRATED.resultLevel));
      levels.load();
      levels.store(trace.writeCount > 0 ? trace.writes[0] : tested);
    }
    if (branchLevels > 1) {
      unit.work(step);
      levels.load();
      levels.execute(passTime, PASSING);
    }

    ledger.counts["branches on arithmetic"]++;
    const guessed = this.#guess(onBit ? 64 : (half >>> 7) & 63, (half & 2) !== 0);
    if (guess === "wait") unit.waitUntil(known, BRANCHING);
    else if (guessed !== trace.taken) {
      ledger.counts["wrong guesses"]++;
      this.#goAstray(guessed ? conditionalAddress(this.#cells, half) : address + halves, guessed);
      this.#recover(next, WRONG_GUESS);
      return;
    }
    // A machine that waits fetches only afterwards, whichever way it goes (Cocke and Kolsky, section V.F).
    if (trace.taken || guess === "wait") unit.waitUntil(unit.restart(next), BRANCHING);
  }

  /** Whether the branch is assumed to be taken. Then learns the truth, for the policies that remember. */
  #guess(condition: number, ifOn: boolean): boolean {
    const { ledger } = this;
    const { taken } = this.#trace;
    const assumed = this.#assumes(condition, ifOn, ledger.leaning);
    this.conditions[condition] = taken === ifOn ? 1 : 0;
    ledger.leaning += taken ? 1 : -1;
    return assumed;
  }

  #assumes(condition: number, ifOn: boolean, leaning: number): boolean {
    switch (this.#parameters.guess) {
      case "taken":
        return true;
      case "on":
        return ifOn;
      case "off":
        return !ifOn;
      case "unchanged":
        return (this.conditions[condition] === 1) === ifOn;
      case "likely":
        return leaning > 0;
      default:
        return false;
    }
  }

  /** Prepares instructions that will never run, and asks for their operands, until the guess is found out. */
  #goAstray(from: number, jumped: boolean): void {
    const { unit, levels } = this;
    const cells = this.#cells;
    const { indexTime, pendingStores } = this.#parameters;
    const until = this.ledger.clock;
    unit.astray = true;
    if (jumped) unit.restart(from);
    for (let address = from, ahead = 1; address + 1 < cells.length && unit.time < until; ahead++) {
      const first = cells[address];
      const halves = isFullWord(first) ? 2 : 1;
      if (unit.arrival(address, halves) >= until) break;
      unit.take(address, halves);
      unit.work(Math.min(indexTime, until - unit.time));
      const { route, traits } = this.#plans.of(first, cells[address + 1], halves === 2);
      if (route === plan.BY_ITSELF || (traits & plan.STORES && pendingStores === 1)) break;
      const operand = traits & plan.FETCHES ? wordAddress(cells, first) : 0;
      if (unit.time >= until || !levels.loadAstray(ahead, operand, until)) break;
      const follows =
        traits & plan.JUMPS || (route === plan.GUESSED && this.#assumes((first >>> 7) & 63, (first & 2) !== 0, 0));
      if (!follows || halves === 2) address += halves;
      else {
        address = traits & plan.JUMPS ? halfAddress(cells, first) : conditionalAddress(cells, first);
        unit.restart(address);
      }
    }
    unit.astray = false;
  }

  /** Puts the index registers and the counter back, and fetches afresh (Planning a Computer System, section 15.6). */
  #recover(address: number, cause: number): void {
    const { unit } = this;
    this.levels.initialize(cause);
    unit.work(this.#parameters.recoveryTime, cause);
    unit.waitUntil(unit.restart(address), cause);
  }
}
