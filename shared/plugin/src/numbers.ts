import type { Configuration, Field } from "./manifest.js";

/** An exact value. The denominator is positive. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** What a number system can be asked to calculate. */
export type NumberOperation = "add" | "subtract" | "multiply" | "divide";

/** One way in which a machine holds a number in a word. A machine lists its usual real and integer systems first. */
export interface NumberSystem {
  /** Such as "float", "noisy" or "integer". */
  readonly id: string;
  readonly name: string;
  readonly kind: "real" | "integer" | "fraction";
  readonly fields: readonly Field[];
  /** The least and greatest positive values held at full precision. */
  readonly least: Ratio;
  readonly greatest: Ratio;
  /** The nearest word, or null if the value is out of range. */
  encode(value: Ratio): bigint | null;
  /** Null if the word is no number. */
  decode(word: bigint): Ratio | null;
  /** Assembly source that computes with the words at the symbols A and B, leaves a word at RESULT and halts. */
  calculation?(operation: NumberOperation): string;
  /** The settings under which the machine uses this system, if not its defaults. */
  readonly configuration?: Configuration;
}

/** How a machine's programs usually pack text into words. */
export interface CharacterCode {
  readonly perWord: number;
  /** Up to `perWord` characters, filled with blanks; null if the code lacks one. */
  encode(text: string): bigint | null;
  decode(word: bigint): string;
}

/**
 * The tasks on which machines are compared. The host deposits the data at the symbols named here, in rising
 * addresses, runs to a halt and reads the answer. Reals lie between -10 and 10, integers between 0 and 30,000.
 *
 * - `dot`: X and Y, 100 reals each. RESULT is the sum of their products.
 * - `matrix`: A and B, 12 by 12 reals, row by row. C is their product.
 * - `polynomial`: COEF, 11 reals, highest power first; X, 50 reals. Y is the 50 values, by Horner's rule.
 * - `sieve`: no data. RESULT is the integer count of primes below 1,000, by the sieve of Eratosthenes.
 * - `sort`: DATA, 100 integers, to be sorted upward in place by straight insertion.
 * - `count`: TEXT, 720 capitals and blanks, packed by the machine's `characters`. RESULT is the integer count of E.
 */
export type Task = "dot" | "matrix" | "polynomial" | "sieve" | "sort" | "count";

/** A task in the machine's own assembly language, using its first real and first integer number systems. */
export interface Workload {
  readonly task: Task;
  readonly source: string;
  /** One line on the idioms that it uses. */
  readonly method: string;
  readonly configuration?: Configuration;
}

/** A published figure for one machine's speed against another's, to be set beside what the workloads measure. */
export interface PublishedSpeed {
  /** The ids of the two. A plugin that is derived from another thus never takes over its figures. */
  readonly machine: string;
  readonly against: string;
  /** How many times as fast. */
  readonly ratio: number;
  /** What the figure is, in a few words. */
  readonly claim: string;
  readonly source: string;
  /** The workloads that come nearest to it. Default: all. */
  readonly tasks?: readonly Task[];
  /** Why the workloads should be expected to give another figure. */
  readonly explanation: string;
}
