import type { LinePrinter } from "@bigiron/io";
import type { Memory } from "../state.js";
import * as Time from "../timing.js";
import { addAddresses, HALF_BITS, WORD_BITS } from "../word.js";
import { PRINT_WHEEL } from "./codes.js";

const COLUMNS = 2 * WORD_BITS;
const END_OF_SCAN = 3;
/** With no more characters than this, the paper moves within the same revolution of the drum. */
const QUICK_SCAN = 54;

/**
 * Prints the 128-word matrix at `address` (1958 manual, section XIII): word c has a one for each column that is
 * to show character c, and word c + 64 serves columns 55 to 108. Where two characters claim a column, the first has it.
 * `spacing` is 0 for none, 1 to 3 for half a line, one and two, and 4 to 7 for a stop on the format tape.
 */
export function printMatrix(
  memory: Memory,
  printer: LinePrinter,
  address: number,
  characters: number,
  spacing: number,
): void {
  const state = memory.owner;
  const line = [...state.printLine.padEnd(COLUMNS)];
  let scanned = 0;
  for (let last = false; !last && scanned < characters; scanned++) {
    for (const side of [0, 1]) {
      const word = addAddresses(address, scanned + 64 * side);
      memory.watcher?.read(word);
      last ||= state.tags[word] === END_OF_SCAN;
      for (let half = 0; half < 2; half++) {
        for (let bits = state.cells[2 * word + half]; bits !== 0; bits &= bits - 1) {
          const column = side * WORD_BITS + half * HALF_BITS + Math.clz32(bits & -bits) - (32 - HALF_BITS);
          if (line[column] === " ") line[column] = PRINT_WHEEL[scanned];
        }
      }
    }
  }

  // The computer goes on while the line prints, losing only the memory cycles, but a second line must wait.
  const start = Math.max(state.microseconds, state.printerFree);
  state.printerFree = start + (scanned > QUICK_SCAN && spacing !== 0 ? 2 : 1) * Time.PRINT_REVOLUTION;
  state.microseconds = start + 2 * scanned * Time.READ;

  state.printLine = spacing === 0 ? line.join("").trimEnd() : "";
  if (spacing === 0) return;
  printer.print(line.join(""));
  if (spacing === 3) printer.space();
  if (spacing >= 4) printer.newPage();
}
