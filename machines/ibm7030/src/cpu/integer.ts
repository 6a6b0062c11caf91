/** Variable-field integer arithmetic (Reference Manual, pp. 55-71). */
import type { Binary } from "../arithmetic/binary.js";
import type { Magnitude } from "../arithmetic/magnitude.js";
import type { Codes } from "../instructions.js";
import { FACTOR, REMAINDER, TRANSIT } from "../state.js";
import type { Field } from "./field.js";
import {
  AE,
  BTR,
  DTR,
  isOn,
  LC,
  PF,
  raise,
  setAllOnes,
  setComparison,
  setDataFlags,
  setLeftZeros,
  setRangeComparison,
  setResult,
  ZD,
} from "./indicators.js";
import type { Handler, Handlers, Processor } from "./processor.js";
import { serialTime } from "./timing.js";
import {
  accumulatorNegative,
  DECIMAL,
  NEGATE,
  onField,
  setAccumulatorFlags,
  setAccumulatorSign,
  signByteOf,
  UNSIGNED,
} from "./variable-field.js";

/** How the operations that call for a routine tell themselves apart in the left zeros count (p. 68). */
const MULTIPLY = 0;
const DIVIDE = 1;
const MULTIPLY_AND_ADD = 2;
const LOAD_TRANSIT = 3;

/** Two working numbers in the instruction's radix. */
function numbersFor(cpu: Processor, half: number): readonly [Magnitude, Magnitude] {
  return half & DECIMAL ? cpu.decimal : cpu.binary;
}

function isNegated(half: number): boolean {
  return (half & NEGATE) !== 0;
}

export function partialIf(cells: Int32Array, lost: boolean): void {
  if (lost) raise(cells, PF);
}

function chargeBytes(cpu: Processor, field: Field, half: number): void {
  const bytes = half & DECIMAL ? Math.ceil(field.length / field.byteSize) : (field.length + 7) >> 3;
  cpu.state.nanoseconds += serialTime(half & UNSIGNED ? bytes : bytes + 1);
}

/** Reads the field's number and shows its flags. Returns its sign, as the negative modifier leaves it. */
export function readOperand(cells: Int32Array, field: Field, half: number, into: Magnitude): boolean {
  if (!(half & UNSIGNED)) field.splitSign();
  setDataFlags(cells, field.signByte);
  into.readField(field);
  return field.isNegative() !== isNegated(half);
}

export function toAccumulator(cells: Int32Array, number: Magnitude, negative: boolean): void {
  number.packed().writeAccumulator(cells);
  setAccumulatorSign(cells, negative);
  setResult(cells, number.isZero(), negative);
}

/** Loads $RM, $FT or $TR with 60 bits and a sign. Spoils the number. */
function toRegister(cells: Int32Array, word: number, bits: Binary, negative: boolean): void {
  bits.append(negative ? 8 : 0, 4);
  cells[2 * word] = bits.c;
  cells[2 * word + 1] = bits.d;
}

/** The same for a number that may be too long, and that the result indicators describe. */
export function loadRegister(cells: Int32Array, word: number, number: Magnitude, negative: boolean): void {
  partialIf(cells, number.truncate((number.accumulatorDigits * 60) / 128));
  setResult(cells, number.isZero(), negative);
  toRegister(cells, word, number.packed(), negative);
}

/** Adds `operand`, at the offset, to the whole accumulator. A zero sum keeps the accumulator's sign (p. 60). */
function accumulate(
  cells: Int32Array,
  sum: Magnitude,
  operand: Magnitude,
  offset: number,
  negative: boolean,
  toMagnitude: boolean,
): void {
  const digits = sum.accumulatorDigits;
  const beyond = operand.place(offset);
  partialIf(cells, beyond);
  sum.readAccumulator(cells, 0);
  let sign = accumulatorNegative(cells);
  if (negative === (sign && !toMagnitude)) {
    if (sum.add(operand, digits)) raise(cells, LC);
  } else if (sum.subtract(operand, digits) || beyond) {
    if (toMagnitude) sum.setDigit(0);
    else sum.complement(digits);
    if (!sum.isZero()) sign = !sign;
  }
  toAccumulator(cells, sum, sign);
}

function addition(toMagnitude: boolean): Handler {
  return onField("fetch", (cpu, field, half) => {
    const numbers = numbersFor(cpu, half);
    const negative = readOperand(cpu.cells, field, half, numbers[1]);
    accumulate(cpu.cells, numbers[0], numbers[1], field.offset, negative, toMagnitude);
    chargeBytes(cpu, field, half);
  });
}

/** A decimal load is an addition to zero, which turns digits over 9 into a digit and a carry. */
function assimilate(cpu: Processor, half: number): void {
  if (!(half & DECIMAL)) return;
  cpu.decimal[1].setDigit(0);
  cpu.decimal[0].add(cpu.decimal[1], 65);
}

function load(withFlags: boolean): Handler {
  return onField("fetch", (cpu, field, half) => {
    const { cells } = cpu;
    const number = numbersFor(cpu, half)[0];
    const negative = readOperand(cells, field, half, number);
    assimilate(cpu, half);
    partialIf(cells, number.place(field.offset));
    setAccumulatorFlags(cells, withFlags ? field.signByte : 0);
    toAccumulator(cells, number, negative);
    chargeBytes(cpu, field, half);
  });
}

function additionToMemory(kind: "signed" | "magnitude" | "one"): Handler {
  return onField("update", (cpu, field, half) => {
    const { cells } = cpu;
    const numbers = numbersFor(cpu, half);
    const sum = numbers[0];
    const addend = numbers[1];
    readOperand(cells, field, half, sum);
    const digits = sum.digitsIn(field);
    if (kind === "one") addend.setDigit(1);
    else addend.readAccumulator(cells, field.offset);
    const beyond = addend.truncate(digits);
    if (beyond) raise(cells, kind === "one" ? LC : PF);
    let negative = field.isNegative();
    let carry = false;
    if (negative === ((kind === "signed" && accumulatorNegative(cells)) !== isNegated(half))) {
      carry = sum.add(addend, digits);
    } else if (sum.subtract(addend, digits)) {
      if (kind === "magnitude") sum.setDigit(0);
      else {
        sum.complement(digits);
        negative = !negative;
      }
    }
    if (carry || (negative && half & UNSIGNED)) raise(cells, LC);
    sum.writeField(field, -1);
    setResult(cells, sum.isZero(), negative);
    field.setSign(negative);
    chargeBytes(cpu, field, half);
    field.store(cpu);
  });
}

function storing(rounded: boolean): Handler {
  return onField("store", (cpu, field, half) => {
    const { cells } = cpu;
    const numbers = numbersFor(cpu, half);
    const number = numbers[0];
    if (!(half & UNSIGNED)) field.splitSign();
    const digits = number.digitsIn(field);
    number.readAccumulator(cells, field.offset);
    partialIf(cells, number.truncate(digits));
    if (rounded && number.roundsUp(cells, field.offset)) {
      numbers[1].setDigit(1);
      if (digits === 0 || number.add(numbers[1], digits)) raise(cells, LC);
    }
    field.signByte = signByteOf(cells) ^ (isNegated(half) ? 8 : 0);
    number.writeField(field, field.signByte >> 4);
    setResult(cells, number.isZero(), field.isNegative());
    chargeBytes(cpu, field, half);
    field.store(cpu);
  });
}

function comparison(asField: boolean, kind: "plain" | "ifEqual" | "forRange"): Handler {
  return onField("fetch", (cpu, field, half) => {
    const { cells } = cpu;
    const numbers = numbersFor(cpu, half);
    const own = numbers[0];
    const operand = numbers[1];
    const negative = readOperand(cells, field, half, operand);
    const digits = operand.digitsIn(field);
    own.readAccumulator(cells, field.offset);
    if (asField) own.truncate(digits);
    const sign = !asField && accumulatorNegative(cells) ? -1 : 1;
    let difference: number;
    if (negative !== sign < 0) difference = own.isZero() && operand.isZero() ? 0 : sign;
    else if (own.subtract(operand, Math.max(digits, own.accumulatorDigits))) difference = -sign;
    else difference = own.isZero() ? 0 : sign;
    if (kind === "forRange") setRangeComparison(cells, difference);
    else if (kind === "plain" || isOn(cells, AE)) setComparison(cells, difference);
    chargeBytes(cpu, field, half);
  });
}

function loadOperandInto(cpu: Processor, field: Field, half: number, word: number): void {
  const number = numbersFor(cpu, half)[0];
  const negative = readOperand(cpu.cells, field, half, number);
  assimilate(cpu, half);
  loadRegister(cpu.cells, word, number, negative);
}

/** Hands the operand and the offset to a routine that the interrupt will call (pp. 67-68). */
function transit(cpu: Processor, field: Field, half: number, operation: number): void {
  loadOperandInto(cpu, field, half, TRANSIT);
  setLeftZeros(cpu.cells, operation << 5);
  setAllOnes(cpu.cells, half & DECIMAL ? field.offset & ~3 : field.offset);
  raise(cpu.cells, half & DECIMAL ? DTR : BTR);
}

/** The low bits of a factor, dividend or divisor; PF if there are more. */
function limited(cells: Int32Array, number: Binary, bits: number): bigint {
  partialIf(cells, number.truncate(bits));
  return number.toBigInt();
}

/** An operation that the machine has only in binary. It is given the operand's sign, and 48 bits of its magnitude. */
function binaryOnly(operation: number, work: (cpu: Processor, operand: bigint, negative: boolean) => void): Handler {
  return onField("fetch", (cpu, field, half) => {
    if (half & DECIMAL) transit(cpu, field, half, operation);
    else {
      const negative = readOperand(cpu.cells, field, half, cpu.binary[0]);
      work(cpu, limited(cpu.cells, cpu.binary[0], 48), negative);
    }
  });
}

function multiply({ cells, field, binary }: Processor, operand: bigint, negative: boolean): void {
  const number = binary[0];
  number.readAccumulator(cells, field.offset);
  number.setBigInt((limited(cells, number, 48) * operand) << 20n);
  toAccumulator(cells, number, negative !== accumulatorNegative(cells));
}

function multiplyAndAdd({ cells, field, binary }: Processor, operand: bigint, negative: boolean): void {
  const product = binary[1];
  const factorNegative = (cells[2 * FACTOR + 1] & 8) !== 0;
  product.set(0, 0, cells[2 * FACTOR], cells[2 * FACTOR + 1]);
  product.shiftRight(4);
  product.setBigInt(limited(cells, product, 48) * operand);
  accumulate(cells, binary[0], product, field.offset, negative !== factorNegative, false);
}

function divide({ cells, field, binary }: Processor, divisor: bigint, negative: boolean): void {
  const number = binary[0];
  number.readAccumulator(cells, field.offset);
  const dividend = limited(cells, number, 96);
  if (divisor === 0n) {
    raise(cells, ZD);
    return;
  }
  number.setBigInt(dividend % divisor);
  toRegister(cells, REMAINDER, number, accumulatorNegative(cells));
  number.setBigInt(dividend / divisor);
  number.shiftLeft(field.offset);
  toAccumulator(cells, number, negative !== accumulatorNegative(cells));
}

export const integer: Handlers<Codes["integer"]> = {
  "+": addition(false),
  "+MG": addition(true),
  L: load(false),
  LWF: load(true),
  "M+": additionToMemory("signed"),
  "M+MG": additionToMemory("magnitude"),
  "M+1": additionToMemory("one"),
  ST: storing(false),
  SRD: storing(true),
  K: comparison(false, "plain"),
  KF: comparison(true, "plain"),
  KE: comparison(false, "ifEqual"),
  KFE: comparison(true, "ifEqual"),
  KR: comparison(false, "forRange"),
  KFR: comparison(true, "forRange"),
  "*": binaryOnly(MULTIPLY, multiply),
  "*+": binaryOnly(MULTIPLY_AND_ADD, multiplyAndAdd),
  LFT: onField("fetch", (cpu, field, half) => loadOperandInto(cpu, field, half, FACTOR)),
  "/": binaryOnly(DIVIDE, divide),
  LTRS: onField("fetch", (cpu, field, half) => transit(cpu, field, half, LOAD_TRANSIT)),
};
