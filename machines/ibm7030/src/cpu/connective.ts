/** The connectives (Reference Manual, pp. 74-77). Each storage byte meets an eight-bit byte of the accumulator. */
import type { Binary } from "../arithmetic/binary.js";
import type { Codes } from "../instructions.js";
import type { Field } from "./field.js";
import { PF, raise, setAllOnes, setLeftZeros, setResult } from "./indicators.js";
import type { Handler, Handlers, Processor } from "./processor.js";
import { serialTime } from "./timing.js";
import { onField } from "./variable-field.js";

function truthTable(half: number): number {
  return (half >>> 9) & 15;
}

function bytesIn(field: Field): number {
  return Math.ceil(field.length / field.byteSize);
}

/** Cuts the result to its length, and sets the indicators from it. */
function report(cpu: Processor, result: Binary, length: number): void {
  result.truncate(length);
  setResult(cpu.cells, result.isZero(), false);
  cpu.state.nanoseconds += serialTime(bytesIn(cpu.field));
}

function setCounts(cells: Int32Array, result: Binary, length: number): void {
  setLeftZeros(cells, result.leadingZeros() - (128 - length));
  setAllOnes(cells, result.countOnes());
}

/** Widens the field's bytes to eight bits; a short last byte stays short. Returns the length that this gives. */
function widen(field: Field, into: Binary): number {
  const { bits, length, byteSize } = field;
  if (byteSize === 8) {
    into.copy(bits);
    return length;
  }
  into.setDigit(0);
  for (let n = bytesIn(field) - 1; n >= 0; n--) into.append(bits.bitsAt(n * byteSize, byteSize), 8);
  return 8 * Math.floor(length / byteSize) + (length % byteSize);
}

/** Gathers the low bits of each eight-bit byte. */
function narrow(field: Field, from: Binary, into: Binary): void {
  if (field.byteSize === 8) into.copy(from);
  else {
    into.setDigit(0);
    for (let n = bytesIn(field) - 1; n >= 0; n--) into.append(from.bitsAt(8 * n, 8), field.byteSize);
  }
}

function connect(keep: boolean): Handler {
  return onField("fetch", (cpu, field, half) => {
    const { cells } = cpu;
    const result = cpu.binary[0];
    const other = cpu.binary[1];
    const wanted = widen(field, other);
    const length = Math.min(wanted, 128 - field.offset);
    if (length < wanted) raise(cells, PF);
    result.readAccumulator(cells, field.offset);
    result.connect(other, truthTable(half));
    report(cpu, result, length);
    setCounts(cells, result, length);
    if (!keep) return;
    other.readAccumulator(cells, 0);
    other.insert(result, field.offset, length);
    other.writeAccumulator(cells);
  });
}

function connectToMemory(cpu: Processor, field: Field, half: number): void {
  const result = cpu.binary[0];
  cpu.binary[1].readAccumulator(cpu.cells, field.offset);
  narrow(field, cpu.binary[1], result);
  result.connect(field.bits, truthTable(half));
  report(cpu, result, field.length);
  field.bits.copy(result);
  field.store(cpu);
  // The counts come last, so they outlast a store into their own word (p. 76).
  setCounts(cpu.cells, result, field.length);
}

export const connective: Handlers<Codes["connective"]> = {
  C: connect(true),
  CM: onField("update", connectToMemory),
  CT: connect(false),
};
