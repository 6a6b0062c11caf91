import type { State } from "../state.js";
import * as Registers from "../state.js";
import * as Word from "../word.js";

const { EXPONENT_OVERFLOW, IR, MANTISSA_OVERFLOW, U } = Registers;
const { EXPONENT, EXPONENT_SHIFT, FRACTION, HALF, MANTISSA, SIGN } = Word;

/** An exponent of 00 stands for anything below -31 (1958 manual, section III). */
const NO_EXPONENT = -32;

export function isZero(cells: Int32Array, register: number): boolean {
  const mantissa = cells[register] & MANTISSA;
  return mantissa === 0 ? cells[register + 1] === 0 : mantissa === MANTISSA && cells[register + 1] === HALF;
}

/** Makes a register's mantissa the zero of this sign. */
export function fillMantissa(cells: Int32Array, register: number, sign: number): void {
  cells[register] = (cells[register] & EXPONENT) | (sign ? MANTISSA : 0);
  cells[register + 1] = sign ? HALF : 0;
}

/** The value of the exponent in a left cell. */
export function exponentOf(left: number): number {
  const field = left >> EXPONENT_SHIFT;
  return field === 0 ? NO_EXPONENT : field < 0o40 ? field : field - 0o77;
}

export function exponentOfU(state: State): number {
  return state.exponentSpill ? 32 + ((state.cells[U] >> EXPONENT_SHIFT) & 31) : exponentOf(state.cells[U]);
}

/** Notes whether U's new exponent overflows, and returns its six stored bits in place. A computed zero is 77. */
export function placeExponent(state: State, exponent: number): number {
  state.exponentSpill = exponent > 31 ? 1 : 0;
  if (exponent > 31) state.cells[IR] |= EXPONENT_OVERFLOW;
  return (exponent > 0 ? exponent & 31 : exponent + 0o77) << EXPONENT_SHIFT;
}

/** Adds the word given as two cells to U, over 49 bits with an end-around carry. U takes that word's exponent. */
export function addToU(state: State, left: number, right: number): void {
  const cells = state.cells;
  // Widen each left cell's 21 mantissa bits to 22: the sign, then the overflow bit.
  const own = cells[U] & MANTISSA;
  const augend = (own | ((own & SIGN) << 1)) ^ (state.mantissaSpill ? SIGN : 0);
  let low = cells[U + 1] + right;
  let high = augend + ((left & MANTISSA) | ((left & SIGN) << 1)) + (low >> 27);
  low = (low & HALF) + (high >> 22);
  high += low >> 27;
  const sign = (high >> 1) & SIGN;
  cells[U] = (left & EXPONENT) | sign | (high & FRACTION);
  cells[U + 1] = low & HALF;
  state.exponentSpill = 0;
  if (sign === (high & SIGN)) {
    state.mantissaSpill = 0;
  } else {
    state.mantissaSpill = 1;
    cells[IR] |= MANTISSA_OVERFLOW;
  }
}
