/** Each entry is (half cycles << 3) + zeros in hand, for nine multiplier bits and the zeros in hand before them. */
const STEPS = new Uint8Array(6 << 9).map((_: number, entry: number): number => {
  let free = entry >> 9;
  let halves = 0;
  for (let bit = 0; bit < 9; bit++) {
    const one = (entry >> bit) & 1;
    if (!one && free > 0) free--;
    else {
      halves++;
      free = one ? 0 : 5;
    }
  }
  return (halves << 3) | free;
});

/**
 * Half cycles spent on the low `bits` bits (1 to 36) of a multiplier: one for each 1, and one for up to six zeros in
 * a row. The manual gives no formula. This one meets its 12 shifts a cycle over zeros, its limit of C/2 + 3 cycles,
 * and the maxima of Table I; the averages come to 16.0 and 14.2 cycles against the table's 15.8 and 14.2.
 */
export function multiplyHalfCycles(high: number, low: number, bits: number): number {
  // Unused places are filled with ones, which cost exactly one each.
  const upper = bits > 18 ? high | (-1 << (bits - 18)) : -1;
  const lower = bits < 18 ? low | (-1 << bits) : low;
  const first = STEPS[lower & 511];
  const second = STEPS[((first & 7) << 9) | ((lower >> 9) & 511)];
  const third = STEPS[((second & 7) << 9) | (upper & 511)];
  const fourth = STEPS[((third & 7) << 9) | ((upper >> 9) & 511)];
  return (first >> 3) + (second >> 3) + (third >> 3) + (fourth >> 3) - (36 - bits);
}
