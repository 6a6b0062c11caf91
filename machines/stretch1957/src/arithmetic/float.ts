// Sign-and-magnitude arithmetic on 96-bit mantissas. Each half is a whole number below 2^48, which a double holds exactly.

export const ONE = 2 ** 48;
export const HALF = 2 ** 47;
const SPLIT = 2 ** 24;
const CELL = 2 ** 28;
const POWERS = Float64Array.from({ length: 49 }, (_, n: number): number => 2 ** n);

/** The mantissa of the number in these cells. */
export function mantissaOf(high: number, low: number): number {
  return (high & 0xfffff) * CELL + (low >>> 4);
}

/** The value is (high + low / 2^48) / 2^48 × 2^exponent. After an addition `high` may hold a carry. */
export class Float {
  negative = false;
  exponent = 0;
  high = HALF;
  low = HALF;

  /** `limit` is the greatest exponent, 1023 or 2047. */
  unpack(high: number, low: number, limit: number): void {
    const size = (high >>> 21) & limit;
    this.exponent = high & 0x100000 ? 0 - size : size;
    this.high = mantissaOf(high, low);
    this.low = 0;
    this.negative = (low & 8) !== 0;
  }

  get isZero(): boolean {
    return this.high === 0 && this.low === 0;
  }

  /** The cells of the number made from `high`, without tags. The exponent must be in range. */
  get highCell(): number {
    const { exponent } = this;
    return (exponent < 0 ? (-exponent << 21) | 0x100000 : exponent << 21) | (this.high / CELL);
  }

  get lowCell(): number {
    const { high } = this;
    return ((high - Math.floor(high / CELL) * CELL) << 4) | (this.negative ? 8 : 0);
  }

  copy(from: Float): void {
    this.negative = from.negative;
    this.exponent = from.exponent;
    this.high = from.high;
    this.low = from.low;
  }

  /** Becomes the number that its low half stands for. */
  takeLow(): void {
    this.high = this.low;
    this.low = 0;
    this.exponent -= 48;
  }

  /** Shifts the mantissa alone. Bits that pass the 96th are lost. */
  shiftRight(places: number): void {
    let left = Math.min(places, 96);
    if (left > 48) {
      this.low = this.high;
      this.high = 0;
      left -= 48;
    }
    const unit = POWERS[left];
    const high = Math.floor(this.high / unit);
    this.low = (this.high - high * unit) * POWERS[48 - left] + Math.floor(this.low / unit);
    this.high = high;
  }

  /** Shifts the mantissa alone, and tells whether a one was lost. */
  shiftLeft(places: number): boolean {
    let left = Math.min(places, 96);
    let lost = false;
    if (left > 48) {
      lost = this.high !== 0;
      this.high = this.low;
      this.low = 0;
      left -= 48;
    }
    const kept = POWERS[48 - left];
    const spilled = Math.floor(this.high / kept);
    const crossing = Math.floor(this.low / kept);
    this.high = (this.high - spilled * kept) * POWERS[left] + crossing;
    this.low = (this.low - crossing * kept) * POWERS[left];
    return lost || spilled !== 0;
  }

  /** Takes in a carry or shifts out leading zeros, and returns the places shifted left. A zero is left as it is. */
  normalize(): number {
    if (this.high >= ONE) {
      this.shiftRight(1);
      this.exponent++;
      return 0;
    }
    if (this.high >= HALF || this.isZero) return 0;
    const first = this.high === 0 ? this.low : this.high;
    const zeros = first >= SPLIT ? Math.clz32(first / SPLIT) - 8 : Math.clz32(first) + 16;
    const places = this.high === 0 ? zeros + 48 : zeros;
    this.shiftLeft(places);
    this.exponent -= places;
    return places;
  }

  /** Gives both numbers the larger exponent. */
  align(other: Float): void {
    const difference = this.exponent - other.exponent;
    if (difference > 0) other.shiftRight(difference);
    else if (difference < 0) this.shiftRight(-difference);
    this.exponent = other.exponent = Math.max(this.exponent, other.exponent);
  }

  /** Adds the mantissas, whatever the exponents. A zero sum keeps this number's sign. */
  addMantissa(other: Float): void {
    const same = this.negative === other.negative;
    let high = same ? this.high + other.high : this.high - other.high;
    let low = same ? this.low + other.low : this.low - other.low;
    if (high < 0 || (high === 0 && low < 0)) {
      high = 0 - high;
      low = 0 - low;
      this.negative = other.negative;
    }
    const carry = low < 0 ? -1 : low >= ONE ? 1 : 0;
    this.high = high + carry;
    this.low = low - carry * ONE;
  }

  /** The whole product of the high halves, not normalized. */
  multiply(other: Float): void {
    const a1 = Math.floor(this.high / SPLIT);
    const a0 = this.high - a1 * SPLIT;
    const b1 = Math.floor(other.high / SPLIT);
    const b0 = other.high - b1 * SPLIT;
    const middle = a1 * b0 + a0 * b1;
    const upper = Math.floor(middle / SPLIT);
    const low = a0 * b0 + (middle - upper * SPLIT) * SPLIT;
    const carry = low >= ONE ? 1 : 0;
    this.high = a1 * b1 + upper + carry;
    this.low = low - carry * ONE;
    this.exponent += other.exponent;
    this.negative = this.negative !== other.negative;
  }

  /** Leaves the truncated 48-bit quotient here. Both must be normalized, and the divisor not zero. */
  divide(divisor: Float, remainder: Float): void {
    if (this.high >= divisor.high) {
      this.shiftRight(1);
      this.exponent++;
    }
    // The estimate is within one of the quotient, so the exact difference is small.
    let quotient = Math.min(Math.floor(((this.high + this.low / ONE) / divisor.high) * ONE), ONE - 1);
    remainder.high = quotient;
    remainder.multiply(divisor);
    let rest = (this.high - remainder.high) * ONE + (this.low - remainder.low);
    const correction = rest < 0 ? -1 : rest >= divisor.high ? 1 : 0;
    quotient += correction;
    rest -= correction * divisor.high;
    remainder.negative = this.negative;
    remainder.exponent = this.exponent - 48;
    remainder.high = rest;
    remainder.low = 0;
    this.high = quotient;
    this.low = 0;
    this.exponent -= divisor.exponent;
    this.negative = this.negative !== divisor.negative;
  }

  /** The truncated root of the magnitude of the high half. */
  root(scratch: Float): void {
    this.normalize();
    if (this.exponent & 1) {
      this.shiftRight(1);
      this.exponent++;
    }
    // A rounded root is never too small, and at most one too large.
    const estimate = Math.floor(Math.sqrt(this.high * ONE + this.low));
    scratch.high = estimate;
    scratch.exponent = 0;
    scratch.multiply(scratch);
    const over = scratch.high > this.high || (scratch.high === this.high && scratch.low > this.low);
    this.high = over ? estimate - 1 : estimate;
    this.low = 0;
    this.exponent >>= 1;
  }
}
