/** Index words and effective addresses (Reference Manual, pp. 19-21). Addresses here are 24-bit bit addresses. */
import { INDEX_REGISTERS } from "../state.js";

/** In the left half of an index word: the value is its top 24 bits, followed by these. */
export const VALUE_SIGN = 0x80;
export const INDEX_FLAG = 0x40;
export const LOW_18 = 0x3ffff;

/** The cell that holds the left half of index register 0. */
const X0 = 2 * INDEX_REGISTERS;

export function indexCell(register: number): number {
  return X0 + 2 * register;
}

/** The cell of the index register that an instruction's J field, bits 19-22, names. */
export function cellOfJ(half: number): number {
  return X0 + ((half >>> 8) & 30);
}

export function countOf(left: number, right: number): number {
  return ((left & 15) << 14) | (right >>> 18);
}

/** Whether a half-word begins a full-word instruction. */
export function isFullWord(half: number): boolean {
  return (half & 0xf0) === 0x80;
}

/** The magnitude of an address plus an index register's value, without overflow. Register 0 adds nothing. */
export function indexed(cells: Int32Array, address: number, register: number): number {
  if (register === 0) return address;
  const index = cells[X0 + 2 * register];
  return index & VALUE_SIGN ? Math.abs(address - (index >>> 8)) : (address + (index >>> 8)) & 0xffffff;
}

/** The effective address of the first half of a full-word instruction, in bits. */
export function bitAddress(cells: Int32Array, half: number): number {
  return indexed(cells, half >>> 8, half & 15);
}

/** The effective address of a 19-bit address field, in half-words. */
export function halfAddress(cells: Int32Array, half: number): number {
  return indexed(cells, (half >>> 13) << 5, half & 15) >>> 5;
}

/** The same for a conditional branch, which can be indexed only by X1. */
export function conditionalAddress(cells: Int32Array, half: number): number {
  return indexed(cells, (half >>> 13) << 5, half & 1) >>> 5;
}

/** The effective address of an 18-bit address field, in words. */
export function wordAddress(cells: Int32Array, half: number): number {
  return indexed(cells, (half >>> 14) << 6, half & 15) >>> 6;
}

/** The value in bits 0-24 of a half-word, as a signed number. */
export function signedValue(half: number): number {
  return half & VALUE_SIGN ? 0 - (half >>> 8) : half >>> 8;
}

/** The half-word with `amount` added to its value. Overflow is lost, and a zero sum keeps the old sign. */
export function addToValue(half: number, amount: number): number {
  const sum = signedValue(half) + amount;
  if (sum === 0) return half & 0xff;
  return sum < 0 ? (-sum << 8) | VALUE_SIGN | (half & 0x7f) : (sum << 8) | (half & 0x7f);
}

/** The bits of an instruction half-word that are its address: 24, 18 or 19 of them, by its class (p. 29). */
export function addressMask(half: number): number {
  return isFullWord(half) ? -1 << 8 : (half & 0x30) === 0x20 ? -1 << 14 : -1 << 13;
}

/** The index register that modifies an instruction half-word's address. */
export function modifierOf(half: number): number {
  if ((half & 0x70) === 0x40) return half & 1;
  return (half & 0x1f0) === 0x100 ? 0 : half & 15;
}
