import type { Timing } from "./timing.js";
import type { Unit } from "./unit.js";

/**
 * A place in memory, counted in bits from the left end of word 0. One measure serves every machine:
 * word 5 of a 36-bit machine is 180, its right half 198, and a 7030 bit address is a location as it stands.
 */
export type Location = number;

/**
 * Everything that can change, as a tree that the host copies and restores without the machine's help.
 *
 * Leaves are numbers, bigints, strings, booleans, null and typed arrays; branches are arrays and objects (class
 * instances too, if every own field is such a value: no functions, Maps, Sets or cycles). Restoring writes in place,
 * so a machine may keep references into its state. An object keeps its fields and a typed array its length for ever;
 * arrays may grow, and null may stand for anything. A frozen object counts as one unchanging value and is shared
 * between copies: keep cards and tape records so.
 */
export type State = object;

/** Why a machine stopped by itself. Running it again is pressing START. */
export interface Stop {
  /** After "device" the instruction is tried again when the machine next runs. */
  readonly reason: "halt" | "device" | "fault";
  /** The instruction that stopped. */
  readonly location: Location;
  readonly message: string;
  /** The unit that is not ready; the host adds how to attach it. */
  readonly unit?: string;
}

/** Told of each word that instructions read as data or that anything writes, input-output included. */
export interface Watcher {
  read(word: number): void;
  /** `by` names the channel or unit, when it and not the current instruction does the writing. */
  write(word: number, by?: string): void;
}

/** Main memory, by word number. These methods have no side effects and never call the watcher. */
export interface Storage {
  readonly words: number;
  read(word: number): bigint;
  write(word: number, value: bigint): void;
  readTag?(word: number): number;
  writeTag?(word: number, tag: number): void;
  /** The host sets it between runs. Instruction fetches are not reported. Watching never changes a run. */
  watcher: Watcher | null;
}

/** A register's whole bit pattern, sign included. The host checks the width. */
export interface Register {
  get(): bigint;
  set(value: bigint): void;
  /** For an accumulator wider than a word: the word that storing it would give, so that it can be shown as a number. */
  word?(): bigint;
}

/** All that a machine may do to the outside world. */
export interface Environment {
  /** Text from a printer or typewriter, in pieces of any size; "\n" ends a line. */
  print(unit: string, text: string): void;
}

/** One machine: a deterministic value with no files, clock, console or module-level state. */
export interface Machine {
  /** Memory included; the units' own states are saved apart and need not be here. */
  readonly state: State;
  readonly memory: Storage;
  /** One for each register in the manifest. */
  readonly registers: Readonly<Record<string, Register>>;
  /** One for each unit in the manifest. */
  readonly units?: Readonly<Record<string, Unit>>;
  /** The next instruction. */
  readonly location: Location;
  /** Instructions since power-on, a halt included. */
  readonly instructions: number;
  /** Steps since power-on that counted no instruction. Omit it if there are none. */
  readonly stalls?: number;
  /** Emulated time since power-on. */
  readonly microseconds: number;
  /** Present when the settings ask for detailed timing. */
  readonly timing?: Timing;
  /** Makes this the next instruction, abandoning any wait or unfinished instruction. */
  jump(location: Location): void;
  /**
   * Takes exactly `budget` steps (1 to 2^30) and returns null, unless the machine stops sooner. A step is one
   * instruction or, counted in `stalls`, a bounded piece of something that might not end: a wait, an indirect chain,
   * a stream. However a run is cut into budgets, it ends in the same state. It never throws.
   */
  run(budget: number): Stop | null;
  /** Presses the load key of a unit marked `boot`. If the unit is not ready, the next run says so. */
  boot?(unit: string): void;
  /** Presses one of the manifest's keys. One that obeys an order at once returns that order's stop, if it has one. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a machine whose keys obey no order need return nothing
  press?(key: string): Stop | null | void;
  /** Called after the host has rewritten the state, to drop anything derived from it. */
  restored?(): void;
}
