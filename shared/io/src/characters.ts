import type { CharacterCode } from "@bigiron/plugin";
import type { Code } from "./codes.js";

/**
 * Text packed from left to right, `perWord` codes of `bits` bits to a word, with `spare` zero bits after the last.
 * A code that is no character reads as U+FFFD.
 */
export function packedCharacters(code: Code, perWord: number, bits: number, spare: number = 0): CharacterCode {
  const shifts = Array.from({ length: perWord }, (_, at): bigint => BigInt(spare + bits * (perWord - 1 - at)));
  return {
    perWord,
    encode(text: string): bigint | null {
      if (text.length > perWord) return null;
      let word = 0n;
      for (const [at, character] of [...text.padEnd(perWord)].entries()) {
        const value = code.encode(character);
        if (value === undefined) return null;
        word |= BigInt(value) << shifts[at];
      }
      return word;
    },
    decode: (word: bigint): string =>
      shifts.map((shift): string => code.decode(Number(BigInt.asUintN(bits, word >> shift))) ?? "\ufffd").join(""),
  };
}
