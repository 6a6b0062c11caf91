import type {
  Configuration,
  Environment,
  Location,
  Machine,
  Register,
  State,
  Stop,
  Timing,
  Unit,
} from "@bigiron/plugin";
import { Processor } from "./cpu/processor.js";
import type { Attachments } from "./cpu/seams.js";
import { Sequencer } from "./cpu/sequencer.js";
import { Exchange } from "./devices/index.js";
import { LookAhead } from "./lookahead/model.js";
import { bindRegisters } from "./registers.js";
import { CoreStorage, MOST_WORDS, ProcessorState } from "./state.js";

/** A whole 7030: processor, core storage and exchange. */
export class Stretch implements Machine {
  readonly state: State;
  readonly memory: CoreStorage;
  readonly registers: Readonly<Record<string, Register>>;
  readonly units: Readonly<Record<string, Unit>>;
  readonly timing: Timing | undefined;
  readonly #lookAhead: LookAhead | undefined;
  readonly #processor: ProcessorState = new ProcessorState();
  readonly #exchange: Exchange;
  readonly #sequencer: Sequencer;

  constructor(configuration: Configuration, environment: Environment, attachments: Attachments = {}) {
    const memory = new CoreStorage(Number(configuration.memoryWords ?? MOST_WORDS));
    this.memory = memory;
    const lookAhead = LookAhead.from(configuration, memory.cells, (): number => this.#processor.nanoseconds);
    const timing = lookAhead ?? attachments.timing;
    this.#lookAhead = lookAhead;
    this.timing = lookAhead;
    const now = (): number => this.#processor.nanoseconds / 1000;
    const moved = (word: number, disk: boolean): void => lookAhead?.transferred(word, disk);
    this.#exchange = new Exchange({ memory, now, moved }, environment, configuration);
    this.#sequencer = new Sequencer(new Processor(memory, this.#processor, this.#exchange, { ...attachments, timing }));
    this.registers = { ...bindRegisters(memory, this.#processor), ...this.#exchange.registers };
    this.units = this.#exchange.units;
    this.state = {
      memory: memory.state,
      processor: this.#processor,
      exchange: this.#exchange.state,
      ...(attachments.extension && { extension: attachments.extension.state }),
      ...(timing && { timing: timing.state }),
    };
  }

  /** An input-output instruction that is waiting for the operator has not finished. */
  get location(): Location {
    const { order, current, counter } = this.#processor;
    return 32 * (order.code < 0 ? counter : current);
  }

  get instructions(): number {
    return this.#processor.instructions;
  }

  get stalls(): number {
    return this.#processor.stalls;
  }

  get microseconds(): number {
    return (this.#lookAhead ?? this.#processor).nanoseconds / 1000;
  }

  jump(location: Location): void {
    this.#abandon();
    this.#exchange.cancelLoad();
    this.#processor.counter = (location >>> 5) % (2 * MOST_WORDS);
  }

  run(budget: number): Stop | null {
    return this.#sequencer.run(budget);
  }

  /** The INITIAL PROGRAM LOAD key ends the operation in hand and disables interrupts (Reference Manual, p. 53). */
  boot(unit: string): void {
    this.#abandon();
    this.#processor.enabled = false;
    this.#exchange.initialLoad(unit);
  }

  press(key: string): void {
    this.#exchange.press(key);
  }

  restored(): void {
    this.#lookAhead?.restored();
  }

  #abandon(): void {
    const processor = this.#processor;
    processor.waiting = false;
    processor.interruptOwed = false;
    processor.diverted = false;
    processor.order.code = -1;
  }
}
