/** The 733's logical drums, which the computer copies to and from through the MQ (Reference Manual, p. 65). */
import { WordStore } from "@bigiron/io";
import type { WordMemory } from "@bigiron/memory";
import { BITS, type Cpu, loadWord, storeWord, WORD_BITS } from "../state.js";
import type { Refusal } from "./channel.js";

export const DRUMS = 16;
/** The 740 display takes words by CPY as a drum does. It accepts them here, and nothing is drawn. */
export const CRT = -1;
const WORDS = 2048;

/** Times here are in cycles. A word passes in one, and consecutive addresses lie eight apart. */
const INTERLACE = 8;
const REVOLUTION = WORDS;
const BETWEEN_COPIES = 3;
/** Diagnostic 9D01 spends six cycles between copies while the index gap passes. */
const ACROSS_INDEX_GAP = 6;
const CRT_POINT = 12;

export class Drums {
  readonly stores: readonly WordStore[] = Array.from(
    { length: DRUMS },
    (): WordStore => new WordStore({ words: WORDS, wordBits: WORD_BITS }),
  );
  readonly state = {
    /** From 1, or CRT; 0 if none is selected. */
    drum: 0,
    writing: false,
    address: 0,
    /** An LDA or a copy has followed the select. */
    located: false,
    /** When the word at `address` passes, and the latest time at which to ask for it. */
    wordAt: 0,
    deadline: 0,
  };
  readonly #cpu: Cpu;
  readonly #memory: WordMemory;

  constructor(cpu: Cpu, memory: WordMemory) {
    this.#cpu = cpu;
    this.#memory = memory;
  }

  select(drum: number, writing: boolean): Refusal | null {
    if (writing && drum !== CRT && !this.stores[drum - 1].writable)
      return { unit: `drum${drum}`, message: `drum${drum} is read-only, and the program writes on it` };
    this.#abandon();
    Object.assign(this.state, { drum, writing, located: drum === CRT });
    return null;
  }

  /** A channel select ends a drum's selection, though not the display's. */
  yieldToChannel(): void {
    if (this.state.drum !== CRT) this.#abandon();
  }

  /** Ends the selection. One that nothing followed is an input-output check. */
  #abandon(): void {
    if (this.state.drum && !this.state.located) this.#cpu.ioCheck = true;
    this.state.drum = 0;
  }

  /** True while a select has been followed by neither LDA nor a copy. */
  get #waiting(): boolean {
    return this.state.drum !== 0 && !this.state.located;
  }

  /** LDA. It holds the computer until the word is about to arrive. */
  locate(y: number): void {
    const cpu = this.#cpu;
    if (!this.#waiting) {
      cpu.ioCheck = true;
      return;
    }
    this.#find(loadWord(this.#memory, y) % WORDS);
    // The manual says that the MQ is cleared. Diagnostics 9D01 and 9SY1 both expect 7776 in it after locating 3777.
    this.#passThroughMq(this.state.address << 1);
    this.state.deadline = cpu.cycles + 3 + BETWEEN_COPIES;
  }

  /** CPY, apart from its own cycles. False, with an input-output check, if no drum is still connected. */
  copy(y: number, cycles: number): boolean {
    const { state } = this;
    const cpu = this.#cpu;
    if (state.drum === CRT) {
      this.#passThroughMq(loadWord(this.#memory, y));
      cpu.cycles = Math.max(cpu.cycles, state.wordAt);
      state.wordAt = cpu.cycles + CRT_POINT;
      return true;
    }
    if (this.#waiting) this.#find(0);
    else if (state.drum === 0 || cpu.cycles > state.deadline) {
      state.drum = 0;
      cpu.ioCheck = true;
      return false;
    }
    const store = this.stores[state.drum - 1];
    const word = state.writing ? loadWord(this.#memory, y) : Number(store.read(state.address));
    if (state.writing) store.write(state.address, BigInt(word));
    else storeWord(this.#memory, y, word);
    this.#passThroughMq(word);

    cpu.cycles = Math.max(cpu.cycles, state.wordAt - cycles);
    state.address = (state.address + 1) % WORDS;
    state.deadline = cpu.cycles + cycles + (state.address === 0 ? ACROSS_INDEX_GAP : BETWEEN_COPIES);
    state.wordAt = cpu.cycles + cycles + INTERLACE;
    return true;
  }

  #passThroughMq(word: number): void {
    this.#cpu.mqHigh = (word / 2 ** 18) | 0;
    this.#cpu.mqLow = word & BITS.HALF;
  }

  #find(address: number): void {
    const { state } = this;
    const cpu = this.#cpu;
    const perTrack = WORDS / INTERLACE;
    const angle = (address % perTrack) * INTERLACE + Math.floor(address / perTrack);
    cpu.cycles += (angle - ((cpu.cycles + INTERLACE) % REVOLUTION) + REVOLUTION) % REVOLUTION;
    state.wordAt = cpu.cycles + INTERLACE;
    state.address = address;
    state.located = true;
  }
}
