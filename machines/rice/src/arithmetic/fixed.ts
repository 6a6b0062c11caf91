import type { State } from "../state.js";
import * as Registers from "../state.js";
import * as Time from "../timing.js";
import * as Word from "../word.js";
import type { DoubleLength } from "./double-length.js";
import { fillMantissa, isZero } from "./mantissa.js";

const { IR, MANTISSA_OVERFLOW, R, S, U } = Registers;
const { EXPONENT, HALF, MANTISSA, ONE, SIGN } = Word;
const { ADD, DIVIDE, MULTIPLY, PULSE } = Time;

/** Multiplies the mantissas of U and S, and returns the sign. S is left with the multiplicand, given that sign. */
export function multiplyMantissas(cells: Int32Array, wide: DoubleLength): number {
  const flip = cells[S] & SIGN ? -1 : 0;
  wide.loadHigh(cells, U, 0);
  wide.loadOther(cells, S);
  wide.multiply();
  cells[S] = (cells[S] & EXPONENT) | ((cells[U] ^ flip) & MANTISSA);
  cells[S + 1] = (cells[U + 1] ^ flip) & HALF;
  return cells[S] & SIGN;
}

/** Takes U and R as a dividend and S as the divisor. R's own sign is ignored: its bits continue U's. */
export function loadDivision({ cells, mantissaSpill }: State, wide: DoubleLength): void {
  wide.loadHigh(cells, U, mantissaSpill);
  wide.loadLow(cells, R, cells[U] & SIGN);
  wide.loadOther(cells, S);
}

/** 1958 manual, section XV(d) and (e). U keeps its exponent, and R takes that of S. */
export function multiply(state: State, wide: DoubleLength, round: boolean): void {
  const cells = state.cells;
  const zero = isZero(cells, U) && state.mantissaSpill === 0;
  state.mantissaSpill = 0;
  if (zero) {
    fillMantissa(cells, U, 0);
    fillMantissa(cells, R, 0);
    state.microseconds += ADD;
    return;
  }
  const sign = multiplyMantissas(cells, wide);
  if (round && wide.low >= ONE / 2) wide.high += 1;
  wide.storeHigh(cells, U, cells[U] & EXPONENT, sign);
  wide.storeLow(cells, R, cells[S] & EXPONENT, sign);
  state.microseconds += round ? MULTIPLY + ADD : MULTIPLY;
}

/** 1958 manual, section XV(f). Returns false, changing nothing, if the quotient would not be a fraction. */
export function divide(state: State, wide: DoubleLength): boolean {
  const cells = state.cells;
  const sign = cells[U] & SIGN;
  loadDivision(state, wide);
  if (wide.high >= wide.other) return false;
  wide.divide();
  wide.storeLow(cells, R, cells[S] & EXPONENT, sign);
  wide.storeHigh(cells, U, cells[U] & EXPONENT, sign ^ (cells[S] & SIGN));
  wide.storeHigh(cells, S, cells[S] & EXPONENT, 0);
  state.microseconds += DIVIDE;
  return true;
}

function shift(wide: DoubleLength, direction: number, places: number): boolean {
  if (direction === 2) return wide.shiftLeft(places);
  if (direction === 1) wide.shiftRight(places);
  return false;
}

/**
 * 1958 manual, sections V.3 and XV(c). The pattern is a digit each for U and R: 1 right, 2 left, plus 4 to take in
 * what the other spills. Signs stay where they are and fill the vacated places, at either end.
 */
export function arithmeticShift(state: State, wide: DoubleLength, pattern: number, places: number): void {
  const cells = state.cells;
  const sign = cells[U] & SIGN;
  const joined = (pattern & 0o37) === 0o15 || (pattern & 0o73) === 0o62;
  wide.loadHigh(cells, U, state.mantissaSpill);
  if (joined) wide.loadLow(cells, R, sign);
  else wide.low = 0;
  if (shift(wide, (pattern >> 3) & 3, places)) cells[IR] |= MANTISSA_OVERFLOW;
  state.mantissaSpill = wide.high >= ONE ? 1 : 0;
  wide.high -= state.mantissaSpill * ONE;
  wide.storeHigh(cells, U, cells[U] & EXPONENT, sign);

  const lowSign = cells[R] & SIGN;
  if (!joined) {
    wide.high = 0;
    wide.loadLow(cells, R, lowSign);
    shift(wide, pattern & 3, places);
  } else if (lowSign !== sign) {
    wide.low = ONE - 1 - wide.low;
  }
  wide.storeLow(cells, R, cells[R] & EXPONENT, lowSign);
  // The shifter moves eight places at a time while it can (section X).
  state.microseconds += ((places >> 3) + (places & 7)) * PULSE;
}
