/** The indicator register (Reference Manual, pp. 42-48), as it lies in memory's cells. */
import { COUNTS, INDICATORS, MASK } from "../state.js";

export const TS = 4;
export const OP = 15;
export const AD = 16;
export const USA = 17;
export const EXE = 18;
export const DS = 19;
export const DF = 20;
export const IF = 21;
export const LC = 22;
export const PF = 23;
export const ZD = 24;
export const XF = 38;
export const BTR = 39;
export const DTR = 40;
export const AE = 61;
const AH = 62;

const LEFT = 2 * INDICATORS;
const RIGHT = LEFT + 1;
const LEFT_MASK = 2 * MASK;
const RIGHT_MASK = LEFT_MASK + 1;

// Indicators that are set together, as bits of the right half.
const ZERO_MULTIPLY = 0x40000000;
const DATA_FLAGS = 0x1c000000;
const INDEX_FLAG = 0x02000000;
const INDEX_RESULT = 0xf000;
const INDEX_COMPARISON = 0x0e00;
const TO_MEMORY = 0x100;
const RESULT = 0xf0;
const COMPARISON = 0x0e;
const NOISY_MODE = 0x1;

/** Indicators 9-13 in the left half. */
const UNIT_STATUS = 0x007c0000;

export function isOn(cells: Int32Array, indicator: number): boolean {
  return cells[LEFT + (indicator >> 5)] << indicator < 0;
}

export function isMasked(cells: Int32Array, indicator: number): boolean {
  return cells[LEFT_MASK + (indicator >> 5)] << indicator < 0;
}

export function raise(cells: Int32Array, indicator: number): void {
  cells[LEFT + (indicator >> 5)] |= 1 << ~indicator;
}

export function clear(cells: Int32Array, indicator: number): void {
  cells[LEFT + (indicator >> 5)] &= ~(1 << ~indicator);
}

export function interruptWanted(cells: Int32Array): boolean {
  return ((cells[LEFT] & cells[LEFT_MASK]) | (cells[RIGHT] & cells[RIGHT_MASK])) !== 0;
}

/** The lowest indicator that is on and masked on; 64 if there is none. */
export function firstInterrupt(cells: Int32Array): number {
  const left = cells[LEFT] & cells[LEFT_MASK];
  return left !== 0 ? Math.clz32(left) : 32 + Math.clz32(cells[RIGHT] & cells[RIGHT_MASK]);
}

export function isNoisy(cells: Int32Array): boolean {
  return (cells[RIGHT] & NOISY_MODE) !== 0;
}

export function showsUnitStatus(cells: Int32Array): boolean {
  return (cells[LEFT] & UNIT_STATUS) !== 0;
}

/** Five bits, EPGK to CS. */
export function setUnitStatus(cells: Int32Array, status: number): void {
  cells[LEFT] |= (status << 18) & UNIT_STATUS;
}

/** Raises any of indicators 22-34, given as the low 13 bits of a number. */
export function raiseConditions(cells: Int32Array, conditions: number): void {
  cells[LEFT] |= conditions >>> 3;
  cells[RIGHT] |= conditions << 29;
}

export function setZeroMultiply(cells: Int32Array, on: boolean): void {
  cells[RIGHT] = (cells[RIGHT] & ~ZERO_MULTIPLY) | (on ? ZERO_MULTIPLY : 0);
}

/** TF, UF and VF, from the low three bits of a sign byte. */
export function setDataFlags(cells: Int32Array, signByte: number): void {
  cells[RIGHT] = (cells[RIGHT] & ~DATA_FLAGS) | ((signByte & 7) << 26);
}

export function setToMemory(cells: Int32Array, on: boolean): void {
  cells[RIGHT] = (cells[RIGHT] & ~TO_MEMORY) | (on ? TO_MEMORY : 0);
}

/** RLZ, RZ, RGZ and RN. */
export function setResult(cells: Int32Array, zero: boolean, negative: boolean): void {
  cells[RIGHT] = (cells[RIGHT] & ~RESULT) | (zero ? 0x40 : negative ? 0x80 : 0x20) | (negative ? 0x10 : 0);
}

/** AL, AE and AH, from the sign of the accumulator less the operand. */
export function setComparison(cells: Int32Array, difference: number): void {
  cells[RIGHT] = (cells[RIGHT] & ~COMPARISON) | (difference < 0 ? 8 : difference === 0 ? 4 : 2);
}

/** Compare for range: high becomes equal if the accumulator is below the operand (pp. 66, 91). */
export function setRangeComparison(cells: Int32Array, difference: number): void {
  if (difference >= 0 || !isOn(cells, AH)) return;
  clear(cells, AH);
  raise(cells, AE);
}

/** XF, XCZ, XVLZ, XVZ and XVGZ, from the halves of an index word. */
export function setIndexResult(cells: Int32Array, left: number, right: number): void {
  const countZero = ((left & 15) | (right >>> 18)) === 0 ? 0x8000 : 0;
  const value = left >>> 8 === 0 ? 0x2000 : left & 0x80 ? 0x4000 : 0x1000;
  cells[RIGHT] = (cells[RIGHT] & ~(INDEX_FLAG | INDEX_RESULT)) | ((left & 0x40) << 19) | countZero | value;
}

/** XF from the left half of the index word; XL, XE and XH from the sign of its field less the operand. */
export function setIndexComparison(cells: Int32Array, left: number, difference: number): void {
  const outcome = difference < 0 ? 0x800 : difference === 0 ? 0x400 : 0x200;
  cells[RIGHT] = (cells[RIGHT] & ~(INDEX_FLAG | INDEX_COMPARISON)) | ((left & 0x40) << 19) | outcome;
}

/** Both counters work modulo 128 (p. 76). */
export function setLeftZeros(cells: Int32Array, count: number): void {
  cells[2 * COUNTS] = (count & 127) << 8;
}

export function setAllOnes(cells: Int32Array, count: number): void {
  cells[2 * COUNTS + 1] = (count & 127) << 13;
}
