/** Index arithmetic, refill and rename (Reference Manual, pp. 22-29). */
import type { Codes } from "../instructions.js";
import { INDEX_REGISTERS, MAIN_STORAGE, TIMERS } from "../state.js";
import {
  addressMask,
  addToValue,
  cellOfJ,
  countOf,
  halfAddress,
  indexCell,
  LOW_18,
  modifierOf,
  signedValue,
  VALUE_SIGN,
} from "./addressing.js";
import { AD, DF, DS, setIndexComparison, setIndexResult, USA } from "./indicators.js";
import type { Handler, Handlers, Processor } from "./processor.js";
import { EXTRA } from "./timing.js";

/** How much goes with an addition to the value field. These are also the low bits of the P field. */
const ADD = 1;
const COUNT = 2;
const REFILL = 3;

/** Bits 0-24 of a half-word. */
const VALUE = -1 << 7;
/** As many levels as fit in the millisecond after which an indirect chain is ended. */
const MOST_LEVELS = Math.floor(1e6 / EXTRA.indirectLevel);

function setIndex(cells: Int32Array, at: number, left: number, right: number): void {
  cells[at] = left;
  cells[at + 1] = right;
  setIndexResult(cells, left, right);
}

/** Takes `count` modulo 2^18. */
export function setLeftAndCount(cells: Int32Array, at: number, left: number, count: number): void {
  setIndex(cells, at, (left & ~15) | ((count >>> 14) & 15), (count << 18) | (cells[at + 1] & LOW_18));
}

/** An index word may be refilled from word 0, but from no other special register (p. 34). */
export function mayRefill(cpu: Processor, right: number): boolean {
  const word = right & LOW_18;
  return word !== 0 && word < INDEX_REGISTERS ? cpu.alarm(AD) : cpu.mayFetch(word);
}

export function refill(cells: Int32Array, at: number): void {
  const from = 2 * (cells[at + 1] & LOW_18);
  cells[at] = cells[from];
  cells[at + 1] = cells[from + 1];
}

/** Adds to the value of the index word at a cell and, as `extent` says, counts it down and refills it. */
export function stepIndex(cpu: Processor, at: number, amount: number, extent: number): void {
  const { cells } = cpu;
  const left = addToValue(cells[at], amount);
  const right = cells[at + 1];
  if (extent === ADD) {
    setIndex(cells, at, left, right);
    return;
  }
  const count = countOf(left, right) - 1;
  const refilling = extent === REFILL && count === 0;
  if (refilling && !mayRefill(cpu, right)) return;
  setLeftAndCount(cells, at, left, count);
  if (!refilling) return;
  refill(cells, at);
  cpu.state.nanoseconds += EXTRA.refill;
}

/** Something done to the index word at a cell, with a half-word as operand. */
type Action = (cpu: Processor, at: number, operand: number) => void;

const loadValue: Action = ({ cells }, at, operand) =>
  setIndex(cells, at, (operand & VALUE) | (cells[at] & ~VALUE), cells[at + 1]);
const loadCount: Action = ({ cells }, at, operand) => setLeftAndCount(cells, at, cells[at], operand >>> 14);
const loadRefill: Action = ({ cells }, at, operand) =>
  setIndex(cells, at, cells[at], (cells[at + 1] & ~LOW_18) | (operand >>> 14));
const compareValue: Action = ({ cells }, at, operand) =>
  setIndexComparison(cells, cells[at], signedValue(cells[at]) - signedValue(operand));
const compareCount: Action = ({ cells }, at, operand) =>
  setIndexComparison(cells, cells[at], countOf(cells[at], cells[at + 1]) - (operand >>> 14));
const addToCount: Action = ({ cells }, at, operand) =>
  setLeftAndCount(cells, at, cells[at], countOf(cells[at], cells[at + 1]) + signedValue(operand & ~0x2000) / 64);

function direct(action: Action): Handler {
  return (cpu: Processor, half: number): void => {
    const address = halfAddress(cpu.cells, half);
    if (cpu.mayFetch(address >> 1)) action(cpu, cellOfJ(half), cpu.cells[address]);
  };
}

function immediate(action: Action, sign: number): Handler {
  return (cpu: Processor, half: number): void => action(cpu, cellOfJ(half), (half & (-1 << 13)) | sign);
}

function addDirect(extent: number): Handler {
  return direct((cpu, at, operand) => stepIndex(cpu, at, signedValue(operand), extent));
}

function addImmediate(extent: number, sign: number): Handler {
  return (cpu: Processor, half: number): void => {
    const amount = (half >>> 13) << 5;
    stepIndex(cpu, cellOfJ(half), sign ? 0 - amount : amount, extent);
  };
}

/** A store into part of a half-word. These four alone can set the interval timer (p. 34). */
function storing(merge: (old: number, left: number, right: number) => number): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells } = cpu;
    const address = halfAddress(cells, half);
    const allowed = address === 2 * TIMERS ? !cpu.monitoring() || cpu.alarm(DS) : cpu.mayStore(address >> 1);
    if (!allowed) return;
    const at = cellOfJ(half);
    const merged = merge(cells[address], cells[at], cells[at + 1]);
    const other = cells[address ^ 1];
    setIndexResult(cells, cells[at], cells[at + 1]);
    cpu.storeHalf(address, merged, other);
  };
}

function loadIndex(cpu: Processor, half: number): void {
  const { cells } = cpu;
  const word = halfAddress(cells, half) >> 1;
  if (cpu.mayFetch(word)) setIndex(cells, cellOfJ(half), cells[2 * word], cells[2 * word + 1]);
}

function storeIndex(cpu: Processor, half: number): void {
  const { cells } = cpu;
  const word = halfAddress(cells, half) >> 1;
  if (!cpu.mayReplace(word)) return;
  const at = cellOfJ(half);
  setIndexResult(cells, cells[at], cells[at + 1]);
  cpu.store(word, cells[at], cells[at + 1]);
}

/** The effective address of any instruction half-word, with its sign, in the form of a value field. */
function effectiveValue(cells: Int32Array, instruction: number): number {
  const register = modifierOf(instruction);
  return addToValue(
    instruction & addressMask(instruction),
    register === 0 ? 0 : signedValue(cells[indexCell(register)]),
  );
}

function loadValueEffective(cpu: Processor, half: number): void {
  const { cells } = cpu;
  let instruction = half;
  for (let level = 1; ; level++) {
    const address = halfAddress(cells, instruction);
    if (!cpu.mayFetch(address >> 1)) return;
    instruction = cells[address];
    if ((instruction & 0x1f0) !== (half & 0x1f0)) break;
    if (level === MOST_LEVELS) {
      cpu.alarm(USA);
      break;
    }
    cpu.state.nanoseconds += EXTRA.indirectLevel;
  }
  loadValue(cpu, cellOfJ(half), effectiveValue(cells, instruction));
}

/** A name must be in main storage. One that is protected as well as invalid raises both indicators (p. 27). */
function isValidName(cpu: Processor, word: number, indicator: number): boolean {
  if (word >= MAIN_STORAGE && word < cpu.memory.words) return true;
  if (cpu.protects(word)) cpu.alarm(indicator);
  return cpu.alarm(AD);
}

function rename(cpu: Processor, half: number): void {
  const { cells } = cpu;
  const nameCell = indexCell(0) + 1;
  const oldName = cells[nameCell] & LOW_18;
  const newName = halfAddress(cells, half) >> 1;
  const mayPut = isValidName(cpu, oldName, DS) && cpu.mayStore(oldName);
  const mayGet = isValidName(cpu, newName, DF) && cpu.mayFetch(newName);
  if (!mayPut || !mayGet) return;
  const at = cellOfJ(half);
  cpu.store(oldName, cells[at], cells[at + 1]);
  cells[nameCell] = (cells[nameCell] & ~LOW_18) | newName;
  setIndex(cells, at, cells[2 * newName], cells[2 * newName + 1]);
}

function loadValueWithSum(cpu: Processor, half: number): void {
  let sum = 0;
  let terms = 0;
  for (let register = 0; register < 16; register++) {
    if (half << register >= 0) continue;
    sum = addToValue(sum, signedValue(cpu.cells[indexCell(register)]));
    if (terms++ > 0) cpu.state.nanoseconds += EXTRA.sumTerm;
  }
  loadValue(cpu, cellOfJ(half), sum);
}

/** R and RCZ. The indicators describe the word as it was (p. 26). */
export function refillWord(onCountZero: boolean): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells } = cpu;
    const word = halfAddress(cells, half) >> 1;
    if (!cpu.mayReplace(word)) return;
    cpu.noteRead(word);
    const left = cells[2 * word];
    const right = cells[2 * word + 1];
    const refilling = !onCountZero || countOf(left, right) === 0;
    if (refilling && !mayRefill(cpu, right)) return;
    setIndexResult(cells, left, right);
    if (!refilling) return;
    const from = 2 * (right & LOW_18);
    cpu.store(word, cells[from], cells[from + 1]);
    cpu.state.nanoseconds += EXTRA.wordRefill;
  };
}

export const directIndex: Handlers<Codes["directIndex"]> = {
  LX: loadIndex,
  LV: direct(loadValue),
  LC: direct(loadCount),
  LR: direct(loadRefill),
  KV: direct(compareValue),
  "V+": addDirect(ADD),
  "V+C": addDirect(COUNT),
  "V+CR": addDirect(REFILL),
  SX: storeIndex,
  SV: storing((old, left) => (left & VALUE) | (old & ~VALUE)),
  SC: storing((old, left, right) => (countOf(left, right) << 14) | (old & ~VALUE)),
  SR: storing((old, _, right) => (right << 14) | (old & ~VALUE)),
  KC: direct(compareCount),
  LVE: loadValueEffective,
  SVA: storing((old, left) => (left & addressMask(old)) | (old & ~addressMask(old))),
  RNX: rename,
};

const PLUS = 0;

export const immediateIndex: Handlers<Codes["immediateIndex"]> = {
  "C+I": immediate(addToCount, PLUS),
  LVI: immediate(loadValue, PLUS),
  LCI: immediate(loadCount, PLUS),
  LRI: immediate(loadRefill, PLUS),
  KVI: immediate(compareValue, PLUS),
  "V+I": addImmediate(ADD, PLUS),
  "V+IC": addImmediate(COUNT, PLUS),
  "V+ICR": addImmediate(REFILL, PLUS),
  "C-I": immediate(addToCount, VALUE_SIGN),
  LVNI: immediate(loadValue, VALUE_SIGN),
  KCI: immediate(compareCount, PLUS),
  LVS: loadValueWithSum,
  KVNI: immediate(compareValue, VALUE_SIGN),
  "V-I": addImmediate(ADD, VALUE_SIGN),
  "V-IC": addImmediate(COUNT, VALUE_SIGN),
  "V-ICR": addImmediate(REFILL, VALUE_SIGN),
};
