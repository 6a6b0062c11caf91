import { InputError, type Medium } from "@bigiron/plugin";
import { hasOddParity } from "../codes.js";
import { checkSize } from "../limits.js";
import { CARD_COLUMNS, type DeckItem, END_OF_FILE } from "./card-text.js";
import { cardFromFrames, DECK_FORMATS, decodeDeck, encodeDeck } from "./deck.js";
import { endingOf } from "./recognise.js";
import { beginsAsSimh, decodeTape, encodeTape, TAPE_FORMATS } from "./tape.js";
import { isBcd, recordFromCard, type TapeRecord } from "./tape-record.js";

export type MediumKind = "deck" | "tape";

const BLANK_FRAME = 0o120;

/** The kind that a format belongs to; undefined for text, which can be either. */
function kindOfFormat(name: string, format: string): MediumKind | undefined {
  const lower = format.toLowerCase();
  if (lower === "text") return undefined;
  if (DECK_FORMATS.names.some((each) => each === lower)) return "deck";
  if (TAPE_FORMATS.names.some((each) => each === lower)) return "tape";
  throw new InputError(`${name}: "${format}" is no format of a deck or tape; use text, cbn, bin, bcd, simh or p7b`);
}

function succeeds(decode: (medium: Medium) => unknown, medium: Medium): boolean {
  try {
    decode(medium);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function isCardSized({ frames }: TapeRecord): boolean {
  return frames.length === 2 * CARD_COLUMNS || (frames.length <= CARD_COLUMNS && !frames.some(hasOddParity));
}

/** Whether a file that no unit has claimed is a deck or a tape. Text is `textKind`, or else a deck if it fits cards. */
export function kindOf(medium: Medium, textKind?: MediumKind): MediumKind {
  checkSize(medium);
  const { name, bytes, format } = medium;
  const stated = format === undefined ? undefined : kindOfFormat(name, format);
  if (stated) return stated;
  const asDeck = format || bytes.length === 0 ? "text" : DECK_FORMATS.recognise(bytes, undefined);
  if (asDeck === "text" && !beginsAsSimh(bytes))
    return textKind ?? (succeeds(decodeDeck, medium) || !succeeds(decodeTape, medium) ? "deck" : "tape");
  if (asDeck === "bin")
    return beginsAsSimh(bytes) && succeeds(decodeTape, medium) && !succeeds(decodeDeck, medium) ? "tape" : "deck";
  if (asDeck === undefined || beginsAsSimh(bytes) || !succeeds(decodeTape, medium)) return "tape";
  // A CBN deck is also a P7B tape, damaged or not, so go by the size of its records.
  const records = decodeTape(medium).records.filter(({ mark }) => !mark);
  const wide = records.some((record) => record.frames.length > CARD_COLUMNS && isBcd(record));
  const cards = wide ? 0 : records.filter(isCardSized).length;
  return 2 * cards >= records.length || [".cbn", ".dck"].includes(endingOf(name)) ? "deck" : "tape";
}

function cardFromRecord(record: TapeRecord, fault: (cause: string) => InputError): DeckItem {
  if (record.mark) return END_OF_FILE;
  if (record.damaged) throw fault("it is flagged as a bad record");
  const { frames } = record;
  if (!isBcd(record)) return cardFromFrames(frames, fault);
  if (frames.subarray(CARD_COLUMNS).some((frame) => frame !== BLANK_FRAME)) throw fault("its text runs past column 80");
  return cardFromFrames(frames.subarray(0, CARD_COLUMNS), fault);
}

function cardsOf(medium: Medium): readonly DeckItem[] {
  if (kindOf(medium, "deck") === "deck") return decodeDeck(medium).cards;
  return decodeTape(medium).records.map((record, index) =>
    cardFromRecord(record, (cause) => new InputError(`${medium.name}: record ${index + 1} is no card: ${cause}`)),
  );
}

function recordsOf(medium: Medium): readonly TapeRecord[] {
  return kindOf(medium, "tape") === "tape" ? decodeTape(medium).records : decodeDeck(medium).cards.map(recordFromCard);
}

/** The format that a new file's name asks for, unless decks and tapes both use that ending. */
export function formatForName(name: string): string | undefined {
  const [deck, tape] = [DECK_FORMATS, TAPE_FORMATS].map(({ endings }): string | undefined => endings[endingOf(name)]);
  return deck && tape && deck !== tape ? undefined : (deck ?? tape);
}

/** Decks and tapes, one after another, as one file in any format. A card becomes a record, and a record a card. */
export function convertMedia(media: readonly Medium[], format: string, name: string): Uint8Array {
  const kind = kindOfFormat(name, format) ?? (media.some((medium) => kindOf(medium) === "tape") ? "tape" : "deck");
  if (kind === "deck") return encodeDeck(media.flatMap(cardsOf), format, name);
  return encodeTape(media.flatMap(recordsOf), format, name);
}
