import { InputError, type Medium, type Program } from "@bigiron/plugin";
import { HEXADS, STOP_HEXAD } from "../characters.js";
import { FULL_MEMORY, HALF_BITS, tetrads, WORD_BITS } from "../word.js";

function pair(left: number, right: number): bigint {
  return (BigInt(left) << 24n) | BigInt(right);
}

/**
 * A tape for the load switch, with the control counter switches at zero: every word from 0000 to the program's last.
 * Loading leaves control at word 0000, so a program that starts elsewhere gets a transfer there. If it has its own use
 * for that word, the transfer leads to three words after the program that put it back.
 */
export function loadTape(program: Program): { unit: string; medium: Medium } {
  const words: bigint[] = [];
  for (const { word, value } of program.words) words[word] = value;
  if (program.start) {
    const half = program.start / HALF_BITS;
    const transfer = 0xc80000 | ((half & 1) << 16) | (half >> 1);
    if (words[0] === undefined && !program.sourceMap.some(({ location }) => location < WORD_BITS)) {
      words[0] = pair(transfer, 0);
    } else {
      const end = program.sourceMap.reduce(
        (most: number, { location, bits }) => Math.max(most, Math.ceil((location + bits) / WORD_BITS)),
        words.length,
      );
      if (end + 3 > FULL_MEMORY) {
        throw new InputError("a load tape needs word 0000, or three words after the program, unless it starts at 0000");
      }
      words[end] = pair(0xc00000 | (end + 2), 0xc20000);
      words[end + 1] = pair(transfer, 0);
      words[end + 2] = words[0] ?? 0n;
      words[0] = pair(0xc80000 | end, 0);
    }
  }
  const text = `${Array.from(words, (word = 0n): string => `${tetrads(word, 12)}\n`).join("")}${HEXADS[STOP_HEXAD]}\n`;
  return { unit: "reader", medium: { name: "program.txt", bytes: new TextEncoder().encode(text) } };
}
