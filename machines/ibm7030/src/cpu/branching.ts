/** The branches, and the SIC that may come before one (Reference Manual, pp. 26, 39-42). */
import type { Codes } from "../instructions.js";
import { INDEX_REGISTERS, MAIN_STORAGE } from "../state.js";
import { addToValue, bitAddress, cellOfJ, conditionalAddress, countOf, halfAddress, INDEX_FLAG } from "./addressing.js";
import { mayRefill, refill, setLeftAndCount } from "./indexing.js";
import { AD, clear, EXE, IF, isMasked, isOn, raise, XF } from "./indicators.js";
import type { Handler, Handlers, Processor } from "./processor.js";
import { EXTRA, isIndexIndicator } from "./timing.js";

const NO_LINK = -1;
/** What CB adds to the value, in bits, by instruction bits 23-24. */
const ADVANCE = Int32Array.of(0, 32, 64, -64);

/** The half-word in which a SIC stores the counter. */
function linkOf(cells: Int32Array, prefix: number): number {
  return prefix === 0 ? NO_LINK : bitAddress(cells, prefix) >>> 5;
}

function mayBranch(cpu: Processor, target: number, link: number): boolean {
  return (link === NO_LINK && target >= cpu.codeFrom && target < cpu.codeTo) || checkBranch(cpu, target, link);
}

/** Raises every indicator that applies, not just the first (p. 52). */
function checkBranch(cpu: Processor, target: number, link: number): boolean {
  const word = target >> 1;
  if (cpu.executing) cpu.alarm(EXE);
  const valid = word >= MAIN_STORAGE && word < cpu.memory.words;
  const mayGo = valid ? !cpu.protects(word) || cpu.alarm(IF) : cpu.alarm(AD);
  const mayLink = link === NO_LINK || (link < 2 * INDEX_REGISTERS ? cpu.alarm(AD) : cpu.mayStore(link >> 1));
  return mayGo && mayLink && !cpu.executing;
}

function takeBranch(cpu: Processor, target: number, link: number): void {
  const { cells, state } = cpu;
  if (link !== NO_LINK) {
    cpu.storeHalf(link, (state.counter << 13) | (cells[link] & 0x1fff), cells[link ^ 1]);
    state.nanoseconds += EXTRA.storeCounter;
  }
  state.counter = target;
  cpu.timing?.branched();
}

function go(cpu: Processor, target: number, prefix: number): void {
  const link = linkOf(cpu.cells, prefix);
  if (mayBranch(cpu, target, link)) takeBranch(cpu, target, link);
}

/** The change of state comes first, and stands even if the branch is then suppressed (p. 52). */
function changingState(enabled: boolean, waiting: boolean): Handler {
  return (cpu: Processor, half: number, prefix: number): void => {
    if (!cpu.executing) {
      cpu.state.enabled = enabled;
      cpu.state.waiting = waiting;
      cpu.review();
      cpu.attend();
    }
    go(cpu, halfAddress(cpu.cells, half), prefix);
  };
}

export const branch: Handlers<Codes["branch"]> = {
  BE: changingState(true, false),
  BD: changingState(false, false),
  B: (cpu, half, prefix) => go(cpu, halfAddress(cpu.cells, half), prefix),
  BR: (cpu, half, prefix) => go(cpu, (cpu.state.counter + halfAddress(cpu.cells, half)) & 0x7ffff, prefix),
  BEW: changingState(true, true),
  NOP: () => {},
};

/** IF belongs to the instruction at the target, so it is on even if the branch itself cleared it (p. 37). */
function restoreFetchAlarm(cpu: Processor, target: number): void {
  if (cpu.protects(target >> 1)) raise(cpu.cells, IF);
}

function branchOnIndicator(cpu: Processor, half: number, prefix: number): void {
  const { cells } = cpu;
  const indicator = (half >>> 7) & 63;
  const taken = isOn(cells, indicator) === ((half & 2) !== 0);
  const target = conditionalAddress(cells, half);
  if (taken) {
    const link = linkOf(cells, prefix);
    if (!mayBranch(cpu, target, link)) return;
    takeBranch(cpu, target, link);
    cpu.state.nanoseconds += isIndexIndicator(indicator) ? EXTRA.indexBranchTaken : EXTRA.wrongGuess;
  }
  if (!(half & 4)) return;
  clear(cells, indicator);
  if (taken) restoreFetchAlarm(cpu, target);
  // The exchange may have been waiting for this indicator to clear.
  cpu.attend();
}

function countAndBranch(cpu: Processor, half: number, prefix: number): void {
  const { cells, state } = cpu;
  const at = cellOfJ(half);
  const left = cells[at];
  const right = cells[at + 1];
  const count = countOf(left, right) - 1;
  const taken = (count === 0) === ((half & 2) !== 0);
  const refilling = count === 0 && (half & 4) !== 0;
  const target = conditionalAddress(cells, half);
  const link = linkOf(cells, prefix);

  let allowed = !taken || mayBranch(cpu, target, link);
  if (refilling && !mayRefill(cpu, right)) allowed = false;
  if (left & INDEX_FLAG && state.enabled && isMasked(cells, XF)) allowed = cpu.alarm(XF);
  if (!allowed) return;

  setLeftAndCount(cells, at, addToValue(left, ADVANCE[(half >>> 7) & 3]), count);
  if (refilling) {
    refill(cells, at);
    state.nanoseconds += EXTRA.countBranchRefill;
  }
  if (taken) {
    takeBranch(cpu, target, link);
    state.nanoseconds += EXTRA.countBranchTaken;
  }
}

function branchOnBit(cpu: Processor, half: number, prefix: number): void {
  const { cells } = cpu;
  const address = bitAddress(cells, prefix);
  const changing = (half & 12) !== 0;
  if (!(changing ? cpu.mayUpdate(address >>> 6) : cpu.mayFetch(address >>> 6))) return;
  const at = address >>> 5;
  const bit = 1 << ~address;
  const tested = cells[at];
  const other = cells[at ^ 1];
  const taken = ((tested & bit) !== 0) === ((half & 2) !== 0);
  const target = conditionalAddress(cells, half);
  if (taken && !mayBranch(cpu, target, NO_LINK)) return;
  if (changing) cpu.storeHalf(at, (half & 4 ? tested & ~bit : tested) ^ (half & 8 ? bit : 0), other);
  if (!taken) return;
  takeBranch(cpu, target, NO_LINK);
  restoreFetchAlarm(cpu, target);
  cpu.state.nanoseconds += EXTRA.wrongGuess;
}

export const indicatorBranch: Handlers<Codes["indicatorBranch"]> = { BI: branchOnIndicator };
export const countBranch: Handlers<Codes["countBranch"]> = { CB: countAndBranch, CBR: countAndBranch };
export const bitBranch: Handlers<Codes["bitBranch"]> = { BB: branchOnBit };
