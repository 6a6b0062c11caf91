import { Binary } from "./binary.js";
import type { Magnitude, NumericField } from "./magnitude.js";

/** A field of 64 one-bit digits, at the greatest offset. */
const MOST_DIGITS = 96;

/** An unsigned integer in four-bit digits. Digits over 9 pass through the adder as they would on the machine. */
export class Decimal implements Magnitude {
  readonly accumulatorDigits: number = 32;
  /** The units come first. */
  readonly #digits: Uint8Array = new Uint8Array(MOST_DIGITS);
  readonly #scratch: Binary = new Binary();

  digitsIn(field: NumericField): number {
    return Math.ceil(field.length / field.byteSize);
  }

  setDigit(digit: number): void {
    this.#digits.fill(0);
    this.#digits[0] = digit;
  }

  isZero(): boolean {
    for (let n = 0; n < MOST_DIGITS; n++) if (this.#digits[n] !== 0) return false;
    return true;
  }

  toBigInt(): bigint {
    return this.#digits.reduceRight((sum: bigint, digit: number): bigint => sum * 10n + BigInt(digit), 0n);
  }

  setBigInt(value: bigint): void {
    const text = value.toString();
    this.#digits.fill(0);
    for (let n = 0; n < text.length; n++) this.#digits[n] = Number(text[text.length - 1 - n]);
  }

  readAccumulator(cells: Int32Array, offset: number): void {
    this.#scratch.readAccumulator(cells, offset & ~3);
    this.#digits.fill(0);
    for (let n = 0; n < 32; n++) this.#digits[n] = this.#scratch.bitsAt(4 * n, 4);
  }

  roundsUp(cells: Int32Array, offset: number): boolean {
    if (offset < 4) return false;
    this.#scratch.readAccumulator(cells, (offset & ~3) - 4);
    return this.#scratch.bitsAt(0, 4) >= 5;
  }

  packed(): Binary {
    this.#scratch.set(this.#eightFrom(24), this.#eightFrom(16), this.#eightFrom(8), this.#eightFrom(0));
    return this.#scratch;
  }

  #eightFrom(first: number): number {
    let half = 0;
    for (let n = first + 7; n >= first; n--) half = (half << 4) | this.#digits[n];
    return half;
  }

  readField(field: NumericField): void {
    const { bits, byteSize } = field;
    this.#digits.fill(0);
    for (let n = this.digitsIn(field) - 1; n >= 0; n--) this.#digits[n] = bits.bitsAt(n * byteSize, byteSize) & 15;
  }

  writeField(field: NumericField, zones: number): void {
    const { bits, length, byteSize } = field;
    this.#scratch.setDigit(0);
    for (let n = this.digitsIn(field) - 1; n >= 0; n--) {
      const width = Math.min(byteSize, length - n * byteSize);
      const zone = zones < 0 ? bits.bitsAt(n * byteSize, width) & 0xf0 : zones << 4;
      this.#digits[n] &= (1 << width) - 1;
      this.#scratch.append(zone | this.#digits[n], width);
    }
    bits.copy(this.#scratch);
  }

  place(offset: number): boolean {
    this.#digits.copyWithin(offset >> 2, 0).fill(0, 0, offset >> 2);
    return this.truncate(this.accumulatorDigits);
  }

  truncate(digits: number): boolean {
    let dropped = 0;
    for (let n = digits; n < MOST_DIGITS; n++) {
      dropped |= this.#digits[n];
      this.#digits[n] = 0;
    }
    return dropped !== 0;
  }

  add(other: Decimal, digits: number): boolean {
    let carry = 0;
    for (let n = 0; n < digits; n++) carry = this.#setSum(n, this.#digits[n] + other.#digits[n] + carry);
    return carry !== 0;
  }

  subtract(other: Decimal, digits: number): boolean {
    let carry = 1;
    for (let n = 0; n < digits; n++) carry = this.#setSum(n, this.#digits[n] + ((9 - other.#digits[n]) & 15) + carry);
    return carry === 0;
  }

  complement(digits: number): void {
    let carry = 1;
    for (let n = 0; n < digits; n++) carry = this.#setSum(n, ((9 - this.#digits[n]) & 15) + carry);
  }

  /** A sum over 9 gains 6 and carries, so 15 becomes 5 (Programming Examples, Problem 2.3). Returns the carry. */
  #setSum(n: number, sum: number): number {
    this.#digits[n] = sum > 9 ? (sum + 6) & 15 : sum;
    return sum > 9 ? 1 : 0;
  }
}
