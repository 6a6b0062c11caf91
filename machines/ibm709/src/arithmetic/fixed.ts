/** Fixed-point arithmetic (Reference Manual, pp. 26-31). Functions whose time varies return it, in cycles. */
import { BITS, type Cpu } from "../state.js";
import { multiplyHalfCycles } from "./timing.js";

const { HALF, SIGN, MAGNITUDE, AC_HIGH } = BITS;
const TWO_17 = 0o400000;
const TWO_18 = 0o1000000;
const TWO_35 = TWO_17 * TWO_18;

/** What a divide returns in place of its time when the quotient would not fit. */
export const DIVIDE_CHECK = 0;

/** Signs are unpredictable, so this has no branches: `(x ^ m) - m` negates x when m is -1. */
export function add(cpu: Cpu, high: number, low: number): void {
  const unlike = ((cpu.acSign ^ high) << 14) >> 31;
  let right = cpu.acLow + ((low ^ unlike) - unlike);
  let left = cpu.acHigh + (((high & MAGNITUDE) ^ unlike) - unlike) + (right >> 18);
  cpu.acOverflow |= (cpu.acHigh ^ left) & SIGN & ~unlike;
  const reversed = left >> 31;
  right = ((right & HALF) ^ reversed) - reversed;
  left = (left ^ reversed) - reversed + (right >> 18);
  cpu.acSign ^= reversed & SIGN;
  cpu.acHigh = left & AC_HIGH;
  cpu.acLow = right & HALF;
}

export function addAndCarry(cpu: Cpu, high: number, low: number): void {
  const right = cpu.acLow + low;
  const left = (cpu.acHigh & HALF) + high + (right >> 18);
  const around = (right & HALF) + (left >> 18);
  cpu.acHigh = (cpu.acHigh & ~HALF) | ((left + (around >> 18)) & HALF);
  cpu.acLow = around & HALF;
}

/** Adds to the magnitude, whatever the sign. */
export function round(cpu: Cpu): void {
  add(cpu, cpu.acSign, (cpu.mqHigh >> 16) & 1);
}

export function multiply(cpu: Cpu, high: number, low: number): number {
  const sign = (cpu.mqHigh ^ high) & SIGN;
  const upper = high & MAGNITUDE;
  const mqUpper = cpu.mqHigh & MAGNITUDE;
  const mqLow = cpu.mqLow;
  // Every partial sum is below 2^38, so doubles are exact.
  const first = low * mqLow;
  const second = upper * mqLow + low * mqUpper + ((first / TWO_18) | 0);
  const third = upper * mqUpper + ((second / TWO_18) | 0);
  cpu.acSign = sign;
  cpu.acHigh = (third / TWO_17) | 0;
  cpu.acLow = ((third & MAGNITUDE) << 1) | ((second >> 17) & 1);
  cpu.mqHigh = sign | (second & MAGNITUDE);
  cpu.mqLow = first & HALF;
  return upper | low ? 3 + (multiplyHalfCycles(mqUpper, mqLow, 35) >> 1) : 2;
}

export function divide(cpu: Cpu, high: number, low: number): number {
  const divisor = (high & MAGNITUDE) * TWO_18 + low;
  const ac = cpu.acHigh * TWO_18 + cpu.acLow;
  if (ac >= divisor) return DIVIDE_CHECK;
  // Long division in two digits. Both dividends are below 2^53, and no quotient can round up to a whole number.
  const first = ac * TWO_17 + (cpu.mqHigh & MAGNITUDE);
  const upper = (first / divisor) | 0;
  const second = (first - upper * divisor) * TWO_18 + cpu.mqLow;
  const lower = (second / divisor) | 0;
  setAccumulator(cpu, second - lower * divisor);
  cpu.mqHigh = ((cpu.acSign ^ high) & SIGN) | upper;
  cpu.mqLow = lower;
  return 20;
}

export function multiplyVariable(cpu: Cpu, high: number, low: number, count: number): number {
  if (count === 0) return 2;
  const multiplicand = (high & MAGNITUDE) * TWO_18 + low;
  if (multiplicand === 0) return multiply(cpu, high, low);
  const halves = multiplyHalfCycles(cpu.mqHigh, cpu.mqLow, Math.min(count, 35)) + Math.max(count - 35, 0);
  let ac = 0;
  let mq = (cpu.mqHigh & MAGNITUDE) * TWO_18 + cpu.mqLow;
  for (let step = 0; step < count; step++) {
    if (mq & 1) ac += multiplicand;
    mq = Math.floor(mq / 2) + (ac & 1 ? TWO_35 / 2 : 0);
    ac = Math.floor(ac / 2);
  }
  cpu.acSign = (cpu.mqHigh ^ high) & SIGN;
  setAccumulator(cpu, ac);
  setQuotient(cpu, cpu.acSign, mq);
  return 3 + (halves >> 1);
}

export function divideVariable(cpu: Cpu, high: number, low: number, count: number): number {
  if (count === 0) return 2;
  const divisor = (high & MAGNITUDE) * TWO_18 + low;
  let ac = cpu.acHigh * TWO_18 + cpu.acLow;
  if (ac >= divisor) return DIVIDE_CHECK;
  let mq = (cpu.mqHigh & MAGNITUDE) * TWO_18 + cpu.mqLow;
  for (let step = 0; step < count; step++) {
    ac *= 2;
    mq *= 2;
    if (mq >= TWO_35) {
      mq -= TWO_35;
      ac++;
    }
    if (ac >= divisor) {
      ac -= divisor;
      mq++;
    }
  }
  setAccumulator(cpu, ac);
  setQuotient(cpu, (cpu.acSign ^ high) & SIGN, mq);
  return 3 + (count >> 1);
}

/** How many instructions CAS skips: 0 if the AC is greater than the word, 1 if equal, 2 if less. +0 exceeds -0. */
export function compare(cpu: Cpu, high: number, low: number): number {
  if (cpu.acSign !== (high & SIGN)) return cpu.acSign ? 2 : 0;
  const order = compareLogical(cpu, high & MAGNITUDE, low);
  return cpu.acSign ? 2 - order : order;
}

export function compareLogical(cpu: Cpu, high: number, low: number): number {
  const difference = cpu.acHigh - high || cpu.acLow - low;
  return difference > 0 ? 0 : difference === 0 ? 1 : 2;
}

function setAccumulator(cpu: Cpu, magnitude: number): void {
  cpu.acHigh = (magnitude / TWO_18) | 0;
  cpu.acLow = magnitude & HALF;
}

function setQuotient(cpu: Cpu, sign: number, magnitude: number): void {
  cpu.mqHigh = sign | (magnitude / TWO_18);
  cpu.mqLow = magnitude & HALF;
}
