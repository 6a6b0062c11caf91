import type { Radix } from "@bigiron/plugin";

const PREFIX: Readonly<Record<Radix, string>> = { 2: "0b", 8: "0o", 10: "0d", 16: "0x" };
const DIGITS: Readonly<Record<Radix, RegExp>> = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^\d+$/, 16: /^[\da-f]+$/ };
const LONGEST_NUMBER = 200;

/** Reads an unsigned number in `radix`, or in the radix of its prefix 0x, 0o or 0d; null if it is none. */
export function parseNumber(text: string, radix: Radix): bigint | null {
  const lower = text.toLowerCase();
  const prefixes: readonly Radix[] = radix === 16 ? [8, 10, 16] : [2, 8, 10, 16];
  const named = prefixes.find((candidate: Radix): boolean => lower.startsWith(PREFIX[candidate]));
  const digits = named ? lower.slice(2) : lower;
  const base = named ?? radix;
  if (digits.length > LONGEST_NUMBER || !DIGITS[base].test(digits)) return null;
  return BigInt(base === 10 ? digits : PREFIX[base] + digits);
}

/** A bit pattern in capitals, with as many digits as `bits` bits can need; decimal is not padded. */
export function formatNumber(value: bigint | number, radix: Radix, bits: number): string {
  const digits = value.toString(radix).toUpperCase();
  return radix === 10 ? digits : digits.padStart(Math.ceil(bits / Math.log2(radix)), "0");
}

/** As `formatNumber`, with the prefix 0x, 0o, 0b or 0d that is needed to read it back where the radix is `customary`. */
export function formatReadable(value: bigint | number, radix: Radix, bits: number, customary: Radix): string {
  const base = radix === 2 && customary === 16 ? 16 : radix;
  const digits = formatNumber(value, base, bits);
  // Hexadecimal 0D12 would be read as decimal 12.
  return base === customary && !digits.startsWith("0D") ? digits : PREFIX[base] + digits;
}
