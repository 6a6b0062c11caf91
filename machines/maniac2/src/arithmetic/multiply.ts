import * as outcomes from "../cpu/outcome.js";
import type { ManiacState } from "../state.js";
import * as timing from "../timing.js";
import * as layout from "../word.js";
import { spill } from "./spill.js";

// V8 folds a module's own constants into compiled code, but reloads imported ones at each use.
const { EXPONENT, exponentField, exponentOf, HALF, HALF_MASK, MAGNITUDE, SIGN } = layout;
const { ADD, DIGIT_SHIFT, SHIFT } = timing;
const { DONE } = outcomes;

function countOnes(value: number): number {
  const pairs = value - ((value >> 1) & 0x555555);
  const fours = (pairs & 0x333333) + ((pairs >> 2) & 0x333333);
  return Math.imul((fours + (fours >> 4)) & 0x0f0f0f, 0x01010101) >> 24;
}

/** UR = U × S. S keeps the multiplier's exponent and sign, and takes the multiplicand's magnitude. */
export function multiply(s: ManiacState): number {
  const ah = s.uh & MAGNITUDE;
  const al = s.ul;
  const bh = s.sh & MAGNITUDE;
  const bl = s.sl;
  const exponent = exponentOf(s.uh) + exponentOf(s.sh);
  const head = exponentField(exponent) | ((s.uh ^ s.sh) & SIGN);

  // Long multiplication in 24-bit digits; every partial sum is exact in a double.
  const first = al * bl;
  const firstCarry = Math.floor(first / HALF);
  const second = ah * bl + al * bh + firstCarry;
  const secondCarry = Math.floor(second / HALF);
  const middle = (second - secondCarry * HALF) | 0;
  const third = ah * bh + secondCarry;
  const top = (third / 2 ** 19) | 0;

  s.uh = head | top;
  s.ul = ((third - top * 2 ** 19) << 5) | (middle >> 19);
  s.rh = head | (middle & MAGNITUDE);
  s.rl = (first - firstCarry * HALF) | 0;
  s.sh = (s.sh & ~MAGNITUDE) | ah;
  s.sl = al;
  s.microseconds += (ADD - SHIFT) * (countOnes(bh) + countOnes(bl));
  return exponent > 7 || exponent < -7 ? spill(s, exponent) : DONE;
}

/** Shifts UR left by 16s, three times at most, until one of U's first 16 magnitude bits is a one. */
export function normalize(s: ManiacState): number {
  let uh = s.uh & MAGNITUDE;
  if (uh >> 3 !== 0) return DONE;
  let { ul, rl } = s;
  let rh = s.rh & MAGNITUDE;
  let shifts = 0;
  do {
    uh = (uh << 16) | (ul >> 8);
    ul = ((ul & 0xff) << 16) | (rh >> 3);
    rh = ((rh & 7) << 16) | (rl >> 8);
    rl = (rl & 0xff) << 16;
    shifts++;
  } while (shifts < 3 && uh >> 3 === 0);
  const exponent = exponentOf(s.uh) - shifts;
  s.uh = exponentField(exponent) | (s.uh & SIGN) | uh;
  s.ul = ul;
  s.rh = (s.rh & ~MAGNITUDE) | rh;
  s.rl = rl;
  // The April table leaves 0001 or 0110 here: one, or its reflection when the last step lessened the exponent's size.
  s.sh = (exponent >= 0 ? 0x600000 : 0x100000) | (s.sh & ~EXPONENT);
  s.microseconds += DIGIT_SHIFT * shifts;
  return exponent < -7 ? spill(s, exponent) : DONE;
}

/** As a separate Normalize, except that R takes the product's final exponent. */
export function multiplyAndNormalize(s: ManiacState): number {
  const outcome = multiply(s) || normalize(s);
  s.rh = (s.uh & EXPONENT) | (s.rh & ~EXPONENT);
  return outcome;
}

/** Adds bit 1 of R to the end of U. A carry out of U is lost, and turns overflow on. */
export function round(s: ManiacState): void {
  const right = s.ul + ((s.rh >> 18) & 1);
  const left = (s.uh & MAGNITUDE) + (right >> 24);
  if ((left & SIGN) !== 0) s.overflow = true;
  s.uh = (s.uh & ~MAGNITUDE) | (left & MAGNITUDE);
  s.ul = right & HALF_MASK;
  s.sh = 0;
  s.sl = 0;
}
