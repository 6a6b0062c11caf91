import { type Card, cardFromRows, encodeDeck, ROW_WORDS } from "@bigiron/io";
import { InputError, type Medium, type Program } from "@bigiron/plugin";
import { READER } from "../devices/addresses.js";
import { FIRST_COLUMN } from "../devices/cards.js";
import { codes, HALF_BITS, HALF_WORDS, orderOf, WORD_BITS } from "../instructions.js";

/** The first card's bootstrap fills this many words from 0, and the loader that it brings in is as long. */
const LOADER_WORDS = 7;

const copy = (address: number): number => orderOf(codes.COPY, address, true);

function paired(orders: readonly number[]): number[] {
  return orders.flatMap((order, at) => (at % 2 ? [] : [order * 2 ** HALF_BITS + (orders[at + 1] ?? 0)]));
}

/**
 * Each later card begins with two orders that the loader reads into its own path: a COPY to the first address, and a
 * NO OP whose address is past the last. The last card has a transfer there instead.
 */
function loader(at: number): number[] {
  const [first, limit, two, difference] = [at + 2, at + 3, at + 11, at + 12];
  return [
    orderOf(codes.READ, READER),
    copy(first),
    0,
    0,
    orderOf(codes.RADD, first),
    orderOf(codes.SUB, two),
    orderOf(codes.STORE, first),
    orderOf(codes.ADD, limit),
    orderOf(codes.ADD, difference),
    orderOf(codes.TR0, at),
    orderOf(codes.TR, first),
    2,
    orderOf(codes.COPY - codes.NOOP, 0),
  ];
}

function firstCard(at: number): number[] {
  const copies = (from: number, count: number): number[] =>
    Array.from({ length: count }, (_, word) => copy(from + 2 * word));
  const bootstrap = [...copies(2, LOADER_WORDS - 1), ...copies(at, LOADER_WORDS), orderOf(codes.TR, at)];
  return [...paired(bootstrap), ...paired(loader(at))];
}

/** What each word must hold, or undefined if the program does not use it. */
function contentsOf({ words, sourceMap }: Program): (bigint | undefined)[] {
  const contents = new Array<bigint | undefined>(HALF_WORDS / 2).fill(undefined).fill(0n, 0, LOADER_WORDS);
  for (const { location, bits } of sourceMap) {
    contents.fill(0n, Math.floor(location / WORD_BITS), Math.ceil((location + bits) / WORD_BITS));
  }
  for (const { word, value } of words) contents[word] = value;
  return contents;
}

/** A row-binary deck that loads and starts a program when the load button is pressed with the address keys at 0. */
export function selfLoadingDeck(program: Program): Medium {
  const contents = contentsOf(program);
  const isFree = (word: number): boolean => contents[word] === undefined && word < contents.length;
  const home = contents.findLastIndex((_, word) =>
    Array.from({ length: LOADER_WORDS }).every((_, at) => isFree(word + at)),
  );
  if (home < 0)
    throw new InputError(`the loader needs ${LOADER_WORDS} unused words in a row, and the program leaves none`);

  const cards: (number | bigint)[][] = [firstCard(2 * home)];
  for (let word = 0; word < contents.length; ) {
    const room = contents.slice(word, word + ROW_WORDS - 1);
    const values = room.slice(0, room.includes(undefined) ? room.indexOf(undefined) : undefined) as bigint[];
    // At the very end of storage both the COPY and the NO OP carry into their operations, which keeps their difference.
    const limit = orderOf(codes.NOOP, 0) + 2 * (word + values.length);
    if (values.length > 0) cards.push([...paired([copy(2 * word), limit]), ...values]);
    word += Math.max(1, values.length);
  }
  cards.push(paired([program.start === null ? orderOf(codes.STOP, 0) : orderOf(codes.TR, program.start / HALF_BITS)]));
  const deck: Card[] = cards.map((words) => cardFromRows(words, FIRST_COLUMN));
  return { name: "program.cbn", bytes: encodeDeck(deck, "cbn"), format: "cbn" };
}
