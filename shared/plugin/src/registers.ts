import type { Register } from "./machine.js";

/** A register kept in one field of a state, or one element of an array, as a number, bigint or boolean. */
export function fieldRegister<Key extends PropertyKey>(
  holder: Record<Key, number | bigint | boolean>,
  key: Key,
): Register {
  return {
    get: (): bigint => BigInt(holder[key]),
    set: (value: bigint): void => {
      const kind = typeof holder[key];
      holder[key] = kind === "bigint" ? value : kind === "number" ? Number(value) : value !== 0n;
    },
  };
}

/** A switch or light kept as the bit `mask` of a number. */
export function bitRegister<Key extends PropertyKey>(holder: Record<Key, number>, key: Key, mask: number): Register {
  return {
    get: (): bigint => (holder[key] & mask ? 1n : 0n),
    set: (value: bigint): void => {
      holder[key] = value ? holder[key] | mask : holder[key] & ~mask;
    },
  };
}
