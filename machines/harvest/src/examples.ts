import type { Example } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

function example(name: string, title: string, description: string, cards: string = name): Example {
  const media = { reader: texts[`examples/${cards}.cards`] };
  return { name: `${name}.strap`, title, description, source: texts[`examples/${name}.strap`], media };
}

export const examples: readonly Example[] = [
  example("letters", "Letters and digraphs", "Counts both in the fast memory, each with one instruction."),
  example("letters-7030", "Letters without streaming", "The same count of letters in plain 7030 code.", "letters"),
  example("roman", "Roman numerals", "Eighteen tables and one sequential look-up turn them into Arabic."),
  example("vigenere", "Breaking a Vigenère cipher", "Coincidences give the period, and letter weights the key."),
  example("sort", "Merge sort", "One instruction sorts a deck of cards."),
  example("transpose", "Transpose", "Two levels of indexing turn columns into lines."),
];
