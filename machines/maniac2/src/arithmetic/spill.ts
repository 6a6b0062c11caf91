import { DONE, NEGATIVE_SPILL, POSITIVE_SPILL } from "../cpu/outcome.js";
import type { ManiacState } from "../state.js";
import { EXPONENT, SIGN } from "../word.js";

/** Deals with an exponent outside -7 to +7. With the Allow switch on, a small UR becomes zero with exponent -7. */
export function spill(s: ManiacState, exponent: number): number {
  if (exponent > 0) {
    s.positiveSpill = true;
    return POSITIVE_SPILL;
  }
  if (!s.allowNegativeSpill) {
    s.negativeSpill = true;
    return NEGATIVE_SPILL;
  }
  s.uh = EXPONENT | (s.uh & SIGN);
  s.rh = EXPONENT | (s.rh & SIGN);
  s.ul = 0;
  s.rl = 0;
  return DONE;
}
