import type { State } from "@bigiron/plugin";
import type { Processor } from "./processor.js";

/** Equipment added to a whole 7030, such as HARVEST's stream processor. It shares the processor's memory. */
export interface Extension {
  readonly state: State;
  /**
   * Offered each unassigned operation code, with the instruction counter already stepped. `second` is 0 unless the
   * instruction is a full word. Returns false to let the code raise OP. May call `cpu.divert()`.
   */
  execute(cpu: Processor, first: number, second: number): boolean;
  /**
   * One bounded step while `cpu.state.diverted` is on. It counts itself in `cpu.state.instructions` or `stalls` and
   * adds its own time. Timers and input-output go on between steps; interrupts wait.
   */
  step(cpu: Processor): void;
}

/** One instruction that has just run. The same object is used for each. */
export interface Executed {
  /** Its half-word address. */
  address: number;
  first: number;
  /** 0 unless it is a full word. */
  second: number;
  /** The instruction counter afterwards. */
  next: number;
  /** It was not fetched by the counter: it came from the interrupt table, or ended an initial program load. */
  interrupt: boolean;
  /** The clock when it began, and what the published times would have charged, in nanoseconds. */
  began: number;
  published: number;
}

/** Watches the running program and keeps the clock in place of the published times. It can change no result. */
export interface TimingModel {
  readonly state: State;
  /** A word that the instruction in hand reads or writes as data. */
  access(word: number, write: boolean): void;
  /** Returns the clock after the instruction, in nanoseconds: no earlier than `began`. */
  executed(instruction: Readonly<Executed>): number;
}

/** What may be fitted to a 7030 when it is made. */
export interface Attachments {
  readonly extension?: Extension;
  readonly timing?: TimingModel;
}
