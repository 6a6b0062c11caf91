import type { Binary } from "./binary.js";

/** The numeric part of a storage field. */
export interface NumericField {
  /** Right-aligned. */
  readonly bits: Binary;
  readonly length: number;
  readonly byteSize: number;
}

/**
 * An unsigned integer in one radix, so that each variable-field operation is written once for both. Lengths count
 * digits, which in binary are bits. Offsets count accumulator bits.
 */
export interface Magnitude {
  /** How many digits the accumulator holds. */
  readonly accumulatorDigits: number;
  digitsIn(field: NumericField): number;
  setDigit(digit: number): void;
  isZero(): boolean;
  /** Takes the accumulator from the offset leftward. */
  readAccumulator(cells: Int32Array, offset: number): void;
  /** Whether the digit just right of the offset is half the radix or more. */
  roundsUp(cells: Int32Array, offset: number): boolean;
  /** The digits as the accumulator would hold them. The result may be this object itself. */
  packed(): Binary;
  readField(field: NumericField): void;
  /** Replaces the field's digits, and its zone bits unless `zones` is negative. Keeps only the bits that fit. */
  writeField(field: NumericField, zones: number): void;
  /** Moves left to the offset. True if a digit other than zero passed the accumulator's left end. */
  place(offset: number): boolean;
  /** True if a digit other than zero was dropped. */
  truncate(digits: number): boolean;
  /** Both numbers must fit in `digits`, as the sum will. True if a carry left them. */
  add(other: this, digits: number): boolean;
  /** True if `other` was the greater, which leaves the difference in complement form. */
  subtract(other: this, digits: number): boolean;
  complement(digits: number): void;
}
