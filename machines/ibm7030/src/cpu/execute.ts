/** EX and EXIC (Reference Manual, pp. 49-50, 52-53). */
import { codes } from "../instructions.js";
import { INDEX_REGISTERS, MAIN_STORAGE } from "../state.js";
import { halfAddress, isFullWord } from "./addressing.js";
import { AD, USA } from "./indicators.js";
import type { Handler, Processor } from "./processor.js";
import { EXTRA } from "./timing.js";

/** Bits 19-27 of the two instructions. */
const CODE = 0x1ff0;
const EX = (codes.miscellaneous.EX << 10) | 0x200;
const EXIC = (codes.miscellaneous.EXIC << 10) | 0x200;

const SUPPRESSED = -1;
/** As many levels as fit in the millisecond after which a chain is ended. */
const MOST_LEVELS = Math.floor(1e6 / EXTRA.executeLevel);

function beginMonitoring(cpu: Processor): void {
  cpu.executing = true;
  cpu.review();
}

/** Steps a pseudo instruction counter, and returns the address that it held. The first is monitored only if enabled. */
function stepPseudoCounter(cpu: Processor, word: number): number {
  const { cells } = cpu;
  if (!(word < INDEX_REGISTERS ? cpu.alarm(AD) : cpu.mayUpdate(word))) return SUPPRESSED;
  const subject = cells[2 * word] >>> 13;
  if (subject >= 2 * MAIN_STORAGE && subject < cells.length) {
    cpu.store(word, (cells[2 * word] + ((isFullWord(cells[subject]) ? 2 : 1) << 13)) | 0, cells[2 * word + 1]);
  }
  return subject;
}

/** The address of the subject of one EX or EXIC. Only that of an EX may be in a register. */
function subjectOf(cpu: Processor, half: number): number {
  const address = halfAddress(cpu.cells, half);
  const indirect = (half & CODE) === EXIC;
  const subject = indirect ? stepPseudoCounter(cpu, address >> 1) : address;
  beginMonitoring(cpu);
  if (subject === SUPPRESSED) return SUPPRESSED;
  const mayRun = (word: number): boolean => (word < MAIN_STORAGE && !indirect) || cpu.mayRun(word);
  if (!mayRun(subject >> 1)) return SUPPRESSED;
  if (subject & 1 && isFullWord(cpu.cells[subject]) && !mayRun((subject + 1) >> 1)) return SUPPRESSED;
  cpu.noteRead(subject >> 1);
  return subject;
}

/** The handler for both. `perform` carries out any instruction, given its two half-words. */
export function execution(perform: (cpu: Processor, first: number, second: number) => void): Handler {
  return (cpu: Processor, half: number): void => {
    const { cells, state } = cpu;
    let subject = subjectOf(cpu, half);
    for (let level = 1; subject !== SUPPRESSED; level++) {
      const first = cells[subject];
      if ((first & CODE) !== EX && (first & CODE) !== EXIC) {
        perform(cpu, first, isFullWord(first) ? cells[subject + 1] : 0);
        break;
      }
      if (level === MOST_LEVELS) {
        cpu.alarm(USA);
        break;
      }
      state.nanoseconds += EXTRA.executeLevel;
      subject = subjectOf(cpu, first);
    }
    cpu.executing = false;
    state.interruptOwed = true;
    cpu.review();
    cpu.attend();
  };
}
