// A self-loading deck: a one-card loader of our own, absolute row-binary cards, and a transfer card.
import { cardFromRows, encodeDeck } from "@bigiron/io";
import { InputError, type Program } from "@bigiron/plugin";
import { ones } from "@bigiron/word";
import { MEMORY_WORDS, WORD_BITS } from "../state.js";
import { texts } from "../texts.generated.js";

const WORDS_ON_A_CARD = 22;
/** The load key fills these, and the loader's own words follow them on its card. */
const BOOT_WORDS = 3;
const LOADER_WORDS = 21;

/** The highest place for the loader that the program neither fills nor reserves. */
function loaderOrigin({ words, sourceMap }: Program): number {
  const used = new Uint8Array(MEMORY_WORDS);
  for (const { word } of words) used[word] = 1;
  for (const { location, bits } of sourceMap) used.fill(1, location / WORD_BITS, (location + bits) / WORD_BITS);
  for (let at = MEMORY_WORDS - 1, free = 0; at >= BOOT_WORDS; at--) {
    free = used[at] ? 0 : free + 1;
    if (free === LOADER_WORDS) return at;
  }
  throw new InputError(`the program leaves no room for its loader, which needs ${LOADER_WORDS} words together`);
}

/** 9 left holds the count and address; 9 right is the sum of that and the words, with end-around carry. */
function binaryCard(address: number, words: readonly bigint[]): bigint[] {
  const control = (BigInt(words.length) << 18n) | BigInt(address);
  const sum = words.reduce((total, word): bigint => ((total + word) & ones(36)) + ((total + word) >> 36n), control);
  return [control, sum, ...words];
}

export function loadDeck(program: Program, assemble: (text: string) => Program): Uint8Array {
  const loader = assemble(`LOADER EQU     ${loaderOrigin(program)}\n${texts["library/loader.sap"]}`);
  const contents = new Map<number, bigint>(Array.from({ length: BOOT_WORDS }, (_, word) => [word, 0n]));
  for (const { word, value } of program.words) contents.set(word, value);
  const runs: { address: number; words: bigint[] }[] = [];
  for (const [address, word] of contents) {
    const run = runs.at(-1);
    if (run && run.address + run.words.length === address && run.words.length < WORDS_ON_A_CARD) run.words.push(word);
    else runs.push({ address, words: [word] });
  }
  const start = (program.start ?? loader.symbols.STOP.location ?? 0) / WORD_BITS;
  const cards = [
    loader.words.map(({ value }): bigint => value),
    ...runs.map(({ address, words }): bigint[] => binaryCard(address, words)),
    binaryCard(start, []),
  ];
  return encodeDeck(
    cards.map((rows) => cardFromRows(rows)),
    "cbn",
  );
}
