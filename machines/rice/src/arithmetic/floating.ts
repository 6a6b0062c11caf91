import * as Op from "../cpu/decoder.js";
import type { State } from "../state.js";
import * as Registers from "../state.js";
import * as Time from "../timing.js";
import * as Word from "../word.js";
import type { DoubleLength } from "./double-length.js";
import { loadDivision, multiplyMantissas } from "./fixed.js";
import { addToU, exponentOf, exponentOfU, fillMantissa, isZero, placeExponent } from "./mantissa.js";

const { R, S, U } = Registers;
const { EXPONENT, EXPONENT_SHIFT, HALF, MANTISSA, ONE, SIGN } = Word;
const { ROUND, UNNORMALIZED } = Op;
const { ADD, DIVIDE, MULTIPLY, PULSE } = Time;

// The steps in this file are those of the 1958 manual, section XVI. `options` may hold ROUND and UNNORMALIZED.
const LEAST_NORMAL = ONE / 256;
const LEAST_EXPONENT = -31;

/** Underflow is silent. */
function clear(state: State): void {
  const cells = state.cells;
  cells[U] = cells[U + 1] = cells[R] = cells[R + 1] = 0;
  state.mantissaSpill = state.exponentSpill = 0;
}

/** Normalizes and rounds the result in `wide`, and puts it in U and R. */
function finish(state: State, wide: DoubleLength, power: number, sign: number, lowSign: number, options: number): void {
  let exponent = power;
  if ((options & UNNORMALIZED) === 0) {
    for (; wide.high < LEAST_NORMAL && exponent >= LEAST_EXPONENT; exponent--) {
      const moved = Math.floor(wide.low / LEAST_NORMAL);
      wide.high = wide.high * 256 + moved;
      wide.low = (wide.low - moved * LEAST_NORMAL) * 256;
      state.microseconds += PULSE;
    }
  }
  if (options & ROUND) {
    if (wide.low >= ONE / 2) wide.high += 1;
    if (wide.high === ONE) {
      wide.high = LEAST_NORMAL;
      exponent++;
    }
    state.microseconds += ADD;
  }
  if (exponent < LEAST_EXPONENT) {
    clear(state);
    return;
  }
  const field = placeExponent(state, exponent);
  state.mantissaSpill = 0;
  wide.storeHigh(state.cells, U, field, sign);
  wide.storeLow(state.cells, R, field, lowSign);
}

/** Whether U and S both have the exponent 00, which makes an addition or a comparison a fixed-point one. */
export function bothFixed(state: State): boolean {
  return ((state.cells[U] | state.cells[S]) & EXPONENT) === 0 && state.exponentSpill === 0;
}

export function floatingAdd(state: State, wide: DoubleLength, subtract: boolean, options: number): void {
  const cells = state.cells;
  state.microseconds += ADD;
  if (bothFixed(state)) {
    addToU(state, subtract ? cells[S] ^ MANTISSA : cells[S], subtract ? cells[S + 1] ^ HALF : cells[S + 1]);
    return;
  }
  const powerOfU = exponentOfU(state);
  const powerOfS = exponentOf(cells[S]);
  const signOfU = cells[U] & SIGN;
  const signOfS = (cells[S] & SIGN) ^ (subtract ? SIGN : 0);
  // The operand with the lesser exponent is shifted into R. Equal exponents differ by minus zero, and U stays.
  const exchange = powerOfU > powerOfS;
  const lesserSign = exchange ? signOfS : signOfU;
  const greaterSign = exchange ? signOfU : signOfS;
  const gap = Math.abs(powerOfU - powerOfS);
  let exponent = Math.max(powerOfU, powerOfS);
  wide.loadHigh(cells, exchange ? S : U, exchange ? 0 : state.mantissaSpill);
  wide.loadOther(cells, exchange ? U : S);
  wide.low = 0;
  cells[S] = 1 << EXPONENT_SHIFT;
  cells[S + 1] = 0;
  state.microseconds += ADD;
  if (gap >= 16) {
    wide.high = wide.other;
    finish(state, wide, exponent, greaterSign, lesserSign, options);
    return;
  }
  if (gap !== 0) wide.shiftRight(8 * gap);
  state.microseconds += gap * PULSE;

  const alike = lesserSign === greaterSign;
  const sum = alike ? wide.high + wide.other : wide.high - wide.other;
  wide.high = Math.abs(sum);
  if (sum === 0) {
    // Total cancellation keeps the exponent, and R keeps what was shifted into it.
    finish(state, wide, exponent, alike ? lesserSign : SIGN, lesserSign, UNNORMALIZED);
    return;
  }
  const sign = sum > 0 ? lesserSign : greaterSign;
  if (wide.high >= ONE) {
    wide.shiftRight(8);
    exponent++;
  } else if (sign !== lesserSign) {
    // U lends R one unit even when R is zero, so that 1.0 - 0.5 falls just short of 0.5 unless it is rounded.
    wide.high -= 1;
    wide.low = ONE - 1 - wide.low;
    state.microseconds += ADD;
  }
  finish(state, wide, exponent, sign, sign, options);
}

/** A zero mantissa with the exponent 00. The manual does not say how it multiplies or divides; we give a zero word. */
function isFloatingZero(cells: Int32Array, register: number): boolean {
  return (cells[register] & EXPONENT) === 0 && isZero(cells, register);
}

export function floatingMultiply(state: State, wide: DoubleLength, options: number): void {
  const cells = state.cells;
  const exponent = exponentOfU(state) + exponentOf(cells[S]);
  state.microseconds += ADD;
  if (exponent < LEAST_EXPONENT || isFloatingZero(cells, U) || isFloatingZero(cells, S)) {
    clear(state);
    return;
  }
  if (exponent > 31 || isZero(cells, U)) {
    // The range is checked first: after an overflow the mantissas are never multiplied.
    const field = placeExponent(state, exponent);
    cells[U] = field | (cells[U] & MANTISSA);
    cells[R] = field | (cells[R] & MANTISSA);
    if (exponent > 31) return;
    state.mantissaSpill = 0;
    fillMantissa(cells, U, 0);
    fillMantissa(cells, R, 0);
    return;
  }
  const sign = multiplyMantissas(cells, wide);
  state.microseconds += MULTIPLY;
  finish(state, wide, exponent, sign, sign, options);
}

/** Returns false, changing nothing, if one shift of eight places does not make the dividend less than the divisor. */
export function floatingDivide(state: State, wide: DoubleLength, options: number): boolean {
  const cells = state.cells;
  const lowSign = cells[U] & SIGN;
  const sign = lowSign ^ (cells[S] & SIGN);
  let exponent = exponentOfU(state) - exponentOf(cells[S]);
  loadDivision(state, wide);
  if (wide.high >= wide.other) {
    wide.shiftRight(8);
    exponent++;
    if (wide.high >= wide.other) return false;
  }
  state.microseconds += ADD + DIVIDE;
  if (isFloatingZero(cells, U)) {
    clear(state);
    return true;
  }
  wide.divide();
  wide.storeHigh(cells, S, 0o76 << EXPONENT_SHIFT, 0);
  finish(state, wide, exponent, sign, lowSign, options | UNNORMALIZED);
  return true;
}
