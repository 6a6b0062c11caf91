import { type Configuration, InputError, type Medium, type Program } from "@bigiron/plugin";
import { loadDeck } from "../devices/load-deck.js";
import { HALF_WORD } from "./value.js";

export function memoryWords(configuration: Configuration): number {
  return Number(configuration.memoryWords ?? 2 ** 18);
}

/** A column-binary deck for initial program load. It needs no loader, unlike the cards that STRAP itself punched. */
export function punch({ words, start }: Program, configuration: Configuration): { unit: string; medium: Medium } {
  if (start === null) throw new InputError("the program has no instruction to start at; name one on its END card");
  const bytes = loadDeck(
    words.map(({ word, value }) => [word, value]),
    start / HALF_WORD,
    memoryWords(configuration),
  );
  return { unit: "reader", medium: { name: "program.cbn", bytes } };
}
