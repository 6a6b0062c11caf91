// For the other packages of the project; none of this is public.
export { convertMedia, formatForName, kindOf } from "./formats/convert.js";
export { decodeDeck } from "./formats/deck.js";
export { decodeTape, encodeTape } from "./formats/tape.js";
export { tapeRecord } from "./formats/tape-record.js";
export { decodeText, nameCharacter, normalizeText, plainText } from "./text.js";
