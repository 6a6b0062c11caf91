/**
 * A word is 54 bits, numbered 1 to 54 from the left, and is kept as two cells of 27. In a number the left cell holds
 * the exponent (6 bits), the sign and 20 bits of the fraction; in an order it holds fields 1, 2 and 3, and the right
 * cell is field 4.
 */
export const WORD_BITS = 54;
export const HALF_BITS = 27;
export const HALF = 0o777777777;

/** Parts of the left cell. */
export const EXPONENT = 0o770000000;
export const EXPONENT_SHIFT = 21;
export const MANTISSA = 0o007777777;
export const SIGN = 0o004000000;
export const FRACTION = 0o003777777;

/** A magnitude of 1, in units of the last of a fraction's 47 bits. */
export const ONE = 2 ** 47;

/** Parts of field 4. */
export const IMMEDIATE = 0o400000000;
export const INFLECTION_SHIFT = 24;
export const INDIRECT = 0o040000000;
export const MODIFIERS = 0o037700000;
export const MODIFIER_SHIFT = 15;
export const ADDRESS = 0o77777;

export const A_NAMES: readonly string[] = ["Z", "U", "R", "S", "T4", "T5", "T6", "T7"];
export const B_NAMES: readonly string[] = ["CC", "B1", "B2", "B3", "B4", "B5", "B6", "PF"];

/** Addresses 0 to 7 are the A series, and the last eight are special registers (1958 manual, section IV). */
export const WORDS = 0o100000;
export const FIRST_STORAGE = 0o10;
export const FIRST_SPECIAL = 0o77770;
export const SPECIAL = { PF2: 0o77770, SL: 0o77771, X: 0o77772, ML: 0o77773, TR: 0o77774, IR: 0o77775 } as const;

/** The B-adder: 15 bits with an end-around carry, so that 1 - 1 is 77777, minus zero. */
export function addAddresses(a: number, b: number): number {
  const sum = a + b;
  return (sum & 0o77777) + (sum >> 15);
}

export function isStorage(address: number): boolean {
  return address >= 0o10 && address < 0o77770;
}

/** An address as the manuals write it. */
export function octal(value: number | bigint, digits: number = 5): string {
  return value.toString(8).padStart(digits, "0");
}

/** A word in the five groups in which orders are written: FF CCCCC SS IIII MMMMM. */
export function groupedOctal(word: bigint): string {
  return octal(word, 18).replace(/(..)(.{5})(..)(.{4})/, "$1 $2 $3 $4 ");
}
