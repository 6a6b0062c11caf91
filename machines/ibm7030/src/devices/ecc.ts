// Error checking and correction: eight bits recorded before each word (Reference Manual, pp. 127-128). The manual
// gives their power, and says that those of a zero word are not zero (p. 144), but not the code itself.
// This one is reconstructed: a Hamming code of seven bits, and one that makes the parity of all 72 odd.

/** The Hamming position of each data bit: the numbers from 3 that are not powers of two. */
const POSITIONS: readonly number[] = Array.from({ length: 72 }, (_, position) => position).filter(
  (position) => (position & (position - 1)) !== 0,
);

function parity(byte: number): number {
  return (0x6996 >> ((byte ^ (byte >> 4)) & 15)) & 1;
}

/** The check byte of a word's eight bytes. */
export function checkByte(bytes: Uint8Array): number {
  let sum = 0;
  let odd = 0;
  for (let bit = 0; bit < 64; bit++) {
    if (!(bytes[bit >> 3] & (0x80 >> (bit & 7)))) continue;
    sum ^= POSITIONS[bit];
    odd ^= 1;
  }
  return (sum << 1) | (odd ^ parity(sum) ^ 1);
}

/** Mends one wrong bit in place. False, leaving the word as it is, if more are wrong. */
export function correct(bytes: Uint8Array, check: number): boolean {
  const difference = checkByte(bytes) ^ check;
  if (difference === 0) return true;
  if (parity(difference) === 0) return false;
  const position = difference >> 1;
  if ((position & (position - 1)) === 0) return true;
  const bit = POSITIONS.indexOf(position);
  if (bit >= 0) bytes[bit >> 3] ^= 0x80 >> (bit & 7);
  return bit >= 0;
}
