/**
 * What an address expression comes to. Its integers are kept apart from its bit addresses until the field is known,
 * because an integer counts that field's units: words, half-words or bits (STRAP-1 manual, pp. 11-14).
 */
export interface Value {
  /** In bits. */
  readonly address: bigint;
  readonly integer: bigint;
  /** Some term was a bit address. */
  readonly pointed: boolean;
  /** The index register written after it. */
  readonly index?: bigint;
  /** For a symbol from DDI, or a sum of them: the converted field at the left of 24 bits. */
  readonly packed?: bigint;
  /** A bit address was multiplied or divided, which turned it into an integer. */
  readonly scaled?: boolean;
}

export const WORD = 64;
export const HALF_WORD = 32;

export function integer(value: bigint): Value {
  return { address: 0n, integer: value, pointed: false };
}

export function bitAddress(bits: bigint | number): Value {
  return { address: BigInt(bits), integer: 0n, pointed: true };
}

export function add(a: Value, b: Value): Value {
  return {
    address: a.address + b.address,
    integer: a.integer + b.integer,
    pointed: a.pointed || b.pointed,
    index: b.index ?? a.index,
    packed: a.packed === undefined || b.packed === undefined ? undefined : a.packed + b.packed,
    scaled: a.scaled || b.scaled,
  };
}

export function negate(value: Value): Value {
  return { ...value, address: -value.address, integer: -value.integer, packed: undefined };
}

/** The whole value in bits, where an integer counts `unit` bits. */
export function inBits(value: Value, unit: number = 1): bigint {
  return value.address + value.integer * BigInt(unit);
}

/** The whole value in words, as index fields want it. */
export function inWords(value: Value): bigint {
  return inBits(value, WORD) >> 6n;
}
