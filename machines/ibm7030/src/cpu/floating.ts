/** The 29 floating-point instructions (Reference Manual, pp. 86-103): their operands, signs and indicators. */
import { exponentOf, FLAG, type Float } from "../arithmetic/float.js";
import {
  add,
  addMagnitude,
  addToExponent,
  compare,
  DOUBLE,
  divide,
  IMAGINARY_ROOT,
  LOST_CARRY,
  lowOrder,
  multiply,
  NOISY,
  NORMALIZED,
  normalizeOperand,
  normalizeProduct,
  rangeOf,
  round,
  shiftFraction,
  squareRoot,
} from "../arithmetic/floating.js";
import type { Codes } from "../instructions.js";
import { ACCUMULATOR, FACTOR, REMAINDER, SIGN_BYTE } from "../state.js";
import { wordAddress } from "./addressing.js";
import {
  isNoisy,
  raise,
  raiseConditions,
  setComparison,
  setDataFlags,
  setLeftZeros,
  setRangeComparison,
  setResult,
  setToMemory,
  setZeroMultiply,
  ZD,
} from "./indicators.js";
import type { Handler, Handlers, Processor } from "./processor.js";
import { normalizingTime, preshiftTime } from "./timing.js";

// The modifier bits, 18-20.
const UNNORMALIZED = 0x2000;
const ABSOLUTE = 0x1000;
const NEGATE = 0x800;
const MODIFIERS = UNNORMALIZED | ABSOLUTE | NEGATE;

const SINGLE = 0;
const EXPONENT_SIGN = 0x100000;

// The accumulator's four cells begin here. Its sign and flags are bits 4-7 of the sign byte's cell.
const A = 2 * ACCUMULATOR;
const SIGN = 2 * SIGN_BYTE;
const MINUS = 0x08000000;

function modeOf(cells: Int32Array, half: number, precision: number): number {
  return half & UNNORMALIZED ? precision : precision | NORMALIZED | (isNoisy(cells) ? NOISY : 0);
}

function modified(negative: boolean, half: number): boolean {
  return (negative && !(half & ABSOLUTE)) !== ((half & NEGATE) !== 0);
}

/** The right half of an operand. Address 8 means the accumulator with its own sign and flags (p. 80). */
function rightHalf(cells: Int32Array, word: number): number {
  return word === ACCUMULATOR ? (cells[A + 1] & ~15) | ((cells[SIGN] >>> 24) & 15) : cells[2 * word + 1];
}

function setSignAndFlags(cells: Int32Array, bits: number): void {
  cells[SIGN] = (cells[SIGN] & ~0x0f000000) | ((bits & 15) << 24);
}

function readAccumulator(cells: Int32Array, x: Float, mode: number): void {
  x.unpack(cells[A], cells[A + 1]);
  x.negative = (cells[SIGN] & MINUS) !== 0;
  if (mode & DOUBLE) x.unpackLow(cells[A + 1], cells[A + 2], cells[A + 3]);
}

/** Fetches the addressed operand, with its sign modified. False if the instruction is suppressed. */
function fetch(cpu: Processor, half: number, into: Float): boolean {
  const { cells } = cpu;
  const word = wordAddress(cells, half);
  if (!cpu.mayFetch(word)) return false;
  const right = rightHalf(cells, word);
  into.unpack(cells[2 * word], right);
  into.negative = modified(into.negative, half);
  setDataFlags(cells, right);
  return true;
}

/** Sets the indicators that describe a result. A fraction that is zero only through a lost carry is not zero (p. 85). */
function report(cells: Int32Array, x: Float, conditions: number, toMemory: boolean): void {
  const all = conditions | rangeOf(x);
  if (all !== 0) raiseConditions(cells, all);
  setResult(cells, x.isZero() && !(conditions & LOST_CARRY), x.negative);
  setToMemory(cells, toMemory);
  setZeroMultiply(cells, false);
}

function toAccumulator(cells: Int32Array, x: Float, mode: number, conditions: number): void {
  cells[A] = x.left();
  cells[SIGN] = x.negative ? cells[SIGN] | MINUS : cells[SIGN] & ~MINUS;
  if (mode & DOUBLE) {
    cells[A + 1] = x.right() | x.lowFirst();
    cells[A + 2] = x.lowMiddle();
    cells[A + 3] = x.lowLast() | (cells[A + 3] & 0xfffff);
  } else {
    cells[A + 1] = x.right() | (cells[A + 1] & 15);
    x.low = 0;
  }
  report(cells, x, conditions, false);
}

/** `kept` holds the flags T, U and V, and may hold the sign of a minus-zero exponent. */
function toMemory(cpu: Processor, word: number, x: Float, kept: number, conditions: number): void {
  const { cells } = cpu;
  const signAndFlags = (x.negative ? 8 : 0) | (kept & 7);
  x.low = 0;
  report(cells, x, conditions, true);
  if (word === ACCUMULATOR) setSignAndFlags(cells, signAndFlags);
  cpu.store(
    word,
    x.left() | (kept & EXPONENT_SIGN),
    x.right() | (word === ACCUMULATOR ? cells[A + 1] & 15 : signAndFlags),
  );
}

function toRegister(cells: Int32Array, word: number, x: Float): void {
  cells[2 * word] = x.left();
  cells[2 * word + 1] = x.right() | (x.negative ? 8 : 0);
}

function normalizeTimed(cpu: Processor, x: Float, mode: number): void {
  const { exponent } = x;
  normalizeOperand(x, mode);
  if (x.exponent !== exponent) cpu.state.nanoseconds += normalizingTime(exponent - x.exponent);
}

/** Adds `y` to `x`. `kept` is the operand whose sign may not change, if there is one. */
function addTimed(cpu: Processor, x: Float, y: Float, kept: Float | null, mode: number): number {
  const larger = Math.max(x.exponent, y.exponent);
  const preshift = Math.abs(x.exponent - y.exponent);
  const conditions = kept ? addMagnitude(x, y, kept, mode) : add(x, y, mode);
  cpu.state.nanoseconds += preshiftTime(preshift) + normalizingTime(larger - x.exponent);
  return conditions;
}

function addition(precision: number, kind: "signed" | "magnitude" | "fraction"): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells, x, y } = cpu;
    const mode = modeOf(cells, half, precision);
    if (!fetch(cpu, half, y)) return;
    readAccumulator(cells, x, mode);
    const { negative } = x;
    if (kind === "magnitude") x.negative = false;
    else if (kind === "fraction") {
      y.exponent = x.exponent;
      y.flagged = x.flagged;
    }
    const conditions = addTimed(cpu, x, y, kind === "magnitude" ? x : null, mode);
    if (kind === "magnitude") x.negative = negative;
    toAccumulator(cells, x, mode, conditions);
  };
}

/** Here the absolute modifier applies to storage, and the negative modifier to the accumulator (p. 88). */
function additionToMemory(magnitude: boolean): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells, x, y } = cpu;
    const word = wordAddress(cells, half);
    if (!cpu.mayUpdate(word)) return;
    const right = rightHalf(cells, word);
    y.unpack(cells[2 * word], right);
    y.negative &&= !(half & ABSOLUTE);
    readAccumulator(cells, x, SINGLE);
    x.negative = (x.negative && !magnitude) !== ((half & NEGATE) !== 0);
    const conditions = addTimed(cpu, x, y, magnitude ? y : null, modeOf(cells, half, SINGLE));
    if (magnitude) x.negative = (right & 8) !== 0;
    setDataFlags(cells, right);
    toMemory(cpu, word, x, right & 7, conditions);
  };
}

/** Only a load or store with no normalizing and no sign modifier lets an exponent of minus zero through (pp. 83, 98). */
function keptExponentSign(half: number, left: number): number {
  return (half & MODIFIERS) === UNNORMALIZED ? left & EXPONENT_SIGN : 0;
}

function load(precision: number, withFlags: boolean): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells, x } = cpu;
    const word = wordAddress(cells, half);
    if (!cpu.mayFetch(word)) return;
    const mode = modeOf(cells, half, precision);
    const left = cells[2 * word];
    const right = rightHalf(cells, word);
    x.unpack(left, right);
    x.negative = modified(x.negative, half);
    normalizeTimed(cpu, x, mode);
    setDataFlags(cells, right);
    setSignAndFlags(cells, withFlags ? right : 0);
    toAccumulator(cells, x, mode, 0);
    cells[A] |= keptExponentSign(half, left);
  };
}

function loadFactor(cpu: Processor, half: number): void {
  const { cells, x } = cpu;
  if (!fetch(cpu, half, x)) return;
  const exponentSign = keptExponentSign(half, cells[2 * wordAddress(cells, half)]);
  normalizeTimed(cpu, x, modeOf(cells, half, SINGLE));
  x.low = 0;
  toRegister(cells, FACTOR, x);
  cells[2 * FACTOR] |= exponentSign;
  report(cells, x, 0, false);
}

function storing(kind: "high" | "low" | "rounded" | "root"): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells, x } = cpu;
    const word = wordAddress(cells, half);
    if (!cpu.mayStore(word)) return;
    const mode = modeOf(cells, half, SINGLE);
    readAccumulator(cells, x, kind === "low" || kind === "rounded" ? DOUBLE : SINGLE);
    let kept = (cells[SIGN] >>> 24) & 7;
    let conditions = 0;
    if (kind === "high") {
      normalizeTimed(cpu, x, mode);
      kept |= keptExponentSign(half, cells[A]);
    } else if (kind === "rounded") conditions = round(x, mode);
    else if (kind === "low") lowOrder(x, mode);
    else {
      if (x.negative && !(half & ABSOLUTE)) conditions = IMAGINARY_ROOT;
      x.negative = false;
      squareRoot(x, cpu.y, mode);
    }
    x.negative = modified(x.negative, half);
    toMemory(cpu, word, x, kept, conditions);
  };
}

function comparison(magnitude: boolean, forRange: boolean): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells, x, y } = cpu;
    if (!fetch(cpu, half, y)) return;
    readAccumulator(cells, x, SINGLE);
    x.negative &&= !magnitude;
    cpu.state.nanoseconds += preshiftTime(Math.abs(x.exponent - y.exponent));
    raiseConditions(cells, compare(x, y, modeOf(cells, half, SINGLE)));
    const difference = x.high === 0 ? 0 : x.negative ? -1 : 1;
    if (forRange) setRangeComparison(cells, difference);
    else setComparison(cells, difference);
    setToMemory(cells, false);
  };
}

function noteZeroMultiply(cells: Int32Array, x: Float, mode: number): void {
  if (x.isZero() && mode & NORMALIZED && x.exponent > -FLAG) setZeroMultiply(cells, true);
}

function multiplication(precision: number): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells, x, y } = cpu;
    if (!fetch(cpu, half, y)) return;
    const mode = modeOf(cells, half, precision);
    readAccumulator(cells, x, SINGLE);
    multiply(x, y);
    const { exponent } = x;
    normalizeProduct(x, mode);
    cpu.state.nanoseconds += normalizingTime(exponent - x.exponent);
    toAccumulator(cells, x, mode, 0);
    noteZeroMultiply(cells, x, mode);
  };
}

function multiplyAndAdd(cpu: Processor, half: number): void {
  const { cells, x, y, z } = cpu;
  if (!fetch(cpu, half, y)) return;
  const mode = modeOf(cells, half, DOUBLE);
  z.unpack(cells[2 * FACTOR], cells[2 * FACTOR + 1]);
  multiply(y, z);
  readAccumulator(cells, x, DOUBLE);
  toAccumulator(cells, x, DOUBLE, addTimed(cpu, x, y, null, mode));
  noteZeroMultiply(cells, x, mode);
}

function division(precision: number, reciprocal: boolean): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells, x, y, z } = cpu;
    if (!fetch(cpu, half, reciprocal ? x : y)) return;
    const mode = modeOf(cells, half, precision);
    readAccumulator(cells, reciprocal ? y : x, mode);
    if (y.isZero()) {
      raise(cells, ZD);
      setToMemory(cells, false);
      return;
    }
    const outcome = divide(x, y, z, mode);
    const conditions = outcome >> 8;
    setLeftZeros(cells, outcome);
    if (mode & DOUBLE) toRegister(cells, REMAINDER, z);
    // A carry lost from the remainder says nothing about the quotient.
    raiseConditions(cells, conditions);
    toAccumulator(cells, x, mode, 0);
  };
}

function shift(cpu: Processor, half: number): void {
  const { cells, x } = cpu;
  const amount = wordAddress(cells, half) >>> 6;
  const exponentSign = cells[A] & EXPONENT_SIGN;
  readAccumulator(cells, x, DOUBLE);
  raiseConditions(cells, shiftFraction(x, amount >>> 1, modified((amount & 1) !== 0, half)));
  cpu.state.nanoseconds += preshiftTime(amount >>> 1);
  toAccumulator(cells, x, DOUBLE, 0);
  cells[A] |= exponentSign;
}

function exponentAddition(immediate: boolean): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells, x, y } = cpu;
    const mode = modeOf(cells, half, DOUBLE);
    if (immediate) {
      y.exponent = exponentOf(wordAddress(cells, half) >>> 6);
      y.flagged = Math.abs(y.exponent) >= FLAG;
    } else if (!fetch(cpu, half, y)) return;
    readAccumulator(cells, x, DOUBLE);
    if (!y.flagged && modified(y.exponent < 0, half) !== y.exponent < 0) y.exponent = 0 - y.exponent;
    addToExponent(x, y, mode);
    toAccumulator(cells, x, DOUBLE, 0);
  };
}

export const floating: Handlers<Codes["floating"]> = {
  "+": addition(SINGLE, "signed"),
  "+MG": addition(SINGLE, "magnitude"),
  L: load(SINGLE, false),
  LWF: load(SINGLE, true),
  "M+": additionToMemory(false),
  "M+MG": additionToMemory(true),
  ST: storing("high"),
  K: comparison(false, false),
  KMG: comparison(true, false),
  KR: comparison(false, true),
  KMGR: comparison(true, true),
  "*": multiplication(SINGLE),
  "/": division(SINGLE, false),
  "R/": division(SINGLE, true),
  SRT: storing("root"),
  "D+": addition(DOUBLE, "signed"),
  "D+MG": addition(DOUBLE, "magnitude"),
  DL: load(DOUBLE, false),
  DLWF: load(DOUBLE, true),
  LFT: loadFactor,
  SLO: storing("low"),
  SRD: storing("rounded"),
  "D*": multiplication(DOUBLE),
  "*+": multiplyAndAdd,
  "D/": division(DOUBLE, false),
  "F+": addition(DOUBLE, "fraction"),
  SHF: shift,
  "E+": exponentAddition(false),
  "E+I": exponentAddition(true),
};
