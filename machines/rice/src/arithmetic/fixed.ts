import { IR, MANTISSA_OVERFLOW, R, S, type State, U } from "../state.js";
import * as Time from "../timing.js";
import { EXPONENT, SIGN } from "../word.js";
import type { DoubleLength } from "./double-length.js";
import { compose, fillMantissa, fractionAs, magnitudeOf, magnitudeOfU, ONE } from "./mantissa.js";

/** 1958 manual, section XV(d) and (e). U keeps its exponent, R takes that of S, and S is left with the multiplicand. */
export function multiply(state: State, wide: DoubleLength, round: boolean): void {
  const cells = state.cells;
  const multiplicand = magnitudeOf(cells, U);
  const zero = multiplicand === 0 && state.mantissaSpill === 0;
  state.mantissaSpill = 0;
  if (zero) {
    fillMantissa(cells, U, 0);
    fillMantissa(cells, R, 0);
    state.microseconds += Time.ADD;
    return;
  }
  const sign = (cells[U] ^ cells[S]) & SIGN;
  wide.high = multiplicand;
  wide.other = magnitudeOf(cells, S);
  wide.multiply();
  compose(cells, R, cells[S] & EXPONENT, sign, wide.low);
  compose(cells, S, cells[U] & EXPONENT, sign, multiplicand);
  compose(cells, U, cells[U] & EXPONENT, sign, round && wide.low >= ONE / 2 ? wide.high + 1 : wide.high);
  state.microseconds += round ? Time.MULTIPLY + Time.ADD : Time.MULTIPLY;
}

/**
 * 1958 manual, section XV(f). R's own sign is ignored: its bits continue U's. Returns false, changing nothing, if the
 * quotient would not be a fraction.
 */
export function divide(state: State, wide: DoubleLength): boolean {
  const cells = state.cells;
  const sign = cells[U] & SIGN;
  wide.high = magnitudeOfU(state);
  wide.low = fractionAs(cells, R, sign);
  wide.other = magnitudeOf(cells, S);
  if (wide.high >= wide.other) return false;
  wide.divide();
  compose(cells, R, cells[S] & EXPONENT, sign, wide.low);
  compose(cells, U, cells[U] & EXPONENT, sign ^ (cells[S] & SIGN), wide.high);
  compose(cells, S, cells[S] & EXPONENT, 0, wide.high);
  state.microseconds += Time.DIVIDE;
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
  wide.high = magnitudeOfU(state);
  wide.low = joined ? fractionAs(cells, R, sign) : 0;
  if (shift(wide, (pattern >> 3) & 3, places)) cells[IR] |= MANTISSA_OVERFLOW;
  state.mantissaSpill = wide.high >= ONE ? 1 : 0;
  compose(cells, U, cells[U] & EXPONENT, sign, wide.high - state.mantissaSpill * ONE);

  const lowSign = cells[R] & SIGN;
  if (!joined) {
    wide.high = 0;
    wide.low = magnitudeOf(cells, R);
    shift(wide, pattern & 3, places);
  } else if (lowSign !== sign) {
    wide.low = ONE - 1 - wide.low;
  }
  compose(cells, R, cells[R] & EXPONENT, lowSign, wide.low);
  // The shifter moves eight places at a time while it can (section X).
  state.microseconds += ((places >> 3) + (places & 7)) * Time.PULSE;
}
