import { hollerith, spell } from "../codes.js";
import { encodeLine, type Line, octalGroups, octalText } from "./lines.js";

export const CARD_COLUMNS = 80;

/** 80 columns of 12 bits: row 12 is 0x800, row 11 0x400, row 0 0x200, row 9 0x001. */
export type Card = Uint16Array;

/** Stands in a deck where the reader is to signal end of file. */
export const END_OF_FILE = "end of file";

/** What a hopper holds: a card, or the end of a file. */
export type DeckItem = Card | typeof END_OF_FILE;

export function blankCard(): Card {
  return new Uint16Array(CARD_COLUMNS);
}

/** A card with these columns, and blank after them. */
export function cardOf(columns: ArrayLike<number>): Card {
  const card = blankCard();
  for (let column = Math.min(columns.length, CARD_COLUMNS); column-- > 0; ) card[column] = columns[column] & 0xfff;
  return card;
}

const FIRST_COLUMNS: ReadonlyMap<string, number> = new Map([
  ["~eor", 0o07],
  ["~eof", 0o15],
  ["~eoi", 0o17],
]);

export function cardFromLine(line: Line): DeckItem {
  if (!line.text.startsWith("~")) return cardOf(encodeLine(line, hollerith, "a card", CARD_COLUMNS));
  if (line.text === "~") return END_OF_FILE;
  const keyword = line.text.slice(0, 4).toLowerCase();
  if (keyword === "~raw") return cardOf(octalGroups(line, keyword, 4, CARD_COLUMNS));
  const holes = line.text.length === 4 ? FIRST_COLUMNS.get(keyword) : undefined;
  if (holes === undefined)
    line.fault(1, 'a line that begins with "~" must be "~" alone, "~eor", "~eof", "~eoi" or "~raw" and octal digits');
  return cardOf([holes ?? 0]);
}

/** SIMH gives these stand-ins other holes, or none. */
const UNSHARED = /[?‡⧻]/;

/** A card as one line of a text deck, from which it can be punched again exactly. */
export function cardToLine(item: DeckItem): string {
  if (item === END_OF_FILE) return "~";
  const text = spell(hollerith, item);
  return text === undefined || UNSHARED.test(text) ? `~raw${octalText(item, 4)}` : text.trimEnd();
}
