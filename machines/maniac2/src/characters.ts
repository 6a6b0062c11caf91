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

const PER_WORD = 8;

export const characters: CharacterCode = {
  perWord: PER_WORD,
  encode(text: string): bigint | null {
    const codes = [...text.padEnd(PER_WORD)].map((character: string): number => HEXADS.indexOf(character));
    if (codes.length > PER_WORD || codes.includes(-1)) return null;
    return codes.reduce((word: bigint, code: number): bigint => (word << 6n) | BigInt(code), 0n);
  },
  decode: (word: bigint): string =>
    Array.from({ length: PER_WORD }, (_, at: number) => HEXADS[Number((word >> BigInt(42 - 6 * at)) & 63n)]).join(""),
};
