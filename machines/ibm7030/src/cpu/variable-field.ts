/** What all variable-field instructions share: addressing, progressive indexing and the accumulator's sign. */
import { INDICATORS, SIGN_BYTE } from "../state.js";
import { bitAddress, halfAddress, indexCell } from "./addressing.js";
import type { Field } from "./field.js";
import { stepIndex } from "./indexing.js";
import { OP, setToMemory } from "./indicators.js";
import type { Handler, Processor } from "./processor.js";
import { EXTRA } from "./timing.js";

/** The modifier bits, 51-53. */
export const UNSIGNED = 0x1000;
export const NEGATE = 0x800;
export const DECIMAL = 0x400;

const IMMEDIATE = 4;
const SIGN = 2 * SIGN_BYTE;
const INDEX_INDICATORS = 2 * INDICATORS + 1;

/** What an operation does with its storage field: "update" reads it and writes it back. */
export type Access = "none" | "fetch" | "store" | "update";

/** Works on a field that has been fetched. An operation to storage ends by calling `field.store`. */
export type FieldOperation = (cpu: Processor, field: Field, half: number) => void;

function mayUse(cpu: Processor, word: number, access: Access): boolean {
  return access === "fetch" ? cpu.mayFetch(word) : access === "store" ? cpu.mayStore(word) : cpu.mayUpdate(word);
}

/** Wraps an operation in the addressing of the Reference Manual, pp. 21-22 and 56. */
export function onField(access: Access, operation: FieldOperation): Handler {
  const toMemory = access === "store" || access === "update";
  return (cpu: Processor, half: number, prefix: number): void => {
    const { cells, field } = cpu;
    const mode = half >>> 29;
    const progressive = (mode & 3) !== 0;
    if (progressive ? (prefix & 15) === 0 : mode === IMMEDIATE && toMemory) {
      cpu.alarm(OP);
      return;
    }
    // The P field joins in this sum, but keeps its meaning (Programming Examples, appendix A4).
    field.describe(halfAddress(cells, half));
    const address = progressive ? cells[indexCell(prefix & 15)] >>> 8 : bitAddress(cells, prefix);
    if (mode === IMMEDIATE) field.takeImmediate(address);
    else if (access !== "none") {
      const first = address >>> 6;
      const last = (address + field.length - 1) >>> 6;
      const allowed = mayUse(cpu, first, access);
      if ((last !== first && !mayUse(cpu, last, access)) || !allowed) return;
      field.fetch(cells, address);
    }
    setToMemory(cells, toMemory);
    operation(cpu, field, half);
    if (!progressive) return;
    const stored = cells[INDEX_INDICATORS];
    stepIndex(cpu, indexCell(prefix & 15), mode & 4 ? 0 - (prefix >>> 8) : prefix >>> 8, mode & 3);
    // A store into any part of the indicators overrides those of the step too (p. 37).
    if (toMemory && field.touches(INDICATORS)) cells[INDEX_INDICATORS] = stored;
    cpu.state.nanoseconds += EXTRA.progressive;
  };
}

/** ZZZZSTUV. */
export function signByteOf(cells: Int32Array): number {
  return cells[SIGN] >>> 24;
}

export function accumulatorNegative(cells: Int32Array): boolean {
  return (cells[SIGN] & 0x08000000) !== 0;
}

export function setAccumulatorSign(cells: Int32Array, negative: boolean): void {
  cells[SIGN] = negative ? cells[SIGN] | 0x08000000 : cells[SIGN] & ~0x08000000;
}

export function setAccumulatorFlags(cells: Int32Array, flags: number): void {
  cells[SIGN] = (cells[SIGN] & ~0x07000000) | ((flags & 7) << 24);
}
