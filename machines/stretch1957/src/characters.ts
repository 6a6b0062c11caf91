import { coreBcd, packedCharacters } from "@bigiron/io";
import type { CharacterCode } from "@bigiron/plugin";

/** The memo has no characters. We borrow the 704's six-bit code, and put ten in bits 1-60. */
export const characters: CharacterCode = packedCharacters(coreBcd, 10, 6, 4);
