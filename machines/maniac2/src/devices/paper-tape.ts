import type { PaperCode, PaperTapeReader } from "@bigiron/io";
import { BLANK, CARRIAGE_RETURN, HEXADS, STOP_HEXAD } from "../characters.js";

export const PAPER_CODE: PaperCode = {
  characters: Object.fromEntries([...HEXADS].map((character: string, code: number) => [character, code])),
  ignored: "\t",
};

/** A frame with a seventh hole is passed over by the machine itself (the description of Madcap). */
const SEVENTH_HOLE = 0x40;

/** What lies ahead on the tape, and how many frames must pass to reach its end. */
export type Reading =
  | { readonly kind: "value"; readonly value: bigint; readonly frames: number }
  | { readonly kind: "stop code"; readonly frames: number }
  | { readonly kind: "no tetrad"; readonly hexad: number; readonly frames: number }
  | { readonly kind: "run out" };

export function nextHexad(reader: PaperTapeReader): Reading {
  for (let ahead = 0; ; ahead++) {
    const frame = reader.peek(ahead);
    if (frame === null) return { kind: "run out" };
    if (!(frame & SEVENTH_HOLE)) return { kind: "value", value: BigInt(frame & 63), frames: ahead + 1 };
  }
}

/** A word is twelve tetrads, a hexad each. Blanks and returns only lay them out; so does a stop code, unless `loading`. */
export function nextWord(reader: PaperTapeReader, loading: boolean): Reading {
  let value = 0n;
  let frames = 0;
  for (let tetrads = 0; tetrads < 12; ) {
    const frame = reader.peek(frames++);
    if (frame === null) return { kind: "run out" };
    const hexad = frame & 63;
    if (frame & SEVENTH_HOLE || hexad === BLANK || hexad === CARRIAGE_RETURN) continue;
    if (hexad === STOP_HEXAD && tetrads === 0) {
      if (loading) return { kind: "stop code", frames };
    } else if (hexad > 15) {
      return { kind: "no tetrad", hexad, frames };
    } else {
      value = (value << 4n) | BigInt(hexad);
      tetrads++;
    }
  }
  return { kind: "value", value, frames };
}
