import { evenParity, hasOddParity, RECORD_MARK, tapeBcd } from "../codes.js";
import { LIMITS } from "../limits.js";
import { cardFromLine, type DeckItem, END_OF_FILE } from "./card-text.js";
import { bcdFrames, binaryFrames } from "./deck.js";
import { encodeLine, type Line, octalGroups, octalText } from "./lines.js";

/** A block of tape. It is frozen, so a machine may keep it in its state while it reads; never change its frames. */
export interface TapeRecord {
  /** Bit 6 is the parity track, and bits 5-0 the tracks B A 8 4 2 1. A tape mark has none. */
  readonly frames: Uint8Array;
  readonly mark: boolean;
  /** The image says that this record could not be read cleanly. */
  readonly damaged: boolean;
}

/** The record that ends a file on tape. */
export const TAPE_MARK: TapeRecord = Object.freeze({ frames: new Uint8Array(0), mark: true, damaged: false });

export function tapeRecord(frames: Uint8Array, damaged: boolean = false): TapeRecord {
  return Object.freeze({ frames, mark: false, damaged });
}

/** A card put on tape off line: 80 columns and 4 blanks make 14 words. */
const CARD_RECORD = 84;
const FRAMES_KEYWORD = "~frames";

function bcdRecord(codes: ArrayLike<number>): TapeRecord {
  const frames = new Uint8Array(Math.max(CARD_RECORD, 6 * Math.ceil(codes.length / 6))).fill(evenParity(0o20));
  for (let at = 0; at < codes.length; at++) frames[at] = evenParity(codes[at]);
  return tapeRecord(frames);
}

/** A card as a record: in BCD if every column is a character, otherwise in column binary. */
export function recordFromCard(card: DeckItem): TapeRecord {
  if (card === END_OF_FILE) return TAPE_MARK;
  const frames = bcdFrames(card);
  return frames ? bcdRecord(frames) : tapeRecord(binaryFrames(card));
}

export function recordFromLine(line: Line): TapeRecord {
  if (line.text.slice(0, FRAMES_KEYWORD.length).toLowerCase() === FRAMES_KEYWORD) {
    const frames = octalGroups(line, FRAMES_KEYWORD, 3, LIMITS.recordFrames);
    const wide = frames.findIndex((frame) => frame > 0xff);
    if (line.text.length === FRAMES_KEYWORD.length) line.fault(1, "a record needs at least one frame");
    if (wide >= 0) line.fault(FRAMES_KEYWORD.length + 3 * wide + 1, "a frame is at most 377");
    return tapeRecord(Uint8Array.from(frames));
  }
  if (line.text.startsWith("~")) return recordFromCard(cardFromLine(line));
  return bcdRecord(encodeLine(line, tapeBcd, "a BCD tape record", LIMITS.recordFrames - 3));
}

export function isBcd({ frames }: TapeRecord): boolean {
  return frames.every((frame) => frame > 0 && frame < 0x80 && !hasOddParity(frame));
}

/** A record as text. A BCD record gives a line, or several if record marks divide it; any other gives octal frames. */
export function recordLines(record: TapeRecord): string[] {
  if (record.mark) return ["~"];
  if (!isBcd(record)) return [FRAMES_KEYWORD + octalText(record.frames, 3)];
  const text = Array.from(record.frames, (frame) => tapeBcd.decode(frame & 0o77)).join("");
  const lines = text.split(tapeBcd.decode(RECORD_MARK) ?? "").map((line) => line.trimEnd());
  if (lines.length > 1 && lines.at(-1) === "") lines.pop();
  return lines;
}
