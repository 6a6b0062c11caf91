import { ACCUMULATOR } from "../state.js";
import type { Magnitude, NumericField } from "./magnitude.js";

/** A half-word whose low `bits` bits are ones, for any count, negative or over 32. */
function lowOnes(bits: number): number {
  return bits >= 32 ? -1 : bits <= 0 ? 0 : ~(-1 << bits);
}

/** An unsigned integer as wide as the accumulator, in four half-words from left to right. */
export class Binary implements Magnitude {
  readonly accumulatorDigits: number = 128;
  a: number = 0;
  b: number = 0;
  c: number = 0;
  d: number = 0;

  set(a: number, b: number, c: number, d: number): void {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }

  copy(other: Binary): void {
    this.set(other.a, other.b, other.c, other.d);
  }

  setDigit(digit: number): void {
    this.set(0, 0, 0, digit);
  }

  toBigInt(): bigint {
    const right = (BigInt(this.c >>> 0) << 32n) | BigInt(this.d >>> 0);
    return this.a | this.b ? (BigInt(this.a >>> 0) << 96n) | (BigInt(this.b >>> 0) << 64n) | right : right;
  }

  /** Takes the low 128 bits. */
  setBigInt(value: bigint): void {
    const half = (shift: bigint): number => Number(BigInt.asIntN(32, value >> shift));
    this.set(half(96n), half(64n), half(32n), half(0n));
  }

  isZero(): boolean {
    return (this.a | this.b | this.c | this.d) === 0;
  }

  leadingZeros(): number {
    if (this.a !== 0) return Math.clz32(this.a);
    if (this.b !== 0) return 32 + Math.clz32(this.b);
    return this.c !== 0 ? 64 + Math.clz32(this.c) : 96 + Math.clz32(this.d);
  }

  countOnes(): number {
    return onesIn(this.a) + onesIn(this.b) + onesIn(this.c) + onesIn(this.d);
  }

  /** Up to 31 bits, whose rightmost is `position` places from the right end. Beyond the left end are zeros. */
  bitsAt(position: number, count: number): number {
    const index = position >> 5;
    const shift = position & 31;
    return ((this.#half(index) >>> shift) | ((this.#half(index + 1) << 1) << (31 - shift))) & lowOnes(count);
  }

  #half(fromRight: number): number {
    if (fromRight < 2) return fromRight === 0 ? this.d : this.c;
    return fromRight === 2 ? this.b : fromRight === 3 ? this.a : 0;
  }

  /** Shifts left and puts the low `count` bits of `value` in the room made. */
  append(value: number, count: number): void {
    this.shiftLeft(count);
    this.d |= value & lowOnes(count);
  }

  shiftLeft(places: number): void {
    for (let halves = places >> 5; halves > 0; halves--) this.set(this.b, this.c, this.d, 0);
    const n = places & 31;
    if (n === 0) return;
    const { a, b, c, d } = this;
    this.set((a << n) | (b >>> -n), (b << n) | (c >>> -n), (c << n) | (d >>> -n), d << n);
  }

  shiftRight(places: number): void {
    for (let halves = places >> 5; halves > 0; halves--) this.set(0, this.a, this.b, this.c);
    const n = places & 31;
    if (n === 0) return;
    const { a, b, c, d } = this;
    this.set(a >>> n, (b >>> n) | (a << -n), (c >>> n) | (b << -n), (d >>> n) | (c << -n));
  }

  /** Replaces `length` bits, `position` places from the right end, with the low bits of `field`, which is spoiled. */
  insert(field: Binary, position: number, length: number): void {
    field.shiftLeft(position);
    const end = position + length;
    this.a ^= (this.a ^ field.a) & lowOnes(end - 96) & ~lowOnes(position - 96);
    this.b ^= (this.b ^ field.b) & lowOnes(end - 64) & ~lowOnes(position - 64);
    this.c ^= (this.c ^ field.c) & lowOnes(end - 32) & ~lowOnes(position - 32);
    this.d ^= (this.d ^ field.d) & lowOnes(end) & ~lowOnes(position);
  }

  /** Combines each bit, as `a`, with that of `m` by a truth table whose bits are for ma = 00, 01, 10 and 11. */
  connect(m: Binary, table: number): void {
    this.a = connected(m.a, this.a, table);
    this.b = connected(m.b, this.b, table);
    this.c = connected(m.c, this.c, table);
    this.d = connected(m.d, this.d, table);
  }

  digitsIn(field: NumericField): number {
    return field.length;
  }

  readAccumulator(cells: Int32Array, offset: number): void {
    const at = 2 * ACCUMULATOR;
    this.set(cells[at], cells[at + 1], cells[at + 2], cells[at + 3]);
    this.shiftRight(offset);
  }

  writeAccumulator(cells: Int32Array): void {
    const at = 2 * ACCUMULATOR;
    cells[at] = this.a;
    cells[at + 1] = this.b;
    cells[at + 2] = this.c;
    cells[at + 3] = this.d;
  }

  roundsUp(cells: Int32Array, offset: number): boolean {
    return offset > 0 && ((cells[2 * ACCUMULATOR + 3 - ((offset - 1) >> 5)] >>> (offset - 1)) & 1) !== 0;
  }

  packed(): Binary {
    return this;
  }

  readField(field: NumericField): void {
    this.copy(field.bits);
  }

  writeField(field: NumericField): void {
    field.bits.copy(this);
  }

  place(offset: number): boolean {
    const lost = offset > this.leadingZeros();
    this.shiftLeft(offset);
    return lost;
  }

  truncate(bits: number): boolean {
    if (128 - this.leadingZeros() <= bits) return false;
    this.a &= lowOnes(bits - 96);
    this.b &= lowOnes(bits - 64);
    this.c &= lowOnes(bits - 32);
    this.d &= lowOnes(bits);
    return true;
  }

  add(other: Binary, bits: number): boolean {
    return this.#addWithCarry(other, 0) || this.truncate(bits);
  }

  subtract(other: Binary, bits: number): boolean {
    const borrow = !this.#addWithCarry(other, -1);
    this.truncate(bits);
    return borrow;
  }

  complement(bits: number): void {
    const d = -this.d | 0;
    const c = d === 0 ? -this.c | 0 : ~this.c;
    const b = (d | c) === 0 ? -this.b | 0 : ~this.b;
    this.set((d | c | b) === 0 ? -this.a | 0 : ~this.a, b, c, d);
    this.truncate(bits);
  }

  /** Adds `other`, or with `invert` -1 its two's complement. True if a carry left the 128 bits. */
  #addWithCarry(other: Binary, invert: number): boolean {
    const d = (this.d >>> 0) + ((other.d ^ invert) >>> 0) - invert;
    const c = (this.c >>> 0) + ((other.c ^ invert) >>> 0) + (d > 0xffffffff ? 1 : 0);
    const b = (this.b >>> 0) + ((other.b ^ invert) >>> 0) + (c > 0xffffffff ? 1 : 0);
    const a = (this.a >>> 0) + ((other.a ^ invert) >>> 0) + (b > 0xffffffff ? 1 : 0);
    this.set(a | 0, b | 0, c | 0, d | 0);
    return a > 0xffffffff;
  }
}

export function onesIn(half: number): number {
  const pairs = (half - ((half >>> 1) & 0x55555555)) | 0;
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function connected(m: number, a: number, table: number): number {
  return (table & 8 ? ~m & ~a : 0) | (table & 4 ? ~m & a : 0) | (table & 2 ? m & ~a : 0) | (table & 1 ? m & a : 0);
}
