import * as outcomes from "../cpu/outcome.js";
import type { ManiacState } from "../state.js";
import * as timing from "../timing.js";
import * as layout from "../word.js";
import { spill } from "./spill.js";

// V8 folds a module's own constants into compiled code, but reloads imported ones at each use.
const { EXPONENT, exponentField, exponentOf, HALF_MASK, MAGNITUDE, SIGN } = layout;
const { DIGIT_SHIFT } = timing;
const { DONE } = outcomes;

/**
 * Adds a signed magnitude to U', leaving U's exponent alone, and returns the carry out of bit 1.
 * A zero sum keeps U's sign. S holds the operand and is reflected when magnitudes are subtracted (the April table's M*).
 */
function combine(s: ManiacState, sign: number, high: number, low: number): number {
  let head = s.uh & (EXPONENT | SIGN);
  if ((head & SIGN) === sign) {
    const right = s.ul + low;
    const left = (s.uh & MAGNITUDE) + high + (right >> 24);
    s.uh = head | (left & MAGNITUDE);
    s.ul = right & HALF_MASK;
    return left >> 19;
  }
  let right = s.ul - low;
  let left = (s.uh & MAGNITUDE) - high + (right >> 24);
  if (left < 0) {
    right = 0 - (right & HALF_MASK);
    left = (right >> 24) - left;
    head ^= SIGN;
  }
  s.uh = head | left;
  s.ul = right & HALF_MASK;
  s.sh ^= MAGNITUDE;
  s.sl ^= HALF_MASK;
  return 0;
}

/** Adds S to U in fixed point, or subtracts it if `negate` is SIGN. */
export function fixedAdd(s: ManiacState, negate: number): void {
  if (combine(s, (s.sh ^ negate) & SIGN, s.sh & MAGNITUDE, s.sl) !== 0) s.overflow = true;
}

function highShifted(high: number, digits: number): number {
  return digits === 1 ? high >> 16 : 0;
}

function lowShifted(high: number, low: number, digits: number): number {
  if (digits === 1) return ((high & 0xffff) << 8) | (low >> 16);
  return digits === 2 ? high >> 8 : 0;
}

/** Adds S to U in floating point. Bits shifted out in lining up are lost, and the sum is not normalized. */
export function floatingAdd(s: ManiacState, negate: number): number {
  let exponent = exponentOf(s.uh);
  let high = s.sh & MAGNITUDE;
  let low = s.sl;
  const gap = exponent - exponentOf(s.sh);
  if (gap > 0) {
    low = lowShifted(high, low, gap);
    high = highShifted(high, gap);
    s.microseconds += DIGIT_SHIFT * Math.min(gap, 3);
  } else if (gap < 0) {
    s.ul = lowShifted(s.uh & MAGNITUDE, s.ul, -gap);
    s.uh = (s.uh & SIGN) | highShifted(s.uh & MAGNITUDE, -gap);
    exponent -= gap;
    s.microseconds += DIGIT_SHIFT * Math.min(-gap, 3);
  }
  if (combine(s, (s.sh ^ negate) & SIGN, high, low) !== 0) {
    const carried = (1 << 19) | (s.uh & MAGNITUDE);
    s.ul = lowShifted(carried, s.ul, 1);
    s.uh = (s.uh & SIGN) | highShifted(carried, 1);
    exponent++;
    s.microseconds += DIGIT_SHIFT;
  }
  s.uh = exponentField(exponent) | (s.uh & ~EXPONENT);
  return exponent > 7 ? spill(s, exponent) : DONE;
}
