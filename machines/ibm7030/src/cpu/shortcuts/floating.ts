/**
 * Shortcuts (see loop.ts) for the commonest floating-point instructions. Each is given the cell at which its operand
 * begins. They decline noisy mode, and any exponent that is flagged or leads to a range indicator.
 */
import { normalizingTime, preshiftTime } from "../timing.js";

const DECLINED = -1;

// Cells.
const ACC = 16;
const SIGN = 20;
const INDICATORS = 23;
const FACTOR = 28;

const TWO_24 = 0x1000000;
const TWO_28 = 0x10000000;
const TWO_44 = 0x100000000000;
const TWO_47 = 0x800000000000;
const TWO_48 = 0x1000000000000;
const POWERS = Float64Array.from({ length: 97 }, (_, n: number): number => 2 ** (n - 48));

/** ZM, the data flags, MOP and the four result indicators. */
const FLOATING_INDICATORS = 0x5c0001f0;

/** Whether a word's exponent is below 256 in magnitude. */
function isModest(left: number): boolean {
  return left >>> 29 === 0;
}

function exponentIn(left: number): number {
  return left & 0x100000 ? 0 - (left >>> 21) : left >>> 21;
}

/** The sign bit, 8, of an operand after an instruction's absolute and negative modifiers. */
function signOf(right: number, half: number): number {
  return (right & ~(half >>> 9) & 8) ^ ((half >>> 8) & 8);
}

/** The indicators after a result that is not zero. */
function describe(cells: Int32Array, sign: number, flags: number): void {
  cells[INDICATORS] = (cells[INDICATORS] & ~FLOATING_INDICATORS) | ((flags & 7) << 26) | (sign ? 0x90 : 0x20);
}

/** Whether a load or store would move the word unchanged: it is normalized, and its exponent is neither -0 nor over 63. */
function movesPlainly(left: number): boolean {
  return (left & 0x80000) !== 0 && (left & 0x100000 ? left >= 0x200000 : left >>> 27 === 0);
}

/** LFT. */
export function loadFactor(cells: Int32Array, half: number, at: number): number {
  const left = cells[at];
  const right = cells[at + 1];
  if (!movesPlainly(left)) return DECLINED;
  const sign = signOf(right, half);
  cells[FACTOR] = left;
  cells[FACTOR + 1] = (right & ~15) | sign;
  describe(cells, sign, right);
  return 0;
}

/** L. */
export function load(cells: Int32Array, half: number, at: number): number {
  const left = cells[at];
  const right = cells[at + 1];
  if (!movesPlainly(left)) return DECLINED;
  const sign = signOf(right, half);
  cells[ACC] = left;
  cells[ACC + 1] = (right & ~15) | (cells[ACC + 1] & 15);
  cells[SIGN] = (cells[SIGN] & ~0x0f000000) | (sign << 24);
  describe(cells, sign, right);
  return 0;
}

/** ST. */
export function store(cells: Int32Array, half: number, at: number): number {
  const left = cells[ACC];
  if (!movesPlainly(left)) return DECLINED;
  const signByte = cells[SIGN] >>> 24;
  const sign = signOf(signByte, half);
  cells[at] = left;
  cells[at + 1] = (cells[ACC + 1] & ~15) | sign | (signByte & 7);
  describe(cells, sign, cells[INDICATORS] >>> 26);
  cells[INDICATORS] |= 0x100;
  return 0;
}

/** The steps that `arithmetic` may take. */
const ADD = 1;
const MULTIPLY = 2;

/** Normalized +, * and *+, when the sum needs no long preshift and the result is not zero in its first 48 bits. */
export function createArithmetic(cells: Int32Array): (half: number, at: number, kind: number) => number {
  return (half, at, kind) => {
    const left = cells[at];
    const right = cells[at + 1];
    const accLeft = cells[ACC];
    const accRight = cells[ACC + 1];
    const accSign = (cells[SIGN] >>> 24) & 8;
    const double = kind === (ADD | MULTIPLY);
    if (half & 0x2000 || cells[INDICATORS] & 1 || !isModest(left | accLeft)) return DECLINED;

    let sign = signOf(right, half);
    let exponent = exponentIn(left);
    let high = (left & 0xfffff) * TWO_28 + (right >>> 4);
    let low = 0;
    let time = 0;

    if (kind & MULTIPLY) {
      const otherLeft = double ? cells[FACTOR] : accLeft;
      const otherRight = double ? cells[FACTOR + 1] : (accRight & ~15) | accSign;
      if (!isModest(otherLeft)) return DECLINED;
      const a1 = ((left & 0xfffff) << 4) | (right >>> 28);
      const a0 = (right >>> 4) & 0xffffff;
      const b1 = ((otherLeft & 0xfffff) << 4) | (otherRight >>> 28);
      const b0 = (otherRight >>> 4) & 0xffffff;
      const middle = (a1 * b0 + a0 * b1) / TWO_24;
      const upper = Math.floor(middle);
      high = a1 * b1 + upper;
      low = a0 * b0 + (middle - upper) * TWO_48;
      if (low >= TWO_48) {
        low -= TWO_48;
        high++;
      }
      sign ^= otherRight & 8;
      exponent += exponentIn(otherLeft);
    }

    if (kind & ADD) {
      let accHigh = (accLeft & 0xfffff) * TWO_28 + (accRight >>> 4);
      let accLow = double ? (accRight & 15) * TWO_44 + (cells[ACC + 2] >>> 0) * 0x1000 + (cells[ACC + 3] >>> 20) : 0;
      const difference = exponentIn(accLeft) - exponent;
      const preshift = Math.abs(difference);
      if (preshift > 48) return DECLINED;
      const scale = POWERS[48 - preshift];
      if (difference > 0) {
        const exact = high * scale;
        high = Math.floor(exact);
        low = (exact - high) * TWO_48 + Math.floor(low * scale);
        exponent += difference;
      } else if (difference < 0) {
        const exact = accHigh * scale;
        accHigh = Math.floor(exact);
        accLow = (exact - accHigh) * TWO_48 + Math.floor(accLow * scale);
      }
      if (sign === accSign) {
        high += accHigh;
        low += accLow;
      } else if (accHigh > high) {
        high = accHigh - high;
        low = accLow - low;
        sign = accSign;
      } else {
        high -= accHigh;
        low -= accLow;
      }
      const carry = Math.floor(low / TWO_48);
      high += carry;
      low -= carry * TWO_48;
      time = preshiftTime(preshift);
    }

    if (high >= TWO_48) {
      const exact = high / 2;
      high = Math.floor(exact);
      low = (exact - high) * TWO_48 + Math.floor(low / 2);
      exponent++;
    } else if (high < TWO_47) {
      if (high < 1) return DECLINED;
      const places = high >= 0x10000 ? Math.clz32(high / 0x10000) : 16 + Math.clz32(high);
      const exact = low * POWERS[places];
      const crossing = Math.floor(exact);
      high = high * POWERS[48 + places] + crossing;
      low = (exact - crossing) * TWO_48;
      exponent -= places;
      time += normalizingTime(places);
    }
    if (exponent >= 64) return DECLINED;

    cells[ACC] = ((exponent < 0 ? 1 - 2 * exponent : 2 * exponent) << 20) | (high / TWO_28);
    cells[ACC + 1] = (high << 4) | (double ? low / TWO_44 : accRight & 15);
    if (double) {
      cells[ACC + 2] = low / 0x1000;
      cells[ACC + 3] = (low << 20) | (cells[ACC + 3] & 0xfffff);
    }
    if (sign !== accSign) cells[SIGN] ^= 0x08000000;
    describe(cells, sign, right);
    return time;
  };
}
