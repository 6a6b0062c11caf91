import type { ManiacState } from "../state.js";
import * as layout from "../word.js";

// V8 folds a module's own constants into compiled code, but reloads imported ones at each use.
const { HALF_MASK, MAGNITUDE } = layout;

// A shift goes in steps of at most 19 places, the width of the narrowest piece of a register.
const STEP = 19;

export function shiftLeft(s: ManiacState, places: number): void {
  let high = s.uh & MAGNITUDE;
  let low = s.ul;
  for (let left = Math.min(places, 43); left > 0; left -= STEP) {
    const step = Math.min(left, STEP);
    if (high >> (19 - step) !== 0) s.overflow = true;
    high = ((high << step) | (low >> (24 - step))) & MAGNITUDE;
    low = (low << step) & HALF_MASK;
  }
  s.uh = (s.uh & ~MAGNITUDE) | high;
  s.ul = low;
}

/** Rotates the low `width` bits of U's left half, its right half and MR. Returns whether a one came round. */
function rotate(s: ManiacState, places: number, width: number): boolean {
  const mask = (1 << width) - 1;
  let uh = s.uh & mask;
  let rh = s.rh & MAGNITUDE;
  let { ul, rl } = s;
  let passed = 0;
  for (let left = places; left > 0; left -= STEP) {
    const step = Math.min(left, STEP);
    const out = uh >> (width - step);
    uh = ((uh << step) | (ul >> (24 - step))) & mask;
    ul = ((ul << step) | (rh >> (19 - step))) & HALF_MASK;
    rh = ((rh << step) | (rl >> (24 - step))) & MAGNITUDE;
    rl = ((rl << step) | out) & HALF_MASK;
    passed |= out;
  }
  s.uh = (s.uh & ~mask) | uh;
  s.ul = ul;
  s.rh = (s.rh & ~MAGNITUDE) | rh;
  s.rl = rl;
  return passed !== 0;
}

/** The 86 bits of MU and MR form a ring. */
export function shiftLongLeft(s: ManiacState, places: number): void {
  if (rotate(s, places, 19)) s.overflow = true;
}

/** All of U and MR form a ring of 91 bits. */
export function shiftLogicalLeft(s: ManiacState, places: number): void {
  rotate(s, places, 24);
}

/** Shifts the bits of U's left half that are in `mask`, and its right half. */
export function shiftRight(s: ManiacState, places: number, mask: number): void {
  const high = s.uh & mask;
  if (places < 24) {
    s.ul = ((high << (24 - places)) | (s.ul >> places)) & HALF_MASK;
    s.uh = (s.uh & ~mask) | (high >> places);
  } else {
    s.ul = places < 48 ? high >> (places - 24) : 0;
    s.uh &= ~mask;
  }
}

export function shiftLongRight(s: ManiacState, places: number): void {
  let uh = s.uh & MAGNITUDE;
  let rh = s.rh & MAGNITUDE;
  let { ul, rl } = s;
  for (let left = places; left > 0; left -= STEP) {
    const step = Math.min(left, STEP);
    rl = ((rh << (24 - step)) | (rl >> step)) & HALF_MASK;
    rh = ((ul << (19 - step)) | (rh >> step)) & MAGNITUDE;
    ul = ((uh << (24 - step)) | (ul >> step)) & HALF_MASK;
    uh >>= step;
  }
  s.uh = (s.uh & ~MAGNITUDE) | uh;
  s.ul = ul;
  s.rh = (s.rh & ~MAGNITUDE) | rh;
  s.rl = rl;
}
