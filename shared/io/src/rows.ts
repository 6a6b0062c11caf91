import { hollerith } from "./codes.js";
import { blankCard, type Card } from "./formats/card-text.js";

/** A row-binary machine sees a card or print line as 24 words: row 9 left, 9 right, 8 left, and on to 12 right. */
export const ROW_WORDS = 24;

/**
 * Word `index` of a card as a 36-bit number, whose highest bit is the lowest column. `firstColumn` is where the 72
 * columns that the machine sees begin: 1 on the 709, 9 on the 701.
 */
export function rowWord(card: ArrayLike<number>, index: number, firstColumn: number = 1): number {
  const from = firstColumn - 1 + 36 * (index & 1);
  let word = 0;
  for (let column = from; column < from + 36; column++) word = word * 2 + ((card[column] >> (index >> 1)) & 1);
  return word;
}

/** Adds the holes of a 36-bit number to a card or print image as its word `index`. */
export function punchRowWord(card: Card | number[], index: number, word: number, firstColumn: number = 1): void {
  const from = firstColumn - 1 + 36 * (index & 1);
  for (let column = from + 35, rest = word; column >= from; column--, rest = Math.floor(rest / 2))
    if (rest % 2) card[column] |= 1 << (index >> 1);
}

/** A card punched with up to 24 words. */
export function cardFromRows(words: readonly (number | bigint)[], firstColumn: number = 1): Card {
  const card = blankCard();
  for (const [index, word] of words.slice(0, ROW_WORDS).entries()) punchRowWord(card, index, Number(word), firstColumn);
  return card;
}

/**
 * What a type wheel prints for one column's impulses. Where they spell no character, the wheel is taken to obey the
 * first digit and the first zone to arrive, rows coming 9 first; that rule is derived, not documented.
 */
export function printedCharacter(holes: number): string {
  const exact = hollerith.decode(holes);
  if (exact !== undefined) return exact;
  const digits = holes & 0x1ff;
  const zones = holes & 0xe00;
  const first = digits & -digits;
  const special = first === 0x002 ? digits & 0x060 : 0;
  return hollerith.decode((zones & -zones) | first | (special & -special)) ?? " ";
}

/** The line that a print image prints, one character for each of its columns. */
export function printedLine(image: ArrayLike<number>): string {
  return Array.from(image, printedCharacter).join("");
}
