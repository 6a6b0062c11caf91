export { packedCharacters } from "./characters.js";
export {
  type Code,
  coreBcd,
  coreToTape,
  evenParity,
  hasOddParity,
  hollerith,
  oddParity,
  tableCode,
  tapeBcd,
  tapeToCore,
} from "./codes.js";
export { EventQueue } from "./events.js";
export { blankCard, type Card, cardOf, type DeckItem, END_OF_FILE } from "./formats/card-text.js";
export { convertMedia, formatForName, kindOf } from "./formats/convert.js";
export { type Deck, type DeckFormat, decodeDeck, encodeDeck } from "./formats/deck.js";
export type { PaperCode } from "./formats/paper.js";
export { decodeTape, encodeTape, type Tape, type TapeFormat } from "./formats/tape.js";
export { recordFromCard, TAPE_MARK, type TapeRecord, tapeRecord } from "./formats/tape-record.js";
export { LIMITS } from "./limits.js";
export { cardFromRows, printedCharacter, printedLine, punchRowWord, ROW_WORDS, rowWord } from "./rows.js";
export { decodeText, nameCharacter, normalizeText, plainText } from "./text.js";
export { CardPunch, CardReader } from "./units/cards.js";
export { PaperTapePunch, PaperTapeReader } from "./units/paper-tape.js";
export { Keyboard, LinePrinter, Typewriter } from "./units/printers.js";
export { TapeDrive } from "./units/tape-drive.js";
export { WordStore } from "./units/word-store.js";
