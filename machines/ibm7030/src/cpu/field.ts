import { Binary } from "../arithmetic/binary.js";
import type { NumericField } from "../arithmetic/magnitude.js";
import type { Processor } from "./processor.js";

/** The storage operand of a variable-field instruction (Reference Manual, pp. 56-58). */
export class Field implements NumericField {
  /** The field, less its sign byte once that has been split off. */
  readonly bits: Binary = new Binary();
  length: number = 64;
  byteSize: number = 8;
  /** How far the accumulator's operand is from its right end. */
  offset: number = 0;
  /** Laid out as the accumulator's: ZZZZSTUV. Zero for an unsigned field. */
  signByte: number = 0;
  /** How many bits of the sign byte are in the field. A field may be shorter than its sign byte. */
  signBits: number = 0;
  /** The one or two words that hold the field, as they were when the instruction began. */
  readonly #words: Binary = new Binary();
  #word: number = 0;
  #bit: number = 0;

  /** Takes length, byte size and offset from bits 32-50 of the instruction, after indexing. */
  describe(shape: number): void {
    this.length = (shape >>> 10) & 63 || 64;
    this.byteSize = (shape >>> 7) & 7 || 8;
    this.offset = shape & 127;
    this.signByte = 0;
    this.signBits = 0;
  }

  /** The leftmost bits of a 24-bit address, with zeros after them if more are wanted. */
  takeImmediate(address: number): void {
    this.bits.set(0, 0, address << 8, 0);
    this.bits.shiftRight(64 - this.length);
  }

  /** Both words must already have passed their address checks. */
  fetch(cells: Int32Array, address: number): void {
    const at = 2 * (address >>> 6);
    this.#word = address >>> 6;
    this.#bit = address & 63;
    const end = this.#bit + this.length;
    this.#words.set(cells[at], cells[at + 1], end > 64 ? cells[at + 2] : 0, end > 64 ? cells[at + 3] : 0);
    this.bits.copy(this.#words);
    this.bits.shiftRight(128 - end);
    this.bits.truncate(this.length);
  }

  /** Whether any of the fetched field lies in this word. */
  touches(word: number): boolean {
    return word === this.#word || (word === this.#word + 1 && this.#bit + this.length + this.signBits > 64);
  }

  splitSign(): void {
    this.signBits = Math.min(this.byteSize, this.length);
    this.signByte = (this.bits.d & ((1 << this.signBits) - 1)) << Math.max(4 - this.byteSize, 0);
    this.bits.shiftRight(this.signBits);
    this.length -= this.signBits;
  }

  isNegative(): boolean {
    return (this.signByte & 8) !== 0;
  }

  setSign(negative: boolean): void {
    this.signByte = negative ? this.signByte | 8 : this.signByte & ~8;
  }

  /** Puts the bits and the sign byte back where they came from. */
  store(cpu: Processor): void {
    const words = this.#words;
    const length = this.length + this.signBits;
    const end = this.#bit + length;
    this.bits.append(this.signByte >> Math.max(4 - this.byteSize, 0), this.signBits);
    words.insert(this.bits, 128 - end, length);
    cpu.store(this.#word, words.a, words.b);
    if (end > 64) cpu.store(this.#word + 1, words.c, words.d);
  }
}
