/** Normalized and unnormalized floating point; binary and decimal, signed and unsigned. */
export type Mode = "N" | "U" | "B" | "BU" | "D" | "DU";

/**
 * A data description, or "dds". Its sizes are worked out only when wanted: an instruction's length depends on the
 * mode, and must be known before the symbols in a size can be.
 */
export interface Description {
  readonly mode: Mode;
  /** Absent if it was left null. */
  length?(): number;
  byteSize(): number;
  dimensions?(): readonly bigint[];
}

export const STANDARD_BYTE_SIZE: Readonly<Record<Mode, number>> = { N: 8, U: 8, B: 1, BU: 8, D: 4, DU: 4 };

export function isMode(text: string): text is Mode {
  return Object.hasOwn(STANDARD_BYTE_SIZE, text);
}

export function isFloating(mode: Mode): boolean {
  return mode === "N" || mode === "U";
}

export function isSigned(mode: Mode): boolean {
  return mode === "B" || mode === "D";
}

export function isDecimal(mode: Mode): boolean {
  return mode === "D" || mode === "DU";
}

export function described(mode: Mode, length?: number, byteSize: number = STANDARD_BYTE_SIZE[mode]): Description {
  return { mode, length: length === undefined ? undefined : () => length, byteSize: () => byteSize };
}

/** A magnitude followed by its sign byte, which is S, ST, STU, STUV or zones and STUV, by size. */
export function withSignByte(magnitude: bigint, negative: boolean, byteSize: number): bigint {
  return (magnitude << BigInt(byteSize)) | (negative ? 1n << BigInt(Math.min(byteSize, 4) - 1) : 0n);
}
