import type { WordMemory } from "@bigiron/memory";

/** The places in `counts`. */
export const NOW = 0;
export const INSTRUCTIONS = 1;
export const STALLS = 2;

/** The registers are words of memory, so little else is here. */
export class StudyState {
  /** Time is in tenths of a microsecond. */
  readonly counts = new Float64Array(3);
  /** When each of the 33 registers, two fast boxes and four main boxes ends its present cycle. */
  readonly freeAt = new Float64Array(39);
  /** An indirect chain that has outlasted a step: whose it is, its next word, and the index that is owed. */
  chain: "none" | "OA" | "SA" = "none";
  link = 0;
  owedIndex = 0;
  /** The effective OA, while SA's chain is followed. */
  heldAddress = 0;
  /** An address beyond memory that the present instruction has used, or -1. */
  invalidAddress = -1;
  /** The 1958 divide's counters. The first has its sign in 0x80. */
  leftZeros = 0;
  allOnes = 0;
  /** The line that the printer has not yet printed. */
  line = "";
  readonly memory: WordMemory["state"];

  constructor(memory: WordMemory["state"]) {
    this.memory = memory;
  }
}
