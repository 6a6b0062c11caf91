/** What happens next: an ordinary instruction, an interrupt or a wait (Reference Manual, pp. 39, 48-49, 53). */
import type { Stop } from "@bigiron/plugin";
import { indicatorNames } from "../instructions.js";
import { notation } from "../notation.js";
import { CHANNEL_ADDRESS, INTERRUPT_ADDRESS, MAIN_STORAGE } from "../state.js";
import { isFullWord, LOW_18 } from "./addressing.js";
import { perform } from "./decode.js";
import {
  AD,
  clear,
  DS,
  EXE,
  firstInterrupt,
  interruptWanted,
  OP,
  setUnitStatus,
  showsUnitStatus,
  TS,
  USA,
} from "./indicators.js";
import { createLoop, type Loop } from "./loop.js";
import { skipPolling } from "./polling.js";
import type { Processor } from "./processor.js";
import type { Executed } from "./seams.js";
import { advanceTimers, nextPulse, nextTimeSignal } from "./timers.js";
import { SUPPRESSED } from "./timing.js";

const COUNTER_MASK = 0x7ffff;

/** The interrupts that a program with no table most often meets. */
const CAUSES: Readonly<Record<number, string>> = {
  [TS]: "time signal",
  [OP]: "invalid operation code",
  [AD]: "invalid address",
  [USA]: "unended sequence of addresses",
  [EXE]: "branch under an execute",
  [DS]: "store into a protected word",
};

export class Sequencer {
  readonly #cpu: Processor;
  readonly #runOrdinary: Loop;
  readonly #executed: Executed = {
    number: 0,
    address: 0,
    first: 0,
    second: 0,
    next: 0,
    interrupt: false,
    began: 0,
    published: 0,
  };
  #stopped: Stop | null = null;

  constructor(cpu: Processor) {
    this.#cpu = cpu;
    this.#runOrdinary = createLoop(cpu);
    cpu.extension?.connect(cpu, (message: string): void => this.#stop("fault", message));
  }

  run(budget: number): Stop | null {
    const cpu = this.#cpu;
    const { state } = cpu;
    this.#stopped = null;
    cpu.review();
    this.#offerOrder();
    for (let left = budget; left > 0 && !this.#stopped; ) {
      this.#catchUp();
      if (cpu.exchange.loading) this.#load();
      else if (state.diverted) left -= (cpu.extension?.run(left) ?? 1) - 1;
      else if (this.#interruptDue()) this.#interrupt();
      else if (state.waiting) this.#wait();
      else {
        state.interruptOwed = false;
        const steps = cpu.timing ? 0 : this.#runOrdinary(left);
        if (steps === 0) this.#carefulStep();
        else left -= steps - 1;
      }
      left--;
      // A step is kept back, so that the timers catch up just as they would have.
      if (this.#offerOrder()) left -= skipPolling(cpu, this.#nextChange(), left - 1);
      if (state.waiting) this.#haltIfIdle();
    }
    return this.#stopped;
  }

  /** True if there was an order and it was accepted. One that needs the operator is kept for the next run. */
  #offerOrder(): boolean {
    const cpu = this.#cpu;
    const { order } = cpu.state;
    if (order.code < 0) return false;
    const answer = cpu.exchange.execute(order.code, order.channel, order.word);
    if (typeof answer !== "number") {
      this.#stop("device", answer.message, answer.unit);
      return false;
    }
    order.code = -1;
    if (answer >= 0) cpu.alarm(answer);
    return answer < 0;
  }

  /** A step of an initial program load. Its first instruction is run like an interrupt's (p. 126). */
  #load(): void {
    const cpu = this.#cpu;
    const progress = cpu.exchange.continueLoad();
    if (progress === "loading") this.#wait();
    else if ("message" in progress) this.#stop(progress.unit ? "device" : "fault", progress.message, progress.unit);
    else if (cpu.mayRun(progress.start)) this.#performFree(progress.start);
    else this.#stop("fault", `the initial program load names word ${progress.start}, which can hold no instruction`);
  }

  #performFree(word: number): void {
    this.#cpu.state.current = 2 * word;
    this.#perform(2 * word, true);
  }

  /** Brings the timers and the exchange up to the present. Doing so twice changes nothing. */
  #catchUp(): void {
    const cpu = this.#cpu;
    const { cells, state, exchange } = cpu;
    advanceTimers(cells, state);
    if (this.#nextEvent() <= state.nanoseconds)
      exchange.advance(Math.max(state.nanoseconds / 1000, exchange.nextEvent));
    if (state.enabled && exchange.pending && !showsUnitStatus(cells)) {
      const { channel, status } = exchange.report();
      cells[2 * CHANNEL_ADDRESS] = channel << 13;
      setUnitStatus(cells, status);
    }
    cpu.due = Math.min(nextPulse(state), this.#nextEvent());
  }

  #nextEvent(): number {
    return Math.ceil(this.#cpu.exchange.nextEvent * 1000);
  }

  /** One instruction, with every check on its address. The counter is stepped even if it is suppressed (p. 52). */
  #carefulStep(): void {
    const cpu = this.#cpu;
    const { cells, state } = cpu;
    const at = state.counter;
    const full = at >= 2 * MAIN_STORAGE && at < cells.length && isFullWord(cells[at]);
    state.current = at;
    state.counter = (at + (full ? 2 : 1)) & COUNTER_MASK;
    if (cpu.mayRun(at >> 1) && (!full || cpu.mayRun((at + 1) >> 1))) this.#perform(at, false);
    else this.#suppress();
  }

  #suppress(): void {
    this.#cpu.state.instructions++;
    this.#cpu.state.nanoseconds += SUPPRESSED;
  }

  #perform(at: number, interrupt: boolean): void {
    const cpu = this.#cpu;
    const { cells, state } = cpu;
    const executed = this.#executed;
    executed.address = at;
    executed.first = cells[at];
    executed.second = isFullWord(cells[at]) ? cells[at + 1] : 0;
    executed.interrupt = interrupt;
    executed.began = state.nanoseconds;
    executed.number = ++state.instructions;
    cpu.timing?.begin();
    perform(cpu, executed.first, executed.second);
    if (!cpu.timing) return;
    executed.next = state.counter;
    executed.published = state.nanoseconds - executed.began;
    cpu.timing.executed(executed);
  }

  /** The word in the interrupt table for an indicator, or -1 if no instruction can be fetched from there. */
  #entryOf(indicator: number): number {
    const word = ((this.#cpu.cells[2 * INTERRUPT_ADDRESS] >>> 14) + indicator) & LOW_18;
    return word >= MAIN_STORAGE && word < this.#cpu.memory.words ? word : -1;
  }

  /** A program that waits with no table and no timer set has simply ended, so it is spared the machine's hang-up. */
  #interruptDue(): boolean {
    const { cells, state } = this.#cpu;
    if (!(state.enabled || state.interruptOwed) || !interruptWanted(cells)) return false;
    return !state.waiting || state.timerSet || this.#entryOf(firstInterrupt(cells)) >= 0;
  }

  /** Runs one instruction from the table. The counter is neither saved nor stepped, and nothing is disabled. */
  #interrupt(): void {
    const cpu = this.#cpu;
    const { cells, state } = cpu;
    const indicator = firstInterrupt(cells);
    const entry = this.#entryOf(indicator);
    clear(cells, indicator);
    state.interruptOwed = false;
    state.waiting = false;
    if (entry >= 0) {
      this.#performFree(entry);
      return;
    }
    cpu.alarm(AD);
    this.#suppress();
    if (this.#entryOf(AD) >= 0) return;
    const cause = `${indicatorNames[indicator] || indicator} (${CAUSES[indicator] ?? `indicator ${indicator}`})`;
    this.#stop("fault", `${cause} interrupted after ${this.#place()}, and $IA names no interrupt table`);
  }

  /** Passes over the time to whatever could next end the wait. */
  #wait(): void {
    const { state } = this.#cpu;
    if (this.#canWake()) state.nanoseconds = Math.max(state.nanoseconds, this.#nextChange());
    state.stalls++;
  }

  #nextChange(): number {
    return Math.min(this.#nextEvent(), nextTimeSignal(this.#cpu.cells, this.#cpu.state));
  }

  #canWake(): boolean {
    return this.#cpu.state.timerSet || this.#cpu.exchange.busy;
  }

  /** The 7030 has no halt. A wait that nothing will end is taken as one, and START goes on from the branch address. */
  #haltIfIdle(): void {
    const { cells, state } = this.#cpu;
    this.#catchUp();
    if (this.#canWake() || this.#interruptDue()) return;
    state.waiting = false;
    const unserved = interruptWanted(cells) ? indicatorNames[firstInterrupt(cells)] : "";
    this.#stop("halt", `BEW at ${this.#place()}${unserved && `, with ${unserved} on and no interrupt table`}`);
  }

  #place(): string {
    return notation.format(32 * this.#cpu.state.current);
  }

  #stop(reason: Stop["reason"], message: string, unit?: string): void {
    this.#stopped = { reason, location: 32 * this.#cpu.state.current, message, ...(unit && { unit }) };
  }
}
