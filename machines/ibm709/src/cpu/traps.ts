import type { WordMemory } from "@bigiron/memory";
import { SPILL } from "../arithmetic/floating.js";
import { BITS, type Cpu } from "../state.js";

const { ADDRESS, TOP_THREE } = BITS;
export const TRANSFER_TRAP = 1;
const FLOATING_TRAP = 0o10;
const UPPER_HALF = 0o40000;

/** Stores a trap's return address, and its cause if it has one, leaving the prefix and tag alone. */
export function storeTrapWord(memory: WordMemory, location: number, address: number, decrement?: number): void {
  const { cells } = memory;
  memory.watcher?.write(location);
  if (decrement !== undefined) cells[2 * location] = (cells[2 * location] & TOP_THREE) | decrement;
  cells[2 * location + 1] = (cells[2 * location + 1] & TOP_THREE) | (address & ADDRESS);
}

/** Acts on a floating-point overflow or underflow (Reference Manual, pp. 37 and 72). */
export function spill(cpu: Cpu, memory: WordMemory, code: number): void {
  if (cpu.spillsIndicate) {
    cpu.acOverflow |= code & SPILL.ac;
    if (code & SPILL.mq) cpu.mqOverflow = true;
  } else {
    storeTrapWord(memory, 0, cpu.ic, code);
    cpu.ic = FLOATING_TRAP;
  }
}

/** Hands a 704 input-output instruction to the program in the upper half of storage (pp. 71-72). */
export function compatibilityTrap(cpu: Cpu, memory: WordMemory, kind: "select" | "copy"): void {
  storeTrapWord(memory, UPPER_HALF, cpu.ic);
  cpu.ic = UPPER_HALF + (kind === "select" ? 1 : 2);
  cpu.addressMask = ADDRESS;
  cpu.selectTrap = cpu.copyTrap = false;
}
