import { coreBcd } from "@bigiron/io";
import type { CharacterCode } from "@bigiron/plugin";

const PER_WORD = 10;

/** The memo has no characters. We borrow the 704's six-bit code, and put ten in bits 1-60. */
export const characters: CharacterCode = {
  perWord: PER_WORD,
  encode(text: string): bigint | null {
    const padded = [...text.padEnd(PER_WORD)];
    if (padded.length > PER_WORD) return null;
    let word = 0n;
    for (const character of padded) {
      const code = coreBcd.encode(character);
      if (code === undefined) return null;
      word = (word << 6n) | BigInt(code);
    }
    return word << 4n;
  },
  decode: (word: bigint): string =>
    Array.from({ length: PER_WORD }, (_, at: number) =>
      coreBcd.decode(Number((word >> BigInt(58 - 6 * at)) & 63n)),
    ).join(""),
};
