import type { PaperCode } from "@bigiron/io";

/** The print wheel in order (1958 manual, section XIII). The plotting symbols come twice, half a column apart. */
export const PRINT_WHEEL = "0123456789abcdef+-/..xxΔΔ*|()×=,ABCDEFGHIJKLMNOPQRSTUVWXYZ<≤↑←→↓";

/** The wheel has no blank, and AP1's code for one is not recorded. Packed text uses the second Δ; this is ours. */
export const BLANK = 0o30;

export function printerCode(character: string): number | undefined {
  if (character === " ") return BLANK;
  const code = PRINT_WHEEL.indexOf(character);
  return code < 0 ? undefined : code;
}

export function packHexads(codes: readonly number[]): bigint {
  return codes.reduce((word: bigint, code: number): bigint => (word << 6n) | BigInt(code), 0n);
}

export function unpackHexads(word: bigint): number[] {
  return Array.from({ length: 9 }, (_: unknown, at: number): number => Number((word >> BigInt(48 - 6 * at)) & 0o77n));
}

/** A frame with the seventh hole never enters U. */
export const HOLE_7 = 0o100;
export const TAPE_FEED = 0o30;

/** The stop key's code with the seventh hole, and the code that the manual gave before its correction. */
export const STOP_CODE = HOLE_7 | 0o27;
export const OLD_STOP_CODE = 0o175;

function keys(digits: string, letters: string, others: string): Record<string, number> {
  const run = (text: string, first: number): [string, number][] =>
    [...text].map((character: string, at: number): [string, number] => [character, first + at]);
  const scattered = [0o20, 0o21, 0o35, 0o36, 0o37, 0o72].map((code: number, at: number) => [others[at], code]);
  const common = { " ": 0o14, "\t": 0o22, "\n": 0o31 };
  return { ...Object.fromEntries([...run(digits, 0), ...run(letters, 0o40), ...scattered]), ...common };
}

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const LOWER = keys("0123456789π", LETTERS, "+-×=.<");
const UPPER = { characters: keys("()*#λσαβ√ΔΠ", LETTERS.toUpperCase(), "/→Σ|,≤"), shift: 0o74, unshift: 0o76 };

/** The Flexowriter (1958 manual, section XIV). Where a key shows two codes, this is the first, the correction. */
export const FLEXOWRITER: PaperCode = { characters: LOWER, upper: UPPER };

/** The frames that typing a text punches, case shifts included, starting in lower case. */
export function flexowriterCodes(text: string, lacking: (index: number) => never): number[] {
  const cases = [LOWER, UPPER.characters];
  let shift = 0;
  return text.split("").flatMap((character: string, index: number): number[] => {
    if (character in cases[shift]) return [cases[shift][character]];
    shift ^= 1;
    return [shift ? UPPER.shift : UPPER.unshift, cases[shift][character] ?? lacking(index)];
  });
}
