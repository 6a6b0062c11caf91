/** A value of `bits` ones. */
export function ones(bits: number): bigint {
  return (1n << BigInt(bits)) - 1n;
}

/** How many bits a value's magnitude needs: none for zero. */
export function bitLength(value: bigint): number {
  return value === 0n ? 0 : magnitude(value).toString(2).length;
}

/** The absolute value. */
export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The field of a `width`-bit word that starts `from` bits from its left end. */
export function getField(word: bigint, width: number, from: number, bits: number): bigint {
  return (word >> BigInt(width - from - bits)) & ones(bits);
}

/** The word with that field replaced by the low bits of `value`. */
export function setField(word: bigint, width: number, from: number, bits: number, value: bigint): bigint {
  const shift = BigInt(width - from - bits);
  return (word & ~(ones(bits) << shift)) | ((value & ones(bits)) << shift);
}

/** The pattern of `bits` bits, sign first, that holds a value as sign and magnitude; null if it does not fit. */
export function toSignMagnitude(value: bigint, bits: number): bigint | null {
  if (bitLength(value) >= bits) return null;
  return value < 0n ? (1n << BigInt(bits - 1)) | -value : value;
}

/** The value in the low `bits` bits, sign first. Minus zero is zero. */
export function fromSignMagnitude(pattern: bigint, bits: number): bigint {
  const size = pattern & ones(bits - 1);
  return (pattern >> BigInt(bits - 1)) & 1n ? -size : size;
}

/** The pattern of `bits` bits that holds a value in ones' complement; null if it does not fit. */
export function toOnesComplement(value: bigint, bits: number): bigint | null {
  if (bitLength(value) >= bits) return null;
  return value < 0n ? ones(bits) + value : value;
}

/** The value in the low `bits` bits. Minus zero is zero. */
export function fromOnesComplement(pattern: bigint, bits: number): bigint {
  const held = pattern & ones(bits);
  return held >> BigInt(bits - 1) ? held - ones(bits) : held;
}
