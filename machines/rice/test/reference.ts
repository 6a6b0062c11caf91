// The arithmetic of the 1958 manual, sections XV and XVI, a step at a time on bit patterns as the circuits did it.
// A mantissa in U or S has 49 bits: sign, overflow, fraction. `low` is R's 47-bit fraction.
const FRACTION = (1n << 47n) - 1n;
const WIDE = (1n << 49n) - 1n;

export interface Result {
  u: bigint;
  r: bigint;
  overflow?: boolean;
}

const negative = (m: bigint) => m >> 48n === 1n;
const zero = (m: bigint) => m === 0n || m === WIDE;
const overflowed = (m: bigint) => m >> 48n !== ((m >> 47n) & 1n);
const widen = (word: bigint) => (word & ((1n << 48n) - 1n)) | (((word >> 47n) & 1n) << 48n);
const field = (word: bigint) => word >> 48n;
const pack = (exponent: bigint, minus: boolean, bits: bigint) =>
  (exponent << 48n) | (minus ? 1n << 47n : 0n) | (bits & FRACTION);
const power = (word: bigint) =>
  field(word) === 0n ? -32 : Number(field(word) < 32n ? field(word) : field(word) - 63n);
const exponentField = (e: number) => BigInt(e > 0 ? e % 32 : e + 63);

function add(a: bigint, b: bigint) {
  return ((a + b) & WIDE) + ((a + b) >> 49n);
}

class Pair {
  constructor(
    public high: bigint,
    public low: bigint,
  ) {}

  right(places: number) {
    for (let n = 0; n < places; n++) {
      this.low = (this.low >> 1n) | ((this.high & 1n) << 46n);
      this.high = (this.high >> 1n) | (this.high & (1n << 48n));
    }
  }

  /** Returns whether the overflow bit ever differed from the sign. */
  left(places: number) {
    let spilled = false;
    for (let n = 0; n < places; n++) {
      const sign = this.high >> 48n;
      this.high = (sign << 48n) | ((this.high << 1n) & (WIDE >> 1n)) | (this.low >> 46n);
      this.low = ((this.low << 1n) & FRACTION) | sign;
      spilled ||= overflowed(this.high);
    }
    return spilled;
  }

  get normal() {
    return ((this.high >> 39n) & 0xffn) !== (negative(this.high) ? 0xffn : 0n);
  }

  round() {
    if ((this.low >> 46n === 1n) !== negative(this.high))
      this.high = add(this.high, negative(this.high) ? WIDE - 1n : 1n);
  }
}

export function fixedAdd(u: bigint, s: bigint) {
  const sum = add(widen(u), widen(s));
  return { u: pack(field(s), negative(sum), sum), overflow: overflowed(sum) };
}

function product(u: bigint, s: bigint) {
  const flip = negative(widen(s)) ? WIDE : 0n;
  const multiplicand = widen(u) ^ flip;
  const pair = new Pair(negative(multiplicand) ? WIDE : 0n, (widen(s) ^ flip) & FRACTION);
  for (let step = 0; step < 47; step++) {
    if (pair.low & 1n) pair.high = add(pair.high, multiplicand);
    pair.right(1);
  }
  return pair;
}

export function fixedMultiply(u: bigint, s: bigint, r: bigint, round: boolean): Result {
  if (zero(widen(u))) return { u: field(u) << 48n, r: field(r) << 48n };
  const pair = product(u, s);
  const minus = negative(pair.high);
  if (round) pair.round();
  return { u: pack(field(u), minus, pair.high), r: pack(field(s), minus, pair.low) };
}

/** By magnitudes: the manual's own worked examples leave a zero remainder with the dividend's sign. */
function quotient(pair: Pair, s: bigint) {
  const minus = negative(pair.high);
  const size = (((pair.high << 47n) | pair.low) ^ (minus ? (1n << 96n) - 1n : 0n)) & ((1n << 94n) - 1n);
  const divisor = widen(s) ^ (negative(widen(s)) ? WIDE : 0n);
  if (size >> 47n >= divisor) return null;
  const opposite = minus !== negative(widen(s));
  return { q: (size / divisor) ^ (opposite ? WIDE : 0n), rest: (size % divisor) ^ (minus ? WIDE : 0n) };
}

export function fixedDivide(u: bigint, s: bigint, r: bigint): Result | null {
  const done = quotient(new Pair(widen(u), r & FRACTION), s);
  return done && { u: pack(field(u), negative(done.q), done.q), r: pack(field(s), negative(done.rest), done.rest) };
}

export function doubleShift(u: bigint, r: bigint, places: number, left: boolean): Result {
  const pair = new Pair(widen(u), r & FRACTION);
  const overflow = left ? pair.left(places) : false;
  if (!left) pair.right(places);
  return { u: pack(field(u), negative(pair.high), pair.high), r: (r & ~FRACTION) | pair.low, overflow };
}

function finished(pair: Pair, start: number, normalize: boolean, round: boolean, lowMinus?: boolean): Result {
  let e = start;
  for (; normalize && !pair.normal && e >= -31; e--) pair.left(8);
  const low = pair.low;
  if (round) pair.round();
  if (overflowed(pair.high)) {
    pair.right(8);
    e++;
  }
  if (e < -31) return { u: 0n, r: 0n, overflow: false };
  const minus = negative(pair.high);
  return {
    u: pack(exponentField(e), minus, pair.high),
    r: pack(exponentField(e), lowMinus ?? minus, low),
    overflow: e > 31,
  };
}

/** For operands that are not both fixed. */
export function floatingAdd(u: bigint, s: bigint, normalize: boolean, round: boolean): Result {
  const [lesser, greater] = power(u) > power(s) ? [s, u] : [u, s];
  const gap = power(greater) - power(lesser);
  const lowMinus = negative(widen(lesser));
  const pair = new Pair(widen(lesser), lowMinus ? FRACTION : 0n);
  if (gap >= 16) {
    const kept = finished(
      new Pair(widen(greater), negative(widen(greater)) ? FRACTION : 0n),
      power(greater),
      normalize,
      false,
    );
    return { ...kept, r: kept.u === 0n ? 0n : pack(field(kept.u), lowMinus, pair.low) };
  }
  pair.right(8 * gap);
  pair.high = add(pair.high, widen(greater));
  if (overflowed(pair.high)) {
    pair.right(8);
    return finished(pair, power(greater) + 1, false, round);
  }
  if (zero(pair.high)) return finished(pair, power(greater), false, false, lowMinus);
  if (negative(pair.high) !== lowMinus) pair.high += negative(pair.high) ? 1n : -1n;
  return finished(pair, power(greater), normalize, round);
}

/** For non-zero operands whose exponents add up to no more than 31. */
export function floatingMultiply(u: bigint, s: bigint, normalize: boolean, round: boolean): Result {
  const e = power(u) + power(s);
  return e < -31 ? { u: 0n, r: 0n, overflow: false } : finished(product(u, s), e, normalize, round);
}

export function floatingDivide(u: bigint, s: bigint, r: bigint): Result | null {
  const pair = new Pair(widen(u), r & FRACTION);
  let e = power(u) - power(s);
  if (!quotient(pair, s)) {
    pair.right(8);
    e++;
  }
  const done = quotient(pair, s);
  return done && finished(new Pair(done.q, done.rest & FRACTION), e, false, false, negative(done.rest));
}

/** One bit at a time. Each digit: 1 right, 2 left, 4 takes in the other register's spill. */
export function logicalShift(u: bigint, r: bigint, uDigit: number, rDigit: number, places: number): Result {
  const spill = (value: bigint, digit: number) => (digit & 2 ? value >> 53n : digit & 1 ? value & 1n : 0n);
  const move = (value: bigint, digit: number, offered: bigint) => {
    const bit = digit & 4 ? offered : 0n;
    return digit & 2 ? BigInt.asUintN(54, (value << 1n) | bit) : digit & 1 ? (value >> 1n) | (bit << 53n) : value;
  };
  const result = { u, r, overflow: false };
  for (let n = 0; n < places; n++) {
    const [fromU, fromR] = [spill(result.u, uDigit), spill(result.r, rDigit)];
    result.overflow ||= (uDigit & 2) !== 0 && fromU === 1n;
    result.u = move(result.u, uDigit, fromR);
    result.r = move(result.r, rDigit, fromU);
  }
  return result;
}
