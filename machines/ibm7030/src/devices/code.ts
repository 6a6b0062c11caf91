import { type Code, tableCode } from "@bigiron/io";

// Planning a Computer System, figure 6.4, in code order. Each digit is followed by its subscript.
const CHARACTERS = [
  " ±→≠∧{↑}∨⊻↓‖>≥<≤",
  "[⊃]°←≡¬√%\\◇|#!@~",
  "&+$=*(/),;'\"aAbB",
  "cCdDeEfFgGhHiIjJ",
  "kKlLmMnNoOpPqQrR",
  "sStTuUvVwWxXyYzZ",
  "0₀1₁2₂3₃4₄5₅6₆7₇",
  "8₈9₉.:-?",
].join("");

/** The 7030's eight-bit Extended Character Set: 120 characters, of which blank is 0. */
export const ecsCode: Code = tableCode([...CHARACTERS].map((character, code) => [character, code]));

/** Ends a print line or a console message. */
export const END_CODE = 0xfe;
