/**
 * The rules of floating-point arithmetic (Reference Manual, pp. 78-103). Each function leaves its result in `x`, may
 * spoil its other operands, and returns the conditions that arose.
 */
import { FLAG, type Float } from "./float.js";

/** How an operation is to be done. NOISY is never given without NORMALIZED. */
export const NORMALIZED = 1;
export const NOISY = 2;
export const DOUBLE = 4;

/** Conditions, laid out as indicators 22-34 are. */
export const LOST_CARRY = 0x1000;
const PARTIAL_FIELD = 0x800;
export const IMAGINARY_ROOT = 0x200;
const LOST_SIGNIFICANCE = 0x100;
const LONG_PRESHIFT = 0x80;
const FLAG_PROPAGATED = 0x40;
const OVERFLOW = 0x20;
const RANGE_HIGH = 0x10;
const RANGE_LOW = 0x8;
const UNDERFLOW = 0x4;
const REMAINDER_UNDERFLOW = 0x1;

/** The exponent range condition of a final result (p. 85). */
export function rangeOf(x: Float): number {
  if (x.exponent < 64) return x.exponent <= -FLAG && !x.flagged ? UNDERFLOW : 0;
  if (x.exponent < FLAG) return x.exponent < 512 ? RANGE_LOW : RANGE_HIGH;
  return x.flagged ? FLAG_PROPAGATED : OVERFLOW;
}

/** Normalizes if the mode says so, unless the fraction is zero or the flag is propagated. */
function normalize(x: Float, mode: number): void {
  if (!(mode & NORMALIZED) || x.flagged) return;
  const places = x.leadingZeros();
  if (places === 0 || places >= (mode & DOUBLE ? 96 : 48)) return;
  x.shiftLeft(places, (mode & NOISY) !== 0);
  x.exponent -= places;
}

/** The normalizing of a load or store, where noise follows the 48 bits of a single fraction. */
export function normalizeOperand(x: Float, mode: number): void {
  if ((mode & (NOISY | DOUBLE)) === NOISY) x.addNoise();
  normalize(x, mode);
}

function isZero(x: Float, mode: number): boolean {
  return x.high === 0 && (x.low === 0 || !(mode & DOUBLE));
}

/** Leaves the intermediate sum, with its overflow bit (p. 87). `x` is the accumulator's operand, which wins ties. */
function intermediateSum(x: Float, y: Float, mode: number): number {
  const larger = y.exponent > x.exponent ? y : x;
  const smaller = larger === x ? y : x;
  const { exponent } = larger;
  const preshift = exponent - smaller.exponent;
  if ((mode & (NOISY | DOUBLE)) === NOISY) larger.addNoise();
  if (x.flagged || y.flagged) {
    x.copy(larger);
    x.flagged = Math.abs(exponent) >= FLAG;
    if (x.flagged) return 0;
  } else {
    smaller.shiftRight(preshift);
    x.setSum(larger, smaller);
    x.exponent = exponent;
  }
  return preshift > 48 ? LONG_PRESHIFT : 0;
}

/** Deals with the overflow bit of a sum, or else normalizes it. */
function finishSum(x: Float, mode: number): number {
  if (!x.hasOverflow()) {
    normalize(x, mode);
    return 0;
  }
  if (mode & NORMALIZED && !x.flagged) {
    x.shiftRight(1);
    x.exponent++;
    return 0;
  }
  x.dropOverflow();
  return mode & NORMALIZED ? 0 : LOST_CARRY;
}

/** The same for an addition, whose zero loses significance if either operand had any. */
function finishAddition(x: Float, significant: boolean, mode: number): number {
  if (!isZero(x, mode)) return finishSum(x, mode);
  return significant && !x.flagged ? LOST_SIGNIFICANCE : 0;
}

/** A zero has the sign of the operand with the larger exponent (p. 82). */
export function add(x: Float, y: Float, mode: number): number {
  const significant = !(x.isZero() && y.isZero());
  const { negative } = y.exponent > x.exponent ? y : x;
  const conditions = intermediateSum(x, y, mode);
  if (isZero(x, mode)) x.negative = negative;
  return conditions | finishAddition(x, significant, mode);
}

/**
 * An add that may not reverse the sign of `kept`, which is one of the two operands: zero is forced instead, with that
 * operand's exponent (pp. 88-89). Exact cancellation is no reversal. The caller gives the result its sign.
 */
export function addMagnitude(x: Float, y: Float, kept: Float, mode: number): number {
  const { exponent, negative, flagged } = kept;
  const significant = !(x.isZero() && y.isZero());
  const added = !x.flagged && !y.flagged;
  const conditions = intermediateSum(x, y, mode);
  if (x.negative === negative || (added && x.isZero())) return conditions | finishAddition(x, significant, mode);
  x.high = 0;
  x.low = 0;
  // In the accumulator, but not in storage, a flagged operand that outweighed the other leaves its own exponent.
  if (kept === y || !x.flagged) {
    x.exponent = exponent;
    x.flagged = flagged;
  }
  return conditions;
}

/** Leaves in `x` a number whose sign and high fraction say how `x` compares with `y` (pp. 90-91). */
export function compare(x: Float, y: Float, mode: number): number {
  y.negative = !y.negative;
  if (x.flagged && y.flagged && x.exponent < 0 === y.exponent < 0) {
    x.high = x.negative === y.negative ? 1 : 0;
    return 0;
  }
  const flagged = x.flagged || y.flagged;
  const signOfLarger = y.exponent > x.exponent ? y.negative : x.negative;
  const conditions = intermediateSum(x, y, mode);
  if (flagged || conditions === LONG_PRESHIFT) {
    // The exponents decide, whatever the fractions.
    x.high = 1;
    x.negative = signOfLarger;
  }
  return conditions;
}

/** Adds exponents as multiplication does; between two flagged alike, `x` wins (p. 92). */
function addExponents(x: Float, y: Float): void {
  if (!x.flagged && !y.flagged) x.exponent += y.exponent;
  else if (y.flagged && (!x.flagged || (x.exponent < 0 && y.exponent > 0))) {
    x.exponent = y.exponent;
    x.flagged = true;
  }
}

/** The unnormalized 96-bit product. */
export function multiply(x: Float, y: Float): void {
  x.negative = x.negative !== y.negative;
  x.setProduct(x, y);
  addExponents(x, y);
}

/** Even a single product is normalized over all 96 bits, but not once it has underflowed (p. 92). */
export function normalizeProduct(x: Float, mode: number): void {
  if (x.exponent > -FLAG) normalize(x, mode | DOUBLE);
}

export function addToExponent(x: Float, y: Float, mode: number): void {
  addExponents(x, y);
  normalizeProduct(x, mode);
}

/** The exponent of a quotient from flagged operands (p. 94). */
function propagatedQuotient(dividend: Float, divisor: Float): number {
  const fromDivisor = divisor.flagged && (divisor.exponent < 0 || dividend.exponent < FLAG);
  return fromDivisor ? -divisor.exponent : dividend.exponent;
}

/** The difference of the adjusted exponents, unless that could carry past the flag (pp. 94, 100). */
function quotientExponent(dividend: number, divisor: number): number {
  if (dividend <= -FLAG && divisor >= 0) return dividend;
  return divisor <= -FLAG && dividend >= 0 ? -divisor : dividend - divisor;
}

/**
 * Divides by a fraction that is not zero (pp. 93-94, 99-101). Returns the left zeros count, with the conditions
 * shifted 8 places above it. In DOUBLE mode the quotient has 49 bits and `remainder` is filled.
 */
export function divide(x: Float, divisor: Float, remainder: Float, mode: number): number {
  const flagged = x.flagged || divisor.flagged;
  const normalized = (mode & NORMALIZED) !== 0 && !flagged;
  const noisy = normalized && (mode & NOISY) !== 0;

  const divisorShift = divisor.leadingZeros();
  if (noisy) divisor.addNoise();
  divisor.shiftLeft(divisorShift, noisy);
  const zeros = x.leadingZeros();
  const dividendShift = normalized && zeros < 96 ? zeros : Math.min(zeros, divisorShift);
  if (noisy && !(mode & DOUBLE)) x.addNoise();
  x.shiftLeft(dividendShift, noisy);

  const overflow = x.high >= divisor.high ? 1 : 0;
  const leftZeros = Math.max(divisorShift - dividendShift, 0) + overflow;
  const adjusted = x.exponent - dividendShift + overflow;
  let conditions = !(mode & NORMALIZED) && leftZeros > 0 ? PARTIAL_FIELD : 0;

  remainder.negative = x.negative;
  remainder.flagged = flagged;
  remainder.exponent = flagged ? x.exponent : adjusted - 48;
  x.exponent = flagged ? propagatedQuotient(x, divisor) : quotientExponent(adjusted, divisor.exponent - divisorShift);
  x.flagged = flagged;
  x.negative = x.negative !== divisor.negative;
  divisor.high *= 1 + overflow;
  x.divideBy(divisor);
  remainder.high = x.low;
  remainder.low = 0;
  x.low = 0;

  if (mode & DOUBLE) {
    if (2 * remainder.high >= divisor.high) x.low = 2 ** 47;
    remainder.shiftRight(overflow);
    if (remainder.low !== 0 && !(mode & NORMALIZED)) conditions |= LOST_CARRY;
    normalize(remainder, mode & ~NOISY);
    if (rangeOf(remainder) === UNDERFLOW) conditions |= REMAINDER_UNDERFLOW;
  }
  return (conditions << 8) | leftZeros;
}

/** The root of the magnitude (p. 95). */
export function squareRoot(x: Float, scratch: Float, mode: number): void {
  x.shiftRight(x.exponent & 1);
  if (!x.flagged) x.exponent = (x.exponent + 1) >> 1;
  x.takeRoot(scratch);
  normalize(x, mode & NORMALIZED);
}

/** Rounds 96 bits to 48 (p. 96). */
export function round(x: Float, mode: number): number {
  if (x.low >= 2 ** 47) x.high++;
  x.low = 0;
  return finishSum(x, mode & NORMALIZED);
}

/** The low half of the fraction as a single number (p. 97). */
export function lowOrder(x: Float, mode: number): void {
  x.high = x.low;
  x.low = 0;
  if (!x.flagged) x.exponent -= 48;
  normalizeOperand(x, mode);
}

export function shiftFraction(x: Float, places: number, right: boolean): number {
  if (right) {
    x.shiftRight(places);
    return 0;
  }
  const lost = !x.isZero() && places > x.leadingZeros();
  x.shiftLeft(Math.min(places, 96), false);
  return lost ? LOST_CARRY : 0;
}
