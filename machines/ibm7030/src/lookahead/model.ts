/**
 * The look-ahead model, as the processor and a host see it.
 *
 * It keeps a clock of its own. The timers and the exchange stay on the published times, so not even a program that
 * reads the clock or counts the turns of a waiting loop can tell that the model is there.
 */
import type { Configuration, Pipeline, State, Timing, TimingReport } from "@bigiron/plugin";
import { isFullWord } from "../cpu/addressing.js";
import type { Executed, TimingModel } from "../cpu/seams.js";
import { Engine, Trace } from "./engine.js";
import { type Parameters, parametersOf } from "./parameters.js";
import { GUESSED, ORDERS, Plans, POLLS, WAITS } from "./plans.js";

/** How the two clocks stand to each other, in nanoseconds. */
class Clocks {
  /** The published clock, as far as the model has dealt with it. */
  published: number = 0;
  /** The model's clock less the published one, when a unit was last started or waited for. */
  offset: number = 0;
  /** The last instruction was a wait, or a turn of a loop that copies a control word and tests it. */
  waiting: boolean = false;
  copied: boolean = false;
}

export class LookAhead implements TimingModel, Timing {
  readonly state: State;
  readonly #title: string;
  readonly #parameters: Parameters;
  readonly #published: () => number;
  readonly #clocks: Clocks = new Clocks();
  readonly #trace: Trace = new Trace();
  readonly #plans: Plans;
  readonly #engine: Engine;

  /** Undefined unless the settings ask for it. `published` reads the processor's own clock. */
  static from(configuration: Configuration, cells: Int32Array, published: () => number): LookAhead | undefined {
    const chosen = parametersOf(configuration);
    return chosen ? new LookAhead(chosen.title, chosen.parameters, cells, published) : undefined;
  }

  private constructor(title: string, parameters: Parameters, cells: Int32Array, published: () => number) {
    this.#title = title;
    this.#parameters = parameters;
    this.#published = published;
    this.#plans = new Plans(parameters);
    this.#engine = new Engine(parameters, this.#plans, cells, this.#trace);
    this.state = { clocks: this.#clocks, engine: this.#engine };
  }

  get nanoseconds(): number {
    return this.#timeAt(this.#published());
  }

  begin(): void {
    this.#trace.clear();
  }

  access(word: number, write: boolean): void {
    if (write) this.#trace.write(word);
    else this.#trace.read(word);
  }

  branched(): void {
    this.#trace.taken = true;
  }

  /** Called between instructions, when the exchange moves a word. */
  transferred(word: number, disk: boolean): void {
    const engine = this.#engine;
    this.#catchUp(this.#published());
    engine.bus.transfer(word, engine.unit.time, disk);
  }

  executed(instruction: Readonly<Executed>): void {
    const { address, first, second, began, published } = instruction;
    const clocks = this.#clocks;
    const engine = this.#engine;
    const full = isFullWord(first);
    const plan = this.#plans.of(first, second, full);
    if (began !== clocks.published) this.#catchUp(began);
    engine.ledger.begin(instruction.number, address);
    const polling = clocks.copied && plan.route === GUESSED && instruction.next === address - 2;
    clocks.copied = (plan.traits & POLLS) !== 0;
    clocks.waiting = polling || (plan.traits & WAITS) !== 0;
    // A loop's turns are as many as the published times make them, so they are counted as a wait and not as work.
    if (polling || clocks.copied) this.#catchUp(began + published);
    else engine.run(instruction, plan, full ? 2 : 1);
    clocks.published = began + published;
    if (plan.traits & ORDERS) clocks.offset = engine.ledger.clock - clocks.published;
  }

  restored(): void {
    this.#engine.ledger.restored();
  }

  report(): TimingReport {
    return this.#engine.ledger.report(this.#title, this.nanoseconds);
  }

  pipeline(instructions: number): Pipeline {
    return this.#engine.ledger.pipeline(instructions, this.#parameters.timeStep);
  }

  /** Time outside instructions passes alike on both clocks. A unit takes its full time, however quick the model is. */
  #timeAt(published: number): number {
    const { offset, waiting, published: seen } = this.#clocks;
    const time = this.#engine.ledger.clock + published - seen;
    return waiting && published > seen ? Math.max(time, published + offset) : time;
  }

  #catchUp(published: number): void {
    const clocks = this.#clocks;
    const engine = this.#engine;
    if (published === clocks.published) return;
    if (engine.ledger.row < 0) engine.ledger.turnTo(0);
    engine.idleUntil(this.#timeAt(published));
    clocks.published = published;
    if (clocks.waiting) clocks.offset = engine.ledger.clock - published;
  }
}
