import { fillMantissa } from "../arithmetic/mantissa.js";
import type { State } from "../state.js";
import * as Registers from "../state.js";
import * as Time from "../timing.js";
import * as Word from "../word.js";
import * as Op from "./decoder.js";

const { EXPONENT_OVERFLOW, IR, R, S, U } = Registers;
const { ADDRESS, EXPONENT, HALF, HALF_BITS, MANTISSA, SIGN } = Word;
const { EXCHANGE_U_S, EXCLUSIVE_OR, FILL_R, FILL_STRAY_R, FILL_U, U_TO_R } = Op;
const { ADD, PULSE } = Time;

/** The moves among U, R and S that an arithmetic order may ask for first. */
export function prepare(state: State, options: number): void {
  const cells = state.cells;
  if (options & EXCHANGE_U_S) {
    for (let half = 0; half < 2; half++) {
      const held = cells[U + half];
      cells[U + half] = cells[S + half];
      cells[S + half] = held;
    }
    state.mantissaSpill = state.exponentSpill = 0;
  }
  if (options & U_TO_R) {
    cells[R] = cells[U];
    cells[R + 1] = cells[U + 1];
  }
  if (options & FILL_U) {
    fillMantissa(cells, U, cells[R] & SIGN);
    state.mantissaSpill = 0;
  }
  if (options & FILL_R || (options & FILL_STRAY_R && (cells[U] ^ cells[R]) & SIGN)) {
    fillMantissa(cells, R, cells[U] & SIGN);
  }
}

/** AP1's class 2. Four bits choose which parts of S replace those of U: bits 1-6, 7-27, 28-39 and 40-54. */
export function bring(state: State, parts: number): void {
  const cells = state.cells;
  const left = (parts & 8 ? EXPONENT : 0) | (parts & 4 ? MANTISSA : 0);
  const right = (parts & 2 ? HALF ^ ADDRESS : 0) | (parts & 1 ? ADDRESS : 0);
  cells[U] ^= (cells[U] ^ cells[S]) & left;
  cells[U + 1] ^= (cells[U + 1] ^ cells[S + 1]) & right;
  if (parts & 8) state.exponentSpill = 0;
  if (parts & 4) state.mantissaSpill = 0;
}

/**
 * Class 5, by the meaning that AP1's codes imply for each digit. Op1: 4 exchanges U and R, 3 moves U to R and S to U.
 * Op2: 1 inverts U, 2 inverts S, 4 sends S to the register that Op3 names. Otherwise Op3: 1 is "or", 2 extracts.
 */
export function logic(state: State, digits: number, invert: boolean): void {
  const cells = state.cells;
  const op1 = digits >> 6;
  const op2 = (digits >> 3) & 7;
  const op3 = digits & 7;
  for (let half = 0; half < 2; half++) {
    let u = cells[U + half];
    const s = cells[S + half] ^ (op2 & 2 ? HALF : 0);
    if (op1 !== 0) {
      u = cells[(op1 === 4 ? R : S) + half];
      cells[R + half] = cells[U + half];
    }
    if (op2 & 1) u ^= HALF;
    if (op2 === 4) cells[(op3 === 0 ? R : 2 * op3) + half] = s;
    else if (op3 === 1) u |= s;
    else if (op3 === 2) u ^= (u ^ s) & cells[R + half];
    else if (op3 === EXCLUSIVE_OR) u ^= s;
    cells[U + half] = invert ? u ^ HALF : u;
  }
  state.mantissaSpill = state.exponentSpill = 0;
}

/** The bits that leave a register in a shift of up to 27 places, by its digit of the pattern. */
function spill(cells: Int32Array, register: number, digit: number, places: number): number {
  if (digit & 2) return cells[register] >> (HALF_BITS - places);
  return digit & 1 ? cells[register + 1] & ((1 << places) - 1) : 0;
}

function move(cells: Int32Array, register: number, digit: number, places: number, offered: number): void {
  const entering = digit & 4 ? offered : 0;
  const left = cells[register];
  const right = cells[register + 1];
  if (digit & 2) {
    cells[register] = ((left << places) | (right >> (HALF_BITS - places))) & HALF;
    cells[register + 1] = ((right << places) | entering) & HALF;
  } else if (digit & 1) {
    cells[register] = (left >> places) | (entering << (HALF_BITS - places));
    cells[register + 1] = ((right >> places) | (left << (HALF_BITS - places))) & HALF;
  }
}

/**
 * Shifts all 54 bits of U and of R (1958 manual, section V.3). The pattern is a digit for each: 1 right, 2 left, plus
 * 4 to take in what the other spills. Returns whether a one left the left end of U.
 */
export function shiftWords(state: State, pattern: number, places: number): boolean {
  const cells = state.cells;
  const u = pattern >> 3;
  const r = pattern & 7;
  // Bits that pass between registers moving opposite ways arrive reversed, so they go singly.
  const stride = ((u | r) & 3) === 3 ? 1 : HALF_BITS;
  let lost = 0;
  for (let rest = places; rest > 0; rest -= stride) {
    const count = Math.min(rest, stride);
    const fromU = spill(cells, U, u, count);
    move(cells, U, u, count, spill(cells, R, r, count));
    move(cells, R, r, count, fromU);
    lost |= fromU;
  }
  state.mantissaSpill = state.exponentSpill = 0;
  return lost !== 0 && (u & 2) !== 0;
}

export function logicalShift(state: State, pattern: number, places: number): void {
  if (shiftWords(state, pattern, places)) state.cells[IR] |= EXPONENT_OVERFLOW;
  state.microseconds += places * PULSE;
}

export function bitCount(state: State, places: number): void {
  const cells = state.cells;
  let count = 0;
  for (let rest = places; rest > 0; rest -= HALF_BITS) {
    const step = Math.min(rest, HALF_BITS);
    for (let bits = spill(cells, R, 1, step); bits !== 0; bits &= bits - 1) count++;
    move(cells, R, 1, step, 0);
  }
  cells[U] = cells[S] = cells[S + 1] = 0;
  cells[U + 1] = count;
  state.mantissaSpill = state.exponentSpill = 0;
  state.microseconds += places * PULSE + count * ADD;
}
