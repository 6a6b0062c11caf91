import * as Word from "../word.js";

const { FRACTION, HALF, MANTISSA, ONE, SIGN } = Word;
const CELL = 2 ** 27;
const LIMB = 2 ** 24;
const POWERS: ArrayLike<number> = Float64Array.from({ length: 48 }, (_: unknown, n: number): number => 2 ** n);

/**
 * The magnitude of U and R together: `high` has 47 bits and the overflow bit, and `low` 47 more.
 *
 * Ones' complement is sign and magnitude in another spelling, both zeros included, and such a magnitude fits a
 * JavaScript number exactly. Magnitudes stay in these fields, since V8 would box one that was passed or returned.
 */
export class DoubleLength {
  high = 0.5;
  low = 0.5;
  /** The second operand. */
  other = 0.5;
  /** A magnitude on its way to or from a register. */
  private moving = 0.5;

  /** Takes a register's fraction as if its sign were `sign` (0 or SIGN). */
  private load(cells: Int32Array, register: number, sign: number): void {
    const flip = sign ? -1 : 0;
    this.moving = ((cells[register] ^ flip) & FRACTION) * CELL + ((cells[register + 1] ^ flip) & HALF);
  }

  private store(cells: Int32Array, register: number, exponent: number, sign: number): void {
    const flip = sign ? -1 : 0;
    const high = (this.moving / CELL) | 0;
    cells[register] = exponent | ((high ^ flip) & MANTISSA);
    cells[register + 1] = ((this.moving - high * CELL) ^ flip) & HALF;
  }

  /** `spill` is 1 if the overflow bit differs from the sign. */
  loadHigh(cells: Int32Array, register: number, spill: number): void {
    this.load(cells, register, cells[register] & SIGN);
    this.high = spill ? this.moving + ONE : this.moving;
  }

  /** The register's bits continue a number of this sign, whatever its own sign. */
  loadLow(cells: Int32Array, register: number, sign: number): void {
    this.load(cells, register, sign);
    this.low = this.moving;
  }

  loadOther(cells: Int32Array, register: number): void {
    this.load(cells, register, cells[register] & SIGN);
    this.other = this.moving;
  }

  /** The exponent and sign are given in their places in the left cell. */
  storeHigh(cells: Int32Array, register: number, exponent: number, sign: number): void {
    this.moving = this.high;
    this.store(cells, register, exponent, sign);
  }

  storeLow(cells: Int32Array, register: number, exponent: number, sign: number): void {
    this.moving = this.low;
    this.store(cells, register, exponent, sign);
  }

  /** `high` times `other`. */
  multiply(): void {
    const a1 = Math.floor(this.high / LIMB);
    const a0 = this.high - a1 * LIMB;
    const b1 = Math.floor(this.other / LIMB);
    const b0 = this.other - b1 * LIMB;
    const middle = a1 * b0 + a0 * b1;
    const above = Math.floor(middle / (LIMB / 2));
    const low = a0 * b0 + (middle - above * (LIMB / 2)) * LIMB;
    const carry = Math.floor(low / ONE);
    this.high = 2 * a1 * b1 + above + carry;
    this.low = low - carry * ONE;
  }

  /** Divides by `other`, which must exceed `high`: the quotient to `high` and the remainder to `low`. */
  divide(): void {
    const { high, low, other } = this;
    // The estimate is within one of the quotient, and multiplying back shows which way.
    const estimate = Math.floor((high * ONE + low) / other);
    this.high = estimate;
    this.multiply();
    const rest = (high - this.high) * ONE + (low - this.low);
    const error = rest < 0 ? -1 : rest >= other ? 1 : 0;
    this.high = estimate + error;
    this.low = rest - error * other;
  }

  shiftRight(places: number): void {
    for (let rest = places; rest > 0; rest -= 47) {
      const count = Math.min(rest, 47);
      const power = POWERS[count];
      const high = Math.floor(this.high / power);
      this.low = Math.floor(this.low / power) + (this.high - high * power) * POWERS[47 - count];
      this.high = high;
    }
  }

  /** Returns whether a one entered the overflow bit, through which it leaves. */
  shiftLeft(places: number): boolean {
    let overflowed = false;
    for (let rest = places; rest > 0; rest -= 47) {
      const count = Math.min(rest, 47);
      const power = POWERS[count];
      const kept = POWERS[47 - count];
      const fraction = this.high >= ONE ? this.high - ONE : this.high;
      const moved = Math.floor(this.low / kept);
      if (fraction >= kept) overflowed = true;
      this.high = (fraction - Math.floor(fraction / (2 * kept)) * 2 * kept) * power + moved;
      this.low = (this.low - moved * kept) * power;
    }
    return overflowed;
  }
}
