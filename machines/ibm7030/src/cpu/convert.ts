/** Radix conversion (Reference Manual, pp. 71-74). The radix modifier names the radix converted from. */
import type { Magnitude } from "../arithmetic/magnitude.js";
import type { Codes } from "../instructions.js";
import { TRANSIT } from "../state.js";
import type { Field } from "./field.js";
import { loadRegister, partialIf, readOperand, toAccumulator } from "./integer.js";
import type { Handler, Handlers, Processor } from "./processor.js";
import { accumulatorNegative, DECIMAL, NEGATE, onField, setAccumulatorFlags, UNSIGNED } from "./variable-field.js";

/** The most decimal digits that a field may have for conversion: 64 bits at four bits each (p. 46). */
const MOST_DIGITS = 16;

/** Leaves the field, in the other radix, in that radix's first working number. Returns its sign. */
function convertField(cpu: Processor, field: Field, half: number): boolean {
  const { cells } = cpu;
  const [binary] = cpu.binary;
  const [decimal] = cpu.decimal;
  const negative = readOperand(cells, field, half, half & DECIMAL ? decimal : binary);
  if (half & DECIMAL) {
    partialIf(cells, decimal.digitsIn(field) > MOST_DIGITS);
    binary.setBigInt(decimal.toBigInt());
  } else decimal.setBigInt(binary.toBigInt());
  return negative;
}

function convertedNumber(cpu: Processor, half: number): Magnitude {
  return half & DECIMAL ? cpu.binary[0] : cpu.decimal[0];
}

function loadConverted(cpu: Processor, field: Field, half: number): void {
  const negative = convertField(cpu, field, half);
  const number = convertedNumber(cpu, half);
  partialIf(cpu.cells, number.place(field.offset));
  setAccumulatorFlags(cpu.cells, 0);
  toAccumulator(cpu.cells, number, negative);
}

function loadTransitConverted(cpu: Processor, field: Field, half: number): void {
  const negative = convertField(cpu, field, half);
  const number = convertedNumber(cpu, half);
  if (half & DECIMAL) partialIf(cpu.cells, number.truncate(48));
  loadRegister(cpu.cells, TRANSIT, number, negative);
}

/** The binary side is where a floating-point fraction of that many bits lies. */
function conversion(bits: number, binaryOffset: number): Handler {
  return onField("none", (cpu, field, half) => {
    const { cells } = cpu;
    const [binary] = cpu.binary;
    const [decimal] = cpu.decimal;
    if (half & DECIMAL) {
      decimal.readAccumulator(cells, field.offset);
      binary.setBigInt(decimal.toBigInt());
      partialIf(cells, binary.truncate(bits));
      binary.shiftLeft(binaryOffset);
    } else {
      binary.readAccumulator(cells, binaryOffset);
      binary.truncate(bits);
      decimal.setBigInt(binary.toBigInt());
      partialIf(cells, decimal.truncate(24));
      partialIf(cells, decimal.place(field.offset));
    }
    const negative = (accumulatorNegative(cells) && !(half & UNSIGNED)) !== ((half & NEGATE) !== 0);
    toAccumulator(cells, convertedNumber(cpu, half), negative);
  });
}

export const convert: Handlers<Codes["convert"]> = {
  LCV: onField("fetch", loadConverted),
  LTRCV: onField("fetch", loadTransitConverted),
  CV: conversion(48, 68),
  DCV: conversion(96, 20),
};
