/** Moving and clearing whole words (Reference Manual, pp. 30-31). A fault keeps the words already moved. */
import type { Codes } from "../instructions.js";
import { bitAddress, cellOfJ, countOf, halfAddress, LOW_18 } from "./addressing.js";
import { DF } from "./indicators.js";
import type { Handler, Handlers, Processor } from "./processor.js";
import { EXTRA } from "./timing.js";

const BACKWARD = 0x100;
const IMMEDIATE_COUNT = 0x80;

function wordsToMove(cells: Int32Array, half: number): number {
  if (half & IMMEDIATE_COUNT) return (half >>> 9) & 15 || 16;
  const at = cellOfJ(half);
  return countOf(cells[at], cells[at + 1]) || LOW_18 + 1;
}

/** SWAP both fetches from and stores into each word, so a protected one raises DF as well as DS (p. 33). */
function maySwap(cpu: Processor, word: number): boolean {
  if (word < cpu.memory.words && cpu.protects(word)) cpu.alarm(DF);
  if (!cpu.mayReplace(word)) return false;
  cpu.noteRead(word);
  return true;
}

function moving(swap: boolean): Handler {
  return (cpu: Processor, half: number, prefix: number): void => {
    const { cells, state } = cpu;
    const step = half & BACKWARD ? -1 : 1;
    let from = bitAddress(cells, prefix) >>> 6;
    let to = halfAddress(cells, half) >> 1;
    for (let count = wordsToMove(cells, half); count > 0; count--) {
      const mayTake = swap ? maySwap(cpu, from) : cpu.mayFetch(from);
      const mayPut = swap ? maySwap(cpu, to) : cpu.mayReplace(to);
      if (!mayTake || !mayPut) return;
      const left = cells[2 * from];
      const right = cells[2 * from + 1];
      if (swap) cpu.store(from, cells[2 * to], cells[2 * to + 1]);
      cpu.store(to, left, right);
      from = (from + step) & LOW_18;
      to = (to + step) & LOW_18;
      state.nanoseconds += swap ? EXTRA.swapWord : EXTRA.transmitWord;
    }
  };
}

export const transmit: Handlers<Codes["transmit"]> = { T: moving(false), SWAP: moving(true) };

export function storeZero(cpu: Processor, half: number): void {
  const word = halfAddress(cpu.cells, half) >> 1;
  if (cpu.mayReplace(word)) cpu.store(word, 0, 0);
}
