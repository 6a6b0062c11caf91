import * as outcomes from "../cpu/outcome.js";
import type { ManiacState } from "../state.js";
import * as timing from "../timing.js";
import * as layout from "../word.js";
import { shiftLongRight } from "./shift.js";
import { spill } from "./spill.js";

// V8 folds a module's own constants into compiled code, but reloads imported ones at each use.
const { EXPONENT, exponentField, exponentOf, HALF, HALF_MASK, MAGNITUDE, ONE, SIGN } = layout;
const { ADD, DIGIT_SHIFT, SHIFT } = timing;
const { DIVISION, DONE, NEGATIVE_ROOT, ZERO_DIVISOR } = outcomes;

/** Copies MS to MU, adding `increment`; a carry shows in the sign's place. The caller supplies exponent and sign. */
function copyRounded(s: ManiacState, increment: number): void {
  const right = s.sl + increment;
  s.uh = (s.sh & MAGNITUDE) + (right >> 24);
  s.ul = right & HALF_MASK;
}

/**
 * Divides MUR by MS, which exceeds MU. Leaves bare magnitudes: the quotient in S, its remainder in R, and the rounded
 * quotient in U.
 */
function divideMagnitudes(s: ManiacState): void {
  const dh = s.sh & MAGNITUDE;
  const dl = s.sl;
  const high = (s.uh & MAGNITUDE) * HALF + s.ul;
  const low = (s.rh & MAGNITUDE) * HALF + s.rl;
  const divisor = dh * HALF + dl;
  // A double's quotient is out by one at most. Its product with the divisor is taken away in 24-bit digits, largest
  // first; the two nearly cancel, so every difference is exact.
  let quotient = Math.floor((high * ONE + low) / divisor);
  const qh = Math.floor(quotient / HALF);
  const ql = quotient - qh * HALF;
  let remainder = (high - 32 * qh * dh) * ONE - (qh * dl + ql * dh) * HALF - ql * dl + low;
  if (remainder < 0) {
    quotient--;
    remainder += divisor;
  } else if (remainder >= divisor) {
    quotient++;
    remainder -= divisor;
  }
  s.sh = (quotient / HALF) | 0;
  s.sl = (quotient - s.sh * HALF) | 0;
  s.rh = (remainder / HALF) | 0;
  s.rl = (remainder - s.rh * HALF) | 0;
  copyRounded(s, 2 * remainder >= divisor ? 1 : 0);
}

function dividendFits(s: ManiacState): boolean {
  const difference = (s.uh & MAGNITUDE) - (s.sh & MAGNITUDE);
  return difference < 0 || (difference === 0 && s.ul < s.sl);
}

/** Divides UR by S in fixed point. After a division stop U and R still hold the dividend. */
export function fixedDivide(s: ManiacState): number {
  if (!dividendFits(s)) return DIVISION;
  const { uh, ul, rh, rl } = s;
  const head = (uh & EXPONENT) | ((uh ^ s.sh) & SIGN);
  divideMagnitudes(s);
  if ((s.uh & SIGN) !== 0) {
    s.uh = uh;
    s.ul = ul;
    s.rh = rh;
    s.rl = rl;
    return DIVISION;
  }
  s.uh |= head;
  s.rh |= head;
  s.sh |= head;
  return DONE;
}

/** Divides UR by S in floating point, first shifting the dividend right by 16s until it is less than the divisor. */
export function floatingDivide(s: ManiacState): number {
  if (((s.sh & MAGNITUDE) | s.sl) === 0) return ZERO_DIVISOR;
  const sign = (s.uh ^ s.sh) & SIGN;
  const remainderHead = (s.uh & EXPONENT) | sign;
  let shifts = 0;
  for (; !dividendFits(s); shifts++) shiftLongRight(s, 16);
  if (shifts === 3) s.insignificant = true;
  s.microseconds += DIGIT_SHIFT * shifts;

  let exponent = exponentOf(s.uh) - exponentOf(s.sh) + shifts;
  divideMagnitudes(s);
  if ((s.uh & SIGN) !== 0) {
    // The quotient rounded up to one, which needs the next exponent.
    s.uh = SIGN >> 16;
    s.sl = HALF_MASK;
    s.sh >>= 16;
    exponent++;
  }
  const head = exponentField(exponent) | sign;
  s.uh |= head;
  s.sh |= head;
  const outcome = exponent > 7 || exponent < -7 ? spill(s, exponent) : DONE;
  s.sh = (s.uh & EXPONENT) | (s.sh & ~EXPONENT);
  s.rh = remainderHead | (s.rh & MAGNITUDE);
  return outcome;
}

/** The rounded root of U. With an odd exponent it is then shifted eight places right, into R. */
export function squareRoot(s: ManiacState): number {
  if ((s.uh & SIGN) !== 0) return NEGATIVE_ROOT;
  const exponent = exponentOf(s.uh);
  const radicand = (s.uh & MAGNITUDE) * HALF + s.ul;
  let root = Math.floor(Math.sqrt(radicand * ONE));
  const high = Math.floor(root / HALF);
  const low = root - high * HALF;
  let remainder = (radicand - 32 * high * high) * ONE - 2 * high * low * HALF - low * low;
  if (remainder < 0) {
    root--;
    remainder += 2 * root + 1;
  }
  s.sh = (root / HALF) | 0;
  s.sl = (root - s.sh * HALF) | 0;
  copyRounded(s, remainder > root ? 1 : 0);
  s.uh |= exponentField((exponent + 1) >> 1);
  s.rh &= EXPONENT;
  s.rl = 0;
  if ((exponent & 1) === 0) {
    s.sh |= EXPONENT | SIGN;
  } else {
    s.sh |= 0x100000 | SIGN;
    shiftLongRight(s, 8);
    s.microseconds += 8 * SHIFT + ADD;
  }
  return DONE;
}
