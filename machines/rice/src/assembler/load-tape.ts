import type { Configuration, Medium, Program } from "@bigiron/plugin";
import { InputError } from "@bigiron/plugin";
import { STOP_CODE, unpackHexads } from "../devices/codes.js";
import { orderCodeOf } from "../instructions.js";
import { FIRST_STORAGE, isStorage, octal, WORD_BITS } from "../word.js";

function order(fields: string, address: number): bigint {
  return BigInt(`0o${fields.replaceAll(" ", "")}${octal(address)}`);
}

/**
 * A tape for the load button. Its layout is ours: the form of AP1's object tapes is not recorded.
 *
 * The loader needs no storage. R holds an order that reads a word into U and jumps to address 1, which is U; after
 * that word is obeyed, CC has reached R again. So the tape is a run of orders, each followed by any word that it reads.
 * Every read takes its marker bit from CC, which is then 2 or 3.
 */
export function selfLoadingTape(program: Program, configuration: Configuration): { unit: string; medium: Medium } {
  const ap1 = orderCodeOf(configuration) === "ap1";
  const stray = program.words.find(({ word }): boolean => !isStorage(word));
  if (stray) throw new InputError(`a tape cannot load address ${octal(stray.word)}, which is a register`);
  const words = [order(ap1 ? "00 21700 02 0000" : "00 51000 02 0000", FIRST_STORAGE)];
  // The load sequence leaves its two words at 10 and 11.
  const cleared = [FIRST_STORAGE, FIRST_STORAGE + 1].map((word: number) => ({ word, value: 0n, tag: 0 }));
  for (const { word, value, tag = 0 } of [...cleared, ...program.words]) {
    if (ap1 && tag) words.push(order(`00 200${tag}0 00 4000`, 0));
    words.push(order(ap1 ? "40 60101 00 4000" : "40 60000 00 4000", word), value);
    if (tag) words.push(ap1 ? order("00 20000 00 4000", 0) : order(`00 2400${tag} 00 4000`, word));
  }
  words.push(program.start === null ? 0n : order("00 01000 02 4000", program.start / WORD_BITS));
  const loader = order(ap1 ? "40 60100 70 4000" : "40 60000 70 4000", 1);
  const bytes = Uint8Array.from([...unpackHexads(loader), STOP_CODE, ...words.flatMap(unpackHexads)]);
  return { unit: "reader", medium: { name: "program.ptp", bytes, format: "binary" } };
}
