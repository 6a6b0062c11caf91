import { type Card, encodeDeck } from "@bigiron/io";
import { InputError } from "@bigiron/plugin";
import { CARD_BYTES, cardFromImage } from "./cards.js";
import { CHAIN, FIRST_WORD, MULTIPLE } from "./channel.js";

const CARD_WORDS = CARD_BYTES / 8;

interface Block {
  readonly address: number;
  readonly words: bigint[];
}

function join(left: number, right: number): bigint {
  return (BigInt(left >>> 0) << 32n) | BigInt(right >>> 0);
}

/** With both flags on, each control word's words begin on a new card (Reference Manual, p. 109). */
function controlWord({ address, words }: Block, next: number | undefined): bigint {
  const flags = MULTIPLE | (next === undefined ? 0 : CHAIN);
  return join((address << 14) | flags | (words.length >> 14), (words.length << 18) | (next ?? 0));
}

/** BD, to a half-word address. */
function branchDisabled(halfWord: number): bigint {
  return join((halfWord << 13) | 0x400, 0);
}

/** TI, of one word. */
function transmit(from: number, to: number): bigint {
  return join((from << 14) | 0x80, (to << 14) | 0x2a0);
}

function cardsOf(words: readonly bigint[]): Card[] {
  return Array.from({ length: Math.ceil(words.length / CARD_WORDS) }, (_, card) => {
    const image = new DataView(new ArrayBuffer(CARD_BYTES));
    for (const [at, word] of words.slice(card * CARD_WORDS, (card + 1) * CARD_WORDS).entries())
      image.setBigUint64(8 * at, word);
    return cardFromImage(new Uint8Array(image.buffer));
  });
}

/** Runs of words; a gap of less than a card is filled with zeros. */
function blocksOf(words: readonly (readonly [number, bigint])[]): Block[] {
  const blocks: Block[] = [];
  for (const [address, value] of words) {
    let block = blocks.at(-1);
    if (!block || address >= block.address + block.words.length + CARD_WORDS) {
      block = { address, words: [] };
      blocks.push(block);
    }
    while (block.address + block.words.length < address) block.words.push(0n);
    block.words[address - block.address] = value;
  }
  return blocks;
}

/** The highest place with room for `size` words. */
function roomFor(size: number, blocks: readonly Block[], memoryWords: number): number {
  let top = memoryWords;
  for (const { address, words } of blocks.toReversed()) {
    if (top - (address + words.length) >= size) break;
    top = address;
  }
  if (top - size < FIRST_WORD) throw new InputError(`the program leaves no ${size} free words in a row for its loader`);
  return top - size;
}

/**
 * A self-loading deck, as a CBN file. The layout is ours. The first card loads a small loader into the highest free
 * words: a branch, a transmit for each register that the program presets, since the exchange cannot reach those, the
 * branch to `start` (a half-word address), and a chain of control words that reads the rest.
 */
export function loadDeck(
  program: readonly (readonly [address: number, value: bigint])[],
  start: number,
  memoryWords: number = 2 ** 18,
): Uint8Array {
  const sorted = program.toSorted(([a], [b]) => a - b);
  const registers = sorted.filter(([address]) => address < FIRST_WORD);
  const blocks = blocksOf(sorted.slice(registers.length));
  const address = roomFor(2 + 2 * registers.length + blocks.length, blocks, memoryWords);
  const values = address + 2 + registers.length;
  const chain = values + registers.length;
  const next = (index: number): number | undefined => (index < blocks.length ? chain + index : undefined);
  const words = [
    branchDisabled(2 * (address + 1)),
    ...registers.map(([register], index) => transmit(values + index, register)),
    branchDisabled(start),
    ...registers.map(([, value]) => value),
    ...blocks.map((block, index) => controlWord(block, next(index + 1))),
  ];
  const parts = [[controlWord({ address, words }, next(0)), ...words], ...blocks.map((block) => block.words)];
  return encodeDeck(parts.flatMap(cardsOf), "cbn");
}
