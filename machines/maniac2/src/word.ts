/**
 * The 48-bit word, which the report numbers from -4 to 43, is kept as two 24-bit halves. As instructions they are
 * order (8 bits), b (2) and m (14). As a number the left half is exponent sign, exponent (3 bits), sign and the first
 * 19 bits of the 43-bit magnitude.
 */
export const WORD_BITS = 48;
export const HALF_BITS = 24;
export const HALF_MASK = 0xffffff;
/** The weight of the left half. */
export const HALF = 2 ** 24;
/** A magnitude of one, which is just too large to hold. */
export const ONE = 2 ** 43;

export const EXPONENT = 0xf00000;
export const SIGN = 0x080000;
export const MAGNITUDE = 0x07ffff;

export const ADDRESS = 0x3fff;
/** The last bit of an order, by which a transfer chooses the right half of its target. */
export const RIGHT_BIT = 0x010000;
/** The first bit of an order: zero is the red breakpoint tag. */
export const UNTAGGED = 0x800000;

export const FULL_MEMORY = 0x3000;
export const HALF_MEMORY = 0x1800;

/** The exponent in a left half. Both of its zeros read as 0. */
export function exponentOf(left: number): number {
  const size = (left >> 20) & 7;
  return left & 0x800000 ? 0 - size : size;
}

/** An exponent in its place in a left half. One that has spilled keeps its sign and three low bits. */
export function exponentField(exponent: number): number {
  return exponent < 0 ? 0x800000 | ((-exponent & 7) << 20) : (exponent & 7) << 20;
}

/** Capital hexadecimal digits, which the report calls tetrads. */
export function tetrads(value: number | bigint, count: number): string {
  return value.toString(16).toUpperCase().padStart(count, "0");
}

/** A half-word address as the word's four tetrads and L or R. */
export function placeName(half: number): string {
  return tetrads(half >> 1, 4) + (half & 1 ? "R" : "L");
}
