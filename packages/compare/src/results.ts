// What a comparison finds. All of it is plain JSON.
import type { Format, PublishedSpeed, Task } from "@bigiron/plugin";

/** One machine's place in a part of the comparison. */
export interface Entry {
  /** The machine's id. */
  readonly machine: string;
  /** Why it has no result, or only part of one; null if all went well. */
  readonly problem: string | null;
}

/** What a run took, in instructions and emulated time. */
export interface Cost {
  readonly instructions: number;
  readonly microseconds: number;
}

/** A machine's main figures, from its plugin's declarations. */
export interface Specification {
  readonly name: string;
  readonly year: number;
  readonly designStudy: boolean;
  readonly wordBits: number;
  readonly memoryWords: number;
  readonly addressing: string | null;
  readonly operations: number | null;
  /** Without the switches and lights. */
  readonly registers: readonly { readonly name: string; readonly bits: number }[];
  /** Its usual reals: the decimal digits that they hold at worst, and their range. */
  readonly reals: { readonly name: string; readonly digits: number | null; readonly range: Range } | null;
  readonly formats: readonly Format[];
}

export interface SpecificationEntry extends Entry {
  readonly specification: Specification | null;
}

/** The least and greatest positive values held at full precision, to three digits. */
export type Range = readonly [least: string, greatest: string];

/** A number as one machine holds it in a word. */
export interface HeldNumber {
  /** The whole word in binary, and its parts. */
  readonly bits: string;
  readonly fields: readonly { readonly name: string; readonly bits: string }[];
  /** In decimal, with every digit; as a fraction if its digits never end. */
  readonly value: string;
}

export interface NumberEntry extends Entry {
  readonly system: { readonly id: string; readonly name: string; readonly range: Range } | null;
  /** Empty for a plain value. */
  readonly operands: readonly HeldNumber[];
  readonly result: HeldNumber | null;
  /** The result less the true value, and the size of that against the true value, unless that is zero. */
  readonly error: string | null;
  readonly relativeError: number | null;
  readonly cost: Cost | null;
}

export interface NumberComparison {
  readonly expression: string;
  /** The true value, written as a held one is. */
  readonly exact: string;
  readonly entries: readonly NumberEntry[];
}

export interface WorkloadMeasures extends Cost {
  /** Of instructions, including `libraryBits`, which are those of included files. */
  readonly codeBits: number;
  readonly libraryBits: number;
  /** Words of data, not counting instruction fetches or registers that have addresses. */
  readonly reads: number;
  readonly writes: number;
  /** The worst error in any answer, as a part of the sum of the sizes of its terms. */
  readonly error: number;
}

export interface WorkloadEntry extends Entry {
  readonly task: Task;
  readonly method: string | null;
  readonly source: string | null;
  /** Null unless it halted with the right answers. */
  readonly measures: WorkloadMeasures | null;
}

/** Geometric means over the tasks. `speed` is the product of the other two. */
export interface SpeedRatio {
  readonly speed: number;
  readonly fewerInstructions: number;
  readonly fasterInstructions: number;
}

export interface WorkloadComparison {
  readonly seed: number;
  /** The machine against which speeds are given. */
  readonly baseline: string | null;
  /** The machines that were never built. */
  readonly designStudies: readonly string[];
  readonly entries: readonly WorkloadEntry[];
  readonly published: readonly (PublishedSpeed & { readonly measured: SpeedRatio })[];
}

export interface PrintedLine {
  readonly text: string;
  /** The places, from 0, at which it differs from the reference machine's line. */
  readonly differs: readonly number[];
}

export interface ProgramEntry extends Entry {
  /** Null if it never ran. */
  readonly cost: Cost | null;
  /** The words of code and data that it needs, the words that there are, and the bits of its instructions. */
  readonly size: { readonly words: number; readonly capacity: number; readonly codeBits: number | null } | null;
  /** The most significant bits that its reals have. */
  readonly precision: number | null;
  readonly output: readonly PrintedLine[];
  readonly generated: string | null;
  /** The part of that for the busiest statement. */
  readonly excerpt: readonly string[];
}

export interface ProgramComparison {
  readonly name: string;
  readonly source: string;
  readonly warnings: readonly string[];
  readonly baseline: string | null;
  /** The machines that were never built. */
  readonly designStudies: readonly string[];
  /** The machine against whose output the others' is marked: the most precise of those that got furthest. */
  readonly reference: string | null;
  /** A line that was run about as often as any, early in that machine's run. */
  readonly busiestLine: number | null;
  readonly entries: readonly ProgramEntry[];
}

/** It has the parts that were asked for. */
export interface Comparison {
  readonly version: 1;
  readonly specifications?: { readonly entries: readonly SpecificationEntry[] };
  readonly numbers?: NumberComparison;
  readonly workloads?: WorkloadComparison;
  readonly program?: ProgramComparison;
}
