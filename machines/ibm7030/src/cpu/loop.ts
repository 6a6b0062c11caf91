/**
 * The instruction loop. The commonest instructions have shortcuts, for the cases in which nothing unusual can arise.
 * A shortcut either does exactly what the general handler would, and returns the time to add to the base time, or
 * changes nothing and returns -1. Its speed comes from local variables, literal masks and direct calls. The tests
 * hold each one to its handler.
 */
import { addToValue, indexed } from "./addressing.js";
import { perform, planAt } from "./decode.js";
import { interruptWanted, setIndexResult } from "./indicators.js";
import type { Processor } from "./processor.js";
import * as Shortcut from "./shortcuts/choice.js";
import { createFieldShortcut } from "./shortcuts/field.js";
import { createArithmetic, load, loadFactor, store } from "./shortcuts/floating.js";
import { EXTRA, isIndexIndicator } from "./timing.js";

const { LOAD, STORE, LOAD_FACTOR, ADD_TO_VALUE, COUNT_AND_BRANCH, BRANCH_ON_INDICATOR, BRANCH, FIRST_FIELD } = Shortcut;

function addImmediate(cells: Int32Array, half: number): number {
  const at = 32 + ((half >>> 8) & 30);
  const amount = (half >>> 13) << 5;
  const left = addToValue(cells[at], half & 8 ? 0 - amount : amount);
  cells[at] = left;
  setIndexResult(cells, left, cells[at + 1]);
  return 0;
}

/** Counts down an unflagged index whose count will not borrow or reach zero, so that the branch is to be taken. */
function countDown(cells: Int32Array, half: number): number {
  const at = 32 + ((half >>> 8) & 30);
  if (cells[at + 1] >>> 18 < 2 || cells[at] & 0x40) return -1;
  const advance = (half >>> 7) & 3;
  const left = addToValue(cells[at], advance === 3 ? -64 : advance << 5);
  const right = (cells[at + 1] - 0x40000) | 0;
  cells[at] = left;
  cells[at + 1] = right;
  setIndexResult(cells, left, right);
  return EXTRA.countBranchTaken;
}

/**
 * Runs up to `most` instructions, and returns how many it ran. It ends when one lies outside the range that needs no
 * checks, an interrupt is wanted, or `cpu.due` has come. Whatever changes the ranges or the enabled state makes `due`
 * come at once, so they are read only here at the start.
 */
export type Loop = (most: number) => number;

/** Closures, so that V8 can treat the arrays of a process's only machine as constants. */
export function createLoop(cpu: Processor): Loop {
  const { cells, state, plans } = cpu;
  const onSmallField = createFieldShortcut(cells);
  const arithmetic = createArithmetic(cells);
  return (most) => {
    const { codeFrom, codeTo, dataFrom, dataTo } = cpu;
    const { enabled } = state;
    let { counter, current } = state;
    let steps = 0;
    // The clock is kept as the time still to go, which is a small integer.
    let room = Math.max(cpu.due - state.nanoseconds, 0) | 0;
    let left = room;

    while (counter >= codeFrom && counter + 1 < codeTo) {
      current = counter;
      const first = cells[current];
      const full = (first & 0xf0) === 0x80;
      const entry = full ? 0x2000 | (cells[current + 1] & 0x1fff) : first & 0x1fff;
      const plan = plans[entry] || planAt(cpu, entry);
      const shortcut = plan & 31;
      counter += full ? 2 : 1;

      let extra = -1;
      if (shortcut >= FIRST_FIELD) {
        extra = onSmallField(first, cells[current + 1], shortcut - FIRST_FIELD, dataFrom, dataTo);
      } else if (shortcut > ADD_TO_VALUE) {
        const target = first >>> 13;
        const indicator = (first >>> 7) & 63;
        if (shortcut === BRANCH_ON_INDICATOR && ((cells[22 + (indicator >> 5)] << indicator) ^ (first << 30)) < 0)
          extra = 0;
        else if (target >= codeFrom && target < codeTo) {
          if (shortcut === COUNT_AND_BRANCH) extra = countDown(cells, first);
          else
            extra = shortcut === BRANCH ? 0 : isIndexIndicator(indicator) ? EXTRA.indexBranchTaken : EXTRA.wrongGuess;
          if (extra >= 0) counter = target;
        }
      } else if (shortcut === ADD_TO_VALUE) extra = addImmediate(cells, first);
      else if (shortcut !== 0) {
        const word = indexed(cells, (first >>> 14) << 6, first & 15) >>> 6;
        if (word < dataFrom || word >= dataTo) extra = -1;
        else if (shortcut === LOAD) extra = load(cells, first, 2 * word);
        else if (shortcut === STORE) extra = store(cells, first, 2 * word);
        else if (shortcut === LOAD_FACTOR) extra = loadFactor(cells, first, 2 * word);
        else extra = arithmetic(first, 2 * word, shortcut);
      }

      if (extra >= 0) left -= (plan >> 13) + extra;
      else {
        state.counter = counter;
        state.current = current;
        state.nanoseconds += room - left;
        perform(cpu, first, cells[current + 1]);
        counter = state.counter;
        room = Math.max(cpu.due - state.nanoseconds, 0) | 0;
        left = room;
      }
      if (++steps === most || left <= 0 || (enabled && interruptWanted(cells))) break;
    }
    state.counter = counter;
    state.current = current;
    state.nanoseconds += room - left;
    state.instructions += steps;
    return steps;
  };
}
