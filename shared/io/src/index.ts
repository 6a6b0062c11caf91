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
export { blankCard, type Card, type DeckItem, END_OF_FILE } from "./formats/card-text.js";
export { encodeDeck } from "./formats/deck.js";
export type { PaperCode } from "./formats/paper.js";
export { TAPE_MARK, type TapeRecord } from "./formats/tape-record.js";
export { LIMITS } from "./limits.js";
export { cardFromRows, printedLine, punchRowWord, ROW_WORDS, rowWord } from "./rows.js";
export { CardPunch, CardReader } from "./units/cards.js";
export { PaperTapePunch, PaperTapeReader } from "./units/paper-tape.js";
export { type Keyboard, LinePrinter, Typewriter } from "./units/printers.js";
export { TapeDrive } from "./units/tape-drive.js";
export { WordStore } from "./units/word-store.js";
