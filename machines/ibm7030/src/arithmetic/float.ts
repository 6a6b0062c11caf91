const TWO_24 = 0x1000000;
const TWO_28 = 0x10000000;
const TWO_44 = 0x100000000000;
const TWO_48 = 0x1000000000000;

const UP = Float64Array.from({ length: 49 }, (_, n: number): number => 2 ** n);
const DOWN = UP.map((power: number): number => 1 / power);

/** The least exponent magnitude that turns the exponent flag on. */
export const FLAG = 1024;

/** The value of a 12-bit exponent field: flag, ten bits, then the sign. */
export function exponentOf(field: number): number {
  return field & 1 ? 0 - (field >>> 1) : field >>> 1;
}

/**
 * A floating-point number inside the arithmetic unit. The 96-bit fraction is two 48-bit integers, which JavaScript
 * numbers hold exactly. They stay in these fields and are never passed as arguments, which would box them.
 */
export class Float {
  negative: boolean = false;
  /** The exponent flag counts as 1024 here. */
  exponent: number = 0;
  /** The exponent flag came from an operand: it is "propagated", not "generated" (Reference Manual, p. 83). */
  flagged: boolean = false;
  /** After an addition it may also hold the overflow bit. */
  high: number = Number.NaN;
  low: number = Number.NaN;

  /** Takes a word in storage format, as its two halves. */
  unpack(left: number, right: number): void {
    this.negative = (right & 8) !== 0;
    this.exponent = exponentOf(left >>> 20);
    this.flagged = left < 0;
    this.high = (left & 0xfffff) * TWO_28 + (right >>> 4);
    this.low = 0;
  }

  /** Takes the low half of the fraction from accumulator bits 60-107, given the three half-words that it spans. */
  unpackLow(second: number, third: number, fourth: number): void {
    this.low = (second & 15) * TWO_44 + (third >>> 0) * 0x1000 + (fourth >>> 20);
  }

  /** Bits 0-31 of the word. A zero exponent is plus. */
  left(): number {
    const field = this.exponent < 0 ? 1 - 2 * this.exponent : 2 * this.exponent;
    return (field << 20) | (this.high / TWO_28);
  }

  /** Bits 32-59 of the word, followed by four zeros. */
  right(): number {
    return this.high << 4;
  }

  /** Accumulator bits 60-63. */
  lowFirst(): number {
    return (this.low / TWO_44) | 0;
  }

  /** Accumulator bits 64-95. */
  lowMiddle(): number {
    return (this.low / 0x1000) | 0;
  }

  /** Accumulator bits 96-107, followed by twenty zeros. */
  lowLast(): number {
    return this.low << 20;
  }

  copy(other: Float): void {
    this.negative = other.negative;
    this.exponent = other.exponent;
    this.flagged = other.flagged;
    this.high = other.high;
    this.low = other.low;
  }

  isZero(): boolean {
    return this.high === 0 && this.low === 0;
  }

  /** Extends a single fraction with 48 ones, as noisy mode does. */
  addNoise(): void {
    this.low = TWO_48 - 1;
  }

  hasOverflow(): boolean {
    return this.high >= TWO_48;
  }

  dropOverflow(): void {
    this.high -= TWO_48;
  }

  /** 96 for a zero fraction. */
  leadingZeros(): number {
    if (this.high >= TWO_48 / 2) return 0;
    const part = this.high === 0 ? this.low : this.high;
    const zeros = part >= 0x10000 ? Math.clz32(part / 0x10000) : 16 + Math.clz32(part);
    return this.high === 0 ? 48 + zeros : zeros;
  }

  shiftRight(places: number): void {
    if (places >= 48) {
      this.low = places >= 96 ? 0 : Math.floor(this.high * DOWN[places - 48]);
      this.high = 0;
      return;
    }
    const exact = this.high * DOWN[places];
    this.high = Math.floor(exact);
    this.low = (exact - this.high) * TWO_48 + Math.floor(this.low * DOWN[places]);
  }

  /** Up to 96 places. Bits that pass the left end are dropped; ones or zeros come in at the right. */
  shiftLeft(places: number, ones: boolean): void {
    let rest = places;
    if (rest > 48) {
      this.high = this.low;
      this.low = ones ? TWO_48 - 1 : 0;
      rest -= 48;
    }
    const high = this.high * DOWN[48 - rest];
    const low = this.low * DOWN[48 - rest];
    const crossing = Math.floor(low);
    this.high = (high - Math.floor(high)) * TWO_48 + crossing;
    this.low = (low - crossing) * TWO_48 + (ones ? UP[rest] - 1 : 0);
  }

  /** Becomes the signed sum of two fractions, either of which may be this one. Zero has the sign of `a`. */
  setSum(a: Float, b: Float): void {
    let negative = a.negative;
    let high = a.negative === b.negative ? a.high + b.high : a.high - b.high;
    let low = a.negative === b.negative ? a.low + b.low : a.low - b.low;
    if (high < 0 || (high === 0 && low < 0)) {
      negative = !negative;
      high = 0 - high;
      low = 0 - low;
    }
    const carry = Math.floor(low / TWO_48);
    this.negative = negative;
    this.high = high + carry;
    this.low = low - carry * TWO_48;
  }

  /** The fraction becomes the 96-bit product of two 48-bit fractions, worked in 24-bit pieces. */
  setProduct(a: Float, b: Float): void {
    const a1 = Math.floor(a.high / TWO_24);
    const a0 = a.high - a1 * TWO_24;
    const b1 = Math.floor(b.high / TWO_24);
    const b0 = b.high - b1 * TWO_24;
    const middle = a1 * b0 + a0 * b1;
    const upper = Math.floor(middle / TWO_24);
    const low = a0 * b0 + (middle - upper * TWO_24) * TWO_24;
    const carry = Math.floor(low / TWO_48);
    this.high = a1 * b1 + upper + carry;
    this.low = low - carry * TWO_48;
  }

  /**
   * Divides the 96 bits by `divisor.high`, which must exceed `high` and may have 49 bits. The quotient replaces
   * `high` and the remainder `low`. The host's quotient is within one of it, and the exact remainder shows which way.
   */
  divideBy(divisor: Float): void {
    const { high, low } = this;
    const estimate = Math.floor((high * TWO_48 + low) / divisor.high);
    const q1 = Math.floor(estimate / TWO_24);
    const q0 = estimate - q1 * TWO_24;
    const d1 = Math.floor(divisor.high / TWO_24);
    const d0 = divisor.high - d1 * TWO_24;
    // Taken from the top, the partial products cancel as they go, and no figure passes 2^53.
    const rest = ((high - q1 * d1) * TWO_24 - (q1 * d0 + q0 * d1)) * TWO_24 + (low - q0 * d0);
    const error = rest < 0 ? -1 : rest >= divisor.high ? 1 : 0;
    this.high = estimate + error;
    this.low = rest - error * divisor.high;
  }

  /** The fraction, of at most 49 significant bits, becomes its square root, truncated to 48 bits. */
  takeRoot(scratch: Float): void {
    const high = this.high;
    const low = this.low;
    this.high = Math.floor(Math.sqrt(high * TWO_48 + low));
    this.low = 0;
    // The host's root is rounded, so it may have reached the next integer.
    scratch.setProduct(this, this);
    if (scratch.high > high || (scratch.high === high && scratch.low > low)) this.high--;
  }
}
