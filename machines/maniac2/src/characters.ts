import { packedCharacters } from "@bigiron/io";
import type { CharacterCode } from "@bigiron/plugin";

/**
 * The 64 hexads in order. The report gives no code, so this one is our own: a hexadecimal digit is its own value, the
 * rest of the alphabet follows, and the last hexad is the stop code.
 */
export const HEXADS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ \n.,+-*/=()#<>|:;'\"?!$%&_[]~";
export const BLANK = HEXADS.indexOf(" ");
export const CARRIAGE_RETURN = HEXADS.indexOf("\n");
export const STOP_HEXAD = 63;

/** The fast printer's type, one character to each word of a print matrix. This too is our own. */
export const PRINTER_TYPE = "0123456789ABCDEF+-.";

export const characters: CharacterCode = packedCharacters(
  {
    encode: (character: string): number | undefined =>
      HEXADS.includes(character) ? HEXADS.indexOf(character) : undefined,
    decode: (code: number): string => HEXADS[code],
  },
  8,
  6,
);
