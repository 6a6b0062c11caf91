// A program as steps of a plain one-address machine. A generator writes a few instructions for each.
import type { HostCall, MathFunction, ValueType } from "@bigiron/plugin";

/** The word `offset` words above `label`, plus the contents of an index register. */
export interface Operand {
  readonly label: string;
  /** With an index register it can be negative, even enough to put the bare address below zero. */
  readonly offset: number;
  /** Counted from 0. */
  readonly register?: number;
  /** The word's value, if it is a constant: for immediate forms. */
  readonly constant?: number;
}

/** `plus` and `minus` test the sign bit alone. The others take minus zero for zero. */
export type Test = "zero" | "nonzero" | "plus" | "minus" | "positive" | "negative" | "notPositive" | "notNegative";

export type Arithmetic = "add" | "subtract" | "multiply" | "divide" | "remainder";

/**
 * An index register from one `setIndex` on. `uses` are the very operands that depend on it, each in one later step,
 * so that a machine without index registers can plant their addresses instead.
 */
export interface Index {
  readonly register: number;
  readonly uses: readonly Operand[];
}

/** A loop that an index register controls. */
export interface IndexLoop extends Index {
  /** The label that it goes back to. */
  readonly top: string;
  /** What each pass adds to the register; positive. */
  readonly by: number;
}

/**
 * There is one accumulator. `store` without `wrap`, `test` and `remark` must leave it as it is, and it holds nothing
 * after any step that is not arithmetic on it. Every step keeps every index register that it does not name.
 */
export type Step =
  /** What follows comes from this line of the user's program. Pass it to `Listing.source`. */
  | { readonly op: "remark"; readonly line: number; readonly text: string }
  | { readonly op: "load"; readonly type: ValueType; readonly operand: Operand; readonly negated: boolean }
  /** With `wrap` an integer may have outgrown 17 bits: store its sign and its magnitude modulo 2^17. */
  | { readonly op: "store"; readonly type: ValueType; readonly operand: Operand; readonly wrap: boolean }
  | { readonly op: "copy"; readonly type: ValueType; readonly from: Operand; readonly to: Operand }
  /**
   * Accumulator op operand. The accumulator holds integers to 2^19 at least; beyond that only the sign and the low 17
   * bits of the magnitude matter, and it must not stop. Before `multiply` it is below 2^20, and may be cut to 17 bits.
   * Integer `divide` truncates toward zero; `remainder` has the dividend's sign. With `signed`, the sign of a zero
   * result may be seen: a sum keeps the accumulator's, as it does by itself on a sign-and-magnitude machine.
   */
  | {
      readonly op: "arithmetic";
      readonly type: ValueType;
      readonly operator: Arithmetic;
      readonly operand: Operand;
      readonly signed?: boolean;
    }
  | { readonly op: "negate" | "abs"; readonly type: ValueType }
  /** `float`: an integer below 2^17 becomes a real. `fix`: a real is truncated toward zero to an integer. */
  | { readonly op: "float" | "fix"; readonly signed?: boolean }
  /** One of the target's own `functions`, on the accumulator. */
  | { readonly op: "function"; readonly name: MathFunction }
  /** Goes to the label if the accumulator passes one of the target's `tests`. */
  | { readonly op: "test"; readonly type: ValueType; readonly test: Test; readonly label: string }
  | { readonly op: "label" | "jump"; readonly label: string }
  /** Closed subroutines, without arguments or recursion. `enter` is the routine's label; one `leave` ends it. */
  | { readonly op: "call" | "enter" | "leave"; readonly label: string }
  /** A halt that START goes on from, to the next step. The label must name the halting instruction itself. */
  | { readonly op: "halt"; readonly label: string; readonly calls: readonly HostCall[] }
  /** Sets the register to the integer in `from`, which is not indexed. If that is negative, the register is unused. */
  | { readonly op: "setIndex"; readonly index: Index; readonly from: Operand }
  /** Adds a positive constant to the register. */
  | { readonly op: "stepIndex"; readonly index: Index; readonly by: number }
  /**
   * Comes after the register is set and before the loop's top. By the target's `loops`, `from` (not indexed) holds the
   * number of passes, 1 or more, or the value that the register has after the last pass and its addition.
   */
  | { readonly op: "beginLoop"; readonly loop: IndexLoop; readonly from: Operand }
  /** Adds `by` to the register, then goes to the top unless that was the last pass. The body may call another loop. */
  | { readonly op: "endLoop"; readonly loop: IndexLoop };

/** Words that start as zero. */
export interface DataBlock {
  readonly label: string;
  readonly words: number;
  readonly comment: string;
}

export interface Constant {
  readonly label: string;
  readonly type: ValueType;
  readonly value: number;
  /** As the target's `integer` or `real` encodes it. */
  readonly word: bigint;
}

/** What a target's `write` is given: a whole program as steps and storage. */
export interface LoweredProgram {
  /** The main program, then the routines. The first step is the label `start`. */
  readonly steps: readonly Step[];
  readonly start: string;
  /** They must lie one after another in rising addresses, in this order, a full word to each element. */
  readonly data: readonly DataBlock[];
  /** Leave out those that the listing never `mentions`. */
  readonly constants: readonly Constant[];
}

/** Whether the accumulator still equals this word, because the step stored it there whole. */
export function justStored(step: Step | undefined, { label, offset }: Operand): boolean {
  if (step?.op !== "store" || step.wrap) return false;
  return step.operand.label === label && step.operand.offset === offset && step.operand.register === undefined;
}
