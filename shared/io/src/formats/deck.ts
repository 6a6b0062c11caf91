import { InputError, type Medium } from "@bigiron/plugin";
import { evenParity, hasOddParity, hollerith, oddParity, tapeBcd } from "../codes.js";
import { LIMITS, tooLarge } from "../limits.js";
import {
  blankCard,
  CARD_COLUMNS,
  type Card,
  cardFromLine,
  cardToLine,
  type DeckItem,
  END_OF_FILE,
} from "./card-text.js";
import { readLines, textBytes } from "./lines.js";
import {
  checkFormat,
  type Formats,
  formatOf,
  framedShares,
  isNearlyText,
  isPlainText,
  joinMarked,
  MARK_FRAME,
  markedRecords,
  share,
} from "./recognise.js";

export type DeckFormat = "text" | "cbn" | "bin" | "bcd";

export interface Deck {
  readonly format: DeckFormat;
  readonly cards: readonly DeckItem[];
}

const CARD_BYTES = 2 * CARD_COLUMNS;

export const DECK_FORMATS: Formats<DeckFormat> = {
  kind: "card deck",
  names: ["text", "cbn", "bin", "bcd"],
  endings: { ".txt": "text", ".cbn": "cbn", ".dck": "cbn", ".crd": "bin", ".bin": "bin", ".bcd": "bcd" },
  usual: "text",
  recognise(bytes: Uint8Array): DeckFormat | undefined {
    const bin = share(bytes, (byte) => (byte & 0x0f) === 0, 2);
    // Some BIN cards are made of printable bytes, but no line of a text deck is 160 long.
    const oneLine = !bytes.subarray(0, CARD_BYTES).some((byte) => byte === 0x0a || byte === 0x0d);
    if (isPlainText(bytes)) return bin === 1 && oneLine && bytes.length % CARD_BYTES === 0 ? "bin" : "text";
    const { binary, bcd } = framedShares(bytes, 6);
    if (binary + bcd >= 0.9) return binary > 0 ? "cbn" : "bcd";
    if (bin >= 0.9) return "bin";
    return isNearlyText(bytes) ? "text" : undefined;
  },
};

/** A card from 160 frames of odd parity, or up to 80 of even. */
export function cardFromFrames(frames: Uint8Array, fault: (cause: string) => InputError): DeckItem {
  if (frames.length === 1 && frames[0] === MARK_FRAME) return END_OF_FILE;
  if (frames.length > CARD_BYTES) throw fault(`it has ${frames.length} bytes, and a card has at most ${CARD_BYTES}`);
  const binary = 2 * frames.filter(hasOddParity).length > frames.length;
  const wrong = frames.findIndex((frame) => hasOddParity(frame) !== binary);
  if (wrong >= 0) throw fault(`column ${(binary ? wrong >> 1 : wrong) + 1} has the wrong parity`);
  if (binary && frames.length < CARD_BYTES) throw fault(`it is cut short at ${frames.length} of ${CARD_BYTES} bytes`);
  if (!binary && frames.length > CARD_COLUMNS)
    throw fault(`it has ${frames.length} BCD characters, and a card holds 80`);
  const card = blankCard();
  if (binary)
    for (let column = 0; column < CARD_COLUMNS; column++)
      card[column] = ((frames[2 * column] & 0o77) << 6) | (frames[2 * column + 1] & 0o77);
  else
    for (const [column, frame] of frames.entries())
      card[column] = hollerith.encode(tapeBcd.decode(frame & 0o77) ?? "") ?? 0;
  return card;
}

function cardFromBin(bytes: Uint8Array, fault: (cause: string) => InputError): Card {
  if (bytes.length < CARD_BYTES) throw fault(`it is cut short at ${bytes.length} of ${CARD_BYTES} bytes`);
  const card = blankCard();
  for (let column = 0; column < CARD_COLUMNS; column++) {
    if (bytes[2 * column] & 0x0f) throw fault(`column ${column + 1} has bits outside the twelve rows`);
    card[column] = (bytes[2 * column] >> 4) | (bytes[2 * column + 1] << 4);
  }
  return card;
}

/** Reads a deck in any format. Throws InputError, naming the card or line, if it is damaged. */
export function decodeDeck(medium: Medium): Deck {
  const { name, bytes } = medium;
  const format = formatOf(DECK_FORMATS, medium);
  const cards: DeckItem[] = [];
  const add = (card: DeckItem): void => {
    if (cards.push(card) > LIMITS.cards) throw tooLarge(name, LIMITS.cards, "cards");
  };
  const fault = (cause: string): InputError =>
    new InputError(`${name}: card ${cards.length + 1} of this ${format.toUpperCase()} deck is damaged: ${cause}`);
  if (format === "text") readLines(medium, (line) => add(cardFromLine(line)));
  else if (format === "bin")
    for (let at = 0; at < bytes.length; at += CARD_BYTES) add(cardFromBin(bytes.subarray(at, at + CARD_BYTES), fault));
  else for (const frames of markedRecords(name, bytes, "card")) add(cardFromFrames(frames, fault));
  return { format, cards };
}

/** A card as 160 frames of odd parity: a card of a CBN file, or a column-binary tape record. */
export function binaryFrames(card: Card): Uint8Array {
  const frames = new Uint8Array(CARD_BYTES);
  for (let column = 0; column < CARD_COLUMNS; column++) {
    frames[2 * column] = oddParity(card[column] >> 6);
    frames[2 * column + 1] = oddParity(card[column]);
  }
  return frames;
}

/** A card as 80 frames of even parity, or undefined if a column has no BCD frame. */
export function bcdFrames(card: Card): Uint8Array | undefined {
  const frames = Uint8Array.from(card, (holes) => evenParity(tapeBcd.encode(hollerith.decode(holes) ?? "") ?? 0));
  return frames.includes(0) ? undefined : frames;
}

/** The index of the first item that a format cannot hold, or -1. */
export function firstUnfit(cards: readonly DeckItem[], format: string): number {
  if (format === "bin") return cards.indexOf(END_OF_FILE);
  return format === "bcd" ? cards.findIndex((card) => card !== END_OF_FILE && !bcdFrames(card)) : -1;
}

/** Writes a deck. Throws InputError if the format cannot hold one of its cards; "text" and "cbn" hold any. */
export function encodeDeck(cards: readonly DeckItem[], format: string, name: string = "deck"): Uint8Array {
  const known = checkFormat(DECK_FORMATS, name, format);
  const unfit = firstUnfit(cards, known);
  if (unfit >= 0) {
    const what = known === "bin" ? "an end of file" : "binary punching";
    throw new InputError(`${name}: card ${unfit + 1}: the ${known} format cannot hold ${what}; use cbn or text`);
  }
  if (known === "text") return textBytes(cards.map(cardToLine));
  if (known !== "bin")
    return joinMarked(
      cards.map((card) =>
        card === END_OF_FILE ? [MARK_FRAME] : (known === "bcd" && bcdFrames(card)) || binaryFrames(card),
      ),
    );
  const view = new DataView(new ArrayBuffer(cards.length * CARD_BYTES));
  for (const [index, card] of cards.entries())
    for (let column = 0; card !== END_OF_FILE && column < CARD_COLUMNS; column++)
      view.setUint16(index * CARD_BYTES + 2 * column, card[column] << 4, true);
  return new Uint8Array(view.buffer);
}
