import fc from "fast-check";
import { cardOf } from "../src/formats/card-text.js";
import { END_OF_FILE, evenParity, oddParity, TAPE_MARK } from "../src/index.js";
import { tapeRecord } from "../src/internal.js";

export const medium = (contents, name = "file", options = {}) => ({
  name,
  bytes: typeof contents === "string" ? new TextEncoder().encode(contents) : Uint8Array.from(contents),
  ...options,
});

export const textOf = (bytes) => new TextDecoder().decode(bytes);

export const anyCard = fc.array(fc.integer({ min: 0, max: 0xfff }), { maxLength: 80, size: "max" }).map(cardOf);

export const anyDeck = fc.array(
  fc.oneof({ weight: 5, arbitrary: anyCard }, { weight: 1, arbitrary: fc.constant(END_OF_FILE) }),
  {
    minLength: 1,
  },
);

const codes = (min) => fc.array(fc.integer({ min, max: 63 }), { minLength: 2, maxLength: 200, size: "max" });

export const anyRecords = fc.array(
  fc.oneof(
    fc.constant(TAPE_MARK),
    codes(0).map((each) => tapeRecord(Uint8Array.from(each, oddParity))),
    codes(1).map((each) => tapeRecord(Uint8Array.from(each, evenParity))),
  ),
  { minLength: 1 },
);
