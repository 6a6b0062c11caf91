import type { DoubleLength } from "../arithmetic/double-length.js";
import { bothFixed, floatingAdd } from "../arithmetic/floating.js";
import { isZero } from "../arithmetic/mantissa.js";
import { ALL_TESTS } from "../instructions.js";
import type { State } from "../state.js";
import * as Registers from "../state.js";
import * as Word from "../word.js";

const { EXPONENT_OVERFLOW, IR, LIGHT_0, MANTISSA_OVERFLOW, R, S, SL, TAG_INDICATORS, TR, U } = Registers;
const { SIGN } = Word;

/** What SKP and JMP do to U before their tests (AP1-AP2 Programming, section II.1). */
export function compare(state: State, wide: DoubleLength, code: number): void {
  const cells = state.cells;
  if ((code & 0o30) === 0o30) return;
  if ((code & 0o70) === 0o40) {
    cells[U] = (cells[U] ^ cells[S]) & ~cells[R];
    cells[U + 1] = (cells[U + 1] ^ cells[S + 1]) & ~cells[R + 1];
    state.mantissaSpill = state.exponentSpill = 0;
    return;
  }
  const fixed = bothFixed(state);
  floatingAdd(state, wide, true, 0);
  if (fixed) cells[S] = cells[S + 1] = 0;
}

/** Testing an indicator turns it off. */
function takeIndicators(cells: Int32Array, mask: number): boolean {
  const on = (cells[IR] & mask) !== 0;
  cells[IR] &= ~mask;
  return on;
}

function op3Holds(state: State, op3: number, m: number): boolean {
  const cells = state.cells;
  switch (op3) {
    case 1:
    case 5:
      return (isZero(cells, U) && state.mantissaSpill === 0) === (op3 === 1);
    case 2:
    case 6:
      return (cells[U + 1] & 1) === op3 >> 2;
    case 3:
      return (cells[SL] & m) === m;
    case 7:
      return (cells[SL] & m) === 0;
    default:
      return (cells[U] | cells[U + 1]) === 0;
  }
}

/** Whether a class 0 order acts. Every test that it names is made, since tests clear indicators. */
export function conditionHolds(state: State, code: number, m: number): boolean {
  const cells = state.cells;
  const op2 = (code >> 6) & 7;
  const op3 = (code >> 3) & 7;
  const op4 = code & 7;
  let named = 0;
  let held = 0;
  if (op2 & 3) {
    const on =
      (op2 & 3) === 1
        ? (cells[U] & SIGN) === 0
        : takeIndicators(cells, op2 & 1 ? EXPONENT_OVERFLOW : MANTISSA_OVERFLOW);
    named++;
    if (on === op2 < 4) held++;
  }
  if (op3 !== 0) {
    named++;
    if (op3Holds(state, op3, m)) held++;
  }
  if (op4 !== 0) {
    named++;
    if (takeIndicators(cells, op4 === 4 ? TAG_INDICATORS : LIGHT_0 >> (op4 & 3)) === op4 < 4) held++;
  }
  return held === named || (held > 0 && (code & ALL_TESTS) === 0);
}

/**
 * Each of these gives a trap's address, or 0 for none (1958 manual, section VIII, whose addresses are decimal).
 * Bits 1-3 of the trapping register watch the arithmetic tag, just before field 2.
 */
export function operandTrap({ cells, arithmeticTag: tag }: State): number {
  return tag !== 0 && cells[TR] & (LIGHT_0 >> tag) ? 1 + 8 * tag : 0;
}

/** Bits 4-6 watch the control tag after field 1 and after each indirect step. */
export function earlyTrap({ cells, controlTag: tag }: State): number {
  return tag !== 0 && cells[TR] & (LIGHT_0 >> (3 + tag)) ? 33 + 8 * tag : 0;
}

/** After field 3, bits 7-9 watch the control tag; failing that, 10-13 watch U's sign and the overflow indicators. */
export function lateTrap({ cells, controlTag: tag }: State): number {
  if (tag !== 0 && cells[TR] & (LIGHT_0 >> (6 + tag))) return 33 + 8 * tag;
  const sign = LIGHT_0 >> (cells[U] & SIGN ? 11 : 10);
  const overflows = (cells[IR] & (MANTISSA_OVERFLOW | EXPONENT_OVERFLOW)) >> 8;
  return cells[TR] & (sign | overflows) ? 33 : 0;
}
