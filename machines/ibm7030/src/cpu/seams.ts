import type { State } from "@bigiron/plugin";
import type { Processor } from "./processor.js";

/** Equipment added to a whole 7030, such as HARVEST's stream processor. It shares the processor's memory. */
export interface Extension {
  readonly state: State;
  /** Called once, as the machine is made. `fault` stops the machine after the step in hand. */
  connect(cpu: Processor, fault: (message: string) => void): void;
  /**
   * Offered each unassigned operation code, with the instruction counter already stepped. `second` is 0 unless the
   * instruction is a full word. Returns false to let the code raise OP. May call `cpu.divert()`.
   */
  execute(first: number, second: number): boolean;
  /**
   * Takes up to `most` steps while `cpu.state.diverted` is on, pausing once `cpu.due` has come, and returns how many:
   * none only if it has turned that off. It counts them in `instructions` or `stalls` and adds their time. Timers and
   * input-output go on between calls; interrupts wait until it gives way.
   */
  run(most: number): number;
}

/** One instruction that has just run. The same object is used for each. */
export interface Executed {
  /** Its place in the count from power-on, and its half-word address. */
  number: number;
  address: number;
  first: number;
  /** 0 unless it is a full word. */
  second: number;
  /** The instruction counter afterwards. */
  next: number;
  /** It was not fetched by the counter: it came from the interrupt table, or ended an initial program load. */
  interrupt: boolean;
  /** The clock when it began, and what the published times charged for it, in nanoseconds. */
  began: number;
  published: number;
}

/** Watches the running program, to keep a clock of its own. It is given no way to change a result. */
export interface TimingModel {
  readonly state: State;
  /** An instruction is about to run. */
  begin(): void;
  /** A word that the instruction in hand reads or writes as data. */
  access(word: number, write: boolean): void;
  /** The instruction in hand is a branch, and is taken. */
  branched(): void;
  executed(instruction: Readonly<Executed>): void;
}

/** What may be fitted to a 7030 when it is made. */
export interface Attachments {
  readonly extension?: Extension;
  readonly timing?: TimingModel;
}
