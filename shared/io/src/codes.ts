/** A character code, one character at a time. */
export interface Code {
  /** Undefined if the code lacks the character. */
  encode(character: string): number | undefined;
  /** Undefined if no character has this code. */
  decode(code: number): string | undefined;
}

/** A code from its table. A lower-case letter that the table lacks is taken as its capital. */
export function tableCode(table: Iterable<readonly [character: string, code: number]>): Code {
  const codes = new Map<string, number>();
  const characters = new Map<number, string>();
  for (const [character, code] of table) {
    if (!codes.has(character)) codes.set(character, code);
    if (!characters.has(code)) characters.set(code, character);
  }
  for (const letter of "abcdefghijklmnopqrstuvwxyz") {
    const capital = codes.get(letter.toUpperCase());
    if (capital !== undefined && !codes.has(letter)) codes.set(letter, capital);
  }
  return { encode: (character) => codes.get(character), decode: (code) => characters.get(code) };
}

/** True if an odd number of a frame's seven tracks are one. */
export function hasOddParity(frame: number): boolean {
  return ((0x6996 >> ((frame & 15) ^ ((frame >> 4) & 7))) & 1) === 1;
}

/** Six bits as a frame of a binary record. */
export function oddParity(code: number): number {
  return hasOddParity(code & 0o77) ? code & 0o77 : (code & 0o77) | 0o100;
}

/** Six bits as a frame of a BCD record. */
export function evenParity(code: number): number {
  return oddParity(code) ^ 0o100;
}

/** What a BCD read makes of a frame on the 704 and 709. The parity track is ignored. */
export function tapeToCore(frame: number): number {
  const code = frame & 0o77;
  if (code === 0o12) return 0;
  return code & 0o20 ? code ^ 0o40 : code;
}

/** What a BCD write makes of a character in core, before parity is added. */
export function coreToTape(code: number): number {
  if (code === 0) return 0o12;
  return code & 0o20 ? code ^ 0o40 : code;
}

// In tape order. The 48 characters of the 026 FORTRAN keyboard are historical; the other 16 codes had no key and no
// type, and are shown by stand-ins so that every code can be read and written as text.
const BY_TAPE_CODE = [...`_1234567890=':>" /STUVWXYZ‡,(\`\\⧻-JKLMNOPQR!$*];^+ABCDEFGHI?.)[<|`];

/** Separates lines that share one tape record. */
export const RECORD_MARK = 0o32;

/** The holes of a card column, row 12 being 0x800, that stand for a tape code. */
function holesOf(code: number): number {
  if (code === 0o20) return 0;
  const zone = [0, 0x200, 0x400, 0x800][code >> 4];
  const digit = code === 0 ? 0o12 : code & 0o17;
  if (digit === 0o12 && code !== 0 && code !== RECORD_MARK) return zone | 0x200;
  if (digit > 9) return zone | 0x002 | (0x200 >> (digit - 8));
  return digit === 0 ? zone : zone | (0x200 >> digit);
}

/** BCD as it stands on tape, without parity. */
export const tapeBcd: Code = tableCode(BY_TAPE_CODE.map((character, code) => [character, code]));

/** BCD as it stands in the core storage of a 704 or 709. */
export const coreBcd: Code = tableCode(
  BY_TAPE_CODE.map((character, code) => [character, code === 0 ? 0o12 : tapeToCore(code)]),
);

/** The 026 keypunch's FORTRAN code. A column is 12 bits: row 12 is 0x800, row 11 0x400, row 0 0x200, row 9 0x001. */
export const hollerith: Code = tableCode(BY_TAPE_CODE.map((character, code) => [character, holesOf(code)]));

/** The text that these codes spell, or undefined if one of them is no character. */
export function spell(code: Code, codes: Iterable<number>): string | undefined {
  const characters: string[] = [];
  for (const one of codes) {
    const character = code.decode(one);
    if (character === undefined) return undefined;
    characters.push(character);
  }
  return characters.join("");
}
