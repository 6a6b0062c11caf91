// Tests of indicators (section V.C), masks (V.D), and the temporary vocabulary's shifts and connectives (VIII).
import { INDICATOR } from "../indicators.js";
import { EQUAL, GREATER, type Operation } from "../instructions.js";
import { AC, IND, LOW, NEGATIVE } from "../word.js";
import type { Core } from "./core.js";

/** A cell's bits from the `from`th on, counting from 0. */
const onward = (from: number): number => (from <= 0 ? -1 : from >= 32 ? 0 : -1 >>> from);

/** Tells whether to branch. `field` is FL and then BA, six bits each; we write bit 64 as 0. */
export function testBits(core: Core, { when, resets }: Operation, field: number): boolean {
  const { cells } = core;
  const from = (field - 1) & 63;
  const to = from + ((field >> 6) & 63) + 1;
  const high = onward(from) & ~onward(to);
  const low = onward(from - 32) & ~onward(to - 32);
  const on = (core.indicators & high) | (cells[2 * IND + 1] & low);
  if (resets) {
    cells[2 * IND] &= ~high;
    cells[2 * IND + 1] &= ~low;
  }
  return when === (on === 0 ? EQUAL : GREATER);
}

/** Shifts the cells from `first` up to `end` as one row of bits. */
function shift(core: Core, first: number, end: number, places: number, right: boolean): void {
  const { cells } = core;
  const whole = places >> 5;
  const part = places & 31;
  if (right) {
    for (let at = end - 1; at >= first; at--) {
      const from = at - whole;
      cells[at] =
        (from >= first ? cells[from] >>> part : 0) | (part !== 0 && from > first ? cells[from - 1] << (32 - part) : 0);
    }
    return;
  }
  let lost = 0;
  for (let at = first; at < end; at++) {
    const from = at + whole;
    lost |= cells[at] & ~onward(places - 32 * (at - first));
    cells[at] =
      (from < end ? cells[from] << part : 0) | (part !== 0 && from + 1 < end ? cells[from + 1] >>> (32 - part) : 0);
  }
  if (lost !== 0 && first === 2 * AC) core.raise(INDICATOR.FIXEDOVER);
}

export function performLogic(core: Core, operation: Operation, address: number, second: number): void {
  const { cells } = core;
  const { action } = operation;
  if (operation.oa === "immediate") {
    const first = 2 * (action === "shiftLow" ? LOW : AC);
    shift(core, first, action === "shift" ? first + 4 : first + 2, address, operation.sign === NEGATIVE);
    return;
  }
  const at = core.fetch(address);
  let high = cells[at];
  let low = cells[at + 1];
  if (action === "and" || action === "or") {
    high = action === "and" ? high & cells[2 * AC] : high | cells[2 * AC];
    low = action === "and" ? low & cells[2 * AC + 1] : low | cells[2 * AC + 1];
  } else {
    const other = core.fetch(second);
    const otherHigh = cells[other];
    const otherLow = cells[other + 1];
    if (action === "swap") {
      core.store(address, otherHigh, otherLow);
      core.store(second, high, low);
      return;
    }
    if (operation.resets) cells.fill(0, 2 * AC, 2 * LOW + 2);
    // The mask's ones choose the bits that move.
    const fromAccumulator = action === "maskedStore" ? 0 : -1;
    high ^= (high ^ cells[2 * AC]) & (otherHigh ^ fromAccumulator);
    low ^= (low ^ cells[2 * AC + 1]) & (otherLow ^ fromAccumulator);
  }
  if (operation.toMemory || action === "maskedStore") core.store(address, high, low);
  else {
    cells[2 * AC] = high;
    cells[2 * AC + 1] = low;
  }
}
