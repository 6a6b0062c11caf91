import type { Configuration } from "./manifest.js";

/** A historical file that the user supplies. It is found in their folder by name or by checksum. */
export interface SoftwareFile {
  readonly name: string;
  readonly sha256: string;
  /** Where it can be had. */
  readonly origin: string;
}

/** How the user's job is rearranged before it is mounted. */
export interface JobHandling {
  /** Leave out the lines that match this regular expression. */
  readonly drop?: string;
  /** First replace each match, up to any match of `before`; case is ignored, and ^ and $ match at every line. */
  readonly replace?: readonly { readonly pattern: string; readonly by: string; readonly before?: string }[];
  /** Sort the lines on these columns, counted from 1. */
  readonly sort?: { readonly from: number; readonly to: number; readonly descending?: boolean };
}

/** Part of a deck or tape. */
export type Stack =
  /** One of the procedure's files; `cards` picks from a deck, as [first, last] counted from 1. */
  | { readonly file: string; readonly cards?: readonly [number, number] }
  | { readonly job: JobHandling }
  /** Lines of our own, such as control cards; `unless` leaves them out if a line of the job matches it. */
  | { readonly text: string; readonly unless?: string }
  /** What another unit holds now, such as the cards just punched. */
  | { readonly unit: string; readonly cards?: readonly [number, number] };

/** One thing that the operator does. */
export type OperatorStep =
  /** Mounts the parts one after another; none make a blank medium. */
  | { readonly attach: string; readonly from: readonly Stack[]; readonly readOnly?: boolean }
  | { readonly deposit: string; readonly value: number }
  | { readonly boot: string }
  | { readonly press: string }
  /** Sets the instruction counter to this address. */
  | { readonly jump: number }
  /**
   * Presses START. The machine must halt, at one of the addresses `at` if they are given; with `until`, the step
   * ends instead as soon as a printed line matches that regular expression.
   */
  | { readonly run: { readonly at?: readonly number[]; readonly until?: string } }
  /** Prints a tape as text; `carriageControl` says that each record's first character is not to be printed. */
  | { readonly list: string; readonly carriageControl?: boolean };

/** How to operate one piece of historical software. */
export interface Procedure {
  readonly name: string;
  readonly title: string;
  /** What is original, transcribed or a modern rewrite. */
  readonly provenance: string;
  readonly files: readonly SoftwareFile[];
  /** One line on what the user's job should hold. Absent if it takes none. */
  readonly job?: string;
  readonly configuration?: Configuration;
  /** The most instructions that it may take unless the user says otherwise. */
  readonly limit: number;
  /** A regular expression: a printed or listed line that matches it means that the run failed. */
  readonly failure?: string;
  readonly steps: readonly OperatorStep[];
}
